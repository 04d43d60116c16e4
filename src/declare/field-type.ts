// Where a field's type comes from. A type that cannot be known is a fault, never a guess.
import type { Converter } from "../model/command.js";
import type { Blame } from "../model/faults.js";
import { BOOLEAN, type ConverterName, converterNamed, kindOfValue, TEXT } from "../values/converters.js";
import { converterOfGlobal, type Shape, shapeOf } from "../values/types.js";
import { arityOf, type Draft } from "./drafts.js";
import type { Member } from "./registry.js";

export interface FieldType extends Shape {
  readonly spreads: boolean;
}

/** All that an initial value says about its field: `"none"`, `"number"`, `"text[]"`, `"[]"`, `"other"` and so on. */
export function initialKindOf(initial: unknown): string {
  if (initial === undefined) return "none";
  if (!Array.isArray(initial)) return kindOfValue(initial) ?? (initial === null ? "null" : "other");
  if (initial.length === 0) return "[]";
  const kind = kindOfValue(initial[0]);
  return kind && initial.every((item) => kindOfValue(item) === kind) ? `${kind}[]` : "other[]";
}

/** The converter that a kind of value implies, if it implies one. */
const converterOfKind = (kind: string | undefined): Converter | undefined =>
  !kind || kind === "none" || kind === "null" || kind === "other" ? undefined : converterNamed(kind as ConverterName);

function blameUnknownType(member: Member, { decorator, text, description, own }: Draft, blame: Blame): void {
  const strings = [...(decorator === "Positional" ? [] : [text]), description].map((part) => JSON.stringify(part));
  while (strings.length > 0 && strings.at(-1) === undefined) strings.pop();
  const head = `@${decorator}(${strings.map((part) => `${part}, `).join("")}`;
  const kept = Object.entries(own).filter(([, value]) => value !== undefined);
  const settings = kept.map(([key, value]) => `${key}: ${sourceOf(value)}, `).join("");
  const metadata = member.style === "legacy" && !member.designType ? ", or compile with emitDecoratorMetadata" : "";
  blame("unknownType", head, settings, member.name, metadata);
}

function sourceOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(sourceOf).join(", ")}]`;
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Date) return `new Date(${JSON.stringify(value)})`;
  return typeof value === "function" || value instanceof RegExp ? String(value) : JSON.stringify(value);
}

/** Whether an option that has no type asks for a word in some other way. */
const wantsWord = ({ decorator, spec, settings }: Draft): boolean =>
  decorator !== "Option" ||
  spec.takesValue ||
  (settings.nargs ?? settings.implicit ?? settings.choices ?? settings.pattern ?? settings.separator) !== undefined;

/** The converter of a field that has no `type`, and whose initial value tells none. */
function lastResort(member: Member, drafts: readonly Draft[], initialKind: string, blame: Blame): Converter {
  const constants = drafts.filter(({ settings }) => settings.value !== undefined);
  const implied = converterOfKind(kindOfValue([constants[0]?.settings.value].flat()[0]));
  if (implied || constants.length === drafts.length) return implied ?? TEXT;
  if (initialKind === "[]") return TEXT;
  if (initialKind === "none" || initialKind === "null") {
    if (member.role === "method" || member.style === "call") {
      return drafts.some(wantsWord) ? TEXT : BOOLEAN;
    }
    const recorded = member.designType === Array ? TEXT : converterOfGlobal(member.designType);
    if (recorded) return recorded;
    // In these cases the signatures of standard decorators have made sure that the field is text.
    const isChecked = ({ decorator, spec, settings, stacked }: Draft) =>
      decorator === "Positional" || stacked || spec.takesValue || settings.required;
    if (member.style === "standard" && drafts.some(isChecked)) return TEXT;
  }
  blameUnknownType(member, drafts[0] as Draft, blame);
  return TEXT;
}

/** The shape that a declaration's `type` gives, if it has one. */
export function declaredShape({ settings: { type } }: Draft, blame?: Blame): Shape | undefined {
  if (type === undefined) return undefined;
  const shape = shapeOf(type);
  if (!shape) blame?.("badType");
  return shape ?? { converters: [TEXT], shape: "single" };
}

export function typeOfField(member: Member, drafts: readonly Draft[], initialKind: string, blame: Blame): FieldType {
  let declared: Shape | undefined;
  let counts = false;
  let saysList = false;
  let saysSeveral = false;
  for (const draft of drafts) {
    const shape = declaredShape(draft, blame);
    declared ??= shape;
    if (shape && (shape.shape !== declared?.shape || shape.converters.length !== declared.converters.length))
      blame("shapes");
    const { count, nargs } = draft.settings;
    counts ||= count === true;
    saysList ||= draft.spec.list;
    saysSeveral ||= nargs !== undefined && arityOf(nargs).most > 1;
  }
  const startsAsArray = initialKind.endsWith("[]");
  const converters = declared?.converters ?? [
    (counts ? converterNamed("count") : converterOfKind(startsAsArray ? initialKind.slice(0, -2) : initialKind)) ??
      lastResort(member, drafts, initialKind, blame),
  ];
  if (declared?.shape === "map") return { converters, shape: "map", spreads: false };

  // A tuple is an array and takes several words without being a list.
  const isTuple = converters.length > 1;
  const explicit = declared?.shape === "list" || saysList || (saysSeveral && !isTuple);
  const implicit = !isTuple && (startsAsArray || (initialKind === "none" && member.designType === Array));
  if (explicit && !startsAsArray && initialKind !== "none" && initialKind !== "null") blame("notList");
  const kind = converters[0]?.kind;
  // The field is an array, and so may be what the converter gives: then that is the list, not one item of it.
  const spreads =
    implicit &&
    !explicit &&
    (kind === "json" || (kind === "custom" && initialKind !== "[]" && initialKind !== "other[]"));
  return { converters, shape: explicit || implicit ? "list" : "single", spreads };
}
