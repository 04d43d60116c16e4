// Adds a class's members to a model.

import type { Constraint } from "../model/command-settings.js";
import type { Access, Field, Input, Model, Subcommand } from "../model/declared/command.js";
import { type DefinitionProblem, type Reject, rejectorFor } from "../model/declared/definition-problems.js";
import { allNames, givesFile } from "../model/declared/queries.js";
import { checkedCommand } from "./checks/settings.js";
import { type Member, recordsOf } from "./decorators/registry.js";
import type { DeclaredMember, MemberScope } from "./fields/declared-member.js";
import { annotationOf, draftsOf } from "./fields/drafts.js";
import { accessOf, buildField } from "./fields/field.js";
import { overlay } from "./inherit.js";
import { addSubcommand, isCommand } from "./subcommands.js";

const RESERVED = ["feed", "parse", "parseOrExit", "run", "around", "usage", "has", "get", "cli"];

const TOP: MemberScope = {
  keyPrefix: "",
  namePrefix: "",
  formerPrefix: undefined,
  heading: undefined,
  owner: undefined,
  lineage: [],
  parameterOf: undefined,
};

/** The `constraints` of the command or of a group's class, with what goes before the field names in them. */
export interface ScopedConstraints {
  readonly keyPrefix: string;
  readonly constraints: readonly Constraint[];
}

/** A model under construction. */
interface Build {
  readonly model: Model;
  readonly instance: object;
  readonly problems: DefinitionProblem[];
  readonly constraints: ScopedConstraints[];
  /** The subcommands that have parameters, or settings for some. */
  readonly methods: { readonly subcommand: Subcommand; readonly declared: DeclaredMember }[];
  /** The objects of the groups being taken in, outermost first. */
  readonly inside: readonly unknown[];
}

function addPositional(model: Model, input: Input, reject: Reject): void {
  const { leading, afterDashes } = input.settings;
  if (leading && model.positionals.length > 0) reject("needs", "'leading'", "a place before the other positionals");
  if (afterDashes && model.afterDashes) reject("nameTwice", "afterDashes", model.afterDashes.field.where);
  if (afterDashes) model.afterDashes = input;
  else (leading ? model.leading : model.positionals).push(input);
}

function addField(model: Model, field: Field, reject: Reject): void {
  model.fields.push(field);
  model.hasCallbacks ||= field.callback !== undefined;
  for (const input of field.inputs) {
    if (input.kind === "positional") addPositional(model, input, reject);
    if (input.position) model.promoted.push(input);
    if (input.settings.prompt) model.hasPrompts = true;
    if (input.converters.some(givesFile)) model.hasFiles = true;
    if (input.settings.numeric && model.numeric) reject("nameTwice", "-<number>", model.numeric.field.where);
    if (input.settings.numeric) model.numeric = input;
    for (const name of allNames(input)) {
      const other = model.options.get(name);
      if (other) reject("nameTwice", name, other.field.where);
      else model.options.set(name, input);
      model.hasWordNames ||= name[0] !== "-";
    }
  }
}

function groupScope({ member, drafts: [{ text, settings }], scope }: DeclaredMember, access: Access): MemberScope {
  const joined = (prefix: string, dot: string) => (text ? prefix + text + dot : prefix);
  const namePrefix = joined(scope.namePrefix, text?.endsWith("-") ? "" : ".");
  const formerPrefix = joined(scope.formerPrefix ?? scope.namePrefix, ".");
  return {
    keyPrefix: `${scope.keyPrefix}${member.name}.`,
    namePrefix,
    formerPrefix: formerPrefix === namePrefix ? undefined : formerPrefix,
    heading: settings.heading ?? scope.heading,
    owner: access.get as MemberScope["owner"],
    lineage: [...scope.lineage, ...member.declarations],
    parameterOf: undefined,
  };
}

function addGroup(build: Build, declared: DeclaredMember): void {
  const {
    drafts: [{ text }],
    reject,
  } = declared;
  const access = accessOf(declared);
  const group = access?.get(build.instance);
  const Class = typeof group === "object" ? group?.constructor : undefined;
  const { members, commands } = recordsOf(Class);
  if (!access || members.length === 0) return reject("notGroup");
  if (build.inside.includes(group)) return reject("groupCycle");
  if (text && /^-|[\s=]/.test(text)) reject("badPrefix", text);
  build.model.groups.push({ access, Class });
  const scope = groupScope(declared, access);

  // A command that also serves as a group keeps its other settings for when it runs.
  const { constraints, ...others } = commands.map((own) => checkedCommand(own, reject)).reduce(overlay, {});
  const [unused] = isCommand(group) ? [] : Object.keys(others).filter((key) => key !== "description");
  if (unused) reject("needs", `'${unused}' in @Command`, "a command, and this class is a group");
  if (constraints) build.constraints.push({ keyPrefix: scope.keyPrefix, constraints });
  for (const own of members) addMember({ ...build, inside: [...build.inside, group] }, own, scope);
}

function declaredMemberOf(member: Member, scope: MemberScope, problems: DefinitionProblem[]): DeclaredMember {
  const method = scope.parameterOf ? scope.keyPrefix : "";
  const name = member.name || `cli(${member.declarations[0]?.text?.slice(0, 80) ?? ""})`;
  const where = `${member.owner}.${method}${name}`;
  const reject = rejectorFor(problems, where);
  return { member, drafts: draftsOf(member, reject), scope, where, reject };
}

function addCommand({ model, instance, methods }: Build, declared: DeclaredMember): void {
  if (declared.scope.owner) return declared.reject("commandInGroup");
  const subcommand = addSubcommand(model, declared, instance);
  if (annotationOf(declared.member)?.parameters ?? subcommand.settings.parameters ?? subcommand.settings.schema)
    methods.push({ subcommand, declared });
}

function addMember(build: Build, member: Member, scope: MemberScope): void {
  const { model, instance, problems } = build;
  const declared = declaredMemberOf(member, scope, problems);
  const { drafts, reject } = declared;
  const [{ decorator }] = drafts;
  if (member.declarations.some((own) => own.decorator === "Command")) reject("commandOnMember");
  else if (member.role === "static") reject("static");
  else if (scope === TOP && RESERVED.includes(member.name))
    reject(decorator === "SubCommand" ? "reservedCommand" : "reserved", member.name);
  else if (decorator === "SubCommand") addCommand(build, declared);
  else if (decorator === "Group") addGroup(build, declared);
  else if (member.role === "getter") reject("getter", decorator);
  else addField(model, buildField(declared, model.fields.length, instance), reject);
}

/** What has to wait until all of a model's fields are known. */
export type Deferred = Pick<Build, "constraints" | "methods">;

/** Adds the members and those of their groups. `parameterOf` names the method whose parameters they are. */
export function addMembers(
  model: Model,
  members: readonly Member[],
  { instance, parameterOf }: { instance: object; parameterOf: string | undefined },
  problems: DefinitionProblem[],
): Deferred {
  const own = model.settings.constraints;
  const constraints = own ? [{ keyPrefix: "", constraints: own }] : [];
  const build: Build = { model, instance, problems, constraints, methods: [], inside: [instance] };
  const scope = parameterOf ? { ...TOP, keyPrefix: `${parameterOf}.`, parameterOf } : TOP;
  for (const member of members) addMember(build, member, scope);
  return build;
}
