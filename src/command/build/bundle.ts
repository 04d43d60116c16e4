// Bundles one entry file into an ES module, and finds where each piece of the result came from.

import { realpathSync } from "node:fs";
import { SourceMap } from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Message, Plugin } from "esbuild";
import { setUpEsbuild } from "../../compile/hosts/esbuild.js";
import { isScriptName } from "../../compile/imports.js";
import { typeScriptFilesWith } from "../../compile/lowering.js";
import { esbuild } from "../../compile/peers.js";
import { projectOf } from "../../compile/project.js";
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
  /** Whether TypeScript takes the entry for a CommonJS file. */
  readonly isCommonJs: boolean;
  readonly warnings: readonly Message[];
  /** The source of the code at an offset. esbuild's own helpers have none. */
  originOf(offset: number): Origin | undefined;
}

const INSTALLED_WITH_THE_TOOL = ["dependencies", "optionalDependencies", "peerDependencies"] as const;

type Manifest = Partial<Record<(typeof INSTALLED_WITH_THE_TOOL)[number], object> & { type: string }>;

function manifestOf(entry: string): Manifest {
  const path = nearestFile("package.json", dirname(entry));
  return path ? readJson<Manifest>(path) : {};
}

/** Leaves out the packages that are installed with the tool, except where a library has its own version of one. */
function leavingOut(dependencies: readonly string[], mainEntry: string): Plugin {
  function installedAt(name: string, folder: string): string | undefined {
    const manifest = nearestFile(join("node_modules", name, "package.json"), folder);
    return manifest && realpathSync(manifest);
  }
  return {
    name: "clibind-dependencies",
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, ({ path, resolveDir }) => {
        const name = dependencies.find((dependency) => `${path}/`.startsWith(`${dependency}/`));
        if (!name) return undefined;
        const [ofImporter, ofTool] = [installedAt(name, resolveDir), installedAt(name, dirname(mainEntry))];
        return ofImporter && ofTool && ofImporter !== ofTool ? undefined : { external: true };
      });
    },
  };
}

/** esbuild reads only the nearest tsconfig, and not the one among its references that includes the file. */
function referencedTsconfig(entry: string): { tsconfig?: string } {
  const { path } = projectOf(entry).config;
  return path && path !== nearestFile("tsconfig.json", dirname(entry)) ? { tsconfig: path } : {};
}

/** The warnings of esbuild that mean that code is missing from the bundle. */
const LOST_CODE = ["empty-glob", "ignored-bare-import"];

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
  const manifest = manifestOf(mainEntry);
  const dependencies = INSTALLED_WITH_THE_TOOL.flatMap((key) => Object.keys(manifest[key] ?? {}));
  const isCommonJs = /\.c[jt]s$/.test(entry) || (manifest.type !== "module" && !/\.m[jt]s$/.test(entry));
  const { outputFiles, metafile, warnings } = await esbuild().build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    ...referencedTsconfig(entry),
    platform: "node",
    format: "esm",
    target: TARGET,
    loader: { "": "ts", ...(isScriptName(entry) && { [extname(entry)]: "ts" }) },
    // Each file's `import.meta` is set later, and so this is too.
    define: { __filename: "import.meta.filename" },
    sourcemap: "external",
    metafile: true,
    write: false,
    logLevel: "silent",
    plugins: [
      { name: "clibind", setup: (build) => setUpEsbuild(build, typeScriptFilesWith(entry)) },
      leavingOut(dependencies, mainEntry),
      ownPackageAsFallback,
    ],
  });
  const errors = warnings.filter(({ id }) => LOST_CODE.includes(id));
  if (errors.length > 0) throw Object.assign(new Error("The bundle lacks code"), { errors });
  const textOf = (path: string) => outputFiles.find((file) => file.path === path)?.text ?? "";
  const [code, map] = [textOf(outfile), textOf(`${outfile}.map`)];
  const inputs = Object.keys(metafile.inputs).map((path) => resolve(path));
  return { entry, code, map, inputs, dependencies, isCommonJs, warnings, originOf: originFinder(code, map, outfile) };
}
