// Finds settings that are each sound but contradict one another, or the field's type.
import { type Converter, converterAt, type Field, type Input } from "../model/command.js";
import type { Blame } from "../model/faults.js";
import type { Settings } from "../model/field-settings.js";
import { convertWord, sameValue } from "../values/convert.js";
import { formatValue, kindOfValue } from "../values/converters.js";
import { fallbackWords, splitAll } from "../values/lists.js";
import type { Draft } from "./drafts.js";
import { checkNames } from "./option-names.js";

const holds = (converter: Converter, value: unknown): boolean =>
  converter.kind === "custom" ||
  converter.kind === "json" ||
  kindOfValue(value) ===
    (converter.kind === "integer" ? "number" : converter.kind === "path" ? "text" : converter.kind);

function checkFlag({ own, spec }: Draft, input: Input, blame: Blame): void {
  const { mode, field } = input;
  const flag = mode === "count" ? "'count'" : mode === "constant" ? "'value'" : "a flag";
  if (spec.takesValue && !spec.list) blame("contradiction", flag, "'=' in the spec");
  if (input.position) blame("contradiction", flag, "a position");
  const unfit: (keyof Settings)[] = ["nargs", "implicit", "pattern", "separator", "placeholder", "complete"];
  if (mode === "switch") unfit.push("choices");
  if (mode === "count") unfit.push("value");
  for (const key of unfit) if (own[key] !== undefined && own[key] !== 0) blame("contradiction", flag, `'${key}'`);
  if (mode === "constant" && field.shape === "map") blame("contradiction", flag, "a map");
  const isNumber =
    ["none", "null", "number"].includes(field.initialKind) && field.shape === "single" && !field.callback;
  const typeName = (own.type as { name?: string } | undefined)?.name ?? "Number";
  if (mode === "count" && !(isNumber && (typeName === "Number" || typeName === "integer")))
    blame("needs", flag, "a number field");
}

function checkArity({ own, spec }: Draft, input: Input, blame: Blame): void {
  const { field, least, most, converters, kind } = input;
  if (own.nargs !== undefined && most === 0) blame("needs", "an nargs of 0", "a boolean option");
  if (own.implicit !== undefined && least > 0) blame("contradiction", "'implicit'", "an nargs that needs a word");
  if (converters.length > 1 && kind !== "variable") {
    const fits = (least === converters.length && most === least) || (kind === "positional" && field.shape === "list");
    if (!fits)
      blame("contradiction", "a tuple", own.implicit === undefined ? "an nargs other than its length" : "'implicit'");
  }
  if (kind === "positional" && own.required && own.nargs === "?") blame("contradiction", "'required'", 'nargs "?"');
  if (spec.required && own.required === false) blame("contradiction", "'=?' in the spec", "required: false");
  if (own.passthrough && (kind !== "positional" || field.shape !== "list"))
    blame("needs", "'passthrough'", "a list positional");
}

function checkRange({ min, max }: Settings, converters: readonly Converter[], blame: Blame): void {
  const fits = (bound: unknown) => (converter: Converter) =>
    bound instanceof Date ? holds(converter, bound) : holds(converter, 0) || holds(converter, 0n);
  for (const [name, bound] of Object.entries({ min, max })) {
    if (bound !== undefined && !converters.some(fits(bound))) {
      blame("needs", `'${name}'`, bound instanceof Date ? "a Date field" : "a number field");
    }
  }
  if (min !== undefined && max !== undefined && min > max) blame("emptyRange");
}

const shown = (field: Field, what: string, value: unknown): string =>
  field.secret ? what : `${what} '${formatValue(undefined, value)}'`;

/** Blames each value of `value`, or of the list or map that it is, that the input's choices do not hold. */
export function checkChosen(input: Input, what: string, value: unknown, blame: Blame): void {
  const { choices } = input.settings;
  if (!choices || value === undefined || value === null) return;
  const values = value instanceof Map ? [...value.values()] : [value].flat(2);
  const stranger = values.findIndex((item) => !choices.some((choice) => sameValue(choice, item)));
  if (stranger >= 0) blame("outsideChoices", shown(input.field, what, values[stranger]));
}

/** Tries a text that the author wrote, where that runs none of the author's code and asks nothing of the machine. */
function checkText(input: Input, what: string, words: readonly string[], blame: Blame): void {
  const { converters, field, settings } = input;
  if (input.mode === "constant" || field.shape === "map") return;
  try {
    if (words.length % converters.length || (input.most > 1 && words.length < input.least)) throw new RangeError();
    words.forEach((word, index) => {
      const converter = converterAt(converters, index);
      if (converter.kind !== "custom" && converter.kind !== "path")
        convertWord(word, converter, settings, { host: {} });
    });
  } catch {
    blame("badDefault", shown(field, what, words.join(" ")));
  }
}

export function checkInput(draft: Draft, input: Input, blame: Blame): void {
  const { own, spec } = draft;
  const { field, converters } = input;
  if (input.mode === "value") checkArity(draft, input, blame);
  else checkFlag(draft, input, blame);
  if (own.names || own.aliases) checkNames([...(own.names ?? []), ...(own.aliases ?? [])], blame);
  if (own.min !== undefined || own.max !== undefined) checkRange(own, converters, blame);
  if (own.separator && (field.shape === "single" || converters.length > 1))
    blame("needs", "'separator'", "a list of single words");
  if (own.merge && field.shape === "single" && !field.callback) blame("needs", "'merge'", "a list");

  const stranger = own.choices?.find((choice) => !converters.every((converter) => holds(converter, choice)));
  if (stranger !== undefined && input.mode !== "constant")
    blame("choiceType", field.secret ? "given" : String(stranger));
  if (input.mode === "constant") checkChosen(input, "the constant", own.value, blame);
  if (typeof own.implicit === "string") checkText(input, "the implicit value", [own.implicit], blame);
  else if (own.implicit !== undefined) {
    checkChosen(input, "the implicit value", own.implicit, blame);
    const misfit = ![own.implicit].flat().every((item) => holds(converters[0] as Converter, item));
    if (misfit && own.implicit !== null && draft.settings.type === undefined)
      blame("needs", "'implicit'", "a value of the field's type");
  }
  if (spec.fallback !== undefined) {
    if (field.required) blame("contradiction", "'required'", "a [default]");
    checkText(input, "the default", splitAll(fallbackWords(input, spec.fallback), input.settings.separator), blame);
  }
}
