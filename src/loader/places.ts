// Finds the place in the program's sources that an uncaught error is about. Files are read again for this, so that a
// run without an error need remember nothing.

import { readFileSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type * as ESTree from "oxc-parser";
import { isClass } from "../compile/checks/reading/checked-file.js";
import { fileAt, resolveImport, typedName } from "../compile/imports.js";
import { mistakeAt } from "../compile/mistakes.js";
import { oxc } from "../compile/peers.js";
import { isFile, isInstalled } from "../compile/project-files.js";
import { childrenOf, nameText } from "../compile/syntax/scopes.js";
import { projectFor } from "./sources.js";

/** Lines and columns count from 1. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

export interface SourceFile {
  readonly path: string;
  readonly source: string;
  readonly nodes: readonly ESTree.Node[];
}

const nodesIn = (node: ESTree.Node): ESTree.Node[] => [node, ...childrenOf(node).flatMap(nodesIn)];

function sourceFileAt(path: string): SourceFile {
  const source = readFileSync(path, "utf8");
  return { path, source, nodes: nodesIn(oxc().parseSync(typedName(path), source).program) };
}

function placeAt({ path, source }: SourceFile, offset: number): Place {
  const { line, column } = mistakeAt(source, offset, "");
  return { path, line, column };
}

export const pathOfLocation = (location: string): string =>
  location.startsWith("file:") ? fileURLToPath(location) : location;

const isBesideThisFile = (path: string): boolean => path.startsWith(dirname(fileURLToPath(import.meta.url)) + sep);

/** Whether a file is the program's own, and not a package's or that of a linked clibind. */
export const isOwnFile = (path: string): boolean =>
  isAbsolute(path) && !isInstalled(path) && !isBesideThisFile(path) && isFile(path);

/** The places of a stack's frames, innermost first. The names of esbuild's helpers start with `__`. */
function framesOf(stack: string): Place[] {
  const frames = stack.matchAll(/^ +at (?!__)(?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$/gm);
  return [...frames].map(([, location = "", line, column]) => ({
    path: pathOfLocation(location),
    line: Number(line),
    column: Number(column),
  }));
}

/** The places of the program's own frames in a stack, innermost first. */
export const placesInStack = (stack: string): Place[] => framesOf(stack).filter(({ path }) => isOwnFile(path));

/** Whether clibind made the error. The program's copy of clibind need not be the one that runs this code. */
export function isMadeByClibind({ stack = "" }: Error): boolean {
  const path = framesOf(stack)[0]?.path ?? "";
  return isBesideThisFile(path) || /[\\/]node_modules[\\/]clibind[\\/]/.test(path);
}

/** The strings by which a file imports, re-exports or requires others. */
function specifiersIn({ nodes }: SourceFile): { text: string; start: number }[] {
  return nodes.flatMap((node) => {
    const isRequire = node.type === "CallExpression" && nameText(node.callee) === "require";
    const literal = isRequire ? node.arguments[0] : "source" in node && node.source;
    return literal && literal.type === "Literal" ? { text: String(literal.value), start: literal.start } : [];
  });
}

/** Where a file imports something. Node names that as it is written, or by its path, its package or its subpath. */
export function placeOfImport(importer: string, wanted: string): (Place & { specifier: string }) | undefined {
  const file = sourceFileAt(importer);
  const found = specifiersIn(file).find(
    ({ text }) =>
      `${text}/`.startsWith(`${wanted}/`) ||
      resolve(dirname(importer), text) === wanted ||
      text.replace(/^(@[^/]+\/)?[^/]+/, ".") === wanted,
  );
  return found && { ...placeAt(file, found.start), specifier: found.text };
}

/** The program's own files: those of the frames, the entry, and all that they import. */
export function filesOfProgram(frames: readonly Place[]): SourceFile[] {
  const entry = process.argv[1] && fileAt(process.argv[1]);
  const paths = new Set([...frames.map(({ path }) => path), ...(entry ? [realpathSync(entry)] : [])]);
  const files: SourceFile[] = [];
  // The loop also reaches the paths that are added while it runs.
  for (const path of paths) {
    if (!isOwnFile(path) || path.endsWith(".json")) continue;
    const file = sourceFileAt(path);
    files.push(file);
    for (const { text } of specifiersIn(file)) paths.add(resolveImport(text, path, projectFor(path)) ?? path);
  }
  return files;
}

/** The classes of a file that have this name at run time. */
function classesNamed({ nodes }: SourceFile, wanted: string): ESTree.Class[] {
  const isNameless = /^(\(anonymous class\)|(\w+_)?default)$/.test(wanted);
  return nodes.flatMap((node) => {
    if (node.type === "VariableDeclarator" && nameText(node.id) === wanted)
      return node.init && isClass(node.init) && !node.init.id ? node.init : [];
    return isClass(node) && (node.id ? node.id.name === wanted : isNameless) ? node : [];
  });
}

/**
 * The place of `Class.member` or `Class`, as a problem names it, unless several classes fit. A problem of the whole class
 * that was thrown from its own code, as by `cli.parent`, is at that call.
 */
export function placeOfDeclaration(
  where: string,
  files: readonly SourceFile[],
  frame: Place | undefined,
): Place | undefined {
  const [className = "", memberName] = where.split(".");
  const places = files.flatMap((file) =>
    classesNamed(file, className).flatMap((node) => {
      const start = placeAt(file, (node.decorators[0] ?? node).start);
      const isInside =
        frame?.path === file.path && frame.line > start.line && frame.line < placeAt(file, node.end).line;
      if (!memberName) return isInside ? frame : start;
      const member = node.body.body.find((one) => "key" in one && nameText(one.key) === memberName.replace("#", ""));
      return member ? placeAt(file, member.start) : [];
    }),
  );
  return places.length === 1 ? places[0] : undefined;
}
