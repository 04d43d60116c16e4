// Options that are read while the instance is being made, which is before the command line is.

import type * as ESTree from "oxc-parser";
import { dottedName, nameText } from "../syntax/scopes.js";
import { type CheckedFile, nodesRunWith } from "./reading/checked-file.js";
import { type ClassMember, hasDecorator, type KnownClass } from "./reading/classes.js";
import { classOfInstance, PARSING_METHODS } from "./reading/instances.js";

/** One `this.name`. */
interface Access {
  readonly name: string;
  readonly node: ESTree.Node;
}

function accessesIn(code: ESTree.Node): Access[] {
  return nodesRunWith(code).flatMap((node) => {
    if (node.type !== "MemberExpression" || node.object.type !== "ThisExpression" || node.computed) return [];
    return { name: (node.property.type === "PrivateIdentifier" ? "#" : "") + nameText(node.property), node };
  });
}

/** Whether the access sets the option's default, as `this.port = 80` and `this.tags.push("a")` do. */
function isWrite(file: CheckedFile, node: ESTree.Node): boolean {
  const inner = file.accessOn(node);
  const isChange = inner && (/^(push|unshift|add|set)$/.test(dottedName(inner)?.right ?? "") || isWrite(file, inner));
  return isChange || file.isAssigned(node);
}

/** A name that says that the default is what is wanted, as in `defaultPort = this.port`. */
const KEEPS_DEFAULT = /default|initial|original/i;

function keepsDefault(file: CheckedFile, node: ESTree.Node): boolean {
  const { parent } = file.useOf(node);
  if (parent?.type === "AssignmentExpression") return KEEPS_DEFAULT.test(file.textOf(parent.left));
  return parent?.type === "PropertyDefinition" && KEEPS_DEFAULT.test(file.textOf(parent.key));
}

/** Whether it reads a value that the command line sets. A group's object stays the same, so that can be passed on. */
function readsOption(file: CheckedFile, { name, node }: Access, owner: KnownClass): boolean {
  const member = owner.members.find((one) => one.name === name);
  if (!member || member.method || keepsDefault(file, node)) return false;
  const inner = hasDecorator(member, "Group") && file.accessOn(node);
  const group = inner && member.node.value ? classOfInstance(member.node.value, owner.scope) : undefined;
  const read = inner ? group?.members.find((one) => one.name === dottedName(inner)?.right) : member;
  return read !== undefined && !read.method && hasDecorator(read, "Option", "Positional", "Env");
}

function fixFor(file: CheckedFile, member: ClassMember): string {
  const { name, node } = member;
  if (name === "constructor") return "Move this code to run(), or to around() if subcommands need it too";
  if (hasDecorator(member, "SubCommand")) return "In the subcommand's run(), read it from this.cli.parent(…)";
  if (member.decorators.length > 0)
    return `Declare '${name}' with '?' and no initial value, and compute its default in run() or in a getter. To show that default in help, add { defaultText: "…" }`;
  const value = node.value && file.textOf(node.value);
  return `Compute it in run(), or make it a getter: get ${name}() { return ${value && /^.{1,60}$/.test(value) ? value : "…"}; }`;
}

export function checkEarlyReads(file: CheckedFile, owner: KnownClass): void {
  const early = owner.ownMembers.flatMap((member) => {
    const code = member.name === "constructor" ? member.method?.body : member.node.value;
    return code && !member.node.static ? { member, accesses: accessesIn(code) } : [];
  });
  const all = owner.members.flatMap(({ method, node }) => {
    const code = method?.body ?? node.value;
    return code ? accessesIn(code) : [];
  });
  // An instance that parses by itself may do so while it is being made, and has its values from then on.
  if (all.some(({ name }) => PARSING_METHODS.includes(name))) return;
  for (const { member, accesses } of early) {
    const written = accesses.filter(({ node }) => isWrite(file, node)).map(({ name }) => name);
    const read = accesses.find((access) => !written.includes(access.name) && readsOption(file, access, owner));
    if (!read) continue;
    const reader = member.name === "constructor" ? "the constructor" : `the initial value of '${member.name}'`;
    file.report.warn(
      read.node,
      `${reader} reads '${read.name}' before the command line is read, so it never sees what the user passed. ${fixFor(file, member)}`,
    );
  }
}
