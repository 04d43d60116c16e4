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

function startsUnset(initialKind: string): boolean {
  return initialKind === "none" || initialKind === "null";
}

/** What the kind of member, its metadata or the compiler's checks say about a field that has no initial value. */
function converterOfUnset(member: Member, all: readonly Draft[], deciding: readonly Draft[]): Converter | undefined {
  if (member.role === "method" || member.style === "call") return deciding.some(wantsWord) ? TEXT : BOOLEAN;
  const recorded = member.designType === Array ? TEXT : converterOfGlobal(member.designType);
  if (recorded) return recorded;
  // In these cases the signatures of standard decorators have made sure that the field is a string.
  const isChecked = ({ decorator, spec, settings, stacked }: Draft) =>
    decorator === "Positional" || stacked || spec.takesValue || settings.required;
  return member.style === "standard" && all.some(isChecked) ? TEXT : undefined;
}

/** The converter of a field that has no `type`, and whose initial value implies none. */
function fallbackConverter(member: Member, all: readonly Draft[], initialKind: string, reject: Reject): Converter {
  // An environment variable follows the options that it is stacked on.
  const onCommandLine = all.filter(({ decorator }) => decorator !== "Env");
  const deciding = onCommandLine.length > 0 ? onCommandLine : all;
  const constants = deciding.filter(({ settings }) => settings.value !== undefined);
  const implied = converterOfKind(kindOfValue([constants[0]?.settings.value].flat()[0]));
  if (implied || constants.length === deciding.length) return implied ?? TEXT;
  const unreadable = annotationOf(member)?.unreadable;
  if (unreadable) reject("unreadableAnnotation", unreadable);
  if (initialKind === "[]" || unreadable) return TEXT;
  const converter = startsUnset(initialKind) ? converterOfUnset(member, all, deciding) : undefined;
  if (!converter) rejectUnknownType(member, all, reject);
  return converter ?? TEXT;
}

/** The shape that a declaration's `type` gives, if it has one. */
export function declaredShape({ settings: { type } }: Draft, reject?: Reject): Shape | undefined {
  if (type === undefined) return undefined;
  const shape = shapeOf(type);
  if (!shape && reject) reject("badType", { about: "type", type });
  return shape ?? { converters: [TEXT], shape: "single" };
}

/** The shape of the first declaration that has a `type`. The others must agree with it. */
function agreedShape(drafts: readonly Draft[], reject: Reject): Shape | undefined {
  let first: Shape | undefined;
  for (const draft of drafts) {
    const shape = declaredShape(draft, reject);
    if (!shape) continue;
    first ??= shape;
    if (shape.shape !== first.shape || shape.converters.length !== first.converters.length) reject("shapes");
  }
  return first;
}

/** The converter of a field that has no `type`. */
function inferredConverter(member: Member, drafts: readonly Draft[], initialKind: string, reject: Reject): Converter {
  if (drafts.some(({ settings }) => settings.count)) return converterNamed("count");
  const itemKind = initialKind.endsWith("[]") ? initialKind.slice(0, -2) : initialKind;
  return converterOfKind(itemKind) ?? fallbackConverter(member, drafts, initialKind, reject);
}

/** Whether the spec or `nargs` makes it a list. A tuple takes several words without being one. */
function asksForList({ spec, settings: { nargs } }: Draft, isTuple: boolean): boolean {
  return spec.list || (!isTuple && nargs !== undefined && arityOf(nargs).most > 1);
}

/** Whether the annotation, the initial value or the metadata shows a list. A tuple is an array without being one. */
function looksLikeList(member: Member, initialKind: string, isTuple: boolean): boolean {
  const annotation = annotationOf(member);
  if (annotation?.collection === "list") return true;
  if (isTuple) return false;
  return initialKind.endsWith("[]") || (!annotation && initialKind === "none" && member.designType === Array);
}

/** For an array field: whether an array from its converter is the whole list, and not one item of it. */
function spreadingOf(member: Member, converter: Converter | undefined, initialKind: string): FieldType["spreads"] {
  if (converter?.kind === "json") return true;
  if (converter?.kind !== "custom" || initialKind === "[]" || initialKind === "other[]") return false;
  return annotationOf(member)?.nests ? "nested" : true;
}

/** Works out a field's type from its settings, else its initial value, else its metadata. */
export function typeOfField(member: Member, drafts: readonly Draft[], initialKind: string, reject: Reject): FieldType {
  const declared = agreedShape(drafts, reject);
  const converters = declared?.converters ?? [inferredConverter(member, drafts, initialKind, reject)];
  if (declared?.map) return { converters, shape: "map", map: declared.map, spreads: declared.spreads === true };
  if (declared?.isSet) {
    if (!startsUnset(initialKind) && initialKind !== "set") reject("needs", "types.set", "a Set as the initial value");
    return { converters, shape: "list", isSet: true, spreads: declared.spreads === true };
  }

  const isTuple = converters.length > 1;
  if (declared?.shape === "list" || drafts.some((draft) => asksForList(draft, isTuple))) {
    const canHoldList =
      initialKind.endsWith("[]") || startsUnset(initialKind) || annotationOf(member)?.collection === "oneOrList";
    if (!canHoldList) reject("notList");
    return { converters, shape: "list", spreads: false };
  }
  return looksLikeList(member, initialKind, isTuple)
    ? { converters, shape: "list", spreads: spreadingOf(member, converters[0], initialKind) }
    : { converters, shape: "single", spreads: false };
}
