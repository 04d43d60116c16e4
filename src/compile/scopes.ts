// What a name means at a place in a file, following imports and re-exports through the project's files.

import { readFileSync } from "node:fs";
import type * as ESTree from "oxc-parser";
import { oxc } from "./peers.js";
import { type Project, resolveImport } from "./project.js";
import type { Readable } from "./type-reader.js";

/** A parsed file. */
export interface Module {
  readonly path: string;
  readonly source: string;
  readonly program: ESTree.Program;
  readonly comments: readonly ESTree.Comment[];
  readonly project: Project;
  /** Every file that has been read on behalf of the one being compiled. */
  readonly known: Map<string, Module>;
}

/** The statements of a file, block or namespace, and the type parameters that are in force there. */
export interface NameScope {
  readonly module: Module;
  readonly parent: NameScope | undefined;
  readonly statements: readonly ESTree.Node[];
  /** Type parameters, with what they stand for if that is known. */
  readonly parameters?: ReadonlyMap<string, Readable | undefined>;
}

/** What a name stands for. */
export type Binding =
  | { readonly kind: "declaration"; readonly node: ESTree.Node; readonly scope: NameScope }
  | { readonly kind: "namespace"; readonly scope: NameScope }
  | { readonly kind: "parameter"; readonly type: Readable | undefined }
  /** Something from a package. `name` is `*` for all of it. */
  | { readonly kind: "foreign"; readonly from: string; readonly name: string };

/** A name can mean one thing as a type and another as a value. Before a dot in a type, it means a namespace or an enum. */
export type Space = "type" | "value" | "namespace";

/** Parses a file. One with a syntax error gives what could be read, and leaves the error to the compiler. */
export function parseModule(path: string, source: string, project: Project, known = new Map<string, Module>()): Module {
  const { program, comments } = oxc().parseSync(path, source);
  const module = { path, source, program, comments, project, known };
  known.set(path, module);
  return module;
}

/** The top level of a file. */
export const topScope = (module: Module): NameScope => ({ module, parent: undefined, statements: module.program.body });

/** The text of an identifier or of a literal that serves as a name. */
export function nameText(node: ESTree.Node | null | undefined): string | undefined {
  if (node?.type === "Identifier" || node?.type === "PrivateIdentifier") return node.name;
  return node?.type === "Literal" ? String(node.value) : undefined;
}

const SPACES: Partial<Record<ESTree.Node["type"], readonly Space[]>> = {
  TSTypeAliasDeclaration: ["type"],
  TSInterfaceDeclaration: ["type"],
  ClassDeclaration: ["type", "value"],
  TSEnumDeclaration: ["type", "value", "namespace"],
  FunctionDeclaration: ["value"],
  TSModuleDeclaration: ["namespace", "value"],
};

/** What an import of `name` from `specifier` leads to. */
export function imported(
  module: Module,
  specifier: string,
  name: string,
  space: Space,
  seen: readonly string[] = [],
): Binding | undefined {
  const path = specifier.startsWith("clibind")
    ? undefined
    : resolveImport(specifier, module.path, module.project, { types: true });
  if (!path || !/\.[cm]?[jt]sx?$/.test(path)) return { kind: "foreign", from: specifier, name };
  const scope = topScope(
    module.known.get(path) ?? parseModule(path, readFileSync(path, "utf8"), module.project, module.known),
  );
  if (name === "*") return { kind: "namespace", scope };
  const key = `${path} ${name}`;
  return seen.includes(key) ? undefined : exported(scope, name, space, [...seen, key]);
}

function importedBy(
  node: ESTree.ImportDeclaration,
  name: string,
  space: Space,
  module: Module,
  seen: readonly string[],
): Binding | undefined {
  const specifier = node.specifiers.find(({ local }) => local.name === name);
  if (!specifier) return undefined;
  const whole = specifier.type === "ImportNamespaceSpecifier" ? "*" : "default";
  const original = specifier.type === "ImportSpecifier" ? (nameText(specifier.imported) ?? "") : whole;
  // An import that leads nowhere still hides a global of its name.
  return (
    imported(module, node.source.value, original, space, seen) ?? {
      kind: "foreign",
      from: node.source.value,
      name: original,
    }
  );
}

function declaredBy(
  statement: ESTree.Node,
  name: string,
  space: Space,
  scope: NameScope,
  seen: readonly string[],
): Binding | undefined {
  const node =
    statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration"
      ? statement.declaration
      : statement;
  if (node?.type === "ImportDeclaration") return importedBy(node, name, space, scope.module, seen);
  if (node?.type === "VariableDeclaration" && space === "value") {
    const declarator = node.declarations.find(({ id }) => nameText(id) === name);
    return declarator && { kind: "declaration", node: node.kind === "const" ? declarator : node, scope };
  }
  if (!node || !("id" in node) || nameText(node.id as ESTree.Node) !== name || !SPACES[node.type]?.includes(space))
    return undefined;
  const isNamespace = node.type === "TSModuleDeclaration" && node.body;
  return isNamespace
    ? { kind: "namespace", scope: { module: scope.module, parent: scope, statements: node.body?.body ?? [] } }
    : { kind: "declaration", node, scope };
}

/** What a name means in a scope; `undefined` for a global. */
export function lookUp(
  scope: NameScope | undefined,
  name: string,
  space: Space,
  seen: readonly string[] = [],
): Binding | undefined {
  if (!scope) return undefined;
  if (space === "type" && scope.parameters?.has(name)) return { kind: "parameter", type: scope.parameters.get(name) };
  for (const statement of scope.statements) {
    const binding = declaredBy(statement, name, space, scope, seen);
    if (binding) return binding;
  }
  return lookUp(scope.parent, name, space, seen);
}

function exportedBy(
  node: ESTree.Node,
  name: string,
  space: Space,
  scope: NameScope,
  seen: readonly string[],
): Binding | undefined {
  const { module } = scope;
  if (node.type === "ExportAllDeclaration")
    return nameText(node.exported) === name ? imported(module, node.source.value, "*", space) : undefined;
  if (node.type === "ExportDefaultDeclaration" && name === "default") {
    const own = nameText(node.declaration);
    return own ? lookUp(scope, own, space, seen) : { kind: "declaration", node: node.declaration, scope };
  }
  if (node.type !== "ExportNamedDeclaration") return undefined;
  const local = nameText(node.specifiers.find(({ exported }) => nameText(exported) === name)?.local);
  if (local === undefined) return declaredBy(node, name, space, scope, seen);
  return node.source ? imported(module, node.source.value, local, space, seen) : lookUp(scope, local, space, seen);
}

/** What a file or namespace exports under a name. Its own exports hide those of `export *`. */
export function exported(
  scope: NameScope,
  name: string,
  space: Space,
  seen: readonly string[] = [],
): Binding | undefined {
  for (const statement of scope.statements) {
    const binding = exportedBy(statement, name, space, scope, seen);
    if (binding) return binding;
  }
  const stars = scope.statements.flatMap((node) =>
    node.type === "ExportAllDeclaration" && !node.exported ? node.source.value : [],
  );
  return stars
    .map((from) => imported(scope.module, from, name, space, seen))
    .find((binding) => binding && binding.kind !== "foreign");
}

/** What a name such as `Mode` or `options.Mode` means, in a type or in an expression. */
export function bindingOf(node: ESTree.Node, scope: NameScope, space: Space): Binding | undefined {
  if (node.type === "Identifier") return lookUp(scope, node.name, space);
  const dotted = dottedName(node);
  const holder = dotted && bindingOf(dotted.left, scope, space === "value" ? "value" : "namespace");
  if (holder?.kind === "foreign" && holder.name === "*") return { ...holder, name: dotted?.right ?? "" };
  return dotted && holder?.kind === "namespace" ? exported(holder.scope, dotted.right, space) : undefined;
}

/** The two sides of `a.b`. */
export function dottedName(node: ESTree.Node): { left: ESTree.Node; right: string } | undefined {
  if (node.type === "TSQualifiedName") return { left: node.left, right: node.right.name };
  const isNamed = node.type === "MemberExpression" && (!node.computed || node.property.type === "Literal");
  return isNamed ? { left: node.object, right: nameText(node.property) ?? "" } : undefined;
}
