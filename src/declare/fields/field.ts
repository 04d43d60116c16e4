// Turns a member and its declarations into a field.

import type { Access, Field, Input, Model } from "../../model/declared/command.js";
import { canBeBoolean, isOneBoolean, mainInput } from "../../model/declared/queries.js";
import { bareName, formerName, isNegative, upperSnake } from "../../model/names.js";
import { knownDefault } from "../../values/schema.js";
import { checkInput } from "../checks/inputs.js";
import type { Declaration } from "../decorators/registry.js";
import type { DeclaredMember } from "./declared-member.js";
import { annotationOf, arityOf, type Draft } from "./drafts.js";
import { declaredShape, type FieldType, initialKindOf, typeOfField } from "./field-type.js";
import { buildInput } from "./inputs.js";

/** What the members of a group's object held before a run first wrote them. */
const originals = new WeakMap<object, Map<Access, unknown>>();

/** Reaches the member from the command's instance. */
export function accessOf({ member: { access }, scope: { owner } }: DeclaredMember): Access | undefined {
  if (!access || !owner) return access;
  return {
    get: (instance) => access.get(owner(instance)),
    set(instance, value) {
      const group = owner(instance);
      const known = originals.get(group) ?? new Map<Access, unknown>();
      if (!known.has(access)) originals.set(group, known.set(access, access.get(group)));
      access.set(group, value);
    },
    initial(instance) {
      const known = originals.get(owner(instance));
      return known?.has(access) ? known.get(access) : access.get(owner(instance));
    },
  };
}

/** What a member holds before any run. */
export function initialOf(access: Access | undefined, instance: object): unknown {
  return access?.initial ? access.initial(instance) : access?.get(instance);
}

/** What each field holds before any run, by `Field.index`. */
export function initialsOf({ fields }: Model, instance: object): unknown[] {
  return fields.map(({ access }) => initialOf(access, instance));
}

function callbackOf({ member, scope }: DeclaredMember): Field["callback"] {
  return (instance, ...values) => {
    const target = scope.owner?.(instance) ?? instance;
    const method = member.access?.get(target) as () => unknown;
    // A flag gives no value, unless the method's parameter is annotated as a boolean.
    return Reflect.apply(method, target, values.length === 0 && annotationOf(member)?.words ? [true] : values);
  };
}

/** Whether the field is a plain flag, which is false when it is not set. */
function isFlag({ drafts }: DeclaredMember, type: FieldType): boolean {
  return (
    isOneBoolean(type.converters, type) &&
    drafts.every(({ decorator, stacked }) => decorator !== "Positional" && !stacked)
  );
}

/** Whether the field must end up with a value even though no setting says so. */
function needsValue(declared: DeclaredMember, type: FieldType): boolean {
  const annotation = annotationOf(declared.member);
  const positional = declared.drafts.find(({ decorator }) => decorator === "Positional");
  const nargs = positional?.settings.nargs;
  if (nargs !== undefined) return arityOf(nargs).least > 0 || annotation?.required === true;
  if (!annotation || declared.member.role === "method")
    return !!positional && type.shape === "single" && declared.member.role !== "method";
  return (
    annotation.required === true && !isFlag(declared, type) && !declared.drafts.some(({ settings }) => settings.count)
  );
}

function isRequired(declared: DeclaredMember, type: FieldType, { hasDefault }: { hasDefault: boolean }): boolean {
  const { drafts } = declared;
  if (drafts.some(({ spec, settings }) => spec.required || settings.required)) return true;
  if (drafts.some(({ settings }) => settings.required === false)) return false;
  // A list positional whose `nargs` has a minimum needs its words, whatever it starts as.
  const hasMinimum = drafts.some(
    ({ decorator, settings }) => decorator === "Positional" && arityOf(settings.nargs ?? 0).least > 0,
  );
  if (hasMinimum && type.shape !== "single") return true;
  return !hasDefault && needsValue(declared, type) && knownDefault(type.converters) === undefined;
}

function unsetValue(declared: DeclaredMember, type: FieldType): unknown {
  const { drafts, member } = declared;
  // The method's own default applies to a parameter that is left undefined.
  if (declared.scope.parameterOf && !annotationOf(member)?.required) return undefined;
  if (drafts.some(({ settings }) => settings.count)) return 0;
  if (type.shape === "list" && drafts.some(({ decorator }) => decorator === "Positional"))
    return type.isSet ? new Set() : [];
  return annotationOf(member)?.required && isFlag(declared, type) ? false : undefined;
}

/**
 * Whether a true value of the environment variable turns the field off, as with `NO_COLOR`. A variable declared on
 * `--no-color` does too, unless it is named after the positive form, as `APP_COLOR` is.
 */
function standsForNegation(name: string, input: Input, initial: unknown): boolean {
  const { field } = input;
  const endsIn = (key: string) => `_${name}`.endsWith(`_${upperSnake(key)}`);
  if (input.mode === "constant") return false;
  if (field.inputs.some(({ negates, opposite, label }) => (negates || opposite) && endsIn(bareName(label))))
    return true;
  if (input.negates) return !endsIn(input.key);
  const isBoolean = canBeBoolean(false, mainInput(field).converters, field);
  return name === "NO_COLOR" && isBoolean && (initial === true || /^(use)?colou?rs?$/i.test(field.key));
}

function addVariables(field: Field, { member, drafts, scope }: DeclaredMember, initial: unknown): void {
  field.inputs.forEach((input, index) => {
    const { spec, text } = drafts[index] as Draft;
    for (const name of spec.variables)
      field.variables.push({
        name,
        prefixed: false,
        inverts: standsForNegation(name, input, initial),
        isAlias: false,
        input,
      });
    if (input.kind !== "variable") return;
    const inverts = !!text?.includes("NO_") && standsForNegation(text, input, initial);
    field.variables.push({ name: input.label, prefixed: !text, inverts, isAlias: false, input });
    const former = text ? undefined : formerName(member.name);
    if (former)
      field.variables.push({
        name: upperSnake(scope.namePrefix + former),
        prefixed: true,
        inverts,
        isAlias: true,
        input,
      });
  });
}

/** Builds the field of a member. `index` is its place in the model. */
export function buildField(declared: DeclaredMember, index: number, instance: object): Field {
  const { member, drafts, scope, where, reject } = declared;
  const isCallback = member.role === "method";
  const access = isCallback ? undefined : accessOf(declared);
  const initial = initialOf(access, instance);
  const initialKind = initialKindOf(initial);
  const type = typeOfField(member, drafts, initialKind, reject);
  const specDefaults = drafts.flatMap(({ spec }) => spec.specDefault ?? []);
  if (specDefaults.length > 1) reject("specTwice", "[default]");
  const hasNegative = drafts.some(({ spec, settings }) => (settings.names ?? spec.names).some(isNegative));

  const field: { -readonly [Key in keyof Field]: Field[Key] } = {
    index,
    key: scope.keyPrefix + member.name,
    where,
    isOwn: member.owner === instance.constructor.name,
    lineage: [...scope.lineage, member.declarations[0] as Declaration],
    owner: scope.owner,
    parameterOf: scope.parameterOf,
    access,
    callback: isCallback ? callbackOf(declared) : undefined,
    shape: type.shape,
    map: type.map,
    isSet: type.isSet === true,
    mayConvertWhole: type.spreads,
    inputs: [],
    variables: [],
    specDefault: specDefaults[0],
    hasOwnDefault: annotationOf(member)?.hasDefault === true,
    required: isRequired(declared, type, { hasDefault: initialKind !== "none" || specDefaults.length > 0 }),
    secret: drafts.some(({ settings }) => settings.secret),
    initialKind,
    startsTrue: hasNegative ? initial === true : undefined,
    valueWhenUnset: unsetValue(declared, type),
    validators: [...new Set(drafts.flatMap(({ settings }) => settings.validate ?? []))],
  };

  for (const draft of drafts) {
    const converters = (drafts.length > 1 && declaredShape(draft)?.converters) || type.converters;
    const input = buildInput(draft, converters, { field, declared });
    field.inputs.push(input);
    field.key ||= input.key;
    checkInput(draft, input, reject);
  }
  addVariables(field, declared, initial);
  return field;
}
