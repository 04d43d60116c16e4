// Compiles a file for jest, which has a loader of its own.

import { createHash } from "node:crypto";
import type * as ESTree from "oxc-parser";
import { applyEdits, type Edit } from "../compile/edits.js";
import { atOnce, type Lowering, lowered, TYPESCRIPT_FILE } from "../compile/lowering.js";
import { printWarnings } from "../compile/mistakes.js";
import { esbuild, oxc } from "../compile/peers.js";
import { childrenOf, dottedName, nameText } from "../compile/syntax/scopes.js";
import { perform } from "../values/async.js";
import { sourceFileFor } from "./resolve.js";
import { loweringFor } from "./sources.js";

/** What jest tells a transformer. */
export interface JestOptions {
  readonly supportsStaticESM?: boolean;
  readonly instrument?: boolean;
  readonly configString?: string;
}

/** The method of `jest` that a node calls. */
function jestMethod(node: ESTree.Node): string {
  const name = node.type === "CallExpression" ? dottedName(node.callee) : undefined;
  return name && nameText(name.left) === "jest" ? name.right : "";
}

/** Names the source in each import, as jest knows neither that `./a.js` may be `./a.ts`, nor `paths`. */
function redirects(node: ESTree.Node, path: string): Edit[] {
  const isLoading =
    node.type === "CallExpression" && (nameText(node.callee) === "require" || /mock|^require/i.test(jestMethod(node)));
  const literal: ESTree.Node | undefined = isLoading ? node.arguments[0] : Object(node).source;
  const file = literal?.type === "Literal" && typeof literal.value === "string" && sourceFileFor(literal.value, path);
  const own =
    file && TYPESCRIPT_FILE.test(file) ? [{ start: literal.start, end: literal.end, text: JSON.stringify(file) }] : [];
  return [...own, ...childrenOf(node).flatMap((child) => redirects(child, path))];
}

function loweringForJest(
  source: string,
  path: string,
  { supportsStaticESM }: JestOptions,
  warn: typeof printWarnings,
): Lowering {
  const { program } = oxc().parseSync(path, source);
  // jest.mock() must run before the imports. In a function it can, and stay on its line.
  const mocks = program.body.filter(
    (node) =>
      !supportsStaticESM &&
      node.type === "ExpressionStatement" &&
      /^(mock|unmock|(en|dis)ableAutomock)$/.test(jestMethod(node.expression)),
  );
  const wraps = mocks.flatMap(({ start, end }) => [
    { start, end: start, text: `function __clibindMock${start}(jest) {` },
    { start: end, end, text: "}" },
  ]);
  const { code } = applyEdits(path, source, [...wraps, ...redirects(program, path)]);
  const { input, options } = loweringFor(path, supportsStaticESM ? "esm" : "cjs", code, warn);
  if (supportsStaticESM) return { input, options: { ...options, sourcemap: "both" } };
  const banner = `"use strict";${mocks.map(({ start }) => `__clibindMock${start}(jest);`).join("")}`;
  return {
    input,
    options: { ...options, sourcemap: "both", banner, supported: { ...options.supported, "dynamic-import": false } },
  };
}

export function process(source: string, path: string, options: JestOptions): { code: string; map: string } {
  const { code, map } = Object(perform(lowered(loweringForJest(source, path, options, printWarnings), atOnce)));
  return { code, map };
}

/** A file's code depends on the types that it imports, so the key is made from the annotated text. */
export function getCacheKey(source: string, path: string, options: JestOptions): string {
  const all = [
    loweringForJest(source, path, options, () => {}),
    options.instrument,
    options.configString,
    esbuild().version,
  ];
  return createHash("sha256").update(JSON.stringify(all)).digest("hex");
}
