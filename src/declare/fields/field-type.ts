// Where a field's type comes from. A type that cannot be known is a problem, never a guess.

import type { Converter, Field } from "../../model/declared/command.js";
import type { Reject } from "../../model/declared/definition-problems.js";
import { BOOLEAN, type ConverterName, converterNamed, kindOfValue, TEXT } from "../../values/converters.js";
import { hasRuleNeedingValue } from "../../values/rules/value-rules.js";
import { converterOfGlobal, type Shape, shapeOf } from "../../values/types.js";
import type { Member } from "../decorators/registry.js";
import { annotationOf, arityOf, type Draft } from "./drafts.js";

/** What a field holds, and how its words are converted. */
export interface FieldType extends Omit<Shape, "spreads"> {
  readonly spreads: Field["mayConvertWhole"];
}

/** All that an initial value says about its field: `"none"`, `"number"`, `"text[]"`, `"[]"`, `"other"` and so on. */
export function initialKindOf(initial: unknown): string {
  if (initial === undefined) return "none";
  if (initial instanceof Set) return "set";
  if (!Array.isArray(initial)) return kindOfValue(initial) ?? (initial === null ? "null" : "other");
  if (initial.length === 0) return "[]";
  const kind = kindOfValue(initial[0]);
  return kind && initial.every((item) => kindOfValue(item) === kind) ? `${kind}[]` : "other[]";
}

/** The converter that a kind of value implies, if it implies one. */
function converterOfKind(kind: string | undefined): Converter | undefined {
  return !kind || ["none", "null", "set", "other"].includes(kind) ? undefined : converterNamed(kind as ConverterName);
}

/** Whether an option that has no type asks for a word in some other way. */
function wantsWord({ decorator, spec, settings }: Draft): boolean {
  return (
    decorator !== "Option" ||
    spec.takesValue ||
    (settings.nargs ?? settings.implicit ?? settings.choices ?? settings.separator) !== undefined ||
    hasRuleNeedingValue(settings)
  );
}

function rejectUnknownType(member: Member, drafts: readonly Draft[], reject: Reject): void {
  // The advice repeats the settings, which would show a secret's default or choices.
  if (drafts.some(({ own }) => own.secret)) return reject("unknownSecretType");
  const { decorator, text, description, own, spec, settings } = drafts[0] as Draft;
  reject("unknownType", {
    about: "field",
    name: member.name,
    decorator,
    strings: decorator === "Positional" ? [description] : [text, description],
    own,
    settings,
    specDefault: spec.specDefault,
    isPromoted: spec.position > 0,
    isList: Boolean(spec.list || settings.separator || settings.merge) || arityOf(settings.nargs ?? 1).most > 1,
    lacksMetadata: member.style === "legacy" && !member.designType,
  });
}

/** The converter of a field that has no `type`, and whose initial value tells none. */
function lastResort(member: Member, all: readonly Draft[], initialKind: string, reject: Reject): Converter {
  // A variable follows the options that it is stacked on.
  const words = all.filter(({ decorator }) => decorator !== "Env");
  const drafts = words.length > 0 ? words : all;
  const unreadable = annotationOf(member)?.unreadable;
  const constants = drafts.filter(({ settings }) => settings.value !== undefined);
  const implied = converterOfKind(kindOfValue([constants[0]?.settings.value].flat()[0]));
  if (implied || constants.length === drafts.length) return implied ?? TEXT;
  if (unreadable) reject("unreadableAnnotation", unreadable);
  if (initialKind === "[]" || unreadable) return TEXT;
  if (initialKind === "none" || initialKind === "null") {
    if (member.role === "method" || member.style === "call") {
      return drafts.some(wantsWord) ? TEXT : BOOLEAN;
    }
    const recorded = member.designType === Array ? TEXT : converterOfGlobal(member.designType);
    if (recorded) return recorded;
    // In these cases the signatures of standard decorators have made sure that the field is text.
    const isChecked = ({ decorator, spec, settings, stacked }: Draft) =>
      decorator === "Positional" || stacked || spec.takesValue || settings.required;
    if (member.style === "standard" && all.some(isChecked)) return TEXT;
  }
  rejectUnknownType(member, all, reject);
  return TEXT;
}

/** The shape that a declaration's `type` gives, if it has one. */
export function declaredShape({ settings: { type } }: Draft, reject?: Reject): Shape | undefined {
  if (type === undefined) return undefined;
  const shape = shapeOf(type);
  if (!shape && reject) reject("badType", { about: "type", type });
  return shape ?? { converters: [TEXT], shape: "single" };
}

/** Works out a field's type from its settings, else its initial value, else its metadata. */
export function typeOfField(member: Member, drafts: readonly Draft[], initialKind: string, reject: Reject): FieldType {
  let declared: Shape | undefined;
  let counts = false;
  let saysList = false;
  let saysSeveral = false;
  for (const draft of drafts) {
    const shape = declaredShape(draft, reject);
    declared ??= shape;
    if (shape && (shape.shape !== declared?.shape || shape.converters.length !== declared.converters.length))
      reject("shapes");
    const { count, nargs } = draft.settings;
    counts ||= count === true;
    saysList ||= draft.spec.list;
    saysSeveral ||= nargs !== undefined && arityOf(nargs).most > 1;
  }
  const startsAsArray = initialKind.endsWith("[]");
  const converters = declared?.converters ?? [
    (counts ? converterNamed("count") : converterOfKind(startsAsArray ? initialKind.slice(0, -2) : initialKind)) ??
      lastResort(member, drafts, initialKind, reject),
  ];
  if (declared?.map) return { converters, shape: "map", map: declared.map, spreads: declared.spreads === true };
  const startsEmpty = initialKind === "none" || initialKind === "null";
  if (declared?.isSet) {
    if (!startsEmpty && initialKind !== "set") reject("needs", "types.set", "a Set as the initial value");
    return { converters, shape: "list", isSet: true, spreads: declared.spreads === true };
  }
  const collection = annotationOf(member)?.collection;

  // A tuple is an array and takes several words without being a list.
  const isTuple = converters.length > 1;
  const explicit = declared?.shape === "list" || saysList || (saysSeveral && !isTuple);
  const isArray = annotationOf(member) ? collection === "list" : initialKind === "none" && member.designType === Array;
  const implicit = isTuple ? collection === "list" : startsAsArray || isArray;
  if (explicit && !startsAsArray && !startsEmpty && collection !== "oneOrList") reject("notList");
  const kind = converters[0]?.kind;
  // The field is an array, and so may be what the converter gives: then that is the list, not one item of it.
  const spreads =
    implicit &&
    !explicit &&
    (kind === "json" || (kind === "custom" && initialKind !== "[]" && initialKind !== "other[]"));
  return {
    converters,
    shape: explicit || implicit ? "list" : "single",
    spreads: spreads && kind === "custom" && annotationOf(member)?.nests ? "nested" : spreads,
  };
}
