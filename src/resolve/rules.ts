// Checks for conflicts, unmet dependencies and missing values. A default never counts as set here.

import type { Field, Rule } from "../model/declared/command.js";
import { isExclusionRule, mainInput, takesPositionalWords } from "../model/declared/queries.js";
import { variablesOf } from "../model/declared/variables.js";
import { type Diagnostic, report, type StageContext } from "../model/run/diagnostics.js";
import { nameUsedFor } from "../model/run/layer.js";
import type { ParsedLine, Resolved } from "../model/run/results.js";
import {
  canRunWithoutSubcommand,
  isExcusedByStandalone,
  type Level,
  type Route,
  slotIn,
  slotOf,
  takesPartInRun,
} from "../model/run/route.js";
import { entryThatSets, isEmptyList } from "./given.js";
import { hasFalseWord, type Winners } from "./precedence.js";

/** Whether a rule of the level forbids setting both fields. */
export function areExclusive({ model }: Level, a: Field, b: Field): boolean {
  return (
    a !== b && model.rules.some((rule) => isExclusionRule(rule) && rule.fields.includes(a) && rule.fields.includes(b))
  );
}

/** Of fields in conflict, the one from the higher source wins, and the other returns to its default unless it is required. */
export function settleConflicts(picked: Winners, context: StageContext): Winners {
  const winners = [...picked];
  const reported = new Set<string>();
  for (const level of context.route.levels) {
    const setFields = level.model.fields.flatMap((field) => {
      const entry = entryThatSets(winners[slotOf(level, field)]);
      return entry ? { field, entry } : [];
    });
    const kept: typeof setFields = [];
    for (const one of setFields.sort((a, b) => b.entry.source.rank - a.entry.source.rank)) {
      const { field, entry } = one;
      const rival = kept.find((other) => areExclusive(level, field, other.field))?.entry;
      if (rival && rival.source.rank > entry.source.rank && !field.required) {
        winners[slotOf(level, field)] = undefined;
        continue;
      }
      kept.push(one);
      const blanks = rival && { name: nameUsedFor(entry), other: nameUsedFor(rival) };
      if (blanks && isFirst(reported, blanks))
        report(context, { code: "conflict", text: "conflict", blanks, location: entry });
    }
  }
  return winners;
}

/**
 * Records a problem, and returns false if it was recorded before. A parent and a subcommand with a common base class
 * have the same rules, which must be reported only once.
 */
function isFirst(reported: Set<string>, blanks: object): boolean {
  const key = JSON.stringify(blanks);
  return !reported.has(key) && !!reported.add(key);
}

/** What the checks for missing values look at. */
interface MissingCheck {
  readonly context: StageContext;
  readonly line: ParsedLine;
  readonly resolved: Resolved;
  /**
   * The slots not to report as missing: those that a prompt will ask for, and those that have another problem already.
   */
  readonly excused: ReadonlySet<number | undefined>;
  readonly reported: Set<string>;
}

/** Whether there is no need to say that the field is missing. */
function isAccountedFor({ line, excused }: MissingCheck, level: Level, field: Field): boolean {
  return excused.has(slotOf(level, field)) || (line.hasSkippedWord && field.inputs.some(takesPositionalWords));
}

/** The value that one of the fields would have, had `ignore` not dropped it. */
function droppedValue(
  { context: { collector, route } }: MissingCheck,
  level: Level,
  fields: readonly Field[],
): Diagnostic | undefined {
  const slots: (number | undefined)[] = fields.map((field) => slotOf(level, field));
  return [...collector.droppedValues.values()].find(({ field }) => slots.includes(slotIn(route, field)));
}

function brokenRule(check: MissingCheck, level: Level, { kind, fields }: Rule): Diagnostic[] {
  const entryOf = (field: Field) => entryThatSets(check.resolved[slotOf(level, field)]?.entries);
  const absent = fields.filter((field) => !entryOf(field) && !isAccountedFor(check, level, field));
  if (kind === "exactlyOne" || kind === "atLeastOne") {
    const names = fields.flatMap((field) =>
      field.inputs.filter(({ kind }) => kind === mainInput(field).kind).map(({ label }) => label),
    );
    const isBroken = absent.length === fields.length && isFirst(check.reported, names);
    return isBroken
      ? [
          {
            code: "missing-required",
            text: "missingOneOf",
            blanks: { names },
            cause: droppedValue(check, level, fields),
          },
        ]
      : [];
  }
  const dependent = (kind === "requires" ? fields.slice(0, 1) : fields).find(entryOf);
  const entry = dependent && entryOf(dependent);
  // An option that is in a conflict has to be removed anyway, so its dependencies are not reported.
  const isInConflict = level.model.fields.some(
    (other) => dependent && entryOf(other) && areExclusive(level, dependent, other),
  );
  if (!entry || kind === "atMostOne" || isInConflict) return [];
  return absent.flatMap((field): Diagnostic[] => {
    const blanks = { name: nameUsedFor(entry), other: mainInput(field).label };
    return isFirst(check.reported, blanks)
      ? [
          {
            code: "missing-dependency",
            text: "missingDependency",
            blanks,
            location: entry,
            field,
            cause: droppedValue(check, level, [field]),
          },
        ]
      : [];
  });
}

function missingField(check: MissingCheck, level: Level, field: Field): Diagnostic[] {
  const entries = check.resolved[slotOf(level, field)]?.entries ?? [];
  const hasValue = entries.length > 0 && !entries.at(-1)?.extra?.resets && !isEmptyList(field, entries);
  if (hasValue || !takesPartInRun(check.context.route, level, field) || isAccountedFor(check, level, field)) return [];
  const { kind, label } = mainInput(field);
  const variable = variablesOf(field, level.settings.envPrefix)[0]?.name;
  const text = variable && kind !== "variable" ? "missingRequiredOrVariable" : "missingRequired";
  const blanks = { name: kind === "variable" ? variable : label, variable };
  const cause = droppedValue(check, level, [field]);
  return isFirst(check.reported, [slotOf(level, field)])
    ? [{ code: "missing-required", text, blanks, field, cause }]
    : [];
}

/** What the run lacks: a subcommand, required values, and what rules need. The `expected` fields count as set. */
export function findMissing(
  line: ParsedLine,
  resolved: Resolved,
  context: StageContext,
  expected: readonly Field[] = [],
): Diagnostic[] {
  const { route } = context;
  if (!route.handler && !canRunWithoutSubcommand(route))
    return line.hasSkippedWord ? [] : [{ code: "missing-command", text: "missingCommand" }];
  const missing: Diagnostic[] = [];
  const excused = new Set<number | undefined>();
  for (const field of expected) excused.add(slotIn(route, field));
  for (const { field } of context.collector.diagnostics) excused.add(slotIn(route, field));
  const check = { context, line, resolved, excused, reported: new Set<string>() };
  for (const level of route.levels) {
    for (const field of level.model.fields) if (field.required) missing.push(...missingField(check, level, field));
    for (const rule of level.model.rules)
      if (!rule.fields.every((field) => isExcusedByStandalone(route, level, field)))
        missing.push(...brokenRule(check, level, rule));
  }
  return missing;
}

/** Whether a `standalone` option such as `--license` is set. Nothing is then reported as missing. */
export function hasStandalone(resolved: Resolved): boolean {
  return resolved.some((resolution) => {
    const input = entryThatSets(resolution?.entries)?.input;
    return (input?.kind === "variable" && mainInput(input.field).settings.standalone) || input?.settings.standalone;
  });
}

/** Whether the command line chooses a subcommand or an option that repairs the stored settings. */
export function isRepair({ entries }: ParsedLine, { levels }: Route): boolean {
  return (
    levels.some(({ choice }) => choice?.subcommand.settings.standalone === "repair") ||
    entries.some((entry) => entry.input?.settings.standalone === "repair" && !hasFalseWord(entry))
  );
}

/**
 * The problems to show, without those that only follow from another, and without missing values that this run does not
 * need.
 */
export function problemsToReport(
  all: readonly Diagnostic[],
  line: ParsedLine,
  resolved: Resolved,
): readonly Diagnostic[] {
  if (all.length === 0) return all;
  const fatal = all.findLast(({ isFatal }) => isFatal);
  if (fatal) return [fatal];
  const hasUnknownCommand = all.some(({ isUnknownCommand }) => isUnknownCommand);
  const needsNothing =
    all.some(({ hidesInput }) => hidesInput) || line.request !== undefined || hasStandalone(resolved);
  return all.filter(({ code, followsUnmatched, isUnknownCommand }) => {
    const isMissing = code.startsWith("missing-") && code !== "missing-value";
    return isUnknownCommand || !((needsNothing && isMissing) || (hasUnknownCommand && followsUnmatched));
  });
}
