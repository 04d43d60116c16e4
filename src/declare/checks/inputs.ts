// Finds settings that are each valid but contradict one another, or the field's type.

import type { Converter, Field, Input, Model } from "../../model/declared/command.js";
import { type DefinitionProblem, type Reject, rejectorFor } from "../../model/declared/definition-problems.js";
import { collectsEveryValue, converterAt } from "../../model/declared/queries.js";
import type { Settings } from "../../model/field-settings.js";
import { convertWord, isFlagValue } from "../../values/convert.js";
import { canProduce, canProduceNumber, formatValue } from "../../values/converters.js";
import { entriesIn, setAsArray, specDefaultWords, splitAll } from "../../values/lists.js";
import { isChoice } from "../../values/rules/choices.js";
import { rulesIn } from "../../values/rules/value-rules.js";
import type { Draft } from "../fields/drafts.js";
import { settingsWhere } from "../settings/member.js";

const FLAG_NAMES = { count: "'count'", constant: "'value'", switch: "a flag" };

/** The settings that a flag cannot use. The two that would make it take a value are reported first. */
const NOT_FOR_FLAGS = new Set(["nargs", "implicit", ...settingsWhere(({ needsValue }) => needsValue)] as const);

function checkFlag({ own, spec }: Draft, input: Input, mode: keyof typeof FLAG_NAMES, reject: Reject): void {
  const { field } = input;
  const flag = FLAG_NAMES[mode];
  if (spec.takesValue && !spec.list) reject("contradiction", flag, "'=' in the spec");
  if (input.position) reject("contradiction", flag, "a position");
  for (const key of NOT_FOR_FLAGS)
    if (own[key] !== undefined && own[key] !== 0) reject("contradiction", flag, `'${key}'`);
  if (mode === "switch" && own.choices) reject("contradiction", flag, "'choices'");
  if (mode === "constant" && field.shape === "map") reject("contradiction", flag, "a map");
  if (mode === "constant" && own.prompt) reject("contradiction", flag, "'prompt'");
  if (mode !== "count") return;
  if (own.value !== undefined) reject("contradiction", flag, "'value'");
  const isNumber =
    ["none", "null", "number"].includes(field.initialKind) && field.shape === "single" && !field.callback;
  const typeName = (own.type as { name?: string } | undefined)?.name ?? "Number";
  if (!(isNumber && (typeName === "Number" || typeName === "integer"))) reject("needs", flag, "a number field");
}

/** A tuple takes exactly one word for each of its items, unless it is a positional that collects several tuples. */
function checkTuple({ own }: Draft, { field, least, most, converters, kind }: Input, reject: Reject): void {
  const takesOneTuple = least === converters.length && most === least;
  if (takesOneTuple || (kind === "positional" && collectsEveryValue(field))) return;
  reject("contradiction", "a tuple", own.implicit === undefined ? "an nargs other than its length" : "'implicit'");
}

function checkArity(draft: Draft, input: Input, reject: Reject): void {
  const { own, spec } = draft;
  const { field, least, most, converters, kind } = input;
  if (own.nargs !== undefined && most === 0 && !(field.parameterOf && kind === "positional"))
    reject("needs", "an nargs of 0", "a boolean option");
  if (own.implicit !== undefined && least > 0) reject("contradiction", "'implicit'", "an nargs that requires a value");
  if (converters.length > 1 && kind !== "variable") checkTuple(draft, input, reject);
  if (kind === "positional" && own.required && own.nargs === "?") reject("contradiction", "'required'", 'nargs "?"');
  if (spec.required && own.required === false) reject("contradiction", "'=?' in the spec", "required: false");
  if (own.numeric && (least > 1 || !canProduceNumber(converterAt(converters, 0))))
    reject("needs", "'numeric'", "an option that takes a number");
}

/** Checks the settings that say where on the command line a positional goes. */
function checkPlace({ own }: Draft, { kind, field, most }: Input, reject: Reject): void {
  const [first, second] = (["passthrough", "afterDashes", "leading", "last"] as const).filter((key) => own[key]);
  if (second) reject("contradiction", `'${first}'`, `'${second}'`);
  if (first === "passthrough" || first === "afterDashes") {
    if (kind !== "positional" || (field.shape !== "list" && !field.callback))
      reject("needs", `'${first}'`, "a list positional");
  } else if (kind !== "positional" || field.shape !== "single")
    reject("needs", `'${first}'`, "a positional that is not a list");
  else if (first === "last" && most !== 1) reject("needs", "'last'", "a positional that takes one argument");
}

function checkValueRules(own: Settings, converters: readonly Converter[], reject: Reject): void {
  for (const { name, rule, setting } of rulesIn(own)) {
    const needed = rule.neededField(setting, converters);
    if (needed) reject("needs", `'${name}'`, needed);
  }
  if (own.min !== undefined && own.max !== undefined && own.min > own.max) reject("emptyRange");
}

/** Names a value in a problem. A secret's is left out. */
function mentionOf(field: Field, what: string, value: unknown): string {
  return field.secret ? what : `${what} '${formatValue(undefined, value)}'`;
}

/** The items of a value, or of the list or map that it is, that the input's choices do not hold. */
function outsideChoices({ settings: { choices }, converters, field }: Input, value: unknown): unknown[] {
  if (!choices || value === undefined || value === null) return [];
  let items: unknown[] = [value];
  if (field.shape === "map") items = entriesIn(value).map(([, item]) => item);
  else if (field.shape === "list" || converters.length > 1) items = [field.isSet ? setAsArray(value) : value].flat(2);
  return items.filter(
    (item) => !isFlagValue(converters[0], item) && !choices.some((choice) => isChoice(converters[0], choice, item)),
  );
}

/** Rejects a value that the author wrote, if the input's choices do not hold it. */
export function checkChosen(input: Input, what: string, value: unknown, reject: Reject): void {
  for (const item of outsideChoices(input, value).slice(0, 1))
    reject("outsideChoices", mentionOf(input.field, what, item));
}

/** Rejects the initial values that are not among their fields' choices. */
export function checkInitials({ fields }: Model, initials: readonly unknown[], problems: DefinitionProblem[]): void {
  for (const { inputs, index, where } of fields) {
    if (!inputs[0]?.settings.choices) continue;
    // With several options on a field, the choices of any one may hold it.
    const initial = initials[index];
    if (inputs.some((input) => outsideChoices(input, initial).length === 0)) continue;
    checkChosen(inputs[0], "the initial value", initial, rejectorFor(problems, where));
  }
}

/** Converts a default as if it had been typed. Custom types and paths are skipped: they run the author's code or read the disk. */
function checkAsTyped(input: Input, what: string, words: readonly string[], reject: Reject): void {
  const { converters, field, settings } = input;
  if (input.mode === "constant") return;
  try {
    if (words.length % converters.length || (input.most > 1 && words.length < input.least)) throw new RangeError();
    words.forEach((word, index) => {
      const converter = converterAt(converters, index);
      if (converter.kind !== "custom" && converter.kind !== "path")
        convertWord(word, converter, settings, { host: {} });
    });
  } catch {
    reject(what === "the default" ? "badSpecDefault" : "badDefault", mentionOf(field, what, words.join(" ")));
  }
}

function checkNames({ own, spec }: Draft, reject: Reject): void {
  for (const name of [...(own.names ?? []), ...(own.aliases ?? [])])
    if (/^-{0,2}$|\s/.test(name)) reject("badName", name);
  if (own.env === false && spec.variables.length > 0) reject("contradiction", "env: false", "a $VARIABLE in the spec");
}

function checkListSettings({ own }: Draft, { field, converters }: Input, reject: Reject): void {
  if (own.separator && (field.shape === "single" || converters.length > 1))
    reject("needs", "'separator'", "a list of single values");
  if (own.merge && field.shape === "single" && !field.callback) reject("needs", "'merge'", "a list");
}

/** The choices must hold a flag's constant, and otherwise be of the field's type. */
function checkChoices({ own }: Draft, input: Input, reject: Reject): void {
  if (input.mode === "constant") return checkChosen(input, "the constant", own.value, reject);
  const misfit = own.choices?.find((choice) => !input.converters.every((converter) => canProduce(converter, choice)));
  if (misfit !== undefined) reject("choiceType", input.field.secret ? "given" : String(misfit));
}

/** An implicit string is converted as if the user had typed it. Any other value is bound as it is. */
function checkImplicit({ own: { implicit, type } }: Draft, input: Input, reject: Reject): void {
  if (typeof implicit === "string") {
    if (!input.field.map) checkAsTyped(input, "the implicit value", [implicit], reject);
    return;
  }
  checkChosen(input, "the implicit value", implicit, reject);
  const fits = [implicit].flat().every((item) => canProduce(converterAt(input.converters, 0), item));
  if (!fits && implicit !== null && type === undefined) reject("needs", "'implicit'", "a value of the field's type");
}

function checkSpecDefault(specDefault: string, input: Input, reject: Reject): void {
  if (input.field.required) reject("contradiction", "'required'", "a [default]");
  if (input.field.map) return;
  const words = splitAll(specDefaultWords(input, specDefault), input.settings.separator);
  checkAsTyped(input, "the default", words, reject);
}

/** Checks one declaration against the input that was made of it. */
export function checkInput(draft: Draft, input: Input, reject: Reject): void {
  const { own, spec } = draft;
  const { field, converters } = input;
  if (input.mode === "value") checkArity(draft, input, reject);
  else checkFlag(draft, input, input.mode, reject);
  if (own.passthrough || own.afterDashes || own.leading || own.last) checkPlace(draft, input, reject);
  checkNames(draft, reject);
  if (own.type && field.map?.implicit !== undefined)
    checkAsTyped(input, "the implicit value", [field.map.implicit], reject);
  checkValueRules(own, converters, reject);
  checkListSettings(draft, input, reject);
  checkChoices(draft, input, reject);
  if (own.implicit !== undefined) checkImplicit(draft, input, reject);
  if (spec.specDefault !== undefined) checkSpecDefault(spec.specDefault, input, reject);
}
