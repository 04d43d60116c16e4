// The plug-in for esbuild, tsup and Bun.

import type { PluginBuild } from "esbuild";
import { type Build, setUpBun } from "./compile/hosts/bun.js";
import { setUpEsbuild } from "./compile/hosts/esbuild.js";

/** Compiles the files that import `clibind` or `clibind/auto`. Add it to `plugins`, or to tsup's `esbuildPlugins`. */
export default function clibind(): { name: string; setup(build: Build): void } {
  return {
    name: "clibind",
    // Bun has the key `esbuild` too, with nothing in it.
    setup: (build) =>
      Object(build).esbuild?.transform ? setUpEsbuild(build as unknown as PluginBuild) : setUpBun(build),
  };
}
