// Reads options off the command line, up to its next positional.
import { MAX_WORDS } from "../model/limits.js";
import { ON_ARGV, type Run } from "../model/run.js";
import { choosers, leafOf, report } from "../model/run-queries.js";
import { takeOption } from "./occurrence.js";
import { readWord } from "./option-word.js";
import type { Named } from "./scope.js";
import { isKept, reportUnknown } from "./strangers.js";

/** Ends the options: all the words that are left are positionals. */
export function keepRest(run: Run): void {
  run.positionals = run.positionals.concat(run.words.slice(run.at));
  run.at = run.words.length;
  run.optionsEnded = true;
}

function endOptions(run: Run): void {
  const word = run.words[run.at];
  if (word !== undefined && run.positionals.length === 0 && choosers(run).length > 0) {
    run.stranger = { word, findings: run.findings.length };
  }
  keepRest(run);
  // The `--` that ends the options is the one that a passthrough field drops.
  run.dashesDropped = true;
}

export function refuseLength(run: Run): void {
  run.findings.length = run.entries.length = 0;
  run.at = run.words.length;
  run.blind = report(run, { code: "limit-exceeded", text: "tooManyWords", blanks: { limit: MAX_WORDS } });
}

/** Whether an unknown option here starts the words that a `passthrough` field keeps. */
function passesUnknown(run: Run): boolean {
  const { positionals } = leafOf(run).model;
  // Ahead of a required positional it is more likely a slip than that positional's value.
  return !!positionals.at(-1)?.settings.passthrough && !positionals.slice(0, -1).some(({ field }) => field.required);
}

/** Sets aside the word after an unknown option. It may be that option's value, so no problem must be about it. */
function skipSuspect(run: Run): void {
  const word = run.words[run.at];
  if (word === undefined || word === "--" || readWord(run, word, Infinity)) return;
  if (run.positionals.length === 0 && choosers(run).some(({ model }) => model.commandNames.has(word))) return;
  run.hasSuspect = true;
  run.at++;
}

/** Records the options of a word that has several, or an unknown one. Returns false if it is no option after all. */
function takeOptions(run: Run, word: string, options: readonly Named[]): boolean {
  if (!options.at(-1)?.input) {
    run.passesAll = passesUnknown(run);
    if (run.passesAll || run.choosing === "warily") return false;
  }
  for (const option of options) {
    if (option.input || isKept(run, option, Infinity)) takeOption(run, option);
    else if (reportUnknown(run, word, options, ON_ARGV, Infinity) && option.attached === undefined) skipSuspect(run);
  }
  if (run.entries.length > MAX_WORDS) refuseLength(run);
  return true;
}

/** Records options until it meets a positional, which it returns. At `--` it keeps the rest, and returns nothing. */
export function nextPositional(run: Run): string | undefined {
  while (run.at < run.words.length) {
    const word = run.words[run.at++] as string;
    if (word === "--") {
      endOptions(run);
      break;
    }
    const options = word[0] === "-" || run.anyWord ? readWord(run, word, Infinity) : undefined;
    if (!options) return word;
    if (options.length === 1 && options[0]?.input) takeOption(run, options[0]);
    else if (!takeOptions(run, word, options)) return word;
  }
  return undefined;
}
