// Names that clibind does not export or that are not imported, and exports that are used as another library's would be.

import type * as ESTree from "oxc-parser";
import {
  adviceOnForeignName,
  EXPORTS,
  HOW_TO_START,
  missingEntryExportText,
  missingExportText,
  missingTypeText,
  PLAIN_TYPES,
  TYPE_MAKERS,
} from "../advice/exports.js";
import { bindingOf, dottedName, nameText } from "../syntax/scopes.js";
import { type CheckedFile, hasAssertedObject } from "./reading/checked-file.js";
import { type ClibindImport, clibindImportOf, mayBeAdded } from "./reading/classes.js";

/** The uses that need a value. Any other use may be of a type, whose import the compiler drops. */
type Role = "decorator" | "base" | "constructor" | "function" | "object";

function roleOf(file: CheckedFile, node: ESTree.Node): Role | undefined {
  const parent = file.parentOf(node);
  const call = file.callOf(node);
  if (file.parentOf(call ?? node)?.type === "Decorator") return "decorator";
  if (call) return "function";
  if (parent?.type === "NewExpression" && parent.callee === node) return "constructor";
  if (parent && "superClass" in parent && parent.superClass === node) return "base";
  return file.accessOn(node) && "object";
}

/** A declaration with each decorator. `Env` is left out, as it is also a class. */
const EXAMPLES: Readonly<Record<string, string>> = {
  Option: '@Option("-p") port = 80',
  Positional: "@Positional() file!: string",
  SubCommand: "@SubCommand() build(entry: string) { … }",
  Group: "@Group() db = new DatabaseOptions()",
};

/** Whether a call is the value of a field, or the default of a parameter of `run` or a subcommand: `port = Option(80)`. */
function isInitialValue(file: CheckedFile, call: ESTree.Node | undefined): boolean {
  const parent = call && file.parentOf(call);
  if (parent?.type !== "AssignmentPattern") return parent?.type === "PropertyDefinition" && !parent.static;
  const method = file.parentOf(file.parentOf(parent) ?? parent);
  return method?.type === "MethodDefinition" && (nameText(method.key) === "run" || method.decorators.length > 0);
}

function checkTypeName(file: CheckedFile, access: ESTree.MemberExpression): void {
  const name = dottedName(access)?.right;
  if (!name || name in Object.prototype || hasAssertedObject(access) || mayBeAdded(name, file.module)) return;
  const isCalled = file.callOf(access) !== undefined;
  // Without a call the type is `undefined`, and the program runs as if it had none.
  const report = isCalled ? file.report.complain : file.report.warn;
  if (![...PLAIN_TYPES, ...TYPE_MAKERS].includes(name)) report(access, missingTypeText(name));
  else if (isCalled && PLAIN_TYPES.includes(name))
    report(
      access,
      `types.${name} is not a function. Write { type: types.${name} }, with settings such as 'min' beside it`,
    );
}

function checkUseOfExport(file: CheckedFile, node: ESTree.Node, role: Role, { name, isAuto }: ClibindImport): void {
  const { complain, warn } = file.report;
  const isBuilt = role === "base" || role === "constructor";
  const access = file.accessOn(node);
  // Every function has `call`, `name` and the like.
  const isNamespace = access && file.callOf(access) && !((dottedName(access)?.right ?? "call") in Function);
  if (name === "Command" && (isBuilt || isNamespace))
    complain(node, `'Command' is a decorator for a class's settings, and the base class is 'Env'. ${HOW_TO_START}`);
  if (name === "types" && access) checkTypeName(file, access);
  if (!EXAMPLES[name]) return;
  const text = `'${name}' is a decorator, so it goes before a member of the class, with an @: ${EXAMPLES[name]}`;
  if (isBuilt || isNamespace) complain(node, text);
  else if (role === "function" && isInitialValue(file, file.callOf(node))) (isAuto ? complain : warn)(node, text);
}

function checkImported(file: CheckedFile, node: ESTree.Node, role: Role, imported: ClibindImport): void {
  const { name, isAuto } = imported;
  if (EXPORTS.includes(name)) return checkUseOfExport(file, node, role, imported);
  const access = file.accessOn(node);
  // In CommonJS, a default import stands for the whole module.
  const isWholeModule = name === "default" && access && EXPORTS.includes(dottedName(access)?.right ?? "");
  if (name !== "*" && !isWholeModule)
    file.report.complain(node, missingExportText(isAuto ? "clibind/auto" : "clibind", name));
}

/** In CommonJS, a default export and the whole module can stand for each other, so only names are checked. */
function checkOtherEntry(file: CheckedFile, node: ESTree.Node): void {
  const binding = bindingOf(node, file.scopeOf(node), "value");
  if (binding?.kind !== "foreign" || /^(\*|default)$/.test(binding.name) || binding.from === "clibind/jest") return;
  const text = missingEntryExportText(binding.from, binding.name);
  if (text) file.report.complain(node, text);
}

function checkUndeclared(file: CheckedFile, node: ESTree.Node, name: string, role: Role): void {
  if (/\bdeclare global\b|\bglobalThis\b/.test(file.module.source)) return;
  // Elsewhere the code may never run, and then the program works.
  const report = role === "decorator" || role === "base" ? file.report.complain : file.report.warn;
  const advice = role === "decorator" && adviceOnForeignName(name);
  if (EXPORTS.includes(name)) report(node, `'${name}' is not imported. Add it to the import from clibind`);
  else if (advice) report(node, `'${name}' is not defined, and clibind has no such decorator. ${advice}`);
}

/** The names that the file's imports from clibind declare. */
const localNamesIn = ({ body }: ESTree.Program): string[] =>
  body.flatMap((node) =>
    node.type === "ImportDeclaration" && /^clibind(\/|$)/.test(node.source.value)
      ? node.specifiers.map(({ local }) => local.name)
      : [],
  );

/** A namespace also sees the exports of its other declarations, which may hide an import. */
function isInNamespace(file: CheckedFile, node: ESTree.Node): boolean {
  const parent = file.parentOf(node);
  return parent !== undefined && (parent.type === "TSModuleBlock" || isInNamespace(file, parent));
}

export function checkImports(file: CheckedFile): void {
  const localNames = localNamesIn(file.module.program);
  for (const node of file.nodes) {
    const first = dottedName(node)?.left ?? node;
    const role = first.type === "Identifier" && roleOf(file, node);
    if (!role || isInNamespace(file, node)) continue;
    const scope = file.scopeOf(node);
    const isFromClibind = localNames.includes(first.name);
    const imported = isFromClibind && clibindImportOf(node, scope);
    const mayBeMissing = node === first && (role === "decorator" || EXPORTS.includes(first.name));
    if (imported) checkImported(file, node, role, imported);
    else if (isFromClibind) checkOtherEntry(file, node);
    else if (mayBeMissing && !bindingOf(node, scope, "value")) checkUndeclared(file, node, first.name, role);
  }
}
