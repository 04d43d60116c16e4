// A file whose code is searched for mistakes: its nodes, and the parent and scope of each.

import type * as ESTree from "oxc-parser";
import type { Inquiry } from "../../members/typed.js";
import { bindingOf, childrenOf, type Module, type NameScope, scopeInside, topScope } from "../../syntax/scopes.js";

/** TypeScript's own syntax is about types, except for these nodes, which hold code. */
const HOLDS_CODE =
  /^(?!TS)|^TS(\w+Expression|TypeAssertion|ParameterProperty|Module|Enum|ExportAssignment|Abstract|ImportEquals|QualifiedName)/;

/** The nodes that have the value of the expression inside them. */
const WRAPPER = /^(Parenthesized|Chain|TSAs|TSSatisfies|TSNonNull)Expression$/;

/** Where an expression is used: the node around it, and the child of that node which stands for the expression. */
export interface Use {
  readonly node: ESTree.Node;
  readonly parent: ESTree.Node | undefined;
}

export class CheckedFile {
  /** All the nodes that hold code, in the order of the source. Imports and types are left out. */
  readonly nodes: ESTree.Node[] = [];
  readonly #places = new Map<ESTree.Node, { parent: ESTree.Node | undefined; scope: NameScope }>();

  constructor(
    readonly module: Module,
    readonly report: Pick<Inquiry, "complain" | "warn">,
    /** Set if the program starts with this file and imports no other of its own, so that nothing uses its exports. */
    readonly isEntry: boolean,
  ) {
    this.#visit(module.program, undefined, topScope(module));
  }

  #visit(node: ESTree.Node, parent: ESTree.Node | undefined, outer: NameScope): void {
    if (node.type === "ImportDeclaration" || !HOLDS_CODE.test(node.type)) return;
    const scope = scopeInside(node, outer);
    this.nodes.push(node);
    this.#places.set(node, { parent, scope });
    for (const child of childrenOf(node)) this.#visit(child, node, scope);
  }

  parentOf(node: ESTree.Node): ESTree.Node | undefined {
    return this.#places.get(node)?.parent;
  }

  scopeOf(node: ESTree.Node): NameScope {
    return this.#places.get(node)?.scope ?? topScope(this.module);
  }

  /** A node's source, as it is written. */
  textOf(node: ESTree.Node): string {
    return this.module.source.slice(node.start, node.end);
  }

  /** Where an expression is used, past any parentheses and type assertions. */
  useOf(node: ESTree.Node): Use {
    const parent = this.parentOf(node);
    return parent && WRAPPER.test(parent.type) ? this.useOf(parent) : { node, parent };
  }

  /** The `value.name` that reads a member of an expression. */
  accessOn(value: ESTree.Node): ESTree.MemberExpression | undefined {
    const { node, parent } = this.useOf(value);
    return parent?.type === "MemberExpression" && parent.object === node ? parent : undefined;
  }

  /** The call of an expression. */
  callOf(callee: ESTree.Node): ESTree.CallExpression | undefined {
    const { node, parent } = this.useOf(callee);
    return parent?.type === "CallExpression" && parent.callee === node ? parent : undefined;
  }

  /** Whether an expression is assigned to. */
  isAssigned(target: ESTree.Node): boolean {
    const { node, parent } = this.useOf(target);
    return parent?.type === "UpdateExpression" || (parent?.type === "AssignmentExpression" && parent.left === node);
  }

  /** Every identifier or string that spells the name, whatever it stands for. */
  mentionsOf(name: string): ESTree.Node[] {
    return this.nodes.filter((node) => (node.type === "Literal" ? node.value : "name" in node && node.name) === name);
  }

  /** The identifiers that stand for a class or a constant. */
  referencesTo(declaration: ESTree.Class | ESTree.VariableDeclarator): ESTree.Node[] {
    if (declaration.id?.type !== "Identifier") return [];
    return this.mentionsOf(declaration.id.name).filter((node) => {
      const binding = node !== declaration.id && !this.#isKey(node) && bindingOf(node, this.scopeOf(node), "value");
      return binding && binding.kind === "declaration" && binding.node === declaration;
    });
  }

  /** Whether the identifier is the `b` of `a.b` or of `{ b: 1 }`. */
  #isKey(node: ESTree.Node): boolean {
    const parent = this.parentOf(node);
    if (!parent || !("computed" in parent) || parent.computed || ("value" in parent && parent.value === node))
      return false;
    return ("key" in parent && parent.key === node) || ("property" in parent && parent.property === node);
  }
}

export const isFunction = (node: ESTree.Node): node is ESTree.Function | ESTree.ArrowFunctionExpression =>
  /^(Arrow)?Function(Declaration|Expression)$/.test(node.type);

/** Whether the author claims to know more than the types do, as in `(value as any).name`. */
export const hasAssertedObject = ({ object }: ESTree.MemberExpression): boolean =>
  /^(Parenthesized|TSAs)Expression$|^TSTypeAssertion$/.test(object.type);

export const isClass = (node: ESTree.Node): node is ESTree.Class => /^Class(Declaration|Expression)$/.test(node.type);

/** A node and those below it that run when it does, which leaves out the insides of functions and classes. */
export const nodesRunWith = (node: ESTree.Node): ESTree.Node[] =>
  isFunction(node) || isClass(node) ? [] : [node, ...childrenOf(node).flatMap(nodesRunWith)];
