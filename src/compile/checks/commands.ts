// Command classes whose code would never run, or never get its values.

import { valuesIn } from "../members/defaults.js";
import { nameText } from "../syntax/scopes.js";
import type { CheckedFile } from "./reading/checked-file.js";
import { type ClassMember, hasSubcommands, type KnownClass, mayHaveMember } from "./reading/classes.js";
import { type ClassUses, PARSING_METHODS, usesOfClass } from "./reading/instances.js";
import { checkUnusedMembers } from "./unused-members.js";

/** Whether a class has what only a command can have. Otherwise it may be a group. */
function isMeantAsCommand(owner: KnownClass): boolean {
  const settings = owner.decorators.flatMap(({ args = [] }) => args.flatMap((one) => [...valuesIn(one).keys()]));
  return hasSubcommands(owner) || settings.some((key) => key && key !== "description" && key !== "constraints");
}

function checkClassWithoutEnv(file: CheckedFile, owner: KnownClass, uses: ClassUses): void {
  const { name, node } = owner;
  if (![owner, ...owner.ownMembers].some(({ decorators }) => decorators.length > 0)) return;
  const fix = node.superClass ? "Make its base class extend Env" : `Write class ${name} extends Env`;
  const text = `${name} is not a command, so its decorators have no effect. ${fix}`;
  const isParsed = PARSING_METHODS.some((method) => uses.members.includes(method) && !mayHaveMember(owner, method));
  if (isParsed) file.report.complain(node.id ?? node, text);
  else if (isMeantAsCommand(owner)) file.report.warn(node.id ?? node, text);
  else if (!uses.isExported && !uses.isPassedOn)
    file.report.warn(node.id ?? node, `${text}, or add its options to a command with @Group() options = new ${name}()`);
}

function checkIsStarted(file: CheckedFile, owner: KnownClass, uses: ClassUses): void {
  const { name, node, members } = owner;
  const isReachable = uses.isPassedOn || (uses.isExported && !file.isEntry) || node.abstract;
  const isRead = uses.members.some((member) => [...PARSING_METHODS, "usage", "cli"].includes(member));
  // A method, a constructor or a base class may do the parsing.
  const mayStartItself =
    /\b(this|super)\s*\.(feed|parse)/.test(file.textOf(node)) ||
    uses.members.some((member) => member !== "run" && members.some((one) => one.name === member && one.method)) ||
    members.some((member) => member.name === "constructor" && !owner.ownMembers.includes(member));
  if (isReachable || isRead || mayStartItself) return;
  const otherwise = uses.members.includes("run")
    ? ", which reads the command line and then calls run()"
    : `, or add it to another command with @SubCommand() name = ${name}`;
  file.report.warn(
    node.id ?? node,
    `nothing passes the command line to ${name}. Start it with await new ${name}().feed()${otherwise}`,
  );
}

function checkRunParameters(file: CheckedFile, { name, node, method, decorators }: ClassMember): void {
  if (name !== "run" || node.static || decorators.length > 0) return;
  const required = method?.params.find(
    (one) =>
      one.type !== "AssignmentPattern" &&
      !("optional" in one && one.optional) &&
      !/^(this$|_)/.test(nameText(one) ?? ""),
  );
  if (!required) return;
  const field = nameText(required) ?? "name";
  file.report.warn(
    required,
    `run() is called without arguments. Declare each as a field, such as @Positional() ${field}!: string or @Option() force = false, and read this.${field}`,
  );
}

function checkCallsNext(file: CheckedFile, { name, node, method }: ClassMember): void {
  if (name !== "around" || node.static || node.decorators.length > 0 || !method || method.params.length > 0) return;
  if (!/\barguments\b/.test(file.textOf(method)))
    file.report.warn(node.key, "around() keeps the command from running. Write around(next) { …; return next(); }");
}

export function checkCommand(file: CheckedFile, owner: KnownClass): void {
  if (owner.root === "unknown") return;
  const uses = usesOfClass(file, owner);
  if (owner.root === "nothing") return checkClassWithoutEnv(file, owner, uses);
  checkIsStarted(file, owner, uses);
  checkUnusedMembers(file, owner, uses);
  for (const member of owner.ownMembers) {
    checkRunParameters(file, member);
    checkCallsNext(file, member);
  }
}
