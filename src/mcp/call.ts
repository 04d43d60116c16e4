// Turns a caller's checked input into the call that its process receives.

import type { Converter, Input } from "../model/declared/command.js";
import { converterAt } from "../model/declared/queries.js";
import type { Call, CallEntry } from "../model/run/call.js";
import type { Entry } from "../model/run/layer.js";
import type { RunState } from "../model/run/results.js";
import { choicesOf, rootOf } from "../model/run/route.js";
import { builtinName } from "../present/help/terms.js";
import { takesArray } from "./input-schema.js";
import type { ToolInput } from "./inputs.js";

/** One value of a call, with the input that it is for. */
export interface InputValue extends Pick<CallEntry, "name" | "values" | "extra">, ToolInput {}

function wordOf(value: unknown, converter: Converter): string {
  if (converter.kind === "json") return JSON.stringify(value);
  return typeof value === "number" && converter.fromNumber ? converter.fromNumber(String(value)) : String(value);
}

/** The strings of one value, or of one tuple. */
function wordsOf(value: unknown, { converters, mode }: Input): string[] {
  if (mode !== "value") return [String(value)];
  const items = converters.length > 1 ? (value as unknown[]) : [value];
  return items.map((item, index) => wordOf(item, converterAt(converters, index)));
}

/** The entries of one key. A list's items are marked, so that a separator does not split them again. */
export function valuesOf(name: string, value: unknown, toolInput: ToolInput): InputValue[] {
  const { input } = toolInput;
  const entry = (values: string[], extra?: CallEntry["extra"]) => ({ ...toolInput, name, values, extra });
  if (input.field.shape === "map" && input.mode === "value") {
    const pairs = Object.entries(value as object).map(([mapKey, item]) => entry(wordsOf(item, input), { mapKey }));
    return [entry([], { isList: true }), ...pairs];
  }
  if (!takesArray(input)) return [entry(wordsOf(value, input), { isSplit: true })];
  const words = (value as unknown[]).flatMap((item) => wordsOf(item, input));
  return [entry(words, { isList: true, isSplit: true })];
}

function callEntryOf({ level, input, name, values, extra }: Entry | InputValue): CallEntry[] {
  if (!input) return [{ name, values }];
  const { isList, isSplit, mapKey, resets } = extra ?? {};
  const target = level
    ? { depth: level.depth, field: input.field.key, input: input.label }
    : { input: input.field.key };
  return [{ ...target, name, values, extra: { isList, isSplit, mapKey, resets } }];
}

/** Whether the tool's command has the built-in `--json`. */
export const hasJson = (run: RunState): boolean => builtinName(run, "json") !== undefined;

export function callOf(run: RunState, entries: readonly (Entry | InputValue)[], handlerWords: readonly string[]): Call {
  return {
    root: rootOf(run.route).model.where,
    path: choicesOf(run.route).map(({ subcommand: { name }, by }) => ({ name, by: by === "default" ? by : "word" })),
    entries: [
      ...entries.flatMap(callEntryOf),
      ...(hasJson(run) ? [{ input: "json", name: "--json", values: [] }] : []),
    ],
    handlerWords,
  };
}
