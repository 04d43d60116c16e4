// Follows a class and its instances through the file that declares it.

import type * as ESTree from "oxc-parser";
import { constantNamed, unwrapped } from "../../syntax/constants.js";
import { dottedName, type NameScope, nameText } from "../../syntax/scopes.js";
import { type CheckedFile, isClass, isFunction } from "./checked-file.js";
import { classNamed, type KnownClass, readClass } from "./classes.js";

/** The methods of `Env` that read the command line. */
export const PARSING_METHODS = ["feed", "parse", "parseOrExit"];

const RETURNS_INSTANCE = /^parse(OrExit)?$/;

/** The class of `new Tool()`, of what its `parse` returns, or of a constant that holds either. */
export function classOfInstance(value: ESTree.Node, from: NameScope): KnownClass | undefined {
  const { node } = unwrapped(value);
  const { init = node, scope = from } = (node.type === "Identifier" && constantNamed(node, from)) || {};
  const made = init && unwrapped(init).node;
  if (made?.type === "NewExpression") return classNamed(made.callee, scope);
  const method = made?.type === "CallExpression" ? dottedName(made.callee) : undefined;
  // A constant may be declared in terms of itself, so only code that comes before is followed.
  const isParsed = method && RETURNS_INSTANCE.test(method.right) && (made === node || method.left.end < node.start);
  return isParsed ? classOfInstance(method.left, scope) : undefined;
}

/** The class that `this` is an instance of at a node. */
function classOfThis(file: CheckedFile, node: ESTree.Node): KnownClass | undefined {
  const parent = file.parentOf(node);
  if (!parent) return undefined;
  if (parent.type === "ClassBody") {
    const owner = file.parentOf(parent);
    return owner && isClass(owner) && "static" in node && !node.static
      ? readClass(owner, file.scopeOf(owner))
      : undefined;
  }
  const hasOwnThis =
    isFunction(node) &&
    node.type !== "ArrowFunctionExpression" &&
    (parent.type !== "MethodDefinition" || nameText(node.params[0]) === "this");
  return hasOwnThis ? undefined : classOfThis(file, parent);
}

/** The command whose member is read, as in `this.name` or `tool.name`. */
export function commandOfAccess(file: CheckedFile, { object }: ESTree.MemberExpression): KnownClass | undefined {
  const owner =
    object.type === "ThisExpression" ? classOfThis(file, object) : classOfInstance(object, file.scopeOf(object));
  return owner?.root === "Env" ? owner : undefined;
}

/** What a file does with a class. */
export interface ClassUses {
  /** The names of the members that it reads on instances, from outside the class. */
  readonly members: string[];
  isExported: boolean;
  /** Set if the class or an instance goes where it cannot be followed, such as into a function or a subclass. */
  isPassedOn: boolean;
}

const isExport = (node: ESTree.Node | undefined): boolean => /^Export|^TSExportAssignment$/.test(node?.type ?? "");

const isPrinting = (node: ESTree.Node | undefined): boolean =>
  node?.type === "CallExpression" && nameText(dottedName(node.callee)?.left) === "console";

/** Whether a variable is a constant that only this file can use. */
export function isPrivateConstant(file: CheckedFile, variable: ESTree.VariableDeclarator): boolean {
  const declaration = file.parentOf(variable);
  const isConstant = declaration?.type === "VariableDeclaration" && declaration.kind === "const";
  return isConstant && !isExport(file.parentOf(declaration));
}

function followVariable(file: CheckedFile, variable: ESTree.VariableDeclarator, uses: ClassUses): void {
  if (!isPrivateConstant(file, variable)) uses.isPassedOn = true;
  for (const reference of file.referencesTo(variable)) followInstance(file, reference, uses);
}

function followInstance(file: CheckedFile, instance: ESTree.Node, uses: ClassUses): void {
  const { parent } = file.useOf(instance);
  const access = file.accessOn(instance);
  const name = access && dottedName(access)?.right;
  if (access && name) {
    uses.members.push(name);
    const call = RETURNS_INSTANCE.test(name) && file.callOf(access);
    if (call) followInstance(file, call, uses);
  } else if (parent?.type === "VariableDeclarator") followVariable(file, parent, uses);
  else if (parent?.type !== "ExpressionStatement" && !isPrinting(parent)) uses.isPassedOn = true;
}

export function usesOfClass(file: CheckedFile, { node, decorators }: KnownClass): ClassUses {
  // Another library's decorator, or a static block, may register the class somewhere.
  const mayRegisterItself =
    node.decorators.length > decorators.length || node.body.body.some(({ type }) => type === "StaticBlock");
  const uses: ClassUses = {
    members: [],
    isExported: isExport(file.parentOf(node)),
    isPassedOn: node.type === "ClassExpression" || mayRegisterItself,
  };
  for (const reference of file.referencesTo(node)) {
    const { node: used, parent } = file.useOf(reference);
    if (parent?.type === "NewExpression" && parent.callee === used) followInstance(file, parent, uses);
    else if (isExport(parent)) uses.isExported = true;
    else uses.isPassedOn = true;
  }
  return uses;
}
