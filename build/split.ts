// Splits the bundle, function by function, into a small main file and chunks that load at their first call.
// docs/architecture.md says why.
import { readFileSync, writeFileSync } from "node:fs";
import { transform } from "esbuild";
import ts from "typescript";
import { profile } from "./profile.js";
import { type Fn, isFn, printChildren, rewrite, type Unit, unitsOf, walk } from "./units.js";

const MAIN = "main";

/** The chunk of a function that the training tools do not call is the first that matches its source file. */
const CHUNKS: Readonly<Record<string, RegExp>> = {
  files: /^src\/(read\/(config\/|text-file|response-files)|present\/show-config\/)/,
  present: /^src\/present\//,
  features: /^/,
};

/** The module that is a file of its own in every build, so that reflect-metadata is loaded only on demand. */
const REFLECT = "reflect";

/** Gives each unit its file. Data and classes go with the code that uses them, or to the main file if several do. */
function place(units: readonly Unit[], called: ReadonlySet<number>): Map<Unit, string> {
  const homes = new Map<Unit, string>();
  for (const unit of units) {
    const chunk = Object.keys(CHUNKS).find((name) => CHUNKS[name]?.test(unit.file)) as string;
    if (!unit.name || unit.fn)
      homes.set(unit, !unit.fn || called.has(unit.fn.getStart()) || unit.uses.has("__fetch") ? MAIN : chunk);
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
 * Each `require` names its file in full, for the bundlers that ignore the "module" condition. Node's ES modules have
 * no `require`, except the global one of `node -e`, which starts from the wrong folder.
 */
function loader(format: "esm" | "cjs"): string {
  const files = [...Object.keys(CHUNKS), REFLECT].map((name) => `"./${name}.cjs"`);
  const own = files.map((file, index) => `index === ${index} && require(${file})`).join(" || ");
  const made = `process.getBuiltinModule("node:module").createRequire(import.meta.url)([${files}][index])`;
  const hasOwn = 'typeof require === "function" && require !== globalThis.require';
  return `var __fetch = (index) => ${format === "cjs" ? own : `${hasOwn} ? ${own} : ${made}`};`;
}

async function write(file: string, code: string, format?: "esm" | "cjs"): Promise<void> {
  // Node prints the line of an uncaught error, so lines are kept short.
  const result = await transform(code, { format, minify: true, lineLimit: 120, target: "node20", platform: "node" });
  writeFileSync(`dist/${file}`, result.code);
}

export async function split(bundle: string): Promise<void> {
  const names = Object.keys(CHUNKS);
  const code = readFileSync(bundle, "utf8").replace(
    /^import (\{.*\}) from "\.\/reflect\.cjs";$/m,
    `var loadReflectMetadata = () => __fetch(${names.length}).loadReflectMetadata();`,
  );
  const units = unitsOf(code);
  const { plain, typical } = await profile(units);
  const homes = place(units, typical);
  const inFile = (home: string) => units.filter((unit) => homes.get(unit) === home);
  const usedBy = (home: string, unit: Unit) =>
    homes.get(unit) !== home && inFile(home).some(({ uses }) => uses.has(unit.name ?? ""));
  const offered = (home: string) =>
    inFile(home).filter((unit) => [MAIN, ...names].some((other) => usedBy(other, unit)));
  const list = (some: readonly Unit[]) => `[${some.map(({ name }) => name)}]`;
  const stubs = (home: string) =>
    names.flatMap((chunk, index) =>
      offered(chunk).flatMap((unit, slot) =>
        usedBy(home, unit) ? `var ${unit.name} = __defer(${index}, ${slot});` : [],
      ),
    );

  const shared = offered(MAIN);
  const mutable = shared.find(({ name }) => units.some(({ writes }) => writes.has(name ?? "")));
  if (mutable)
    throw new Error(`${mutable.file}: '${mutable.name}' is assigned to, so it cannot be shared between files`);

  // Function declarations are hoisted, so those that become variables must come first.
  const [hoisted, rest] = [true, false].map((wanted) => inFile(MAIN).filter(({ fn }) => !!fn === wanted)) as [
    Unit[],
    Unit[],
  ];
  const main = [
    "var __chunks = [];",
    `var __load = (index) => (__chunks[index] = __fetch(index)(__defer, ${list(shared)}));`,
    "var __defer = (function (index, slot) { return (...args) => (__chunks[index] ?? __load(index))[slot](...args); });",
    ...stubs(MAIN),
    ...[...hoisted, ...rest].map((unit) => printEager(unit, plain)),
  ].join("\n");
  await write("index.js", `${loader("esm")}\n${main}`, "esm");
  await write("index.cjs", `${loader("cjs")}\n${main}`, "cjs");
  for (const chunk of names) {
    const body = [
      ...stubs(chunk),
      ...inFile(chunk).map(({ node }) => node.getText()),
      `return ${list(offered(chunk))};`,
    ];
    await write(
      `${chunk}.cjs`,
      `"use strict"; module.exports = (function (__defer, ${list(shared)}) {\n${body.join("\n")}\n});`,
    );
  }
}
