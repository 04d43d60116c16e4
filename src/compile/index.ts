// The compile step: read the annotations of a file, then lower its decorators. The run-time code never imports it.

import type { TransformOptions } from "esbuild";
import { perform, type Steps } from "../values/async.js";
import { annotate, type Job } from "./annotate.js";
import { applyEdits } from "./edits.js";
import { esbuild } from "./peers.js";

/** Matches the name of a TypeScript file. */
export const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;

/** Whether a file is worth parsing. This is all that other files cost. */
export function needsCompiling(path: string, source: string): boolean {
  return TYPESCRIPT_FILE.test(path) && /["']clibind(\/auto)?["']/.test(source);
}

/** esbuild's name for a file's language. */
export const loaderOf = (path: string): "ts" | "tsx" => (path.endsWith("x") ? "tsx" : "ts");

/** Code with its source map in a comment. */
export const withInlineMap = (code: string, map: string): string =>
  `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;

/** What esbuild needs to turn a file into JavaScript without decorators. */
export interface Lowering {
  readonly input: string;
  readonly options: TransformOptions;
}

/** Writes a file's annotations down, ready for esbuild. */
export function* lowering(path: string, source: string, job: Job): Steps<Lowering> {
  const annotated = yield* annotate(path, source, job);
  return {
    input: annotated ? withInlineMap(annotated.code, annotated.map) : source,
    options: {
      loader: loaderOf(path),
      sourcefile: path,
      sourcemap: true,
      tsconfigRaw: { compilerOptions: job.project.emitOptions },
      supported: { decorators: false },
    },
  };
}

/** Compiles one file for a plug-in. `hostEmitsMetadata` tells that its host would keep the metadata that esbuild drops. */
export async function compile(
  path: string,
  source: string,
  job: Job,
  { hostEmitsMetadata }: { hostEmitsMetadata: boolean },
): Promise<{ code: string; map: string; loader: string }> {
  if (hostEmitsMetadata && job.project.emitsMetadata) {
    const annotated = await perform(annotate(path, source, job));
    return { ...(annotated ?? applyEdits(path, source, [])), loader: loaderOf(path) };
  }
  const { input, options } = await perform(lowering(path, source, job));
  // The host lowers all else, JSX included, to its own target.
  const { code, map } = await esbuild().transform(input, { ...options, jsx: "preserve" });
  return { code, map, loader: options.loader === "tsx" ? "jsx" : "js" };
}
