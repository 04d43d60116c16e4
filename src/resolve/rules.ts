// Conflicts, dependencies and what is missing. They look at what any source but the default gave.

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
import { isOff, type Winners } from "./precedence.js";

/** Whether a rule of the level lets only one of two fields be given. */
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
    const given = level.model.fields.flatMap((field) => {
      const entry = entryThatSets(winners[slotOf(level, field)]);
      return entry ? { field, entry } : [];
    });
    const kept: typeof given = [];
    for (const one of given.sort((a, b) => b.entry.source.rank - a.entry.source.rank)) {
      const { field, entry } = one;
      const rival = kept.find((other) => areExclusive(level, field, other.field))?.entry;
      if (rival && rival.source.rank > entry.source.rank && !field.required) {
        winners[slotOf(level, field)] = undefined;
        continue;
      }
      kept.push(one);
      const blanks = rival && { name: nameUsedFor(entry), other: nameUsedFor(rival) };
      if (blanks && isNew(reported, blanks))
        report(context, { code: "conflict", text: "conflict", blanks, location: entry });
    }
  }
  return winners;
}

/** A parent and a subcommand with a common base class have the same rules. */
function isNew(reported: Set<string>, blanks: object): boolean {
  const key = JSON.stringify(blanks);
  return !reported.has(key) && !!reported.add(key);
}

/** What the checks for missing values look at. */
interface Findings {
  readonly context: StageContext;
  readonly line: ParsedLine;
  readonly resolved: Resolved;
  /** The slots that are about to be asked for, or that have a problem from which their being missing would only follow. */
  readonly excused: ReadonlySet<number | undefined>;
  readonly reported: Set<string>;
}

/** Whether there is no need to say that the field is missing. */
function isAccountedFor({ line, excused }: Findings, level: Level, field: Field): boolean {
  return excused.has(slotOf(level, field)) || (line.hasSkippedWord && field.inputs.some(takesPositionalWords));
}

/** The value that one of the fields would have, had `ignore` not dropped it. */
function droppedValue(
  { context: { collector, route } }: Findings,
  level: Level,
  fields: readonly Field[],
): Diagnostic | undefined {
  const slots: (number | undefined)[] = fields.map((field) => slotOf(level, field));
  return [...collector.droppedValues.values()].find(({ field }) => slots.includes(slotIn(route, field)));
}

function brokenRule(found: Findings, level: Level, { kind, fields }: Rule): Diagnostic[] {
  const entryOf = (field: Field) => entryThatSets(found.resolved[slotOf(level, field)]?.entries);
  const absent = fields.filter((field) => !entryOf(field) && !isAccountedFor(found, level, field));
  if (kind === "exactlyOne" || kind === "atLeastOne") {
    const names = fields.flatMap((field) =>
      field.inputs.filter(({ kind }) => kind === mainInput(field).kind).map(({ label }) => label),
    );
    const isBroken = absent.length === fields.length && isNew(found.reported, names);
    return isBroken
      ? [
          {
            code: "missing-required",
            text: "missingOneOf",
            blanks: { names },
            cause: droppedValue(found, level, fields),
          },
        ]
      : [];
  }
  const needing = (kind === "requires" ? fields.slice(0, 1) : fields).find(entryOf);
  const entry = needing && entryOf(needing);
  // What must go because of a conflict needs nothing.
  const isInConflict = level.model.fields.some(
    (other) => needing && entryOf(other) && areExclusive(level, needing, other),
  );
  if (!entry || kind === "atMostOne" || isInConflict) return [];
  return absent.flatMap((field): Diagnostic[] => {
    const blanks = { name: nameUsedFor(entry), other: mainInput(field).label };
    return isNew(found.reported, blanks)
      ? [
          {
            code: "missing-dependency",
            text: "missingDependency",
            blanks,
            location: entry,
            field,
            cause: droppedValue(found, level, [field]),
          },
        ]
      : [];
  });
}

function missingField(found: Findings, level: Level, field: Field): Diagnostic[] {
  const entries = found.resolved[slotOf(level, field)]?.entries ?? [];
  const hasValue = entries.length > 0 && !entries.at(-1)?.extra?.resets && !isEmptyList(field, entries);
  if (hasValue || !takesPartInRun(found.context.route, level, field) || isAccountedFor(found, level, field)) return [];
  const { kind, label } = mainInput(field);
  const variable = variablesOf(field, level.settings.envPrefix)[0]?.name;
  const text = variable && kind !== "variable" ? "missingRequiredOrVariable" : "missingRequired";
  const blanks = { name: kind === "variable" ? variable : label, variable };
  const cause = droppedValue(found, level, [field]);
  return isNew(found.reported, [slotOf(level, field)])
    ? [{ code: "missing-required", text, blanks, field, cause }]
    : [];
}

/** What the run lacks: a subcommand, required values, and what rules need. `expected` counts as given. */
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
  const found = { context, line, resolved, excused, reported: new Set<string>() };
  for (const level of route.levels) {
    for (const field of level.model.fields) if (field.required) missing.push(...missingField(found, level, field));
    for (const rule of level.model.rules)
      if (!rule.fields.every((field) => isExcusedByStandalone(route, level, field)))
        missing.push(...brokenRule(found, level, rule));
  }
  return missing;
}

/** Whether an option such as `--license` was given, beside which nothing is missing. */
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
    entries.some((entry) => entry.input?.settings.standalone === "repair" && !isOff(entry))
  );
}

/** The problems to tell, less those that only follow from another or that the run has no need of. */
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
