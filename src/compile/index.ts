// The compile step: read the annotations of a file, then lower its decorators. The run-time code never imports it.

import type { TransformOptions } from "esbuild";
import { annotate } from "./annotate.js";
import { applyEdits } from "./edits.js";
import { esbuild } from "./peers.js";
import type { Project } from "./project.js";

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

/** What esbuild needs to turn a file, with its annotations written down, into JavaScript without decorators. */
export function lowering(
  path: string,
  source: string,
  project: Project,
  watched?: Set<string>,
): { input: string; options: TransformOptions } {
  const annotated = annotate(path, source, project, watched);
  return {
    input: annotated ? withInlineMap(annotated.code, annotated.map) : source,
    options: {
      loader: loaderOf(path),
      sourcefile: path,
      sourcemap: true,
      tsconfigRaw: { compilerOptions: project.emitOptions },
      supported: { decorators: false },
    },
  };
}

/** How a plug-in compiles. */
interface CompileOptions {
  readonly project: Project;
  /** Receives the other files that the result depends on. */
  readonly watched: Set<string>;
  /** Whether the host compiles legacy decorators with their metadata, which esbuild would drop. */
  readonly hostEmitsMetadata: boolean;
}

/** Compiles one file for a plug-in. */
export async function compile(
  path: string,
  source: string,
  { project, watched, hostEmitsMetadata }: CompileOptions,
): Promise<{ code: string; map: string; loader: string }> {
  if (hostEmitsMetadata && project.emitsMetadata) {
    return { ...(annotate(path, source, project, watched) ?? applyEdits(path, source, [])), loader: loaderOf(path) };
  }
  const { input, options } = lowering(path, source, project, watched);
  // The host lowers all else, JSX included, to its own target.
  const { code, map } = await esbuild().transform(input, { ...options, jsx: "preserve" });
  return { code, map, loader: options.loader === "tsx" ? "jsx" : "js" };
}
