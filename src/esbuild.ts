// The plug-in for esbuild, tsup and Bun.

import { readFile } from "node:fs/promises";
import { compile, loaderOf, needsCompiling, TYPESCRIPT_FILE, withInlineMap } from "./compile/index.js";
import { CompileError } from "./compile/mistakes.js";
import { projectOf } from "./compile/project.js";

/** The part of esbuild's and Bun's plug-in interface that is used. */
interface Build {
  readonly initialOptions?: {
    readonly tsconfig?: string | undefined;
    readonly tsconfigRaw?: unknown;
    readonly absWorkingDir?: string | undefined;
  };
  onLoad(options: { filter: RegExp; namespace?: string }, load: (file: { path: string }) => Promise<never>): unknown;
}

async function load(path: string, build: Build): Promise<object | undefined> {
  const source = await readFile(path, "utf8");
  const isBun = !("esbuild" in build);
  // As a runtime, Bun needs an answer for every file.
  if (!needsCompiling(path, source)) return isBun ? { contents: source, loader: loaderOf(path) } : undefined;
  const watched = new Set<string>();
  try {
    const { tsconfig, tsconfigRaw, absWorkingDir } = build.initialOptions ?? {};
    const project = projectOf(path, { file: tsconfig, raw: tsconfigRaw, folder: absWorkingDir });
    const { code, map, loader } = await compile(path, source, { project, watched, hostEmitsMetadata: isBun });
    return { contents: withInlineMap(code, map), loader, watchFiles: [...watched] };
  } catch (error) {
    if (isBun || !(error instanceof CompileError)) throw error;
    const errors = error.mistakes.map(({ text, line, column }) => ({
      text,
      location: { file: path, line, column: column - 1, lineText: source.split(/\r\n?|\n/)[line - 1] },
    }));
    return { errors, watchFiles: [...watched] };
  }
}

/** Compiles the files that import `clibind` or `clibind/auto`. Add it to `plugins`, or to tsup's `esbuildPlugins`. */
export default function clibind(): { name: string; setup(build: Build): void } {
  return {
    name: "clibind",
    setup(build) {
      // Each host has a type of its own for the result, and this one's fits them all.
      build.onLoad({ filter: TYPESCRIPT_FILE, namespace: "file" }, ({ path }) => load(path, build) as Promise<never>);
    },
  };
}
