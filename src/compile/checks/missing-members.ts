// Members that a command or its `cli` lacks. At run time each would be `undefined`, and mostly end in a `TypeError`.

import type * as ESTree from "oxc-parser";
import {
  adviceOnCall,
  adviceOnCommandMember,
  adviceOnInnerMember,
  CLI_MEMBERS,
  missingCliMemberText,
} from "../advice/members.js";
import { dottedName, nameText } from "../syntax/scopes.js";
import { type CheckedFile, hasAssertedObject } from "./reading/checked-file.js";
import { hasInstanceMember, type KnownClass, mayBeAdded, mayHaveMember } from "./reading/classes.js";
import { commandOfAccess, isPrivateConstant, usesOfClass } from "./reading/instances.js";

/** One place where a member that does not exist is read. */
interface Finding {
  readonly place: ESTree.Node;
  readonly text: string;
  /** Set if the code surely throws when it gets there. */
  readonly throws: boolean;
}

/** Whether the value is called or has a member read, without `?.`. */
function throwsIfUndefined(file: CheckedFile, value: ESTree.Node): boolean {
  const use = file.callOf(value) ?? file.accessOn(value);
  return use !== undefined && !use.optional;
}

/** The `value.name` on a value, unless a type assertion says that the author knows better. */
function namedAccessOn(file: CheckedFile, value: ESTree.Node) {
  const access = file.accessOn(value);
  const name = access && !hasAssertedObject(access) && dottedName(access)?.right;
  return access && name ? { access, name } : undefined;
}

const isSurelyAbsent = (file: CheckedFile, name: string): boolean =>
  !(name in Object.prototype) && !mayBeAdded(name, file.module);

const isMissingFromCli = (file: CheckedFile, name: string): boolean =>
  !CLI_MEMBERS.includes(name) && isSurelyAbsent(file, name);

/** What is wrong with the use of a member that `cli` does have. */
function findingsOnMember(file: CheckedFile, value: ESTree.MemberExpression, member: string): Finding[] {
  const fixOfCall = file.callOf(value) && adviceOnCall(member);
  if (fixOfCall)
    return [{ place: value.property, text: `cli.${member} is not a function. ${fixOfCall}`, throws: true }];
  const inner = namedAccessOn(file, value);
  const fix = inner && adviceOnInnerMember(member, inner.name);
  if (!inner || !fix || !isSurelyAbsent(file, inner.name)) return [];
  const text = `cli.${member} has no member '${inner.name}'. ${fix}`;
  return [{ place: inner.access.property, text, throws: throwsIfUndefined(file, inner.access) }];
}

/** Follows `const cli = this.cli` and `const { log } = this.cli`. */
function findingsInVariable(file: CheckedFile, variable: ESTree.VariableDeclarator): Finding[] {
  const { id } = variable;
  if (id.typeAnnotation || !isPrivateConstant(file, variable)) return [];
  if (id.type !== "ObjectPattern") return file.referencesTo(variable).flatMap((one) => findingsOnCli(file, one));
  return id.properties.flatMap((place) => {
    const name = place.type === "Property" && !place.computed && nameText(place.key);
    return name && isMissingFromCli(file, name) ? { place, text: missingCliMemberText(name), throws: false } : [];
  });
}

function findingsOnCli(file: CheckedFile, cli: ESTree.Node): Finding[] {
  const parent = file.parentOf(cli);
  if (parent?.type === "VariableDeclarator") return findingsInVariable(file, parent);
  const { access, name } = namedAccessOn(file, cli) ?? {};
  if (!access || !name) return [];
  if (!isMissingFromCli(file, name)) return findingsOnMember(file, access, name);
  return [{ place: access.property, text: missingCliMemberText(name), throws: throwsIfUndefined(file, access) }];
}

/** Whether no subclass and no other file can give the instance more members. */
function isAllInSight(file: CheckedFile, owner: KnownClass): boolean {
  const { isExported, isPassedOn } = usesOfClass(file, owner);
  return !isExported && !isPassedOn && owner.members.every(({ node }) => file.parentOf(node));
}

function findingsOnCommand(file: CheckedFile, access: ESTree.MemberExpression, name: string): Finding[] {
  const fix = adviceOnCommandMember(name);
  const owner = (fix || name === "cli") && !hasAssertedObject(access) && commandOfAccess(file, access);
  if (!owner || hasInstanceMember(owner, name)) return [];
  if (name === "cli") return findingsOnCli(file, access);
  if (mayHaveMember(owner, name)) return [];
  const throws = throwsIfUndefined(file, access) && isAllInSight(file, owner);
  return [{ place: access.property, text: `${owner.name} has no member '${name}'. ${fix}`, throws }];
}

export function checkMissingMembers(file: CheckedFile): void {
  const findings = file.nodes.flatMap((node) =>
    node.type === "MemberExpression" && !node.computed && node.property.type === "Identifier"
      ? findingsOnCommand(file, node, node.property.name)
      : [],
  );
  for (const { place, text } of findings) {
    // A plain read of the same member may be a test that guards the call.
    const isCertain = findings.every((other) => other.text !== text || other.throws);
    (isCertain ? file.report.complain : file.report.warn)(place, text);
  }
}
