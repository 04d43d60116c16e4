// What a name means at a place in a file, following imports and re-exports through the project's files.

import { readFileSync } from "node:fs";
import type * as ESTree from "oxc-parser";
import { resolveTypes, typedName } from "../imports.js";
import { oxc } from "../peers.js";
import type { Project } from "../project.js";
import type { Type } from "../types/type.js";

/** A parsed file. */
export interface Module {
  readonly path: string;
  readonly source: string;
  readonly program: ESTree.Program;
  readonly comments: readonly ESTree.Comment[];
  readonly syntaxErrors: readonly ESTree.OxcError[];
  readonly project: Project;
  /** Every file that has been read on behalf of the one being compiled. */
  readonly known: Map<string, Module>;
}

/** What declares names in a file, block, function or namespace, and the type parameters that are in force there. */
export interface NameScope {
  readonly module: Module;
  readonly parent: NameScope | undefined;
  readonly statements: readonly ESTree.Node[];
  readonly parameters?: ReadonlyMap<string, Type>;
}

/** What a name stands for. */
export type Binding =
  | { readonly kind: "declaration"; readonly node: ESTree.Node; readonly scope: NameScope }
  | { readonly kind: "namespace"; readonly scope: NameScope }
  | { readonly kind: "parameter"; readonly type: Type }
  /** Something from a package. `name` is `*` for all of it. */
  | { readonly kind: "foreign"; readonly from: string; readonly name: string }
  /** A variable, or declarations that merge. */
  | { readonly kind: "doubt" };

/** A name can mean one thing as a type and another as a value. Before a dot in a type, it means a namespace or an enum. */
export type Space = "type" | "value" | "namespace";

/** The name that is looked for, and the exports that the search has passed. */
type Wanted = { readonly name: string; readonly space: Space; readonly seen?: readonly string[] | undefined };

/** Parses a file. One with a syntax error gives what could be read, and leaves the error to the compiler. */
export function parseModule(path: string, source: string, project: Project, known = new Map<string, Module>()): Module {
  const { program, comments, errors: syntaxErrors } = oxc().parseSync(typedName(path), source);
  const module = { path, source, program, comments, syntaxErrors, project, known };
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

/** A node's source, on one line. What is not there is `any`. */
export const written = ({ module }: NameScope, node: ESTree.Node | undefined): string =>
  node ? module.source.slice(node.start, node.end).replace(/\s+/g, " ") : "any";

/** The two sides of `a.b`. */
export function dottedName(node: ESTree.Node): { left: ESTree.Node; right: string } | undefined {
  if (node.type === "TSQualifiedName") return { left: node.left, right: node.right.name };
  const isNamed = node.type === "MemberExpression" && (!node.computed || node.property.type === "Literal");
  return isNamed ? { left: node.object, right: nameText(node.property) ?? "" } : undefined;
}

const SPACES: Partial<Record<ESTree.Node["type"], readonly Space[]>> = {
  TSTypeAliasDeclaration: ["type"],
  TSInterfaceDeclaration: ["type"],
  ClassDeclaration: ["type", "value"],
  ClassExpression: ["type", "value"],
  TSModuleDeclaration: ["namespace", "value"],
  TSEnumDeclaration: ["type", "value", "namespace"],
  TSImportEqualsDeclaration: ["type", "value", "namespace"],
};

/** What an import from `specifier` leads to. The types in a JavaScript file's comments are not read. */
export function imported(module: Module, specifier: string, wanted: Wanted): Binding | undefined {
  const { name, seen = [] } = wanted;
  const { project, known } = module;
  const path = /^clibind/.test(specifier) ? undefined : resolveTypes(specifier, module.path, project);
  if (!path || !/\.[cm]?[jt]sx?$/.test(path)) return { kind: "foreign", from: specifier, name };
  // What was built may be out of date. The checker reads the source that it came from.
  if (/(\.d\.[cm]?ts|jsx?)$/.test(path) && project.isOutputOfReference(path)) return { kind: "doubt" };
  const scope = topScope(known.get(path) ?? parseModule(path, readFileSync(path, "utf8"), project, known));
  if (/jsx?$/.test(path) && scope.module.source.includes("@type")) return { kind: "doubt" };
  if (name === "*") return { kind: "namespace", scope };
  const key = `${path} ${name}`;
  return seen.includes(key) ? undefined : exported(scope, { ...wanted, seen: [...seen, key] });
}

/** The patterns directly inside one. */
function innerPatterns(pattern: ESTree.Node): readonly (ESTree.Node | null)[] {
  switch (pattern.type) {
    case "AssignmentPattern":
      return [pattern.left];
    case "RestElement":
      return [pattern.argument];
    case "TSParameterProperty":
      return [pattern.parameter];
    case "Property":
      return [pattern.value];
    case "ArrayPattern":
      return pattern.elements;
    case "ObjectPattern":
      return pattern.properties;
    default:
      return [];
  }
}

/** Whether a parameter, a variable or a pattern inside one has the name. */
function binds(pattern: ESTree.Node, name: string): boolean {
  if (pattern.type === "Identifier") return pattern.name === name;
  return innerPatterns(pattern).some((part) => part && binds(part, name));
}

function declaredByImport(node: ESTree.ImportDeclaration, wanted: Wanted, { module }: NameScope): Binding[] {
  const specifier = node.specifiers.find(({ local }) => local.name === wanted.name);
  if (!specifier) return [];
  const whole = specifier.type === "ImportNamespaceSpecifier" ? "*" : "default";
  const name = specifier.type === "ImportSpecifier" ? (nameText(specifier.imported) ?? "") : whole;
  // An import that leads nowhere still hides a global of its name.
  return [imported(module, node.source.value, { ...wanted, name }) ?? { kind: "doubt" }];
}

function declaredByVariables(node: ESTree.VariableDeclaration, { name, space }: Wanted, scope: NameScope): Binding[] {
  const declarators = node.declarations.filter(({ id }) => space === "value" && binds(id, name));
  return declarators.map((declarator) =>
    node.kind === "const" && nameText(declarator.id)
      ? { kind: "declaration", node: declarator, scope }
      : { kind: "doubt" },
  );
}

/** The name that a class, function, enum, namespace or type declares. */
const declaredName = (node: ESTree.Node): string | undefined => ("id" in node ? nameText(node.id) : undefined);

function declaredBy(statement: ESTree.Node, wanted: Wanted, scope: NameScope): Binding[] {
  const { name, space } = wanted;
  const node: ESTree.Node | null = "declaration" in statement ? statement.declaration : statement;
  if (node?.type === "ImportDeclaration") return declaredByImport(node, wanted, scope);
  if (node?.type === "VariableDeclaration") return declaredByVariables(node, wanted, scope);
  if (!node || !(SPACES[node.type] ?? ["value"]).includes(space)) return [];
  // A function's parameters are among the statements of its scope.
  if (node === statement && binds(node, name)) return [{ kind: "doubt" }];
  if (declaredName(node) !== name) return [];
  if (node.type !== "TSModuleDeclaration") return [{ kind: "declaration", node, scope }];
  return [{ kind: "namespace", scope: { module: scope.module, parent: scope, statements: node.body?.body ?? [] } }];
}

const theOnly = ([first, second]: readonly Binding[]): Binding | undefined => (second ? { kind: "doubt" } : first);

function lookUp(scope: NameScope | undefined, wanted: Wanted): Binding | undefined {
  if (!scope) return undefined;
  const type = wanted.space === "type" ? scope.parameters?.get(wanted.name) : undefined;
  if (type) return { kind: "parameter", type };
  return theOnly(scope.statements.flatMap((node) => declaredBy(node, wanted, scope))) ?? lookUp(scope.parent, wanted);
}

function exportedBy(node: ESTree.Node, wanted: Wanted, scope: NameScope): Binding | Binding[] | undefined {
  if (node.type === "ExportAllDeclaration" && nameText(node.exported) === wanted.name)
    return imported(scope.module, node.source.value, { ...wanted, name: "*" });
  if (node.type === "ExportDefaultDeclaration" && wanted.name === "default") {
    const name = nameText(node.declaration) ?? declaredName(node.declaration);
    return name ? lookUp(scope, { ...wanted, name }) : { kind: "doubt" };
  }
  if (node.type !== "ExportNamedDeclaration") return undefined;
  const name = nameText(node.specifiers.find(({ exported }) => nameText(exported) === wanted.name)?.local);
  if (name === undefined) return declaredBy(node, wanted, scope);
  return node.source
    ? imported(scope.module, node.source.value, { ...wanted, name })
    : lookUp(scope, { ...wanted, name });
}

/** What a file or namespace exports under a name. Its own exports hide those of `export *`. */
function exported(scope: NameScope, wanted: Wanted): Binding | undefined {
  const own = theOnly(scope.statements.flatMap((node) => exportedBy(node, wanted, scope) ?? []));
  const stars = own ? [] : scope.statements.filter((node) => node.type === "ExportAllDeclaration");
  const passed = stars.map(({ source, exported }) =>
    exported ? undefined : imported(scope.module, source.value, wanted),
  );
  return own ?? passed.find((binding) => binding && binding.kind !== "foreign");
}

/** What a name such as `Mode` or `options.Mode` means, in a type or in an expression; `undefined` for a global. */
export function bindingOf(node: ESTree.Node, scope: NameScope, space: Space): Binding | undefined {
  if (node.type === "Identifier") return lookUp(scope, { name: node.name, space });
  const dotted = dottedName(node);
  const holder = dotted && bindingOf(dotted.left, scope, space === "value" ? "value" : "namespace");
  if (holder?.kind === "foreign" && holder.name === "*") return { ...holder, name: dotted?.right ?? "" };
  return dotted && holder?.kind === "namespace" ? exported(holder.scope, { name: dotted.right, space }) : undefined;
}

/** The nodes directly inside one. */
export const childrenOf = (node: ESTree.Node): ESTree.Node[] =>
  Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === "string");

/** Every `var` below a node. One in an inner function is not in force here, and only adds doubt. */
const varsIn = (node: ESTree.Node): ESTree.Node[] =>
  node.type === "VariableDeclaration" && node.kind === "var" ? [node] : childrenOf(node).flatMap(varsIn);

/** What may declare names in a block, loop, `catch` or `switch`. */
function statementsOfBlock(node: ESTree.Node): readonly ESTree.Node[] | undefined {
  switch (node.type) {
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
      return node.body;
    case "ForStatement":
      return node.init ? [node.init] : [];
    case "ForInStatement":
    case "ForOfStatement":
      return [node.left];
    case "CatchClause":
      return node.param ? [node.param] : [];
    case "SwitchStatement":
      return node.cases.flatMap(childrenOf);
    default:
      return undefined;
  }
}

const isClassOrFunction = (
  node: ESTree.Node,
): node is ESTree.Class | ESTree.Function | ESTree.ArrowFunctionExpression =>
  /^(Class|(Arrow)?Function)(Declaration|Expression)$/.test(node.type);

/** The scope inside a node: a block's declarations, a function's parameters, or a class's type parameters. */
export function scopeInside(node: ESTree.Node, parent: NameScope): NameScope {
  const { module } = parent;
  const block = statementsOfBlock(node);
  if (block) return { module, parent, statements: block };
  if (!isClassOrFunction(node)) return parent;
  // The name of a class or function expression is visible only inside it.
  const statements: ESTree.Node[] = node.type.endsWith("Expression") ? [node] : [];
  if ("params" in node) {
    statements.push(...node.params);
    if (/\bvar\b/.test(module.source.slice(node.start, node.end))) statements.push(...varsIn(node));
  }
  const typeParameter: Type = [{ kind: "open", why: "a type parameter" }];
  const parameters = new Map(node.typeParameters?.params.map(({ name }) => [name.name, typeParameter]));
  return { module, parent, statements, parameters };
}
