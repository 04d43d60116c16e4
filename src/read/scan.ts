// Walks the command line, one command's part at a time.
import { MAX_WORDS } from "../model/limits.js";
import type { Choice, Level, Run } from "../model/run.js";
import { leafOf } from "../model/run-queries.js";
import { choose, takeFirst } from "./choosing.js";
import { keepRest, nextPositional, refuseLength } from "./line.js";
import { expandResponseFiles } from "./response-files.js";

/** Reads on until a subcommand is chosen, which it returns for the caller to enter, or until the line ends. */
export function scan(run: Run): Choice | undefined {
  const { model, settings, choice } = leafOf(run);
  if (settings.responseFiles && !run.expanded) expandResponseFiles(run, settings.responseFiles);
  if (run.words.length > MAX_WORDS) refuseLength(run);
  run.anyWord = settings.bare === true || settings.builtins !== undefined || run.levels.some(hasWordNames);

  const hasCommands = model.subcommands.length > 0;
  const chosen = hasCommands && !run.handler ? choose(run) : undefined;
  if (chosen) return chosen;

  const stopsEarly = settings.order === "options-first" || model.positionals.at(-1)?.settings.passthrough;
  for (let word = nextPositional(run); word !== undefined; word = nextPositional(run)) {
    const isSpecial = run.positionals.length === 0 && (hasCommands || choice || word === "help");
    if (!isSpecial) run.positionals.push(word);
    else if (!takeFirst(run, word)) continue;
    if (stopsEarly) keepRest(run);
    else if (!run.anyWord) takeUndashed(run);
  }
  return undefined;
}

const hasWordNames = ({ model }: Level): boolean => model.hasWordNames;

/** Takes a stretch of positionals in one go, as a shell's `*` gives them. */
function takeUndashed(run: Run): void {
  const { words, at } = run;
  let end = at;
  while (end < words.length && (words[end] as string)[0] !== "-") end++;
  // Copying is quicker for a long stretch, and appending in place keeps many short ones linear.
  if (end - at > run.positionals.length + 100) run.positionals = run.positionals.concat(words.slice(at, end));
  else for (let index = at; index < end; index++) run.positionals.push(words[index] as string);
  run.at = end;
}
