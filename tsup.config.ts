// A successful run should load one small file. The modules below are cut out of it into CommonJS chunks, which load
// synchronously at the first call of one of their functions. See docs/architecture.md.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Plugin } from "esbuild";
import { defineConfig, type Options } from "tsup";

/** The deferred chunks. Their modules may export nothing but functions and types. */
const DEFERRED: Record<string, string> = {
  present: "src/present/index.ts",
  config: "src/read/config/index.ts",
  response: "src/read/response-files.ts",
  reflect: "src/declare/reflect.ts",
};

function exportedFunctions(file: string): string[] {
  const exports = readFileSync(file, "utf8").matchAll(/^export (?:function (\w+)|\{([^}]*)\})/gm);
  return [...exports].flatMap(([, name, list = ""]) => name ?? list.match(/\w+/g) ?? []);
}

/** Replaces each deferred module with functions that load its chunk and pass the call on. */
const defer: Plugin = {
  name: "defer",
  setup(build) {
    for (const [chunk, file] of Object.entries(DEFERRED)) {
      const calls = exportedFunctions(file).map(
        (name) => `export const ${name} = (...args) => (chunk ??= __chunks.${chunk}()).${name}(...args);`,
      );
      const contents = ["let chunk;", ...calls].join("\n");
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => (path === resolve(file) ? { contents } : undefined));
    }
  },
};

/** An object with a loader for each chunk. Every `require` names its file in full, so that bundlers can follow it. */
const loaders = (load: (file: string) => string): string =>
  `{${Object.keys(DEFERRED).map((chunk) => `${chunk}:()=>${load(`"./${chunk}.cjs"`)}`)}}`;

const REQUIRE = `const __chunks=${loaders((file) => `require(${file})`)};`;

// Node's ES modules have no `require`, except the global one of `node -e`, which starts from the wrong folder. The
// first branch is for bundlers that ignore the "module" condition.
const CREATE_REQUIRE = `const __chunks=${loaders(
  (file) =>
    `typeof require=="function"&&require!==globalThis.require?require(${file}):` +
    `process.getBuiltinModule("node:module").createRequire(import.meta.url)(${file})`,
)};`;

const common: Options = { target: "node20", splitting: false, minify: true, sourcemap: true };
const core = { ...common, esbuildPlugins: [defer] };

// The builds run side by side, so none of them can be the one that cleans.
rmSync("dist", { recursive: true, force: true });

export default defineConfig([
  { ...core, entry: ["src/index.ts"], format: "esm", banner: { js: CREATE_REQUIRE } },
  { ...core, entry: ["src/index.ts"], format: "cjs", banner: { js: `"use strict";${REQUIRE}` } },
  // Bundlers get the loaders as a CommonJS module of their own, whose calls of `require` all of them follow.
  {
    ...core,
    entry: { bundler: "src/index.ts" },
    format: "esm",
    banner: { js: 'import __chunks from "./chunks.cjs";' },
  },
  {
    ...common,
    entry: DEFERRED,
    format: "cjs",
    onSuccess: async () => writeFileSync("dist/chunks.cjs", `${REQUIRE}\nmodule.exports=__chunks;\n`),
  },
  {
    ...common,
    entry: ["src/testing.ts", "src/docs.ts"],
    format: ["esm", "cjs"],
    dts: { entry: ["src/index.ts", "src/testing.ts", "src/docs.ts"] },
  },
]);
