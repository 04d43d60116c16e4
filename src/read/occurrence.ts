// Reads one option's values from the command line.
import type { Input } from "../model/command.js";
import type { Request } from "../model/env.js";
import { isLong } from "../model/names.js";
import { ARGV, type Entry, type Finding, ON_ARGV, type Run } from "../model/run.js";
import { leafOf, report } from "../model/run-queries.js";
import { truthOf } from "../values/converters.js";
import { isDeclared, readWord } from "./option-word.js";
import type { Named } from "./scope.js";

/** The value of `--completion` with which a completion script asks for candidates. */
export const ASKING = "__complete";

/** Whether the next word stays out of an option's values. `must` tells that the option still needs one. */
function endsValues(run: Run, word: string, must: boolean): boolean {
  const { model, settings } = leafOf(run);
  if (must && settings.greedy) return false;
  if (word === "--" || (!must && run.choosing && model.commandNames.has(word))) return true;
  const options = word[0] === "-" || run.anyWord ? readWord(run, word, Infinity) : undefined;
  return options !== undefined && (!must || isDeclared(run, options, Infinity));
}

function missingValue(run: Run, { name, input }: Named, least: number, got: number): Finding {
  const finding = { code: "missing-value", subject: name, spot: ON_ARGV, field: input?.field } as const;
  const next = run.words[run.at];
  if (next === undefined || got > 0 || least > 1) {
    return { ...finding, text: least > 1 ? "missingValues" : "missingValue", blanks: { count: least, got } };
  }
  const { assign = "=" } = leafOf(run).settings;
  const last = readWord(run, next, Infinity)?.at(-1);
  const isSecret = input?.field.secret || (last?.input?.field.secret && last.attached !== undefined);
  if (isSecret || assign === "") return { ...finding, text: "missingValue" };
  const example = (input?.negates ? name : (input?.label ?? name)) + assign.charAt(0) + next;
  return { ...finding, text: "optionAsValue", blanks: { value: next, example } };
}

/** Checks the text attached to a flag. A bad one is refused even if a later use overrides it. */
function isSoundFlag(run: Run, { name, input, negated }: Named, value: string): boolean {
  if (!negated && (input?.mode === "count" || truthOf(value) !== undefined)) return true;
  const text = negated ? "takesNoValue" : "notBoolean";
  report(run, { code: "invalid-value", text, blanks: { value }, subject: name, spot: ON_ARGV, field: input?.field });
  return false;
}

const REQUESTS: Readonly<Record<string, Request>> = {
  help: "help",
  version: "version",
  completion: "completion",
  showConfig: "show-config",
};

/** Notes what a built-in option asks for. Of several, the first in `REQUESTS` wins. */
export function request(run: Run, builtin: Input["builtin"], value?: string): void {
  run.namesConfig ||= builtin === "config";
  if (builtin === "completion" && value === ASKING) {
    run.question = run.words.slice(run.at);
    run.at = run.words.length;
  }
  const wanted = REQUESTS[builtin ?? ""];
  const order = Object.values(REQUESTS);
  if (!wanted || (run.request && order.indexOf(run.request) < order.indexOf(wanted))) return;
  run.request = wanted;
  run.requestValue = value;
}

/** Takes the words that follow an option. Returns whether it got enough. */
function takeWords(run: Run, option: Named, entry: Entry, values: string[]): boolean {
  const { name, input, attached } = option;
  const least = input ? input.least : isLong(name) ? 1 : 0;
  // An attached value closes an open-ended list.
  const most = input && attached === undefined ? input.most : least;
  for (; values.length < most; run.at++) {
    const word = run.words[run.at];
    if (word === undefined) run.open = entry;
    // An ordinary word, where one must follow, needs no closer look.
    const isOrdinary = values.length < least && !run.anyWord && word?.[0] !== "-";
    if (word === undefined || (!isOrdinary && endsValues(run, word, values.length < least))) break;
    values.push(word);
  }
  if (values.length < least) report(run, missingValue(run, option, least, values.length));
  return values.length >= least;
}

/** Records one use of a declared option, or of one that `undeclared` keeps. */
export function takeOption(run: Run, option: Named): void {
  const { name, input, level, attached, negated } = option;
  const values = negated ? ["false"] : attached === undefined ? [] : [attached];
  const entry: Entry = { source: ARGV, line: 0, input, level, name, values };
  const isFlag = input && (negated || input.mode !== "value");
  if (isFlag ? attached !== undefined && !isSoundFlag(run, option, attached) : !takeWords(run, option, entry, values))
    return;
  run.entries.push(entry);
  if (input?.builtin) request(run, input.builtin, values[0]);
}
