// What every stage asks of a run, and how it reports a problem.
import type { ErrorCode, IgnorableCode, Origin } from "./errors.js";
import { MAX_PROBLEMS } from "./limits.js";
import type { Choice, Entry, Finding, Level, Run, Spot } from "./run.js";

/** The deepest command chosen so far. Its settings govern the run. */
export const leafOf = (run: Run): Level => run.levels[run.levels.length - 1] as Level;

export const ignores = (run: Run, code: ErrorCode): boolean =>
  leafOf(run).settings.ignore?.includes(code as IgnorableCode) === true;

/** Records a problem, unless its code is ignored. Returns whether it counts. */
export function report(run: Run, finding: Finding): boolean {
  if (ignores(run, finding.code)) return false;
  if (run.findings.length < MAX_PROBLEMS) run.findings.push(finding);
  return true;
}

export const originOf = ({ source: { origin }, line }: Spot): Origin =>
  (line ? { ...origin, line } : { ...origin }) as Origin;

/** The subcommands that were chosen, outermost first. */
export const choicesOf = (run: Run): Choice[] =>
  [...run.levels.map((level) => level.choice), run.handler].filter((choice) => choice !== undefined);

/** The commands whose subcommands the next positional could name: the last, and those that fell back to it. */
export function choosers(run: Run): Level[] {
  if (run.handler && run.handler.by !== "default") return [];
  const from = run.levels.findLastIndex(({ choice }) => choice?.by !== "default");
  return run.levels.slice(from).filter(({ model }) => model.subcommands.length > 0);
}

/** Marks the `run` and `around` that `Env` itself provides, in any copy of the package. */
export const STOCK = Symbol.for("clibind.stock");

/** Whether the last command can run without a subcommand. */
export function standsAlone(run: Run): boolean {
  const { instance, model, settings } = leafOf(run);
  return !settings.subcommandRequired && (model.subcommands.length === 0 || !(STOCK in instance.run));
}

/** The place of one of an entry's values. */
export function spotOf(entry: Entry, index: number): Spot {
  const spots = entry.extra?.spots;
  return spots?.[index - entry.values.length + spots.length] ?? entry;
}

/** Whether the command line is the only source, and holds nothing but what plain fields take. */
export const isPlain = (run: Run): boolean => !run.namesConfig && run.levels.every(({ model }) => model.isPlain);

const hasDeprecated = (run: Run): boolean =>
  run.entries.some(({ input }) => input?.settings.deprecated) ||
  choicesOf(run).some(({ subcommand }) => subcommand.settings.deprecated);

/** Whether the run used a deprecated option or subcommand. */
export const usesDeprecated = (run: Run): boolean =>
  (run.handler !== undefined || run.levels.length > 1 || !isPlain(run)) && hasDeprecated(run);
