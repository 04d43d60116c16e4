// The plug-in under esbuild and tsup. It only writes the annotations down, and esbuild compiles the file as any other.

import { readFile } from "node:fs/promises";
import { relative, resolve } from "node:path";
import type { BuildOptions, Metafile, OnLoadResult, PartialMessage, PluginBuild } from "esbuild";
import { runSteps } from "../../values/async.js";
import { AUTO } from "../annotate/auto-imports.js";
import { annotate } from "../annotate/index.js";
import { slashed } from "../checker/compilers.js";
import { Checker } from "../checker/index.js";
import { withInlineMap } from "../edits.js";
import { typedName } from "../imports.js";
import { needsCompiling, TYPESCRIPT_FILE } from "../lowering.js";
import { CompileError, type Mistake } from "../mistakes.js";
import { projectOf } from "../project.js";

async function load(path: string, options: BuildOptions, checker: Checker): Promise<OnLoadResult | undefined> {
  const source = await readFile(path, "utf8");
  if (!needsCompiling(typedName(path), source)) return undefined;
  const [watched, warnings] = [new Set<string>(), [] as Mistake[]];
  const messages = (file: string, mistakes: readonly Mistake[]) =>
    mistakes.map(({ text, line, column }) => ({
      text,
      location: {
        file,
        line,
        column: column - 1,
        lineText: (file === path && source.split(/\r\n?|\n/)[line - 1]) || "",
      },
    }));
  const remarks = () => ({ watchFiles: [...watched], warnings: messages(path, warnings) });
  try {
    const project = projectOf(path, {
      file: options.tsconfig,
      raw: options.tsconfigRaw,
      folder: options.absWorkingDir,
    });
    const annotated = await runSteps(annotate(path, source, { project, checker, watched, warnings }));
    return { ...(annotated && { contents: withInlineMap(annotated), loader: "default" }), ...remarks() };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    // A file that imports plain `clibind` is only checked, so a tsconfig that esbuild accepts must not stop it.
    if (error.path !== path && !source.includes(AUTO)) return undefined;
    watched.add(error.path);
    return { errors: messages(error.path, error.mistakes), ...remarks() };
  }
}

/** The files whose annotations were not read. An import that was rewritten is no longer `clibind/auto`'s. */
function missed({ inputs }: Metafile): PartialMessage[] {
  return Object.entries(inputs)
    .filter(([file]) => TYPESCRIPT_FILE.test(file))
    .filter(([, { imports }]) =>
      imports.some(({ path, original = path, kind }) => original === AUTO && kind === "import-statement"),
    )
    .map(([file]) => ({
      text: `${file}: another plug-in loaded this file first, so its annotations were not read. Put clibind() before it, or import from 'clibind'. tsup's swc always comes first: it is on while the tsconfig has emitDecoratorMetadata`,
    }));
}

/** `filter` matches the files that are TypeScript. */
export function setUpEsbuild(build: PluginBuild, filter = TYPESCRIPT_FILE): void {
  const options = build.initialOptions;
  const wantsMetafile = options.metafile;
  Object.assign(options, { supported: { ...options.supported, decorators: false }, metafile: true });
  const checker = new Checker();
  const watched = new Set<string>();
  const warnings: PartialMessage[] = [];
  build.onLoad({ filter, namespace: "file" }, async (file) => {
    const result = file.with.type ? undefined : await load(file.path, options, checker);
    for (const path of result?.watchFiles ?? []) watched.add(path);
    if (result?.contents !== undefined || result?.errors) return result;
    // Any result would keep the file from later plug-ins, so the warnings of an unchanged one wait for the end.
    warnings.push(...(result?.warnings ?? []));
    return undefined;
  });
  build.onEnd((result) => {
    checker.close();
    const { metafile } = result;
    if (!wantsMetafile) result.metafile = undefined;
    // tsup watches the inputs, and no others.
    for (const path of watched)
      if (metafile)
        metafile.inputs[slashed(relative(resolve(options.absWorkingDir ?? ""), path))] ??= { bytes: 0, imports: [] };
    watched.clear();
    return { errors: metafile ? missed(metafile) : [], warnings: warnings.splice(0) };
  });
}
