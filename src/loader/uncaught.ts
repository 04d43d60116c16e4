// Reports the author's mistakes without a stack, which would show only the insides of Node and clibind.

import { writeSync } from "node:fs";
import { dirname, join } from "node:path";
import { missingEntryExportText, missingExportText } from "../compile/advice/exports.js";
import { fileAt, resolveImport } from "../compile/imports.js";
import { placed } from "../compile/mistakes.js";
import { nearestFile } from "../compile/project-files.js";
import { isObject } from "../compile/unknown-values.js";
import {
  filesOfProgram,
  isMadeByClibind,
  isOwnFile,
  type Place,
  pathOfLocation,
  placeOfDeclaration,
  placeOfImport,
  placesInStack,
} from "./places.js";
import { projectFor } from "./sources.js";

const lineAt = (place: Place | undefined, text: string): string =>
  place ? placed(place.path, { ...place, text }) : text;

/** A fault in a source or a manifest. From the hooks' thread it comes as a plain error. */
function textOfBadInput({ name, code, message }: NodeJS.ErrnoException): string | undefined {
  const isBadInput =
    (name === "CompileError" && /^.+:\d+:\d+: /.test(message)) ||
    name === "MissingPeer" ||
    code === "ERR_INVALID_PACKAGE_CONFIG" ||
    /^(Transform failed|Error parsing .*package\.json)/.test(message);
  if (!isBadInput) return undefined;
  // Without esbuild's heading, and without the piece of a manifest that Node quotes.
  return message
    .replace(/^Transform failed.*\n/, "")
    .replace(/^(Error parsing .*?package\.json): .*/s, "$1: this is not valid JSON");
}

/** Each problem of a `DefinitionError` starts a line with its class and member. Indented lines continue it. */
function textOfDefinitionError(error: Error): string | undefined {
  if (!(Symbol.for("clibind.DefinitionError") in error) || !isMadeByClibind(error)) return undefined;
  const frames = placesInStack(error.stack ?? "");
  const files = filesOfProgram(frames);
  const problems = error.message.split(/\n(?! )/).map((problem) => {
    const [where = ""] = problem.split(": ", 1);
    return lineAt(placeOfDeclaration(where, files, frames[0]) ?? frames[0], problem);
  });
  return problems.join("\n");
}

/** Whether an import that Node takes for a package's was more likely meant for a file of the project, as "src/util" is. */
function isLikeOwnPath(specifier: string, importer: string): boolean {
  const root = dirname(nearestFile("package.json", dirname(importer)) ?? importer);
  const isThere = [dirname(importer), root].some((folder) => fileAt(join(folder, specifier)));
  return /^(src|source|lib|app|dist|test)\//.test(specifier) || (specifier.includes("/") && isThere);
}

function unresolvedText({ specifier, path }: Place & { specifier: string }): string {
  if (/^clibind\//.test(specifier)) return `clibind has no entry point '${specifier}'. Import from 'clibind/auto'`;
  const name = /^(@[\w.-]+\/)?\w[\w.-]*/.exec(specifier)?.[0];
  if (name && isLikeOwnPath(specifier, path))
    return `cannot find '${specifier}'. The path of one of your own files starts with ./ or ../, unless 'paths' in tsconfig.json maps it`;
  const fix = name ? `Check the name, or install it with: npm install ${name}` : "Check the path";
  return `cannot find '${specifier}'. ${fix}`;
}

/** An import in one of the program's own files that leads nowhere. One in a package keeps its stack. */
function textOfUnresolvedImport({ code = "", message, stack = "" }: NodeJS.ErrnoException): string | undefined {
  if (!/^((ERR_)?MODULE_NOT_FOUND|ERR_PACKAGE_PATH_NOT_EXPORTED)$/.test(code)) return undefined;
  const named = /(?: imported from |\nRequire stack:\n- )(.+)/.exec(message)?.[1];
  const importer = named ? pathOfLocation(named) : placesInStack(stack)[0]?.path;
  const [, wanted = ""] = /'(.+?)'(?= |$)/m.exec(message) ?? [];
  const isHidden = code === "ERR_PACKAGE_PATH_NOT_EXPORTED";
  // The hooks look for an entry point of clibind's once more from their own file, which Node then names as the importer.
  const place =
    importer && isOwnFile(importer)
      ? placeOfImport(importer, wanted)
      : isHidden &&
        filesOfProgram([])
          .map(({ path }) => placeOfImport(path, `clibind${wanted.slice(1)}`))
          .find(Boolean);
  if (!place) return undefined;
  const isOfOtherPackage = isHidden && !place.specifier.startsWith("clibind/");
  return lineAt(place, isOfOtherPackage ? message.replace(/ imported from .*/, "") : unresolvedText(place));
}

/** Node finds the names of a CommonJS module only where its source shows them, so the name may well be right. */
function missingNameText(from: string, name: string, importer: string): string {
  const text = `'${from}' does not export '${name}'. Check the name, or if it is a type, write import type`;
  const file = resolveImport(from, importer, projectFor(importer)) ?? from;
  if (name === "default" || /^node:|\.(m?tsx?|mjs|json)$/.test(file)) return text;
  return `${text}. If the module is CommonJS, use its default import: import whole from "${from}"; const { ${name} } = whole;`;
}

/** An import of a name that the module lacks. Node starts the stack with the importer. */
function textOfMissingExport({ name, message, stack = "" }: Error): string | undefined {
  const [, from, missing] = /^The requested module '(.+)' does not provide an export named '(.+)'$/.exec(message) ?? [];
  const importer = pathOfLocation(/^(.+):\d+\n/.exec(stack)?.[1] ?? "");
  if (name !== "SyntaxError" || !from || !missing || !isOwnFile(importer)) return undefined;
  const text = /^clibind(\/auto)?$/.test(from)
    ? missingExportText(from, missing)
    : (missingEntryExportText(from, missing) ?? missingNameText(from, missing, importer));
  return lineAt(placeOfImport(importer, from), text);
}

function textOfMistake(error: Error): string | undefined {
  try {
    return (
      textOfBadInput(error) ??
      textOfDefinitionError(error) ??
      textOfUnresolvedImport(error) ??
      textOfMissingExport(error)
    );
  } catch {
    // A source that cannot be read again must not hide the error, so Node reports it as usual.
    return undefined;
  }
}

/** Ends the process if the uncaught error is the author's mistake, unless the program handles such errors itself. */
export function reportMistake(error: Error): void {
  const isHandled = process.listenerCount("uncaughtException") > 0 || process.hasUncaughtExceptionCaptureCallback();
  // A program can throw anything, whatever the type says.
  const text = isObject(error) && !isHandled ? textOfMistake(error) : undefined;
  if (text === undefined) return;
  writeSync(2, `clibind: ${text}\n`);
  process.exit(1);
}
