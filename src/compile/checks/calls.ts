// Calls on a command that expect what another library's object would do.

import type * as ESTree from "oxc-parser";
import { bindingOf, dottedName, nameText } from "../syntax/scopes.js";
import { type CheckedFile, isFunction } from "./reading/checked-file.js";
import {
  classNamed,
  clibindImportOf,
  hasInstanceMember,
  hasSubcommands,
  type KnownClass,
  mayBeAdded,
} from "./reading/classes.js";
import { commandOfAccess, isPrivateConstant, PARSING_METHODS } from "./reading/instances.js";

/** Whether the value is taken apart, or has a member read that a number lacks. */
function isUsedAsObject(file: CheckedFile, value: ESTree.Node): boolean {
  const { parent } = file.useOf(value);
  if (parent?.type === "VariableDeclarator") return isBoundAsObject(file, parent);
  const access = file.accessOn(value);
  return access !== undefined && !((dottedName(access)?.right ?? "") in Number.prototype);
}

const isBoundAsObject = (file: CheckedFile, variable: ESTree.VariableDeclarator): boolean =>
  variable.id.type === "ObjectPattern" || file.referencesTo(variable).some((one) => isUsedAsObject(file, one));

/** Whether the function that is passed to `then` takes its parameter for an object. */
function takesObject(file: CheckedFile, callback: ESTree.Node | undefined): boolean {
  const parameter = callback && isFunction(callback) ? callback.params[0] : undefined;
  if (!callback || parameter?.type !== "Identifier") return parameter?.type === "ObjectPattern";
  const mentions = file
    .mentionsOf(parameter.name)
    .filter(({ start }) => start > parameter.start && start < callback.end);
  return mentions.length > 0 && mentions.every((mention) => isUsedAsObject(file, mention));
}

/** Whether a promise of an exit code is taken for the options, or for a promise of them. */
function isTakenForOptions(file: CheckedFile, promise: ESTree.Node): boolean {
  const { parent } = file.useOf(promise);
  if (parent?.type === "AwaitExpression") return isUsedAsObject(file, parent);
  if (parent?.type === "VariableDeclarator")
    return parent.id.type === "ObjectPattern" || file.referencesTo(parent).some((one) => isTakenForOptions(file, one));
  const access = file.accessOn(promise);
  const name = access && dottedName(access)?.right;
  if (!access || !name) return false;
  return name === "then" ? takesObject(file, file.callOf(access)?.arguments[0]) : !(name in Promise.prototype);
}

/** Whether nothing can see the fields after the call: its result is dropped, and no other code has the instance. */
function isLastUse(file: CheckedFile, call: ESTree.CallExpression, instance: ESTree.Node): boolean {
  const { parent } = file.useOf(call);
  const statement = parent?.type === "AwaitExpression" ? file.parentOf(parent) : parent;
  if (statement?.type !== "ExpressionStatement") return false;
  if (instance.type !== "Identifier") return true;
  const binding = bindingOf(instance, file.scopeOf(instance), "value");
  if (binding?.kind !== "declaration" || binding.node.type !== "VariableDeclarator") return false;
  return file.referencesTo(binding.node).length === 1 && isPrivateConstant(file, binding.node);
}

function textOnParsingCall(
  file: CheckedFile,
  access: ESTree.MemberExpression,
  name: string,
  owner: KnownClass,
): string | undefined {
  const call = file.callOf(access);
  const instance = `new ${owner.name}()`;
  if (call && name === "feed" && isTakenForOptions(file, call))
    return `feed() resolves to the exit code, and not to the options. Read them as fields in run(), or write const options = ${instance}.parseOrExit()`;
  // With arguments of its own, it may be a test of whether they are accepted.
  if (name === "feed" || !call?.arguments.every((argument) => file.textOf(argument).includes("process.argv")))
    return undefined;
  if ((hasInstanceMember(owner, "run") || hasSubcommands(owner)) && isLastUse(file, call, access.object))
    return `${name}() only fills the fields, and calls neither run() nor a subcommand. Write await ${instance}.feed()`;
  return undefined;
}

function checkStaticCall(file: CheckedFile, access: ESTree.MemberExpression, name: string): void {
  const isStart = [...PARSING_METHODS, "run", "main", "execute"].includes(name) && file.callOf(access);
  const owner = isStart ? classNamed(access.object, file.scopeOf(access)) : undefined;
  if (owner?.root !== "Env" || mayBeAdded(name, file.module)) return;
  if (!owner.members.some((member) => member.name === name && member.node.static))
    file.report.complain(access, `${owner.name} has no static ${name}(). Write await new ${owner.name}().feed()`);
}

function checkAccess(file: CheckedFile, access: ESTree.MemberExpression, name: string): void {
  checkStaticCall(file, access, name);
  const owner = PARSING_METHODS.includes(name) ? commandOfAccess(file, access) : undefined;
  if (!owner || hasInstanceMember(owner, name)) return;
  if (access.object.type !== "ThisExpression") {
    const text = textOnParsingCall(file, access, name, owner);
    if (text) file.report.warn(access.property, text);
  } else if (nameText(file.callOf(access)?.arguments[0]) === owner.name)
    file.report.warn(
      access,
      "the fields are filled before run() is called. Remove this call, and read them, as in this.port",
    );
}

function checkConstruction(file: CheckedFile, { callee, arguments: [first] }: ESTree.NewExpression): void {
  const owner =
    first?.type === "ObjectExpression" || first?.type === "Literal"
      ? classNamed(callee, file.scopeOf(callee))
      : undefined;
  if (first && owner?.root === "Env" && !hasInstanceMember(owner, "constructor"))
    file.report.warn(
      first,
      `new ${owner.name}() ignores its arguments. Put settings above the class, in @Command({ name: "…" }), and pass a command line to feed()`,
    );
}

/** Other libraries take the exit code as the second argument. Here a number there is ignored, and the code is 1. */
function checkExitCode(file: CheckedFile, { callee, arguments: [, code] }: ESTree.NewExpression): void {
  if (code?.type !== "Literal" || typeof code.value !== "number") return;
  if (clibindImportOf(callee, file.scopeOf(callee))?.name === "ExitError")
    file.report.warn(code, `ExitError ignores a number here, and exits with 1. Write { code: ${code.value} }`);
}

export function checkCalls(file: CheckedFile): void {
  for (const node of file.nodes) {
    if (node.type === "NewExpression") {
      checkConstruction(file, node);
      checkExitCode(file, node);
    }
    if (node.type === "MemberExpression" && !node.computed && node.property.type === "Identifier")
      checkAccess(file, node, node.property.name);
  }
}
