// What the syntax tells of a class: its bases, its members and their decorators.

import type * as ESTree from "oxc-parser";
import { unwrapped } from "../../syntax/constants.js";
import { bindingOf, type Module, type NameScope, nameText } from "../../syntax/scopes.js";
import { isClass, isFunction } from "./checked-file.js";

/** Something that is imported from clibind, under the name that clibind has for it. */
export interface ClibindImport {
  readonly name: string;
  /** Whether it comes from `clibind/auto`. */
  readonly isAuto: boolean;
}

/** The import from clibind that an expression names. */
export function clibindImportOf(node: ESTree.Node, scope: NameScope): ClibindImport | undefined {
  const binding = bindingOf(node, scope, "value");
  if (binding?.kind !== "foreign" || !/^clibind(\/auto)?$/.test(binding.from)) return undefined;
  return { name: binding.name, isAuto: binding.from !== "clibind" };
}

/** One use of a decorator of clibind's. */
export interface ClibindDecorator extends ClibindImport {
  readonly node: ESTree.Decorator;
  /** It is `undefined` if the parentheses are missing. */
  readonly args: readonly ESTree.Node[] | undefined;
}

export function clibindDecoratorOf(node: ESTree.Decorator, scope: NameScope): ClibindDecorator | undefined {
  const expression = unwrapped(node.expression).node;
  const call = expression.type === "CallExpression" ? expression : undefined;
  const imported = clibindImportOf(call?.callee ?? expression, scope);
  return imported && { ...imported, node, args: call?.arguments.map((argument) => unwrapped(argument).node) };
}

type MemberNode = ESTree.PropertyDefinition | ESTree.AccessorProperty | ESTree.MethodDefinition;

export interface ClassMember {
  readonly name: string;
  readonly node: MemberNode;
  /** Those that are clibind's. */
  readonly decorators: readonly ClibindDecorator[];
  /** The function that it is or holds. */
  readonly method: ESTree.Function | ESTree.ArrowFunctionExpression | undefined;
}

export interface KnownClass {
  readonly name: string;
  readonly node: ESTree.Class;
  readonly scope: NameScope;
  /** Those that are clibind's. */
  readonly decorators: readonly ClibindDecorator[];
  readonly ownMembers: readonly ClassMember[];
  /** Its own members, and those of the bases that could be read. */
  readonly members: readonly ClassMember[];
  /** What its line of bases ends in. It is unknown behind a mixin or a package, and where other code adds members. */
  readonly root: "Env" | "nothing" | "unknown";
}

export const hasDecorator = ({ decorators }: Pick<ClassMember, "decorators">, ...names: string[]): boolean =>
  decorators.some(({ name }) => names.includes(name));

const decoratorsIn = (nodes: readonly ESTree.Decorator[], scope: NameScope): ClibindDecorator[] =>
  nodes.flatMap((node) => clibindDecoratorOf(node, scope) ?? []);

function membersOf({ body }: ESTree.Class, scope: NameScope): ClassMember[] {
  return body.body.flatMap((node) => {
    if (node.type === "StaticBlock" || node.type === "TSIndexSignature") return [];
    const value = node.value && unwrapped(node.value).node;
    const prefix = node.key.type === "PrivateIdentifier" ? "#" : "";
    return {
      name: node.computed ? "" : prefix + nameText(node.key),
      node,
      decorators: decoratorsIn(node.decorators, scope),
      method: value && isFunction(value) ? value : undefined,
    };
  });
}

/** Whether an interface, a namespace or a change to its prototype gives a class members that its body does not show. */
function isExtendedOutsideBody({ id }: ESTree.Class, { module }: NameScope): boolean {
  const name = id?.name.replaceAll("$", "\\$");
  return !!name && new RegExp(`\\b(interface|namespace) ${name}\\b|\\b${name}\\.prototype\\b`).test(module.source);
}

/** Holds `undefined` while a class is being read, as a wrong program may have a class extend itself. */
const knownClasses = new WeakMap<ESTree.Class, KnownClass | undefined>();

export function readClass(node: ESTree.Class, scope: NameScope): KnownClass | undefined {
  if (knownClasses.has(node)) return knownClasses.get(node);
  knownClasses.set(node, undefined);
  const { superClass } = node;
  const base = superClass ? classNamed(superClass, scope) : undefined;
  const isEnv = superClass && clibindImportOf(superClass, scope)?.name === "Env";
  const ownMembers = membersOf(node, scope);
  const root = isEnv ? "Env" : superClass ? (base?.root ?? "unknown") : "nothing";
  const known: KnownClass = {
    name: node.id?.name ?? "Tool",
    node,
    scope,
    decorators: decoratorsIn(node.decorators, scope),
    ownMembers,
    members: [...ownMembers, ...(base?.members ?? [])],
    root: isExtendedOutsideBody(node, scope) ? "unknown" : root,
  };
  knownClasses.set(node, known);
  return known;
}

/** The class that a name stands for. A declaration file does not show decorators, so its classes stay unknown. */
export function classNamed(name: ESTree.Node, scope: NameScope): KnownClass | undefined {
  const binding = bindingOf(name, scope, "value");
  if (binding?.kind !== "declaration" || !isClass(binding.node) || binding.node.declare) return undefined;
  return /(?<!\.d)\.[cm]?tsx?$/.test(binding.scope.module.path) || binding.scope.module === scope.module
    ? readClass(binding.node, binding.scope)
    : undefined;
}

export const hasSubcommands = ({ members }: KnownClass): boolean =>
  members.some((member) => hasDecorator(member, "SubCommand"));

export const hasInstanceMember = ({ members }: KnownClass, wanted: string): boolean =>
  members.some(({ name, node }) => name === wanted && !node.static);

/** Whether this file, or one that was read for it, may add a member of this name to an object that lacks it. */
export function mayBeAdded(name: string, module: Module): boolean {
  const word = name.replace(/\W/g, "\\$&");
  const addition = new RegExp(
    `\\.${word}\\s*(\\?\\?|\\|\\|)?=[^=]|\\bfield: ["']${word}["']|declare module|Object\\.(assign|defineProperty|defineProperties)\\(|\\[\\w+: string\\]: (any|unknown)`,
  );
  return [...module.known.values()].some(({ source }) => addition.test(source));
}

/** Whether an instance may have the member, even if no class has it in its body. */
export function mayHaveMember(owner: KnownClass, name: string): boolean {
  const isParameterProperty = owner.members.some(({ method }) =>
    method?.params.some(
      (one) =>
        one.type === "TSParameterProperty" &&
        nameText(one.parameter.type === "AssignmentPattern" ? one.parameter.left : one.parameter) === name,
    ),
  );
  return hasInstanceMember(owner, name) || isParameterProperty || mayBeAdded(name, owner.scope.module);
}
