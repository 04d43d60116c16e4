// The files that code finds from its own location, which is another one once the code is bundled.

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { CallExpression, NewExpression, Program, Span } from "oxc-parser";
import { fileAt } from "../../compile/imports.js";
import { CompileError } from "../../compile/mistakes.js";
import { oxc } from "../../compile/peers.js";
import { isFile } from "../../compile/project-files.js";
import type { Bundle, Origin } from "./bundle.js";

/** A string in the bundle that is a relative path. */
interface PathString extends Span {
  readonly path: string;
  /** Whether it is passed to `new Worker` or `fork`. */
  readonly isStarted: boolean;
}

/** A string in the bundle that names the source file of a worker or a fork. */
export interface StartedFile extends Span {
  readonly file: string;
}

const OWN_LOCATION = /\bimport\.meta\.(url|dirname)\b|\b__dirname\d*\b/;

function pathStrings(program: Program, code: string): PathString[] {
  const found: PathString[] = [];
  const textOf = ({ start, end }: Span) => code.slice(start, end);
  const startedPaths: Span[] = [];
  function checkCall({ callee, arguments: values }: CallExpression | NewExpression): void {
    const [first, second] = values;
    const name = /[\w$]*?(?=\d*$)/.exec(code.slice(Math.max(callee.start, callee.end - 20), callee.end))?.[0];
    if (!first) return;
    if (name === "Worker" || name === "fork") startedPaths.push(first);
    const isUrl = name === "URL" && second && textOf(second) === "import.meta.url";
    const isJoined = (name === "join" || name === "resolve") && OWN_LOCATION.test(textOf(first));
    const parts = isUrl ? [first] : values.slice(1);
    const strings = parts.flatMap((part) =>
      part.type === "Literal" && typeof part.value === "string" ? part.value : [],
    );
    const [start, end] = [parts[0]?.start, parts.at(-1)?.end];
    if (!(isUrl || isJoined) || strings.length < parts.length || start === undefined || end === undefined) return;
    const isStarted = startedPaths.some((span) => span.start <= start && end <= span.end);
    found.push({ start, end, path: strings.join("/"), isStarted });
  }
  new (oxc().Visitor)({ CallExpression: checkCall, NewExpression: checkCall }).visit(program);
  return found;
}

function notInTheBuild(path: string, { file, line, column }: Origin): CompileError {
  const advice = /[/\\]node_modules[/\\]/.test(file)
    ? "List this package under 'dependencies', so that it is not bundled"
    : "Import the file, or put it where this path leads from the output folder. For a worker, write the path inside the call: new Worker(new URL(path, import.meta.url))";
  return new CompileError(file, [{ text: `the built tool would not find '${path}'. ${advice}`, line, column }]);
}

/** The workers and forks to build too. Throws for any other file that the source finds and the built tool would not. */
export function startedFiles(bundle: Bundle, program: Program, outDir: string): StartedFile[] {
  return pathStrings(program, bundle.code).flatMap(({ start, end, path, isStarted }) => {
    const origin = bundle.originOf(start);
    if (!origin) return [];
    const besideSource = join(dirname(origin.file), path);
    const isScriptName = /\.[cm]?[jt]sx?$/.test(path);
    const script = isStarted || isScriptName ? fileAt(besideSource) : undefined;
    if (isStarted && script) return [{ start, end, file: script }];
    const isNeeded = isStarted || script !== undefined || isFile(besideSource);
    if (isNeeded && !existsSync(join(outDir, path))) throw notInTheBuild(path, origin);
    return [];
  });
}
