// Conflicts, dependencies and what is missing. They look at what any source but the default gave.
import { excludes, type Field, mainInput, type Rule } from "../model/command.js";
import { type FieldEntry, type Level, RANK, type Run } from "../model/run.js";
import { leafOf, report, standsAlone } from "../model/run-queries.js";
import { variablesOf } from "../model/variables.js";
import { isOff } from "./precedence.js";

/** Whether a list came out empty, as from `[]` in a file. */
const isEmptyList = (field: Field, entries: readonly FieldEntry[]): boolean =>
  field.shape !== "single" &&
  entries.every(
    ({ input, values, extra }) =>
      values.length === 0 && input.mode === "value" && (!!extra?.spots || input.settings.implicit === undefined),
  );

/** The entry that gave a field. A boolean set to false, a count of 0 and an empty list count as not given. */
function givenBy({ winners }: Level, field: Field): FieldEntry | undefined {
  const entries = winners[field.index];
  const entry = field.shape === "single" ? entries?.at(-1) : entries?.[0];
  if (!entries || !entry || entry.source.rank === RANK.fallback) return undefined;
  const { mode, converters, settings } = entry.input;
  const isSwitchable = field.shape === "single" && (mode === "count" || converters[0]?.kind === "boolean");
  const isFalse = mode === "constant" ? settings.value === false : isSwitchable && isOff(entry);
  return isFalse || (isEmptyList(field, entries) && entry.extra?.spots) ? undefined : entry;
}

/** The name under which the user gave it. */
const nameOf = ({ input, name, source }: FieldEntry): string =>
  source.origin.source === "env" ? source.origin.name : source.origin.source === "argv" ? input.label : name;

/** Of fields in conflict, the one from the higher source wins and the other returns to its default. */
function settleIn(run: Run, level: Level): void {
  const exclusions = level.model.rules.filter(excludes);
  const given = level.model.fields.flatMap((field) => givenBy(level, field) ?? []);
  const kept: FieldEntry[] = [];
  for (const entry of given.sort((a, b) => b.source.rank - a.source.rank)) {
    const { field } = entry.input;
    const rival = kept.find(({ input }) =>
      exclusions.some(({ fields }) => fields.includes(field) && fields.includes(input.field)),
    );
    if (rival && rival.source.rank > entry.source.rank) {
      level.winners[field.index] = undefined;
      continue;
    }
    if (rival)
      report(run, {
        code: "conflict",
        text: "conflict",
        blanks: { name: nameOf(entry), other: nameOf(rival) },
        spot: entry,
      });
    kept.push(entry);
  }
}

export function settleConflicts(run: Run): void {
  for (const level of run.levels) if (level.model.rules.length > 0) settleIn(run, level);
}

/** Whether a problem with the field is known already, from which its being missing would only follow. */
const isTroubled = (run: Run, field: Field): boolean =>
  run.findings.some((finding) => finding.field === field) ||
  (run.hasSuspect && field.inputs.some(({ kind, position }) => kind === "positional" || position));

function checkRule(run: Run, level: Level, { kind, fields }: Rule, reported: Set<string>): void {
  const given = fields.flatMap((field) => givenBy(level, field) ?? []);
  const absent = fields.filter((field) => !givenBy(level, field) && !isTroubled(run, field));
  const [first] = given;
  if (kind === "exactlyOne" || kind === "atLeastOne") {
    const names = fields.flatMap((field) =>
      field.inputs.filter(({ kind }) => kind === mainInput(field).kind).map(({ label }) => label),
    );
    if (absent.length === fields.length)
      report(run, { code: "missing-required", text: "missingOneOf", blanks: { names } });
  } else if (first && kind !== "atMostOne" && (kind === "allOrNone" || first.input.field === fields[0])) {
    for (const field of absent) {
      const blanks = { name: nameOf(first), other: mainInput(field).label };
      if (reported.has(`${blanks.name} ${blanks.other}`)) continue;
      reported.add(`${blanks.name} ${blanks.other}`);
      report(run, { code: "missing-dependency", text: "missingDependency", blanks, spot: first, field });
    }
  }
}

function checkRequired(run: Run, level: Level, field: Field): void {
  const entries = level.winners[field.index];
  if (entries && (field.shape === "single" || !isEmptyList(field, entries))) return;
  const { kind, label } = mainInput(field);
  // The words after a subcommand's name are that subcommand's.
  if ((kind === "positional" && level !== leafOf(run)) || isTroubled(run, field)) return;
  const variable = variablesOf(field, level.settings.envPrefix)[0]?.name;
  const text = variable && kind !== "variable" ? "missingRequiredOrVariable" : "missingRequired";
  report(run, {
    code: "missing-required",
    text,
    blanks: { name: kind === "variable" ? variable : label, variable },
    field,
  });
}

function hasStandalone(level: Level): boolean {
  return level.model.fields.some((field) => givenBy(level, field)?.input.settings.standalone);
}

const isMissing = (code: string): boolean => code.startsWith("missing-") && code !== "missing-value";

function checkRules(run: Run, level: Level): void {
  const reported = new Set<string>();
  for (const rule of level.model.rules) checkRule(run, level, rule, reported);
}

/** Nothing is missing beside a standalone option or `--show-config`, nor where an error hides what was given. */
function waiveMissing(run: Run): void {
  if (!run.blind && !run.request && !run.levels.some(hasStandalone)) return;
  // A `missing-command` that names a misspelt word is the error itself.
  run.findings = run.findings.filter(({ code, typo }) => !isMissing(code) || typo !== undefined);
}

function missCommand(run: Run): void {
  if (!run.hasSuspect && !run.blind) report(run, { code: "missing-command", text: "missingCommand" });
}

export function checkMissing(run: Run): void {
  if (!run.handler && !standsAlone(run)) missCommand(run);
  else {
    for (const level of run.levels) {
      for (const field of level.model.fields) {
        if (field.required && !(field.isPlain && level.winners[field.index])) checkRequired(run, level, field);
      }
      if (level.model.rules.length > 0) checkRules(run, level);
    }
  }
  if (run.findings.length > 0) waiveMissing(run);
}
