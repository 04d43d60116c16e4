// From an instance to its model and initial values. The model is built once per class wherever that is sound.
import type { Model } from "../model/command.js";
import type { CommandSettings } from "../model/command-settings.js";
import { blaming, type Fault } from "../model/faults.js";
import { buildModel } from "./build.js";
import { initialKindOf } from "./field-type.js";
import { checkChosen } from "./input-checks.js";
import { type Declaration, type Member, propertyAccess, recordsOf } from "./registry.js";

/** What `cli` declared on one instance. A subcommand comes with its handler. */
export interface Extras {
  readonly declarations: { readonly declaration: Declaration; readonly handler?: unknown }[];
  readonly commands: CommandSettings[];
}

/** A command, ready to be fed. */
export interface Prepared {
  readonly model: Model;
  /** By `Field.index`. */
  readonly initials: readonly unknown[];
}

const models = new WeakMap<object, Model>();

/** The instance's initial values, or `undefined` if they call for another model. */
function initialsFor(model: Model, instance: object): unknown[] | undefined {
  for (const { access, Class } of model.groups) {
    if ((access.get(instance) as object | undefined)?.constructor !== Class) return undefined;
  }
  const initials: unknown[] = [];
  for (const field of model.fields) {
    const initial = field.access?.get(instance);
    if (initialKindOf(initial) !== field.initialKind) return undefined;
    initials.push(initial);
  }
  return initials;
}

/** Adds what `cli` declared to the lists of the class's records, leaving the records as they are. */
function addExtras(members: Member[], commands: CommandSettings[], extras: Extras, instance: object): void {
  commands.push(...extras.commands);
  for (const { declaration, handler } of extras.declarations) {
    const name = typeof declaration.settings.field === "string" ? declaration.settings.field : "";
    const index = name ? members.findIndex((member) => member.name === name) : -1;
    const known = members[index];
    if (known) {
      members[index] = { ...known, declarations: [...known.declarations, declaration] };
      continue;
    }
    const isSubcommand = declaration.decorator === "SubCommand";
    const access = isSubcommand ? { get: () => handler, set() {} } : name ? propertyAccess(name) : undefined;
    const role = !isSubcommand && typeof access?.get(instance) === "function" ? "method" : "field";
    const owner = instance.constructor.name;
    members.push({
      name,
      role,
      style: "call",
      access,
      designType: undefined,
      order: 0,
      declarations: [declaration],
      owner,
    });
  }
}

function checkInitials({ fields }: Model, initials: readonly unknown[], faults: Fault[]): void {
  for (const { inputs, index, where } of fields) {
    if (!inputs[0]?.settings.choices) continue;
    // With several options on a field, the choices of any one may hold it.
    const complaints = inputs.map((input) => {
      const own: Fault[] = [];
      checkChosen(input, "the initial value", initials[index], blaming(own, where));
      return own;
    });
    if (complaints.every((own) => own.length > 0)) faults.push(...(complaints[0] as Fault[]));
  }
}

/** Gives the instance's model and its values as they are now, adding to `faults` all that is wrong. */
export function prepare(instance: object, extras: Extras | undefined, faults: Fault[]): Prepared {
  const Class = instance.constructor;
  let model = extras ? undefined : models.get(Class);
  let initials = model && initialsFor(model, instance);
  if (!model || !initials) {
    const { members, commands } = recordsOf(Class);
    if (extras) addExtras(members, commands, extras, instance);
    model = buildModel(instance, members, commands, faults);
    if (!extras && faults.length === 0) models.set(Class, model);
    initials = model.fields.map((field) => field.access?.get(instance));
  }
  if (!model.isPlain) checkInitials(model, initials, faults);
  return { model, initials };
}
