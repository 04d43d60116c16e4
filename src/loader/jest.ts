// Compiles a file for jest, which has a loader of its own.

import { createHash } from "node:crypto";
import type { TransformFailure } from "esbuild";
import type * as ESTree from "oxc-parser";
import { applyEdits, type Edit } from "../compile/edits.js";
import { type Lowering, loweredSync, TYPESCRIPT_FILE } from "../compile/lowering.js";
import { CompileError, printWarnings } from "../compile/mistakes.js";
import { esbuild, oxc } from "../compile/peers.js";
import { childrenOf, dottedName, nameText } from "../compile/syntax/scopes.js";
import { hoistedMocks, type JestNames, jestMethod, jestNamesIn, withImportsAtMarks } from "./jest-mocks.js";
import { sourceFileFor } from "./resolve.js";
import { loweringFor } from "./sources.js";

/** What jest passes to a transformer. */
export interface JestOptions {
  readonly supportsStaticESM?: boolean;
  readonly instrument?: boolean;
  readonly configString?: string;
  readonly config?: { readonly moduleNameMapper?: readonly (readonly [pattern: string, target: unknown])[] };
}

/** Names the source in each import, as jest knows neither that `./a.js` may be `./a.ts`, nor `paths`. */
function redirects(node: ESTree.Node, names: JestNames, targetOf: (specifier: string) => string): Edit[] {
  const isLoading =
    node.type === "CallExpression" &&
    (nameText(dottedName(node.callee)?.left ?? node.callee) === "require" ||
      /mock|^require/i.test(jestMethod(node, names)));
  const imported = "source" in node ? node.source : undefined;
  const literal = isLoading ? node.arguments[0] : imported;
  const own: Edit[] = [];
  if (literal?.type === "Literal" && typeof literal.value === "string") {
    const target = targetOf(literal.value);
    if (target !== literal.value) own.push({ start: literal.start, end: literal.end, text: JSON.stringify(target) });
  }
  return [...own, ...childrenOf(node).flatMap((child) => redirects(child, names, targetOf))];
}

function loweringForJest(
  source: string,
  path: string,
  { supportsStaticESM, config }: JestOptions,
  warn: typeof printWarnings,
): Lowering {
  const { program } = oxc().parseSync(path, source);
  const names = jestNamesIn(program);
  const targetOf = (specifier: string) => {
    const isMapped = config?.moduleNameMapper?.some(([pattern]) => new RegExp(pattern).test(specifier));
    const file = isMapped ? undefined : sourceFileFor(specifier, path);
    return file && TYPESCRIPT_FILE.test(file) ? file : specifier;
  };
  const mocks = supportsStaticESM ? { edits: [], calls: "" } : hoistedMocks(program, names, targetOf);
  const { code } = applyEdits(path, source, [...mocks.edits, ...redirects(program, names, targetOf)]);
  const { input, options } = loweringFor(path, supportsStaticESM ? "esm" : "cjs", { source: code, warn });
  if (supportsStaticESM) return { input, options };
  const banner = `"use strict";${mocks.calls}`;
  return {
    input,
    options: { ...options, banner, supported: { ...options.supported, "dynamic-import": false } },
  };
}

/** esbuild seals a file's exports, and gives `import * as` a copy of them. `jest.spyOn` must change the one object. */
const withOpenExports = (code: string): string =>
  code
    .replace(
      "var __defProp = Object.defineProperty;",
      "var __defProp = (to, key, how) => Object.defineProperty(to, key, { configurable: to.__esModule, ...how });",
    )
    .replace("var __toESM = (mod, isNodeMode, target) => ", "$&mod?.__esModule ? mod : ");

/** The source map is inline. Only then does jest map coverage back, and leave out esbuild's helpers. */
export function process(source: string, path: string, options: JestOptions): { code: string } {
  try {
    const code = loweredSync(loweringForJest(source, path, options, printWarnings));
    return { code: withOpenExports(withImportsAtMarks(code)) };
  } catch (error) {
    const { errors } = error as Partial<TransformFailure>;
    if (!errors) throw error;
    throw new CompileError(
      path,
      errors.map(({ text, location }) => ({ text, line: location?.line ?? 1, column: (location?.column ?? 0) + 1 })),
    );
  }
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
