// From an instance to its model and initial values. The model is built once per class, unless an instance differs.

import type { CommandSettings } from "../model/command-settings.js";
import type { Model } from "../model/declared/command.js";
import type { DefinitionProblem } from "../model/declared/definition-problems.js";
import { buildModel } from "./build.js";
import { checkInitials } from "./checks/inputs.js";
import { type Declaration, propertyAccess, type Records, recordsOf } from "./decorators/registry.js";
import { initialOf, initialsOf } from "./fields/field.js";
import { initialKindOf } from "./fields/field-type.js";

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
    const initial = initialOf(field.access, instance);
    const startsDifferently = field.startsTrue !== undefined && field.startsTrue !== (initial === true);
    if (initialKindOf(initial) !== field.initialKind || startsDifferently) return undefined;
    initials.push(initial);
  }
  return initials;
}

/** Adds what `cli` declared to the lists of the class's records, leaving the records as they are. */
function addExtras({ members, commands }: Records, extras: Extras, instance: object): void {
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
    const property = name ? propertyAccess(name) : undefined;
    const access = isSubcommand ? { get: () => handler, set() {} } : property;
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

/** Gives the instance's model and its values as they are now, adding to `problems` all that is wrong. */
export function prepare(instance: object, extras: Extras | undefined, problems: DefinitionProblem[]): Prepared {
  const Class = instance.constructor;
  let model = extras ? undefined : models.get(Class);
  let initials = model && initialsFor(model, instance);
  if (!model || !initials) {
    const records = recordsOf(Class);
    const known = problems.length;
    if (extras) addExtras(records, extras, instance);
    model = buildModel(instance, records, problems);
    if (!extras && problems.length === known) models.set(Class, model);
    initials = initialsOf(model, instance);
  }
  checkInitials(model, initials, problems);
  return { model, initials };
}
