// Splits the bundle, function by function, into a small main file and chunks that load at their first call.
// docs/architecture.md says why.
import { readFileSync, writeFileSync } from "node:fs";
import { transform } from "esbuild";
import ts from "typescript";
import { type Profile, profile } from "./profile.js";
import { type Fn, isFn, printChildren, rewrite, type Unit, unitsOf, walk } from "./units.js";

const MAIN = "main";

const CHUNKS = ["common", "files", "present", "rest"];

/** The file of a function. */
function homeOf({ file, uses }: Unit, start: number, { usual, common }: Profile): string {
  if (usual.has(start) || uses.has("__fetch")) return MAIN;
  if (common.has(start)) return "common";
  if (/^src\/(read\/(config\/|text-file|response-files)|present\/show-config\/)/.test(file)) return "files";
  return file.startsWith("src/present/") ? "present" : "rest";
}

/** The module that is a file of its own in every build, so that reflect-metadata is loaded only on demand. */
const REFLECT = "reflect";

/** Gives each unit its file. Data and classes go with the code that uses them, or to the main file if several do. */
function place(units: readonly Unit[], called: Profile): Map<Unit, string> {
  const homes = new Map<Unit, string>();
  for (const unit of units) {
    if (!unit.name || unit.fn) homes.set(unit, unit.fn ? homeOf(unit, unit.fn.getStart(), called) : MAIN);
  }
  const data = units.filter((unit) => !homes.has(unit));
  for (let changed = true; changed; ) {
    changed = false;
    for (const unit of data) {
      const users = new Set(
        units.flatMap((user) => (user !== unit && user.uses.has(unit.name as string) && homes.get(user)) || []),
      );
      const home = users.size > 1 ? MAIN : [...users][0];
      if (!home || home === homes.get(unit)) continue;
      homes.set(unit, home);
      changed = true;
    }
  }
  return homes;
}

function usesThis(fn: Fn): boolean {
  let found = false;
  walk(fn, ({ kind }) => {
    found ||= kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.MetaProperty;
  });
  return found;
}

/**
 * Puts the functions that are sure to be called in parentheses. V8 compiles those at once, where it would otherwise
 * parse them twice: to skip them, and again at the first call.
 */
function printEager(unit: Unit, sure: ReadonlySet<number>): string {
  return rewrite(unit.node, (node, print) => {
    if (!isFn(node) || !sure.has(node.getStart())) return undefined;
    if (ts.isFunctionDeclaration(node))
      return node === unit.node ? `var ${unit.name} = (${printChildren(node, print)});` : undefined;
    if (!ts.isArrowFunction(node)) return `(${printChildren(node, print)})`;
    if (usesThis(node)) return undefined;
    const body = ts.isBlock(node.body) ? print(node.body) : `{ return ${print(node.body)}; }`;
    return `(${node.modifiers ? "async " : ""}function (${node.parameters.map(print).join(", ")}) ${body})`;
  });
}

/**
 * The code that gets a file's exports. Each `require` names its file in full, for the bundlers that ignore the
 * "module" condition.
 *
 * Node's ES modules have no `require`, except the global one of `node -e`, which starts from the wrong folder. Making
 * one costs over 2 ms, more than a chunk does. Since a chunk requires nothing itself, its text is run directly, which
 * also keeps it in the main file's realm under test runners. Where that is forbidden, `createRequire` is the way.
 */
function loader(format: "esm" | "cjs"): string {
  const files = [...CHUNKS, REFLECT].map((name) => `"./${name}.cjs"`);
  const required = files.map((file, index) => `index === ${index} && require(${file})`).join(" || ");
  if (format === "cjs") return `var __fetch = (index) => ${required};`;
  return `var __fetch = (index) => {
    if (typeof require === "function" && require !== globalThis.require) return ${required};
    const file = [${files}][index];
    try {
      if (index < ${CHUNKS.length}) {
        const path = import.meta.dirname + file.slice(1);
        const text = process.getBuiltinModule("node:fs").readFileSync(path, "utf8");
        const module = {};
        Function("module", text + "//# sourceURL=" + encodeURI(path))(module);
        return module.exports;
      }
    } catch {}
    return process.getBuiltinModule("node:module").createRequire(import.meta.url)(file);
  };`;
}

async function write(file: string, code: string, format?: "esm" | "cjs"): Promise<void> {
  // Node prints the line of an uncaught error, so lines are kept short.
  const result = await transform(code, { format, minify: true, lineLimit: 120, target: "node20", platform: "node" });
  writeFileSync(`dist/${file}`, result.code);
}

export async function split(bundle: string): Promise<void> {
  const code = readFileSync(bundle, "utf8").replace(
    /^import (\{.*\}) from "\.\/reflect\.cjs";$/m,
    `var loadReflectMetadata = () => __fetch(${CHUNKS.length}).loadReflectMetadata();`,
  );
  const units = unitsOf(code);
  const called = await profile(units);
  const homes = place(units, called);
  const inFile = (home: string) => units.filter((unit) => homes.get(unit) === home);
  const usedBy = (home: string, unit: Unit) =>
    homes.get(unit) !== home && inFile(home).some(({ uses }) => uses.has(unit.name ?? ""));
  const offered = (home: string) =>
    inFile(home).filter((unit) => [MAIN, ...CHUNKS].some((other) => usedBy(other, unit)));
  const list = (some: readonly Unit[]) => `[${some.map(({ name }) => name)}]`;
  const stubs = (home: string) =>
    CHUNKS.flatMap((chunk, index) =>
      offered(chunk).flatMap((unit, slot) =>
        usedBy(home, unit) ? `var ${unit.name} = __defer(${index}, ${slot});` : [],
      ),
    );

  const shared = offered(MAIN);
  const mutable = shared.find(({ name }) => units.some(({ writes }) => writes.has(name ?? "")));
  if (mutable)
    throw new Error(`${mutable.file}: '${mutable.name}' is assigned to, so it cannot be shared between files`);

  // Function declarations are hoisted, so those that become variables must come first.
  const printed = (home: string, sure: ReadonlySet<number>) =>
    [...inFile(home).filter(({ fn }) => fn), ...inFile(home).filter(({ fn }) => !fn)].map((unit) =>
      printEager(unit, sure),
    );
  const main = [
    "var __chunks = [];",
    `var __load = (index) => (__chunks[index] = __fetch(index)(__defer, ${list(shared)}));`,
    "var __defer = (function (index, slot) { return (...args) => (__chunks[index] ?? __load(index))[slot](...args); });",
    ...stubs(MAIN),
    ...printed(MAIN, called.plain),
  ].join("\n");
  await write("index.js", `${loader("esm")}\n${main}`, "esm");
  await write("index.cjs", `${loader("cjs")}\n${main}`, "cjs");
  for (const chunk of CHUNKS) {
    const body = [...stubs(chunk), ...printed(chunk, called.common), `return ${list(offered(chunk))};`];
    await write(
      `${chunk}.cjs`,
      `"use strict"; module.exports = (function (__defer, ${list(shared)}) {\n${body.join("\n")}\n});`,
    );
  }
}
