// What a file imports from `clibind/auto`, and the uses of it that cannot work.

import type * as ESTree from "oxc-parser";
import type { Edit } from "../edits.js";
import type { DecoratedMember } from "../members/fields.js";
import type { Inquiry } from "../members/typed.js";
import { unwrapped } from "../syntax/constants.js";
import { bindingOf, dottedName, type Module, type NameScope, nameText } from "../syntax/scopes.js";

export const AUTO = "clibind/auto";

const needsAnnotation = (decorator: string | undefined): decorator is string =>
  ["Option", "Positional", "SubCommand", "Env"].includes(decorator ?? "");

/** A decorator that needs an annotation, with the name that `clibind/auto` exports it under. */
export interface DecoratorCall {
  readonly name: string;
  readonly call: ESTree.CallExpression;
}

type ImportOrExport = ESTree.ImportDeclaration | ESTree.ExportAllDeclaration | ESTree.ExportNamedDeclaration;

export const isImportOrReExport = (node: ESTree.Node): node is ImportOrExport & { source: ESTree.StringLiteral } =>
  node.type === "ImportDeclaration" ||
  node.type === "ExportAllDeclaration" ||
  (node.type === "ExportNamedDeclaration" && node.source !== null);

function exportsDecorators(node: ImportOrExport): boolean {
  if (node.type === "ImportDeclaration" || node.exportKind === "type") return false;
  if (node.type === "ExportAllDeclaration") return true;
  return node.specifiers.some(({ local, exportKind }) => exportKind !== "type" && needsAnnotation(nameText(local)));
}

/** Whether the identifier is a name that its parent declares. */
function isDeclaredBy(parent: ESTree.Node, node: ESTree.Node): boolean {
  if ("id" in parent && parent.id === node) return true;
  if ("exported" in parent && parent.exported === node) return true;
  return "params" in parent && parent.params.some((parameter) => parameter === node);
}

/** Whether the identifier is the `b` of `a.b` or of `{ b: 1 }`. */
function isPropertyNameIn(parent: ESTree.Node, node: ESTree.Node): boolean {
  if (("computed" in parent && parent.computed) || ("shorthand" in parent && parent.shorthand)) return false;
  return ("key" in parent && parent.key === node) || ("property" in parent && parent.property === node);
}

/** Whether the node names a value, rather than a property or what is being declared. */
function isReference(node: ESTree.Node, parent: ESTree.Node): boolean {
  if (node.type !== "Identifier") return node.type === "MemberExpression";
  return !isDeclaredBy(parent, node) && !isPropertyNameIn(parent, node);
}

/** Whether this use of an export works only in a decorator. `Env` is also a base class, and `*` is the whole module. */
function worksOnlyAsDecorator(name: string | undefined, node: ESTree.Node, parent: ESTree.Node): boolean {
  if (name === "*") return !(parent.type === "MemberExpression" && dottedName(parent));
  if (name !== "Env") return needsAnnotation(name);
  return parent.type === "ExportSpecifier" || (parent.type === "CallExpression" && parent.callee === node);
}

/** One file's imports from `clibind/auto`. */
export class AutoImports {
  /** The offset of the first of them. */
  readonly start: number | undefined;
  /** The names that they declare. Only these are worth looking up. */
  readonly localNames: ReadonlySet<string>;
  readonly #decoratorCalls = new Set<ESTree.Node>();

  constructor(
    readonly module: Module,
    readonly inquiry: Inquiry,
  ) {
    const imports = module.program.body
      .filter((node) => node.type === "ImportDeclaration")
      .filter(({ source }) => source.value === AUTO);
    this.start = imports[0]?.start;
    this.localNames = new Set(imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name)));
  }

  /** The export of `clibind/auto` that an expression names. */
  #exportNamed(node: ESTree.Node, scope: NameScope): string | undefined {
    const localName = nameText(dottedName(node)?.left ?? node) ?? "";
    if (!this.localNames.has(localName) || node.type === "Literal") return undefined;
    const binding = bindingOf(node, scope, "value");
    return binding?.kind === "foreign" && binding.from === AUTO ? binding.name : undefined;
  }

  /** A member's decorators that need an annotation. From now on, `checkUse` accepts them. */
  acceptDecorators(member: DecoratedMember, scope: NameScope): DecoratorCall[] {
    return member.decorators.flatMap(({ expression }) => {
      const call = unwrapped(expression).node;
      if (call.type !== "CallExpression") return [];
      const name = this.#exportNamed(call.callee, scope);
      if (!needsAnnotation(name)) return [];
      this.#decoratorCalls.add(call);
      return [{ name, call }];
    });
  }

  /** Points an import or re-export at `clibind`. A decorator cannot be re-exported: its annotation would not be read there. */
  redirect(node: ImportOrExport): Edit[] {
    if (node.source?.value !== AUTO) return [];
    if (exportsDecorators(node))
      this.inquiry.complain(
        node,
        `the decorators of '${AUTO}' cannot be re-exported, as annotations are read only in a file that imports it. Import them from '${AUTO}' in each file`,
      );
    return [{ start: node.source.start, end: node.source.end, text: '"clibind"' }];
  }

  /** Reports a decorator that is used as an ordinary value. */
  checkUse(node: ESTree.Node, parent: ESTree.Node, scope: NameScope): void {
    if (!isReference(node, parent) || parent.type === "Decorator" || this.#decoratorCalls.has(parent)) return;
    if (!worksOnlyAsDecorator(this.#exportNamed(node, scope), node, parent)) return;
    const what = this.module.source.slice(node.start, node.end);
    this.inquiry.complain(
      node,
      `'${what}' from '${AUTO}' works only where a decorator is written on a member, whose annotation it reads. To pass it on, import it from 'clibind'`,
    );
  }
}
