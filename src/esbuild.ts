// The plug-in for esbuild, tsup and Bun.

import { readFile } from "node:fs/promises";
import { Checker } from "./compile/checker/index.js";
import { compile, loaderOf, needsCompiling, TYPESCRIPT_FILE, withInlineMap } from "./compile/index.js";
import { CompileError, type Mistake, printWarnings } from "./compile/mistakes.js";
import { projectOf } from "./compile/project.js";

/** The part of esbuild's and Bun's plug-in interface that is used. */
interface Build {
  readonly initialOptions?: {
    readonly tsconfig?: string | undefined;
    readonly tsconfigRaw?: unknown;
    readonly absWorkingDir?: string | undefined;
  };
  onEnd?(callback: () => void): unknown;
  onLoad(options: { filter: RegExp; namespace?: string }, load: (file: { path: string }) => Promise<never>): unknown;
}

async function load(path: string, build: Build, checker: Checker): Promise<object | undefined> {
  const source = await readFile(path, "utf8");
  const isBun = !("esbuild" in build);
  // As a runtime, Bun needs an answer for every file.
  if (!needsCompiling(path, source)) return isBun ? { contents: source, loader: loaderOf(path) } : undefined;
  const [watched, warnings] = [new Set<string>(), [] as Mistake[]];
  const messageOf = ({ text, line, column }: Mistake) => ({
    text,
    location: { file: path, line, column: column - 1, lineText: source.split(/\r\n?|\n/)[line - 1] },
  });
  const remarks = () => ({ watchFiles: [...watched], warnings: warnings.map(messageOf) });
  try {
    const { tsconfig, tsconfigRaw, absWorkingDir } = build.initialOptions ?? {};
    const project = projectOf(path, { file: tsconfig, raw: tsconfigRaw, folder: absWorkingDir });
    const { code, map, loader } = await compile(
      path,
      source,
      { project, checker, watched, warnings },
      { hostEmitsMetadata: isBun },
    );
    if (isBun) printWarnings(path, warnings);
    return { contents: withInlineMap(code, map), loader, ...remarks() };
  } catch (error) {
    if (isBun || !(error instanceof CompileError)) throw error;
    return { errors: error.mistakes.map(messageOf), ...remarks() };
  }
}

/** As a runtime, Bun never says that it has loaded all, and it waits for the checker's process. */
const BUN_PATIENCE = 100;

/** Compiles the files that import `clibind` or `clibind/auto`. Add it to `plugins`, or to tsup's `esbuildPlugins`. */
export default function clibind(): { name: string; setup(build: Build): void } {
  return {
    name: "clibind",
    setup(build) {
      const checker = new Checker(build.onEnd ? undefined : BUN_PATIENCE);
      build.onEnd?.(() => checker.close());
      // Each host has a type of its own for the result, and this one's fits them all.
      build.onLoad(
        { filter: TYPESCRIPT_FILE, namespace: "file" },
        ({ path }) => load(path, build, checker) as Promise<never>,
      );
    },
  };
}
