// Turns one declaration into one way of giving its field a value.
import type { Arity, Converter, Field, Input } from "../model/command.js";
import type { Blame } from "../model/faults.js";
import type { Description } from "../model/field-settings.js";
import { bareName, isLong, kebabCase, upperSnake } from "../model/names.js";
import { converterNamed } from "../values/converters.js";
import { arityOf, type Draft } from "./drafts.js";
import { behindPrefix, namesOf } from "./option-names.js";

/** Where a member stands: in the command itself, or in a group. */
export interface Scope {
  /** What goes before the member's name in `Field.key`. */
  readonly keyPrefix: string;
  /** What goes before long names: `log.`, or nothing. */
  readonly namePrefix: string;
  readonly heading: Description | undefined;
  /** Gives the group's object; absent for the command itself. */
  readonly owner: ((instance: object) => object) | undefined;
}

/** What the declarations of one member have in common. */
export interface Context {
  readonly field: Field;
  readonly name: string;
  readonly drafts: readonly Draft[];
  readonly scope: Scope;
  readonly blame: Blame;
}

/** The parts of an input that differ by its kind. */
interface Parts extends Arity {
  readonly kind: Input["kind"];
  readonly mode: Input["mode"];
  readonly names: readonly string[];
  readonly label: string;
  readonly key: string;
  readonly negates: boolean;
}

function optionParts(
  draft: Draft,
  converters: readonly Converter[],
  { field, name, drafts, scope, blame }: Context,
): Parts {
  const { nargs, implicit, value, count } = draft.settings;
  const isBoolean = converters.length === 1 && converters[0]?.kind === "boolean" && field.shape !== "map";
  const isSwitch = isBoolean && !draft.spec.takesValue && !nargs && implicit === undefined;
  const mode = count ? "count" : value !== undefined ? "constant" : isSwitch ? "switch" : "value";
  const words = mode !== "value" || implicit !== undefined ? 0 : converters.length;
  const { least, most } = nargs === undefined || mode !== "value" ? { least: words, most: words } : arityOf(nargs);

  let names = namesOf(draft, drafts, name, scope.namePrefix, blame);
  const positive = isSwitch ? `--${scope.namePrefix}${kebabCase(name)}` : "";
  const negative = `--no-${positive.slice(2)}`;
  // Beside `--color`, `--no-color` exists anyway.
  if (isSwitch && names.includes(positive)) names = names.filter((other) => other !== negative);
  const negates = isSwitch && names.includes(negative);
  const label = names.find(isLong) ?? names[0] ?? name;
  return { kind: "option", mode, least, most, names, label, key: bareName(negates ? positive : label), negates };
}

function positionalParts({ settings }: Draft, words: number, { field, name }: Context): Parts {
  const arity = settings.nargs ?? (field.shape === "single" ? words : "*");
  const { least, most } = arityOf(arity);
  const key = kebabCase(name) || "arg";
  const label = `<${[settings.placeholder ?? key].flat().join("> <")}>`;
  return {
    kind: "positional",
    mode: "value",
    least: least && Math.max(least, words),
    most,
    names: [],
    label,
    key,
    negates: false,
  };
}

function variableParts({ text }: Draft, { name, scope, blame }: Context): Parts {
  if (text ? /[\s=\0]|^\$/.test(text) : !name) blame(text ? "badName" : "noName", text ?? "");
  const label = text || upperSnake(scope.namePrefix + kebabCase(name));
  return { kind: "variable", mode: "value", least: 1, most: 1, names: [], label, key: label, negates: false };
}

function settingsInGroup({ settings }: Draft, { scope, name }: Context): Input["settings"] {
  const aliases = settings.aliases?.map((alias) =>
    scope.namePrefix ? behindPrefix(alias, scope.namePrefix, name) : alias,
  );
  return { ...settings, aliases, heading: settings.heading ?? scope.heading };
}

export function buildInput(draft: Draft, converters: readonly Converter[], context: Context): Input {
  const { field, scope } = context;
  const { kind, mode, least, most, names, label, key, negates } =
    draft.decorator === "Option"
      ? optionParts(draft, converters, context)
      : draft.decorator === "Env"
        ? variableParts(draft, context)
        : positionalParts(draft, converters.length, context);
  const takesRest = draft.stacked && field.shape !== "single" && draft.settings.nargs === undefined;
  return {
    kind,
    mode,
    least,
    most,
    field,
    names,
    label,
    key,
    negates,
    converters: mode === "count" ? [converterNamed("count")] : converters,
    settings: scope.owner ? settingsInGroup(draft, context) : draft.settings,
    description: draft.description,
    // A stacked option gets the first free position, once all are known.
    position: draft.spec.position || (draft.stacked ? -1 : 0),
    reach: takesRest ? Infinity : Math.max(most, 1),
    builtin: undefined,
  };
}
