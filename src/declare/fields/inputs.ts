// Turns one declaration into one way of giving its field a value.

import type { Converter, Field, Input } from "../../model/declared/command.js";
import { canBeBoolean, collectsEveryValue } from "../../model/declared/queries.js";
import { bareName, isLong, isVariableName, kebabCase, upperSnake } from "../../model/names.js";
import { converterNamed } from "../../values/converters.js";
import { checksOf } from "../../values/rules/value-rules.js";
import type { DeclaredMember } from "./declared-member.js";
import { arityOf, type Draft } from "./drafts.js";
import { namesOf } from "./option-names.js";

/** The field that an input is built for. */
interface Target {
  readonly field: Field;
  readonly declared: DeclaredMember;
}

/** The parts of an input that differ by its kind. */
type Parts = Pick<Input, "kind" | "mode" | "least" | "most" | "label" | "key"> &
  Partial<Pick<Input, "names" | "negates" | "opposite" | "formerKey">> & {
    readonly aliases?: readonly string[] | undefined;
  };

function modeOf({ spec, settings }: Draft, converters: readonly Converter[], field: Field): Input["mode"] {
  if (settings.count) return "count";
  if (settings.value !== undefined) return "constant";
  const isBoolean = converters.length === 1 && converters[0]?.kind === "boolean" && field.shape !== "map";
  return isBoolean && !spec.takesValue && !settings.nargs && settings.implicit === undefined ? "switch" : "value";
}

function optionParts(draft: Draft, converters: readonly Converter[], { field, declared }: Target): Parts {
  const { nargs, implicit, value } = draft.settings;
  const mode = modeOf(draft, converters, field);
  const isUnionFlag = mode === "value" && converters[0]?.kind === "union" && canBeBoolean(false, converters, field);
  const isBoolean = mode === "switch" || isUnionFlag || (value === false && field.shape === "single");
  const { names, aliases, formerKey, positive } = namesOf(draft, declared, field, { isBoolean });
  const label = names.find(isLong) ?? names[0] ?? declared.member.name;
  const negates = mode !== "constant" && positive !== undefined;
  const words = mode !== "value" || implicit !== undefined || negates ? 0 : converters.length;
  const { least, most } = arityOf(mode === "value" ? (nargs ?? words) : words);
  const key = negates ? positive : bareName(label);
  const parts: Parts = {
    kind: "option",
    mode,
    least,
    most,
    names,
    aliases,
    label,
    key,
    formerKey,
    negates,
    opposite: negates ? undefined : positive,
  };

  const { namePrefix, formerPrefix } = declared.scope;
  if (formerPrefix === undefined) return parts;
  const formerNames = names.filter(isLong).map((name) => name.replace(namePrefix, formerPrefix));
  return { ...parts, aliases: [...(aliases ?? []), ...formerNames], formerKey: key.replace(namePrefix, formerPrefix) };
}

function positionalParts({ settings }: Draft, words: number, { field, declared }: Target): Parts {
  const { least, most } = arityOf(settings.nargs ?? (collectsEveryValue(field) && !settings.leading ? "*" : words));
  const key = kebabCase(declared.member.name) || "arg";
  const label = `<${[settings.placeholder ?? key].flat().join("> <")}>`;
  return { kind: "positional", mode: "value", least: least && Math.max(least, words), most, label, key };
}

function variableParts({ text }: Draft, converters: readonly Converter[], { field, declared }: Target): Parts {
  const { member, scope, drafts, reject } = declared;
  if (text ? !isVariableName(text) : !member.name) reject(text ? "badName" : "noName", text ?? "");
  const label = text || upperSnake(scope.namePrefix + kebabCase(member.name));
  // On a callback that is a flag, the variable says whether to call it.
  const isFlag =
    field.callback &&
    drafts.some((other) => other.decorator === "Option" && modeOf(other, converters, field) === "switch");
  return { kind: "variable", mode: isFlag ? "switch" : "value", least: 1, most: 1, label, key: label };
}

function partsOf(draft: Draft, converters: readonly Converter[], target: Target): Parts {
  if (draft.decorator === "Option") return optionParts(draft, converters, target);
  return draft.decorator === "Env"
    ? variableParts(draft, converters, target)
    : positionalParts(draft, converters.length, target);
}

/** Builds the input of one declaration. */
export function buildInput(draft: Draft, converters: readonly Converter[], target: Target): Input {
  const { field, declared } = target;
  const parts = partsOf(draft, converters, target);
  const takesRest = draft.stacked && field.shape !== "single" && draft.settings.nargs === undefined;
  return {
    kind: parts.kind,
    mode: parts.mode,
    least: parts.least,
    most: parts.most,
    field,
    names: parts.names ?? [],
    label: parts.label,
    key: parts.key,
    formerKey: parts.formerKey,
    negates: parts.negates ?? false,
    opposite: parts.opposite,
    converters: parts.mode === "count" ? [converterNamed("count")] : converters,
    settings: {
      ...draft.settings,
      ...checksOf(draft.settings),
      aliases: parts.aliases,
      heading: draft.settings.heading ?? declared.scope.heading,
    },
    description: draft.description,
    // A stacked option gets the first free position, once all are known.
    position: draft.spec.position || (draft.stacked ? -1 : 0),
    isPositionHidden: draft.isPositionHidden ?? draft.settings.hidden === true,
    mostPromotedWords: takesRest ? Infinity : Math.max(parts.most, 1),
    builtin: undefined,
  };
}
