// The built-in options as inputs, under the names that `builtins` gives them.

import type { BuiltinSettings } from "../model/command-settings.js";
import { BUILTINS } from "../model/declared/builtins.js";
import type { Builtin, Field, Input } from "../model/declared/command.js";
import type { Reject } from "../model/declared/definition-problems.js";
import { bareName, isLong } from "../model/names.js";
import { TEXT } from "../values/converters.js";
import { parseSpec } from "./fields/spec.js";

function buildBuiltin(builtin: Builtin, text: string, reject: Reject): Input {
  const { name, takes, choices, namesFiles } = builtin;
  const spec = parseSpec(text, reject);
  const hasExtras = spec.required || spec.position || spec.variables.length > 0 || spec.specDefault !== undefined;
  if (hasExtras && !namesFiles) reject("badSetting", `builtins.${name}`, "a spec of names only");
  const names = spec.names.length > 0 ? spec.names : builtin.spec.split(" ");
  const label = names.find(isLong) ?? (names[0] as string);
  const field: Field = {
    index: -1,
    key: name,
    where: `builtins.${name}`,
    isOwn: true,
    lineage: [builtin],
    owner: undefined,
    parameterOf: undefined,
    access: undefined,
    callback: undefined,
    shape: namesFiles ? "list" : "single",
    map: undefined,
    isSet: false,
    mayConvertWhole: false,
    inputs: [],
    variables: [],
    specDefault: spec.specDefault,
    hasOwnDefault: false,
    required: spec.required,
    secret: false,
    initialKind: "none",
    startsTrue: undefined,
    valueWhenUnset: undefined,
    validators: [],
  };
  const input: Input = {
    kind: "option",
    mode: takes ? "value" : "switch",
    least: takes === "word" ? 1 : 0,
    most: takes && takes !== "attached" ? 1 : 0,
    field,
    names,
    label,
    key: bareName(label),
    formerKey: undefined,
    negates: false,
    opposite: undefined,
    converters: [TEXT],
    settings: { choices, placeholder: spec.placeholders[0] },
    description: undefined,
    position: spec.position,
    isPositionHidden: false,
    mostPromotedWords: 1,
    builtin,
  };
  field.inputs.push(input);
  for (const name of spec.variables)
    field.variables.push({ name, prefixed: false, inverts: false, isAlias: false, input });
  return input;
}

type Spellings = Partial<Record<Builtin["name"], string | false>>;

function buildBuiltins(settings: Spellings, reject: Reject): Input[] {
  return BUILTINS.filter(({ name }) => settings[name] !== false).map((builtin) =>
    buildBuiltin(builtin, settings[builtin.name] || "", reject),
  );
}

/** Checks the respelt built-ins, and gives the config option. */
export function checkBuiltins(settings: Spellings, reject: Reject): Input | undefined {
  const builtins = buildBuiltins(settings, reject);
  const respelt = builtins.filter(({ builtin }) => builtin && settings[builtin.name]);
  for (const [index, { names }] of respelt.entries()) {
    for (const name of names) {
      const other = respelt.slice(0, index).find((input) => input.names.includes(name));
      if (other) reject("nameTwice", name, other.field.where);
    }
  }
  return builtins.find(({ builtin }) => builtin?.namesFiles);
}

const DEFAULTS: BuiltinSettings = {};
const built = new WeakMap<BuiltinSettings, readonly Input[]>();

/** The built-in options under settings that have been checked. They are built when a word first calls for them. */
export function builtinsOf(settings: BuiltinSettings = DEFAULTS): readonly Input[] {
  const inputs = built.get(settings) ?? buildBuiltins(settings, () => {});
  built.set(settings, inputs);
  return inputs;
}
