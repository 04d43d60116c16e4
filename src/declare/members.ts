// Adds a class's members to a model.
import { allNames, type Field, type Model } from "../model/command.js";
import { blaming, type Fault } from "../model/faults.js";
import { type Draft, draftsOf } from "./drafts.js";
import { accessOf, buildField, type Site } from "./field.js";
import type { Scope } from "./inputs.js";
import { plainField } from "./plain.js";
import { type Member, recordsOf } from "./registry.js";
import { addSubcommand } from "./subcommands.js";

const RESERVED = ["feed", "parse", "parseOrExit", "run", "around", "usage", "has", "get", "cli"];

const TOP: Scope = { keyPrefix: "", namePrefix: "", heading: undefined, owner: undefined };

/** A model under construction. */
interface Build {
  readonly model: Model;
  readonly instance: object;
  readonly faults: Fault[];
  /** The objects of the groups being taken in, outermost first. */
  readonly inside: readonly unknown[];
}

function addField(model: Model, field: Field, faults: Fault[]): void {
  model.fields.push(field);
  model.isPlain &&= field.isPlain;
  for (const input of field.inputs) {
    if (input.kind === "positional") model.positionals.push(input);
    if (input.position) model.promoted.push(input);
    for (const name of allNames(input)) {
      const other = model.options.get(name);
      if (other) blaming(faults, field.where)("nameTwice", name, other.field.where);
      else model.options.set(name, input);
      model.hasWordNames ||= name[0] !== "-";
    }
  }
}

function addGroup(build: Build, site: Site): void {
  const { member, scope, blame } = site;
  const { text, settings } = site.drafts[0] as Draft;
  const access = accessOf(site);
  const group = access?.get(build.instance);
  const Class = typeof group === "object" ? group?.constructor : undefined;
  const { members } = recordsOf(Class);
  if (!access || members.length === 0) return blame("notGroup");
  if (build.inside.includes(group)) return blame("groupCycle");
  if (text && /^-|[\s=]/.test(text)) blame("badName", text);
  build.model.groups.push({ access, Class });
  const inner: Scope = {
    keyPrefix: `${scope.keyPrefix}${member.name}.`,
    namePrefix: text ? `${scope.namePrefix}${text}.` : scope.namePrefix,
    heading: settings.heading ?? scope.heading,
    owner: access.get as Scope["owner"],
  };
  for (const own of members) addMember({ ...build, inside: [...build.inside, group] }, own, inner);
}

function addMember(build: Build, member: Member, scope: Scope): void {
  const { model, instance, faults } = build;
  const where = `${member.owner}.${member.name || `cli(${member.declarations[0]?.text ?? ""})`}`;
  const blame = blaming(faults, where);
  const drafts = draftsOf(member, blame);
  const site = { member, drafts, scope, where, blame };
  const { decorator } = drafts[0] as Draft;
  if (member.role === "static") blame("static");
  else if (scope === TOP && RESERVED.includes(member.name)) blame("reserved");
  else if (decorator === "SubCommand") addSubcommand(model, site, instance);
  else if (decorator === "Group") addGroup(build, site);
  else if (member.role === "getter") blame("placement", decorator, "a getter");
  else addField(model, buildField(site, model.fields.length, instance), faults);
}

export function addMembers(model: Model, members: readonly Member[], instance: object, faults: Fault[]): void {
  for (const member of members) {
    const { owner, name } = member;
    const field = !RESERVED.includes(name) && plainField(member, `${owner}.${name}`, model.fields.length, instance);
    if (field) addField(model, field, faults);
    else addMember({ model, instance, faults, inside: [instance] }, member, TOP);
  }
}
