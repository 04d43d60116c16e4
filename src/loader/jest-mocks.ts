// Orders a CommonJS test file as ts-jest does: first the calls of `jest.mock`, then the other statements as they are written.
// Every statement keeps its line, so the source map stays right.

import type * as ESTree from "oxc-parser";
import type { Edit } from "../compile/edits.js";
import { oxc } from "../compile/peers.js";
import { dottedName, nameText } from "../compile/syntax/scopes.js";

const JEST_GLOBALS = "@jest/globals";

/** The names by which a file reaches jest: those of the `jest` object, and those of all of `@jest/globals`. */
export interface JestNames {
  readonly objects: readonly string[];
  readonly namespaces: readonly string[];
}

const importsOf = (program: ESTree.Program): ESTree.ImportDeclaration[] =>
  program.body.filter((node) => node.type === "ImportDeclaration").filter(({ importKind }) => importKind !== "type");

export function jestNamesIn(program: ESTree.Program): JestNames {
  const specifiers = importsOf(program).flatMap((node) => (node.source.value === JEST_GLOBALS ? node.specifiers : []));
  const objects = specifiers.filter((one) => one.type === "ImportSpecifier" && nameText(one.imported) === "jest");
  const namespaces = specifiers.filter(({ type }) => type === "ImportNamespaceSpecifier");
  return {
    objects: [...new Set(["jest", ...objects.map(({ local }) => local.name)])],
    namespaces: namespaces.map(({ local }) => local.name),
  };
}

function isJestObject(node: ESTree.Node, { objects, namespaces }: JestNames): boolean {
  if (node.type === "Identifier") return objects.includes(node.name);
  const dotted = dottedName(node);
  return dotted?.right === "jest" && namespaces.includes(nameText(dotted.left) ?? "");
}

/** The method of `jest` that a node calls, which may be the last of a chain. */
export function jestMethod(node: ESTree.Node, names: JestNames): string {
  const callee = node.type === "CallExpression" ? node.callee : undefined;
  if (callee?.type !== "MemberExpression" || callee.property.type !== "Identifier") return "";
  return isJestObject(callee.object, names) || jestMethod(callee.object, names) ? callee.property.name : "";
}

/** Where each name is first used as a variable outside the imports and the mocks. */
function firstUses(program: ESTree.Program, mocks: readonly ESTree.Node[]): Map<string, number> {
  const uses = new Map<string, number>();
  const keys = new Set<ESTree.Node>();
  const body = program.body.filter((node) => node.type !== "ImportDeclaration" && !mocks.includes(node));
  new (oxc().Visitor)({
    Property: ({ key, computed, shorthand }) => computed || shorthand || keys.add(key),
    MemberExpression: ({ property, computed }) => computed || keys.add(property),
    Identifier: (node) => keys.has(node) || uses.has(node.name) || uses.set(node.name, node.start),
  }).visit({ ...program, body });
  return uses;
}

/**
 * esbuild moves every import to the top, where a mock's factory would run before the variables that it uses are set.
 * So each import below a declaration leaves a mark in its place, for `withImportsAtMarks`. One that is used
 * above its place stays at the top.
 */
function importMarks(
  program: ESTree.Program,
  mocks: readonly ESTree.Node[],
  targetOf: (specifier: string) => string,
): Edit[] {
  const declaration = program.body.find(({ type }) => /^(Variable|Class|TSEnum)Declaration$/.test(type));
  if (!declaration) return [];
  const uses = firstUses(program, mocks);
  const imports = importsOf(program).map(({ end, source, specifiers }) => ({
    end,
    target: targetOf(source.value),
    staysAtTop: end < declaration.end || specifiers.some(({ local }) => (uses.get(local.name) ?? end) < end),
  }));
  const loadedFirst = [JEST_GLOBALS, ...imports.flatMap(({ staysAtTop, target }) => (staysAtTop ? target : []))];
  return imports
    .filter(({ target }) => !loadedFirst.includes(target))
    .map(({ end, target }) => ({ start: end, end, text: `;__clibindImport(${JSON.stringify(target)});` }));
}

const MARK = /^__clibindImport\((.*)\);$/gm;
const COMPILED_IMPORT = /^var (\S+) = (?:__toESM\()?require\((["'`].*["'`])\).*;$/gm;

/** Moves each marked `require` of esbuild's output back to its mark. An import of types has none, and its mark is removed. */
export function withImportsAtMarks(code: string): string {
  const loads = new Map([...code.matchAll(MARK)].map(([, target]) => [target, ""]));
  return code
    .replace(COMPILED_IMPORT, (line, variable, target) => {
      if (!loads.has(target)) return line;
      loads.set(target, loads.get(target) + line.slice("var ".length));
      return `var ${variable};`;
    })
    .replace(MARK, (_mark, target) => loads.get(target) ?? "");
}

/** The edits that put each mock into a function, and the calls that run those before the imports. */
export function hoistedMocks(
  program: ESTree.Program,
  names: JestNames,
  targetOf: (specifier: string) => string,
): { edits: Edit[]; calls: string } {
  const mocks = program.body.filter(
    (node) =>
      node.type === "ExpressionStatement" &&
      /^(mock|unmock|(en|dis)ableAutomock)$/.test(jestMethod(node.expression, names)),
  );
  if (mocks.length === 0) return { edits: [], calls: "" };
  // The file's own imports of jest have not run by then, so parameters of the same names stand in for them.
  const parameters = [...names.objects, ...names.namespaces];
  const values = [...names.objects.map(() => "jest"), ...names.namespaces.map(() => `require("${JEST_GLOBALS}")`)];
  const wraps = mocks.flatMap(({ start, end }) => [
    { start, end: start, text: `function __clibindMock${start}(${parameters.join()}) {` },
    { start: end, end, text: "}" },
  ]);
  return {
    edits: [...importMarks(program, mocks, targetOf), ...wraps],
    calls: mocks.map(({ start }) => `__clibindMock${start}(${values.join()});`).join(""),
  };
}
