import type { Access, Field } from "../model/command.js";
import type { Blame } from "../model/faults.js";
import { arityOf, type Draft } from "./drafts.js";
import { declaredShape, initialKindOf, typeOfField } from "./field-type.js";
import { checkInput } from "./input-checks.js";
import { buildInput, type Scope } from "./inputs.js";
import { type Member, NO_SETTINGS } from "./registry.js";

/** A member of the command or of one of its groups, ready to become a field. */
export interface Site {
  readonly member: Member;
  readonly drafts: readonly Draft[];
  readonly scope: Scope;
  readonly where: string;
  readonly blame: Blame;
}

/** Reaches the member from the command's instance. */
export function accessOf({ member: { access }, scope: { owner } }: Site): Access | undefined {
  if (!access || !owner) return access;
  return {
    get: (instance) => access.get(owner(instance)),
    set: (instance, value) => access.set(owner(instance), value),
  };
}

function callbackOf({ member, scope }: Site): Field["callback"] {
  return (instance, ...values) => {
    const target = scope.owner?.(instance) ?? instance;
    return Reflect.apply(member.access?.get(target) as () => unknown, target, values);
  };
}

function isRequired({ decorator, spec, settings }: Draft, isSingle: boolean, hasInitial: boolean): boolean {
  if (spec.required || settings.required !== undefined || decorator !== "Positional")
    return spec.required || !!settings.required;
  if (isSingle && hasInitial) return false;
  return settings.nargs === undefined ? isSingle : arityOf(settings.nargs).least > 0;
}

export function buildField(site: Site, index: number, instance: object): Field {
  const { member, drafts, scope, where, blame } = site;
  const isCallback = member.role === "method";
  const access = isCallback ? undefined : accessOf(site);
  const initialKind = initialKindOf(access?.get(instance));
  const type = typeOfField(member, drafts, initialKind, blame);

  let fallback: string | undefined;
  let required = false;
  let secret = false;
  for (const draft of drafts) {
    if (fallback !== undefined && draft.spec.fallback !== undefined) blame("specTwice", "[default]");
    fallback ??= draft.spec.fallback;
    required ||= isRequired(draft, type.shape === "single", initialKind !== "none");
    secret ||= draft.settings.secret === true;
  }
  const field: { -readonly [Key in keyof Field]: Field[Key] } = {
    index,
    key: scope.keyPrefix + member.name,
    where,
    access,
    callback: isCallback ? callbackOf(site) : undefined,
    shape: type.shape,
    spreads: type.spreads,
    inputs: [],
    variables: [],
    fallback,
    required,
    secret,
    initialKind,
    isPlain: false,
  };

  const context = { field, name: member.name, drafts, scope, blame };
  for (const draft of drafts) {
    const { spec } = draft;
    if (isCallback && draft.decorator === "Positional") blame("placement", draft.decorator, "a method");
    const input = buildInput(
      draft,
      (drafts.length > 1 && declaredShape(draft)?.converters) || type.converters,
      context,
    );
    field.inputs.push(input);
    field.key ||= input.key;
    if (input.kind === "variable") field.variables.push({ name: input.label, prefixed: !draft.text, input });
    for (const name of spec.variables) field.variables.push({ name, prefixed: false, input });
    if (draft.own !== NO_SETTINGS || input.position || spec.fallback !== undefined) checkInput(draft, input, blame);
  }
  return field;
}
