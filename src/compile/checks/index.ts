// Looks for the mistakes of somebody who knows another library. A warning is for code that runs but surely does not do
// what was meant, and an error for code that cannot run. Where the syntax leaves a doubt, nothing is reported.

import type { Inquiry } from "../members/typed.js";
import type { Module } from "../syntax/scopes.js";
import { checkCalls } from "./calls.js";
import { checkCommand } from "./commands.js";
import { checkDecoratedMembers, checkDecorators } from "./decorators.js";
import { checkDocTags } from "./doc-tags.js";
import { checkEarlyReads } from "./early-reads.js";
import { checkImports } from "./imports.js";
import { checkMissingMembers } from "./missing-members.js";
import { CheckedFile, isClass } from "./reading/checked-file.js";
import { readClass } from "./reading/classes.js";
import { checkUnreadAnnotations } from "./unread-annotations.js";

const CHECKS_OF_FILE = [checkImports, checkDecorators, checkCalls, checkMissingMembers];
const CHECKS_OF_CLASS = [checkCommand, checkDecoratedMembers, checkDocTags, checkEarlyReads, checkUnreadAnnotations];

/** Reports the mistakes in a file that imports clibind. `isEntry` is set if the program is known to start with it. */
export function checkFile(module: Module, report: Pick<Inquiry, "complain" | "warn">, isEntry: boolean): void {
  // A file that the entry imports may import the entry in turn.
  const importsOwnFile = /\b(from|import|require)\s*\(?\s*["'`]([.#~]|@\/)/.test(module.source);
  const file = new CheckedFile(module, report, isEntry && !importsOwnFile);
  for (const check of CHECKS_OF_FILE) check(file);
  for (const node of file.nodes.filter(isClass)) {
    const owner = node.declare ? undefined : readClass(node, file.scopeOf(node));
    if (owner) for (const check of CHECKS_OF_CLASS) check(file, owner);
  }
}
