// Walks the command line, one command's part at a time.
import { startedAs } from "../host.js";
import { MAX_WORDS } from "../model/limits.js";
import { type Choice, ignores, type Level, leafOf, type Run, report } from "../model/run.js";
import { ASKING, mayBeOptions, ON_ARGV, request, takeOption } from "./occurrence.js";
import { readWord } from "./option-word.js";
import { expandResponseFiles } from "./response-files.js";
import type { Named } from "./scope.js";
import { isKept, reportUnknown } from "./strangers.js";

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
    Object.assign(run, { at, hasSuspect, open: undefined, optionsEnded: false });
    for (const [index, list] of lists.entries()) list.length = lengths[index] as number;
  };
}

/** `help` is a command where there are commands, and where it could be nothing else. */
function meansHelp(run: Run): boolean {
  const { model, settings } = leafOf(run);
  if (run.handler || settings.builtins?.help === false) return false;
  const takesWords = model.positionals.length + model.promoted.length > 0 || ignores(run, "unexpected-argument");
  return model.subcommands.length > 0 || !takesWords;
}

/** The commands whose subcommands the next positional could have named: the last, and those that fell back to it. */
export function choosers(run: Run): Level[] {
  if (run.handler && run.handler.by !== "default") return [];
  const from = run.levels.findLastIndex(({ choice }) => choice?.by !== "default");
  return run.levels.slice(from).filter(({ model }) => model.subcommands.length > 0);
}

/** Notes a first positional that chose nothing, in case nothing can take it either. */
function noteStranger(run: Run, word: string): void {
  const levels = choosers(run);
  if (levels.length > 0) run.stranger = { word, findings: run.findings.length };
  // An option of the default subcommand led here, yet the word names another subcommand, which does not have it.
  const outer = levels.find(({ model }) => model.commandNames.has(word));
  const foreign =
    outer && run.entries.find(({ level }) => level && run.levels.indexOf(level) > run.levels.indexOf(outer));
  if (foreign)
    report(run, { code: "unknown-option", text: "unknownOption", blanks: { name: foreign.name }, spot: ON_ARGV });
  if (outer && run.findings.length > 0) {
    run.at = run.words.length;
    run.stranger = undefined;
    run.blind = run.hasSuspect = true;
  } else run.positionals.push(word);
}

/** Whether an unknown option here starts the words that a `passthrough` field keeps. */
function passesUnknown(run: Run): boolean {
  const { positionals } = leafOf(run).model;
  // Ahead of a required positional it is more likely a slip than that positional's value.
  return !!positionals.at(-1)?.settings.passthrough && !positionals.slice(0, -1).some(({ field }) => field.required);
}

/** Records the options of one word. Returns whether the next word may be the value of an unknown one. */
function takeOptions(run: Run, word: string, options: readonly Named[], choosing: boolean): boolean {
  for (const option of options) {
    if (option.input || isKept(run, option, Infinity)) takeOption(run, option, choosing);
    else return reportUnknown(run, word, options, ON_ARGV, Infinity) && option.attached === undefined;
  }
  return false;
}

function keepRest(run: Run): void {
  run.positionals = run.positionals.concat(run.words.slice(run.at));
  run.at = run.words.length;
  run.optionsEnded = true;
}

function exceedsLimit(run: Run): boolean {
  if (run.words.length <= MAX_WORDS && run.entries.length <= MAX_WORDS) return false;
  run.findings.length = run.entries.length = 0;
  run.blind = true;
  return report(run, { code: "limit-exceeded", text: "tooManyWords", blanks: { limit: MAX_WORDS } });
}

/** Reads on until a subcommand is chosen, which it returns for the caller to enter, or until the line ends. */
export function scan(run: Run): Choice | undefined {
  const { model, settings } = leafOf(run);
  if (settings.responseFiles && !run.expanded) expandResponseFiles(run, settings.responseFiles);
  if (exceedsLimit(run)) return undefined;

  let choosing = !run.handler && model.subcommands.length > 0;
  const fallback = choosing ? fallbackOf(run) : undefined;
  const rewind = fallback && bookmark(run);
  const passthrough = model.positionals.at(-1)?.settings.passthrough === true;
  const stopsEarly = passthrough || settings.order === "options-first";
  const anyWord = mayBeOptions(run);
  const { words } = run;
  let suspicious = false;

  while (run.at < words.length) {
    const word = words[run.at++] as string;
    if (word === "--") {
      if (!rewind) keepRest(run);
      // The `--` that ends the options is the one that a passthrough field drops.
      run.dashesDropped = !rewind;
      break;
    }
    const options = word[0] === "-" || anyWord ? readWord(run, word, Infinity) : undefined;
    const isUnknown = options !== undefined && !options[options.length - 1]?.input;
    if (options && !(isUnknown && passesUnknown(run))) {
      // It may be an option of the fallback, whose value must not be taken for a subcommand's name.
      if (isUnknown && rewind && !settings.undeclared && !ignores(run, "unknown-option") && run.request !== "help")
        break;
      suspicious = takeOptions(run, word, options, choosing);
      if (run.requestValue === ASKING || exceedsLimit(run)) return undefined;
      continue;
    }

    if (run.positionals.length === 0 && !options) {
      const subcommand = choosing ? model.commandNames.get(word) : undefined;
      if (subcommand) return { subcommand, by: "word" };
      if (word === "help" && !suspicious && !run.request && meansHelp(run)) {
        request(run, "help");
        continue;
      }
    }
    if (
      suspicious &&
      !options &&
      (run.positionals.length > 0 || !choosers(run).some(({ model }) => model.commandNames.has(word)))
    ) {
      suspicious = false;
      run.hasSuspect = true;
      continue;
    }
    if (rewind) break;
    choosing = false;
    if (run.positionals.length > 0 || options || (run.levels.length === 1 && model.subcommands.length === 0))
      run.positionals.push(word);
    else noteStranger(run, word);
    run.passesAll = options !== undefined;
    if (stopsEarly) keepRest(run);
  }

  // The help of a command with a default is that command's, which lists the others.
  if (!fallback || (fallback.by === "default" && run.request === "help")) return undefined;
  rewind?.();
  return fallback;
}
