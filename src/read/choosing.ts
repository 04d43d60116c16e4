// The first positional of a command: a subcommand's name, `help`, or an ordinary word.
import { startedAs } from "../host.js";
import { type Choice, ON_ARGV, type Run } from "../model/run.js";
import { choosers, ignores, leafOf, report } from "../model/run-queries.js";
import { nextPositional } from "./line.js";
import { request } from "./occurrence.js";

/** The subcommand that runs if no word chooses one: the one that the program is linked as, else the default. */
function fallbackOf(run: Run): Choice | undefined {
  const { model, choice } = leafOf(run);
  const started = choice ? undefined : startedAs(run.host);
  const linked = started && started !== model.settings.name ? model.commandNames.get(started) : undefined;
  if (linked) return { subcommand: linked, by: "link" };
  return model.defaultCommand && { subcommand: model.defaultCommand, by: "default" };
}

/** A way back to this point of the line, for a fallback that takes it whole. */
function bookmark(run: Run): () => void {
  const { at, hasSuspect } = run;
  const lists = [run.entries, run.findings, run.unknown];
  const lengths = lists.map((list) => list.length);
  return () => {
    Object.assign(run, { at, hasSuspect, open: undefined, stranger: undefined, positionals: [] });
    run.optionsEnded = run.dashesDropped = run.passesAll = false;
    for (const [index, list] of lists.entries()) list.length = lengths[index] as number;
  };
}

/** Takes `help` as a request where there are commands, and where it could be nothing else. */
function takesAsHelp(run: Run, word: string): boolean {
  const { model, settings } = leafOf(run);
  if (word !== "help" || run.request || run.handler || settings.builtins?.help === false) return false;
  const takesWords = model.positionals.length + model.promoted.length > 0 || ignores(run, "unexpected-argument");
  if (takesWords && model.subcommands.length === 0) return false;
  request(run, "help");
  return true;
}

/** Reads up to the first positional, and gives the subcommand that it names, else the one to fall back on. */
export function choose(run: Run): Choice | undefined {
  const { model, settings } = leafOf(run);
  const fallback = fallbackOf(run);
  const rewind = fallback && bookmark(run);
  // An unknown option may be the fallback's, whose value must not be taken for a subcommand's name.
  run.choosing = fallback && !settings.undeclared && !ignores(run, "unknown-option") ? "warily" : true;
  let word = nextPositional(run);
  while (word !== undefined && !model.commandNames.has(word) && takesAsHelp(run, word)) word = nextPositional(run);
  run.choosing = false;

  const subcommand = word === undefined ? undefined : model.commandNames.get(word);
  if (subcommand) return { subcommand, by: "word" };
  if (word !== undefined) run.at--;
  // The help of a command with a default is that command's, which lists the others.
  if (!fallback || run.question || (fallback.by === "default" && run.request === "help")) return undefined;
  rewind?.();
  return fallback;
}

/** Reads the rest of a line that is past understanding, only because a `--help` there still wins. */
function skipRest(run: Run): void {
  const lengths = [run.entries.length, run.findings.length] as const;
  while (nextPositional(run) !== undefined);
  [run.entries.length, run.findings.length] = lengths;
  Object.assign(run, { positionals: [], stranger: undefined, blind: true, hasSuspect: true });
}

/** Deals with a first positional that chose nothing. Returns whether it is a positional. */
export function takeFirst(run: Run, word: string): boolean {
  if (takesAsHelp(run, word)) return false;
  const levels = run.passesAll ? [] : choosers(run);
  const outer = levels.find(({ model }) => model.commandNames.has(word));
  if (outer) {
    // An option led to the default subcommand, yet the word names another, which does not have that option.
    const foreign = run.entries.find(({ level }) => level && run.levels.indexOf(level) > run.levels.indexOf(outer));
    if (foreign)
      report(run, { code: "unknown-option", text: "unknownOption", blanks: { name: foreign.name }, spot: ON_ARGV });
    if (run.findings.length > 0) {
      skipRest(run);
      return false;
    }
  }
  if (levels.length > 0) run.stranger = { word, findings: run.findings.length };
  run.positionals.push(word);
  return true;
}
