// Bundles one entry file into an ES module, and finds where each piece of the result came from.

import { SourceMap } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Message, Plugin } from "esbuild";
import { setUpEsbuild } from "../../compile/hosts/esbuild.js";
import { esbuild } from "../../compile/peers.js";
import { nearestFile, readJson } from "../../compile/project-files.js";
import { isOwnPackage } from "../../loader/resolve.js";

/** The oldest Node that a built tool runs on. */
export const TARGET = "node20.16";

/** A place in a source file. Lines and columns start at 1. */
export interface Origin {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Bundle {
  readonly entry: string;
  readonly code: string;
  readonly map: string;
  /** The paths of the files that it was made from. */
  readonly inputs: readonly string[];
  /** The packages that are left out of it, as they are installed with the tool. */
  readonly dependencies: readonly string[];
  readonly warnings: readonly Message[];
  /** The source of the code at an offset. esbuild's own helpers have none. */
  originOf(offset: number): Origin | undefined;
}

const INSTALLED_WITH_THE_TOOL = ["dependencies", "optionalDependencies", "peerDependencies"] as const;

function dependenciesOf(entry: string): string[] {
  const path = nearestFile("package.json", dirname(entry));
  const manifest = path ? readJson<Record<(typeof INSTALLED_WITH_THE_TOOL)[number], object>>(path) : {};
  return INSTALLED_WITH_THE_TOOL.flatMap((key) => Object.keys(manifest[key] ?? {}));
}

/** As under `clibind run`, a tool need not have installed clibind: the one that builds it will do. */
const ownPackageAsFallback: Plugin = {
  name: "clibind-fallback",
  setup(build) {
    const isAsking = Symbol("the fallback is asking esbuild");
    build.onResolve({ filter: /^clibind/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData === isAsking || !isOwnPackage(path)) return undefined;
      const from = (folder: string) => build.resolve(path, { kind, resolveDir: folder, pluginData: isAsking });
      const isInstalled = (await from(resolveDir)).errors.length === 0;
      return isInstalled ? undefined : from(dirname(fileURLToPath(import.meta.url)));
    });
  },
};

function originFinder(code: string, map: string, outfile: string): Bundle["originOf"] {
  let sourceMap: SourceMap | undefined;
  return (offset) => {
    sourceMap ??= new SourceMap(JSON.parse(map));
    const lines = code.slice(0, offset).split("\n");
    const found = sourceMap.findEntry(lines.length - 1, lines.at(-1)?.length ?? 0);
    if (!("originalSource" in found) || !found.originalSource) return undefined;
    const url = new URL(
      found.originalSource.replace(/[#?]|%(?![\da-f]{2})/gi, encodeURIComponent),
      pathToFileURL(outfile),
    );
    if (url.protocol !== "file:") return undefined;
    return { file: fileURLToPath(url), line: found.originalLine + 1, column: found.originalColumn + 1 };
  };
}

/** Bundles in memory. `outfile` only tells the source map where it will be. */
export async function bundleOf(entry: string, outfile: string, mainEntry: string): Promise<Bundle> {
  const dependencies = dependenciesOf(mainEntry);
  const { outputFiles, metafile, warnings } = await esbuild().build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    external: dependencies,
    platform: "node",
    format: "esm",
    target: TARGET,
    // A script may have no extension.
    loader: { "": "ts" },
    sourcemap: "external",
    metafile: true,
    write: false,
    logLevel: "silent",
    plugins: [{ name: "clibind", setup: setUpEsbuild }, ownPackageAsFallback],
  });
  const textOf = (path: string) => outputFiles.find((file) => file.path === path)?.text ?? "";
  const [code, map] = [textOf(outfile), textOf(`${outfile}.map`)];
  const inputs = Object.keys(metafile.inputs).map((path) => resolve(path));
  return { entry, code, map, inputs, dependencies, warnings, originOf: originFinder(code, map, outfile) };
}
