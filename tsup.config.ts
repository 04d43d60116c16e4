import { readFileSync, rmSync } from "node:fs";
import { defineConfig, type Options } from "tsup";

const PLUGINS = { esbuild: "src/esbuild.ts", vite: "src/vite.ts", jest: "src/jest.ts" };
const LIBRARIES = { auto: "src/auto.ts", docs: "src/docs.ts", mcp: "src/mcp.ts", testing: "src/testing.ts" };

const common: Options = { target: "node20", removeNodeProtocol: false, external: ["clibind"] };

/** For Node: the core and the parts that it loads on demand, which import it in turn. */
const forNode = (format: "esm" | "cjs"): Options => ({
  ...common,
  entry: {
    index: "src/index.ts",
    present: "src/parts/present.ts",
    advice: "src/parts/advice.ts",
    files: "src/parts/files.ts",
    schemas: "src/parts/schemas.ts",
    services: "src/parts/services.ts",
  },
  format,
  splitting: true,
  treeshake: format === "cjs",
  // esbuild renames every `require` in a build with chunks, and then no other bundler could follow it.
  banner: { js: readFileSync(`src/runtime/parts/load.${format === "esm" ? "mjs" : "cjs"}`, "utf8") },
  esbuildOptions: (options) => Object.assign(options, { alias: { "#parts": "./src/runtime/parts/on-demand.ts" } }),
  // Node reads less text this way. Functions keep their names for stack traces, and statements their lines.
  minify: "terser",
  terserOptions: {
    module: false,
    toplevel: false,
    compress: { inline: false, reduce_funcs: false, sequences: false },
    keep_fnames: true,
    format: { beautify: true, indent_level: 0, ascii_only: true },
  },
});

// The builds run side by side, so none of them can be the one that cleans.
rmSync("dist", { recursive: true, force: true });

export default defineConfig([
  forNode("esm"),
  forNode("cjs"),
  // The part for `cli.print` imports nothing, so one file serves both.
  { ...common, entry: { print: "src/print/index.ts" }, format: "cjs" },
  // The prompter is built apart, so that it shares no chunk with the core.
  { ...common, entry: { clack: "src/clack.ts" }, format: ["esm", "cjs"] },
  // For bundlers: plain modules with plain imports.
  { ...common, entry: { bundler: "src/bundler.ts", ...LIBRARIES }, format: "esm" },
  // The compile step, which the run-time code never imports.
  {
    ...common,
    entry: { ...PLUGINS, bin: "src/bin.ts", hooks: "src/loader/import-hooks.ts", register: "src/register.ts" },
    format: "esm",
    // The launcher of built tools is copied as it is written, comments and all.
    publicDir: "src/command/build/public",
  },
  { ...common, entry: { ...PLUGINS, ...LIBRARIES }, format: "cjs", splitting: true, treeshake: true, shims: true },
  {
    entry: { index: "src/index.ts", clack: "src/clack.ts", ...LIBRARIES, ...PLUGINS },
    format: ["esm", "cjs"],
    // `clibind/mcp` imports the package by its name, whose declarations this step has yet to write.
    dts: {
      only: true,
      compilerOptions: { paths: { clibind: ["./src/index.ts"], "#parts": ["./src/runtime/parts/linked.ts"] } },
    },
    external: ["clibind"],
    cjsInterop: true,
  },
]);
