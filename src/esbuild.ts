// The plug-in for esbuild, tsup and Bun.

import type { PluginBuild } from "esbuild";
import { type Build, setUpBun } from "./compile/hosts/bun.js";
import { setUpEsbuild } from "./compile/hosts/esbuild.js";
import { isObject } from "./compile/unknown-values.js";

/** Bun has the key `esbuild` too, with nothing in it. */
const isEsbuild = (build: object): build is PluginBuild =>
  "esbuild" in build && isObject(build.esbuild) && build.esbuild.transform !== undefined;

/**
 * Compiles the files that import `clibind` or `clibind/auto`. Add it to `plugins`, or to tsup's `esbuildPlugins`.
 *
 * @example
 * await esbuild.build({ entryPoints: ["src/main.ts"], bundle: true, platform: "node", plugins: [clibind()] });
 */
export default function clibind(): { name: string; setup(build: Build): void } {
  return {
    name: "clibind",
    setup: (build) => (isEsbuild(build) ? setUpEsbuild(build) : setUpBun(build)),
  };
}
