import { rmSync } from "node:fs";
import type { Plugin } from "esbuild";
import { defineConfig, type Options } from "tsup";

const ON_DEMAND = "src/runtime/parts/on-demand.ts";

/** The parts that a successful run may not need, under the file names by which ON_DEMAND loads them. */
const PARTS = {
  present: "src/present/index.ts",
  files: "src/files/index.ts",
  prompt: "src/prompt/index.ts",
  system: "src/host/system.ts",
};
const PART_FILES = Object.keys(PARTS).map((name) => `./${name}.cjs`);

/**
 * An ES module has no `require`, so Node's gets one here. Bun's bundler takes that file too, and follows only the calls
 * that it can see. Under `node -e` there is a global `require`, which starts from the wrong folder.
 */
const REQUIRE_PART = `const requirePart = (id) => typeof require === "function" && require !== globalThis.require
  ? { ${[...PART_FILES, "reflect-metadata/lite"].map((id) => `"${id}": () => require("${id}")`).join(", ")} }[id]()
  : process.getBuiltinModule("node:module").createRequire(import.meta.url)(id);`;

const PLUGINS = { esbuild: "src/esbuild.ts", vite: "src/vite.ts" };
const LIBRARIES = { auto: "src/auto.ts", docs: "src/docs.ts", testing: "src/testing.ts" };

/** Leaves `#parts` to a file of its own, in which a bundler can still see each `require`. */
const partsApart: Plugin = {
  name: "parts-apart",
  setup: ({ onResolve }) => onResolve({ filter: /^#parts$/ }, () => ({ path: "./parts.cjs", external: true })),
};

const common: Options = { target: "node20", removeNodeProtocol: false };

// The builds run side by side, so none of them can be the one that cleans.
rmSync("dist", { recursive: true, force: true });

export default defineConfig([
  {
    // For Node's `import`: the core in one file, as each further module would slow the start.
    ...common,
    entry: ["src/index.ts"],
    format: "esm",
    splitting: false,
    banner: { js: REQUIRE_PART },
    define: { require: "requirePart" },
    esbuildOptions: (options) => Object.assign(options, { alias: { "#parts": `./${ON_DEMAND}` } }),
  },
  {
    // For `require`, and the parts for both. What they have in common is in chunks.
    ...common,
    entry: { index: "src/index.ts", ...LIBRARIES, ...PARTS },
    format: "cjs",
    splitting: true,
    treeshake: true,
    esbuildPlugins: [partsApart],
  },
  { ...common, entry: { parts: ON_DEMAND }, format: "cjs", external: PART_FILES },
  {
    // For bundlers: plain modules with plain imports.
    ...common,
    entry: { bundler: "src/bundler.ts", ...LIBRARIES },
    format: "esm",
  },
  // The compile step, which the run-time code never imports.
  { ...common, entry: { ...PLUGINS, bin: "src/bin.ts", hooks: "src/hooks.ts" }, format: "esm", external: ["clibind"] },
  { ...common, entry: PLUGINS, format: "cjs", splitting: true, treeshake: true, shims: true },
  {
    entry: { index: "src/index.ts", ...LIBRARIES, ...PLUGINS },
    format: ["esm", "cjs"],
    dts: { only: true },
    cjsInterop: true,
  },
]);
