// Turns a bundle into one async function, which the launcher can import or compile as a script with V8's cache.

import type { Function as FunctionNode, Program } from "oxc-parser";
import { type Edit, type Mapped, withInlineMap } from "../../compile/edits.js";
import { esbuild, magicString, oxc } from "../../compile/peers.js";
import { type Bundle, TARGET } from "./bundle.js";
import { findObstacleToCache } from "./cache-obstacles.js";
import { restoreClassNames } from "./class-names.js";
import { LOAD, rewriteImports } from "./imports.js";
import { answerMainChecks } from "./main-checks.js";

const META = "$meta$";
const REACHED = "$reached$";

/** The launcher passes these, in this order. */
const PARAMETERS = [LOAD, META, REACHED, "require", "__filename", "__dirname"];

export interface Wrapped extends Mapped {
  /** How many functions report that they have run. */
  readonly functions: number;
  /** What the bundle does that only a real module can, if anything. */
  readonly obstacleToCache: string | undefined;
}

/** Makes each declared function and method report that it ran, so that the launcher knows when its cache lacks code. */
function reportsOfFunctions(program: Program): Edit[] {
  const edits: Edit[] = [];
  function add({ body }: FunctionNode): void {
    if (!body?.body.length) return;
    // The check keeps a function working when it is sent elsewhere as text.
    const text = `if (typeof ${REACHED} === "object") ${REACHED}[${edits.length}] = 1;`;
    edits.push({ start: body.start + 1, end: body.start + 1, text });
  }
  new (oxc().Visitor)({
    FunctionDeclaration: add,
    MethodDefinition: ({ value }) => add(value),
    // esbuild writes the body of a lazy module as a method of an object.
    Property: ({ value }) => value.type === "FunctionExpression" && add(value),
  }).visit(program);
  return edits;
}

function rewriteDynamicImports(program: Program): Edit[] {
  const edits: Edit[] = [];
  new (oxc().Visitor)({
    ImportExpression: ({ start }) => edits.push({ start, end: start + "import".length, text: LOAD }),
  }).visit(program);
  return edits;
}

/** No edit moves a line, so the bundle's source map still fits the edited code, and esbuild carries it on from there. */
export async function wrap(bundle: Bundle, program: Program, moreEdits: readonly Edit[]): Promise<Wrapped> {
  const imports = rewriteImports(program, bundle);
  const reports = reportsOfFunctions(program);
  const mainChecks = answerMainChecks(program, bundle);
  const edited = new (magicString().default)(bundle.code);
  const replacements = [...imports.edits, ...rewriteDynamicImports(program), ...mainChecks.edits, ...moreEdits];
  for (const { start, end, text } of replacements) edited.update(start, end, text);
  for (const { start, text } of [...reports, ...restoreClassNames(program, bundle)]) edited.appendLeft(start, text);

  const obstacleToCache = findObstacleToCache(program, bundle);
  const resolver = obstacleToCache ? ` ${META}.resolve = (name) => import.meta.resolve(name);` : "";
  const { code, map } = await esbuild().transform(
    withInlineMap({ code: `"use strict";${mainChecks.prologue}${imports.prologue}${edited}`, map: bundle.map }),
    {
      define: { ...imports.bindings, "import.meta": META },
      banner: `export default (async function (${PARAMETERS.join(", ")}) { "use strict";${resolver}`,
      footer: "});",
      platform: "node",
      target: TARGET,
      sourcemap: "external",
      logLevel: "silent",
    },
  );
  return { code, map, functions: reports.length, obstacleToCache };
}
