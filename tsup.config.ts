import { rmSync, writeFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { defineConfig } from "tsup";
import { split } from "./build/split.js";

/** Only CommonJS can load reflect-metadata on demand and at once, in Node and in a single-file bundle alike. */
const REFLECT = 'exports.loadReflectMetadata = () => void require("reflect-metadata/lite");\n';

const reflectOnDemand: Plugin = {
  name: "reflect-on-demand",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/reflect\.js$/ }, () => ({ path: "./reflect.cjs", external: true })),
};

// The builds run side by side, so none of them can be the one that cleans.
rmSync("dist", { recursive: true, force: true });

export default defineConfig([
  {
    // The whole library in one readable file. Bundlers take it as it is; Node gets the files that are split from it.
    entry: { bundler: "src/index.ts" },
    format: "esm",
    target: "node20",
    splitting: false,
    esbuildPlugins: [reflectOnDemand],
    async onSuccess() {
      writeFileSync("dist/reflect.cjs", REFLECT);
      await split("dist/bundler.js");
    },
  },
  {
    entry: ["src/testing.ts", "src/docs.ts"],
    format: ["esm", "cjs"],
    target: "node20",
    splitting: false,
    dts: { entry: ["src/index.ts", "src/testing.ts", "src/docs.ts"] },
  },
]);
