// Reads one option's values from the command line.
import type { Input } from "../model/command.js";
import type { Request } from "../model/env.js";
import { isLong } from "../model/names.js";
import { ARGV, type Entry, type Finding, leafOf, type Run, report, type Spot } from "../model/run.js";
import { truthOf } from "../values/converters.js";
import { isDeclared, readWord } from "./option-word.js";
import type { Named } from "./scope.js";

export const ON_ARGV: Spot = { source: ARGV, line: 0 };

/** The value of `--completion` with which a completion script asks for candidates. */
export const ASKING = "__complete";

/** Whether the next word stays out of an option's values. `must` tells that the option still needs one. */
function endsValues(run: Run, word: string, must: boolean, choosing: boolean): boolean {
  const { model, settings } = leafOf(run);
  if (must && settings.greedy) return false;
  if (word === "--" || (!must && choosing && model.commandNames.has(word))) return true;
  const options = word[0] === "-" || mayBeOptions(run) ? readWord(run, word, Infinity) : undefined;
  return options !== undefined && (!must || isDeclared(run, options, Infinity));
}

/** Whether a word without a dash can be an option. Where it cannot, a positional costs no lookup. */
export function mayBeOptions(run: Run): boolean {
  const { bare, builtins } = leafOf(run).settings;
  return bare === true || builtins !== undefined || run.levels.some(({ model }) => model.hasWordNames);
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
  const wanted = REQUESTS[builtin ?? ""];
  const order = Object.values(REQUESTS);
  if (!wanted || (run.request && order.indexOf(run.request) < order.indexOf(wanted))) return;
  run.request = wanted;
  run.requestValue = value;
}

/** Records one use of a declared option, or of one that `undeclared` keeps, with the words that follow it. */
export function takeOption(run: Run, option: Named, choosing: boolean): void {
  const { name, input, level, attached, negated } = option;
  const isFlag = input ? negated || input.mode !== "value" : false;
  if (isFlag && attached !== undefined && !isSoundFlag(run, option, attached)) return;
  const values = negated ? ["false"] : attached === undefined ? [] : [attached];
  const entry: Entry = { source: ARGV, line: 0, input, level, name, values };
  if (!isFlag) {
    const least = input ? input.least : isLong(name) ? 1 : 0;
    // An attached value closes an open-ended list.
    const most = input && attached === undefined ? input.most : least;
    for (; values.length < most; run.at++) {
      const word = run.words[run.at];
      if (word === undefined) run.open = entry;
      if (word === undefined || endsValues(run, word, values.length < least, choosing)) break;
      values.push(word);
    }
    if (values.length < least) return void report(run, missingValue(run, option, least, values.length));
  }
  run.entries.push(entry);
  if (input?.builtin) request(run, input.builtin, values[0]);
}
