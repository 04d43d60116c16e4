// The files that code finds from its own location, which is another one once the code is bundled.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { CallExpression, NewExpression, Node, Program, Span, TemplateLiteral } from "oxc-parser";
import { fileAt } from "../../compile/imports.js";
import { CompileError } from "../../compile/mistakes.js";
import { oxc } from "../../compile/peers.js";
import { isFile, isInstalled } from "../../compile/project-files.js";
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
/** Matches the code for the path or the URL of the file that it is written in, and for no file beside it. */
const OWN_FILE =
  /^((new )?[\w$.]*(fileURLToPath|realpathSync|URL)\d*\()*import\.meta\.(url|filename)\)*(\.href|\.pathname)?$/;
const OWN_FOLDER = /^(import\.meta\.dirname|__dirname\d*|[\w$.]*dirname\d*\([\w$.]*\(import\.meta\.url\)\))$/;

const STARTERS = ["Worker", "fork"];
const LEAVE_OUT = "List this package under 'dependencies', so that it is not bundled";

/**
 * Returns a test of whether an expression matches the pattern, or is a variable whose initial value does. Within the block
 * that declares a variable, esbuild gives its name to no other.
 */
export function matcherOf(pattern: RegExp, program: Program, code: string): (node: Span) => boolean {
  const textOf = ({ start, end }: Span) => code.slice(start, end);
  const matches = (value: Span | null) => !!value && value.end - value.start < 100 && pattern.test(textOf(value));
  const declaredIn = (statements: readonly Node[]) =>
    statements.flatMap((statement) => (statement.type === "VariableDeclaration" ? statement.declarations : []));
  const topLevel = new Set(declaredIn(program.body).map(({ id }) => textOf(id)));
  const variables: { readonly name: string; readonly block: Span }[] = [];
  function addDeclared(block: Span & { body: readonly Node[] }): void {
    for (const { id, init } of declaredIn(block.body)) if (matches(init)) variables.push({ name: textOf(id), block });
  }
  new (oxc().Visitor)({
    Program: addDeclared,
    BlockStatement: addDeclared,
    // esbuild turns the declarations of a lazy module into assignments.
    AssignmentExpression({ left, right }) {
      if (topLevel.has(textOf(left)) && matches(right)) variables.push({ name: textOf(left), block: program });
    },
  }).visit(program);
  return (node) =>
    matches(node) ||
    variables.some(({ name, block }) => block.start <= node.start && node.end <= block.end && name === textOf(node));
}

/** The last name in what is called, without the number that esbuild may have added. */
function calledName({ start, end }: Span, code: string): string {
  return /[\w$]*?(?=\d*$)/.exec(code.slice(Math.max(start, end - 20), end))?.[0] ?? "";
}

function stringOf(node: Node): string | undefined {
  if (node.type === "TemplateLiteral" && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  return node.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

function pathStrings(program: Program, code: string): PathString[] {
  const found: PathString[] = [];
  const textOf = ({ start, end }: Span) => code.slice(start, end);
  const startedPaths: Span[] = [];
  const isOwnFolder = matcherOf(OWN_FOLDER, program, code);
  const isOwnLocation = (node: Span) => OWN_LOCATION.test(textOf(node)) || isOwnFolder(node);
  function checkTemplate({
    start,
    end,
    expressions: [folder, ...others],
    quasis: [before, after],
  }: TemplateLiteral): void {
    if (
      folder &&
      isOwnFolder(folder) &&
      others.length === 0 &&
      before?.value.raw === "" &&
      after?.value.raw.startsWith("/")
    )
      found.push({ start, end, path: after.value.raw.slice(1), isStarted: false });
  }
  function checkCall({ callee, arguments: values }: CallExpression | NewExpression): void {
    const [first, second] = values;
    const name = calledName(callee, code);
    if (!first) return;
    if (STARTERS.includes(name)) startedPaths.push(first);
    const isUrl = name === "URL" && second && textOf(second) === "import.meta.url";
    const isJoined = (name === "join" || name === "resolve") && isOwnLocation(first);
    const parts = isUrl ? [first] : values.slice(1);
    const strings = parts.flatMap((part) => stringOf(part) ?? []);
    const [start, end] = [parts[0]?.start, parts.at(-1)?.end];
    if (!(isUrl || isJoined) || strings.length < parts.length || start === undefined || end === undefined) return;
    const isStarted = startedPaths.some((span) => span.start <= start && end <= span.end);
    found.push({ start, end, path: strings.join("/"), isStarted });
  }
  new (oxc().Visitor)({ CallExpression: checkCall, NewExpression: checkCall, TemplateLiteral: checkTemplate }).visit(
    program,
  );
  return found;
}

/** Throws for a file that starts itself as a worker or a fork, as it is no file of its own in the bundle. */
export function checkSelfStarts({ code, entry, originOf }: Bundle, program: Program): void {
  const isOwnFile = matcherOf(OWN_FILE, program, code);
  function check({ callee, arguments: [first] }: CallExpression | NewExpression): void {
    if (!first || !STARTERS.includes(calledName(callee, code))) return;
    const origin = isOwnFile(first) ? originOf(first.start) : undefined;
    if (!origin || origin.file === entry) return;
    const advice = isInstalled(origin.file) ? LEAVE_OUT : "Move the worker's code to a file of its own";
    const text = `this file starts itself, which it cannot do once it is bundled. ${advice}`;
    throw new CompileError(origin.file, [{ text, line: origin.line, column: origin.column }]);
  }
  new (oxc().Visitor)({ CallExpression: check, NewExpression: check }).visit(program);
}

function notInTheBuild(path: string, { file, line, column }: Origin): CompileError {
  const advice = isInstalled(file)
    ? LEAVE_OUT
    : "Import the file, or put it where this path leads from the output folder. For a worker, write the path inside the call: new Worker(new URL(path, import.meta.url))";
  return new CompileError(file, [{ text: `the built tool would not find '${path}'. ${advice}`, line, column }]);
}

/** Whether a file exists, and is the original or a copy of it. Another file of the same name would be read in silence. */
function standsIn(path: string, original: string | undefined): boolean {
  if (!original || !isFile(original)) return existsSync(path);
  return isFile(path) && readFileSync(path).equals(readFileSync(original));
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
    const isNeeded = isStarted || script !== undefined || existsSync(besideSource);
    // The output folder may not have been made yet.
    const isOutputFolder = !relative(join(outDir, path), outDir);
    if (isNeeded && !isOutputFolder && !standsIn(join(outDir, path), script ? undefined : besideSource))
      throw notInTheBuild(path, origin);
    return [];
  });
}
