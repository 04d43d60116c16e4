import type { Field, Input } from "../model/command.js";
import type { BuiltinSettings } from "../model/command-settings.js";
import type { Blame } from "../model/faults.js";
import { bareName, isLong } from "../model/names.js";
import { TEXT } from "../values/converters.js";
import { parseSpec } from "./spec.js";

type Builtin = keyof BuiltinSettings;

const SPECS: Readonly<Record<Builtin, string>> = {
  help: "-h --help",
  version: "--version",
  config: "--config",
  showConfig: "--show-config",
  completion: "--completion",
};

function buildBuiltin(builtin: Builtin, text: string, blame: Blame): Input {
  const spec = parseSpec(text, blame);
  const hasExtras = spec.position || spec.variables.length > 0 || spec.fallback !== undefined;
  if (spec.required || (hasExtras && builtin !== "config"))
    blame("badSetting", `builtins.${builtin}`, "a spec of names only");
  const names = spec.names.length > 0 ? spec.names : SPECS[builtin].split(" ");
  const label = names.find(isLong) ?? (names[0] as string);
  const words = builtin === "config" || builtin === "completion" ? 1 : 0;
  const field: Field = {
    index: -1,
    key: builtin,
    where: `builtins.${builtin}`,
    access: undefined,
    callback: undefined,
    shape: builtin === "config" ? "list" : "single",
    spreads: false,
    inputs: [],
    variables: [],
    fallback: spec.fallback,
    required: false,
    secret: false,
    initialKind: "none",
    isPlain: false,
  };
  const input: Input = {
    kind: "option",
    mode: words || builtin === "showConfig" ? "value" : "switch",
    least: words,
    most: words,
    field,
    names,
    label,
    key: bareName(label),
    negates: false,
    converters: [TEXT],
    settings:
      builtin === "completion"
        ? { choices: ["bash", "zsh", "fish"] }
        : builtin === "showConfig"
          ? { choices: ["ini", "json"] }
          : {},
    description: undefined,
    position: spec.position,
    reach: 1,
    builtin,
  };
  field.inputs.push(input);
  for (const name of spec.variables) field.variables.push({ name, prefixed: false, input });
  return input;
}

function buildBuiltins(settings: BuiltinSettings, blame: Blame): Input[] {
  const kept = (Object.keys(SPECS) as Builtin[]).filter((builtin) => settings[builtin] !== false);
  return kept.map((builtin) => buildBuiltin(builtin, settings[builtin] || "", blame));
}

/** Checks the respelt built-ins, and gives the config option. */
export function checkBuiltins(settings: BuiltinSettings, blame: Blame): Input | undefined {
  const builtins = buildBuiltins(settings, blame);
  const respelt = builtins.filter(({ builtin }) => builtin && settings[builtin]);
  for (const [index, { names }] of respelt.entries()) {
    for (const name of names) {
      const other = respelt.slice(0, index).find((input) => input.names.includes(name));
      if (other) blame("nameTwice", name, other.field.where);
    }
  }
  return builtins.find(({ builtin }) => builtin === "config");
}

const DEFAULTS: BuiltinSettings = {};
const built = new WeakMap<BuiltinSettings, readonly Input[]>();

/** The built-in options under settings that have been checked. They are built when a word first calls for them. */
export function builtinsOf(settings: BuiltinSettings = DEFAULTS): readonly Input[] {
  const inputs = built.get(settings) ?? buildBuiltins(settings, () => {});
  built.set(settings, inputs);
  return inputs;
}
