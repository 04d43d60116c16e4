// Turns a file into JavaScript without decorators, by esbuild.

import { realpathSync } from "node:fs";
import { unescape as unescapeUrl } from "node:querystring";
import type { TransformOptions, TransformResult } from "esbuild";
import { isPromise, type MaybePromise, runSteps, type Steps, waitFor } from "../values/async.js";
import { annotate, type Job } from "./annotate/index.js";
import { keepingCoverageHints } from "./coverage-hints.js";
import { withInlineMap } from "./edits.js";
import { isScriptName } from "./imports.js";
import { esbuild } from "./peers.js";

/** Matches the name of a TypeScript file. */
export const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;

/** Matches TypeScript files, and the entry if it is a script such as `deploy.prod`, whose name does not say what it holds. */
export function typeScriptFilesWith(entry: string): RegExp {
  const path = realpathSync(entry);
  const escaped = path.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return isScriptName(path) ? new RegExp(`${TYPESCRIPT_FILE.source}|^${escaped}$`) : TYPESCRIPT_FILE;
}

/** Whether a plug-in should parse a file. This is all that other files cost. */
export function needsCompiling(path: string, source: string): boolean {
  return TYPESCRIPT_FILE.test(path) && !/\.d\.[cm]?ts$/.test(path) && /["']clibind(\/auto)?["']/.test(source);
}

/** esbuild's name for a file's language. */
export const loaderOf = (path: string): "ts" | "tsx" | "jsx" =>
  /\.jsx?$/.test(path) ? "jsx" : path.endsWith(".tsx") ? "tsx" : "ts";

/** What esbuild needs for a file. */
export interface Lowering {
  readonly input: string;
  readonly options: TransformOptions;
}

const EMIT_OPTIONS =
  /^(experimentalDecorators|useDefineForClassFields|verbatimModuleSyntax|preserveValueImports|importsNotUsedAsValues|target|strict|alwaysStrict|jsx\w*)$/;

/** Writes a file's annotations down, ready for esbuild. `more` are further options of the compiler's. */
export function* lowering(path: string, source: string, job: Job, more = {}): Steps<Lowering> {
  const annotated = yield* annotate(path, source, job, keepingCoverageHints(path, source));
  const emitted = Object.entries(job.project.options).filter(([name]) => EMIT_OPTIONS.test(name));
  return {
    input: annotated ? withInlineMap(annotated) : source,
    options: {
      loader: loaderOf(path),
      sourcefile: path,
      sourcemap: true,
      tsconfigRaw: { compilerOptions: { ...Object.fromEntries(emitted), ...more } },
      supported: { decorators: false },
      logLevel: "silent",
    },
  };
}

type Transform = (input: string, options: TransformOptions) => MaybePromise<TransformResult>;

/** Runs esbuild synchronously. */
export const atOnce: Transform = (input, options) => esbuild().transformSync(input, options);

/** Runs esbuild for a caller that can wait, which needs no further thread. */
export const later: Transform = (input, options) => esbuild().transform(input, options);

function* transformed(transform: Transform, input: string, options: TransformOptions): Steps<TransformResult> {
  try {
    return yield* waitFor(transform(input, options));
  } catch (error) {
    // A Ctrl-C that the tool survives ends esbuild's process, and a lazy subcommand may still need one.
    if (!/The service (is no longer running|was stopped)/.test(String(error))) throw error;
    void esbuild().stop();
    return yield* waitFor(transform(input, options));
  }
}

/**
 * esbuild percent-encodes a path that it has read from the input's source map, but Node, Vite and the coverage tools
 * take an absolute path as it stands. So the path is put back, before the map is inlined.
 */
function* mapped(transform: Transform, input: string, options: TransformOptions): Steps<TransformResult> {
  const result = yield* transformed(transform, input, { ...options, sourcemap: true });
  const { sources, ...rest } = JSON.parse(result.map) as { sources: string[] };
  const path = options.sourcefile ?? "";
  // It takes a drive letter for a URL's scheme, and so writes it in lower case.
  const isEncodedPath = (source: string) => unescapeUrl(source).toLowerCase() === unescapeUrl(path).toLowerCase();
  const map = JSON.stringify({ ...rest, sources: sources.map((source) => (isEncodedPath(source) ? path : source)) });
  return { ...result, map, code: options.sourcemap === "inline" ? withInlineMap({ ...result, map }) : result.code };
}

const NAME_OF_FUNCTION =
  /(?<=\b(?:class|function\*?) )[\w$]+|(?<![\w$])[\w$]+(?= = (?:async )?(?:class\b|function\b|\(.*\) =>))/g;

/**
 * A file's JavaScript. esbuild renames some classes and functions. Its cure for that, `keepNames`, spoils a function
 * that is sent elsewhere as text, so only a file with such a name gets it.
 */
export function* lowered({ input, options }: Lowering, transform: Transform): Steps<TransformResult> {
  const result = yield* mapped(transform, input, options);
  const written = new Set(input.match(/[\w$]+/g));
  const names = result.code.match(NAME_OF_FUNCTION) ?? [];
  const isRenamed = names.some((name) => !written.has(name) && name[1] !== "_");
  return isRenamed ? yield* mapped(transform, input, { ...options, keepNames: true }) : result;
}

/** The same, for a caller that cannot wait. */
export function loweredSync(file: Lowering): string {
  const result = runSteps(lowered(file, atOnce));
  if (isPromise(result)) throw new Error("esbuild's transformSync returned a promise");
  return result.code;
}
