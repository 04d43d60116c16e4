// The one step from records to a checked model.
import { allNames, type Field, type Input, type Model } from "../model/command.js";
import type { CommandSettings } from "../model/command-settings.js";
import { type Blame, blaming, type Fault } from "../model/faults.js";
import { buildBuiltins } from "./builtins.js";
import { type Draft, draftsOf } from "./drafts.js";
import { accessOf, buildField, type Site } from "./field.js";
import { overlay } from "./inherit.js";
import type { Scope } from "./inputs.js";
import { checkPositionals, orderPromoted } from "./positional-checks.js";
import { type Member, recordsOf } from "./registry.js";
import { addRules } from "./rules.js";
import { checkedCommand } from "./setting-checks.js";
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

function addField(model: Model, field: Field, blame: Blame): void {
  model.fields.push(field);
  model.hasCallbacks ||= field.callback !== undefined;
  for (const input of field.inputs) {
    if (input.kind === "positional") model.positionals.push(input);
    if (input.position) model.promoted.push(input);
    for (const name of allNames(input)) {
      const other = model.options.get(name);
      if (other) blame("nameTwice", name, other.field.where);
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
  addMembers({ ...build, inside: [...build.inside, group] }, members, {
    keyPrefix: `${scope.keyPrefix}${member.name}.`,
    namePrefix: text ? `${scope.namePrefix}${text}.` : scope.namePrefix,
    heading: settings.heading ?? scope.heading,
    owner: access.get as Scope["owner"],
  });
}

function addMembers(build: Build, members: readonly Member[], scope: Scope): void {
  const { model, instance, faults } = build;
  for (const member of members) {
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
    else addField(model, buildField(site, model.fields.length, instance), blame);
  }
}

/** Checks the respelt built-ins, and gives the config option. */
function checkBuiltins(model: Model, blame: Blame): Input | undefined {
  const builtins = buildBuiltins(model.settings.builtins ?? {}, blame);
  const respelt = builtins.filter(({ builtin }) => builtin && model.settings.builtins?.[builtin]);
  for (const [index, { names }] of respelt.entries()) {
    for (const name of names) {
      const other = respelt.slice(0, index).find((input) => input.names.includes(name));
      if (other) blame("nameTwice", name, other.field.where);
    }
  }
  return builtins.find(({ builtin }) => builtin === "config");
}

const hasRules = ({ inputs }: Field): boolean => inputs.some(({ settings }) => settings.conflicts ?? settings.requires);

/** Builds the model of a command, adding to `faults` all that is wrong. The instance gives the initial values. */
export function buildModel(
  instance: object,
  members: readonly Member[],
  commands: readonly CommandSettings[],
  faults: Fault[],
): Model {
  const where = instance.constructor.name || "(anonymous class)";
  const blame = blaming(faults, where);
  let settings: CommandSettings | undefined;
  for (const own of commands)
    settings = settings ? overlay(settings, checkedCommand(own, blame)) : checkedCommand(own, blame);
  const model: Model = {
    where,
    settings: settings ?? {},
    fields: [],
    options: new Map(),
    hasWordNames: false,
    hasCallbacks: false,
    positionals: [],
    promoted: [],
    subcommands: [],
    commandNames: new Map(),
    defaultCommand: undefined,
    rules: [],
    groups: [],
  };
  addMembers({ model, instance, faults, inside: [instance] }, members, TOP);

  const config = model.settings.builtins && checkBuiltins(model, blame);
  if (config?.position || model.promoted.length > 0) orderPromoted(model, config, faults);
  if (model.promoted.length + model.positionals.length > 1) checkPositionals(model, faults);
  if (model.settings.constraints || model.fields.some(hasRules)) addRules(model, faults);
  return model;
}
