// Walks over a file once, and collects the edits that write its annotations down.

import type * as ESTree from "oxc-parser";
import type { Edit } from "../edits.js";
import type { Inquiry } from "../members/typed.js";
import { childrenOf, type Module, type NameScope, scopeInside, topScope } from "../syntax/scopes.js";
import { argumentOf } from "./argument.js";
import { AutoImports, isImportOrReExport } from "./auto-imports.js";
import { annotationOfClass, annotationOfMember } from "./declarations.js";

/** The name under which `Command` is imported, to give a class the description in its doc comment. */
const COMMAND = "__clibindCommand";

/** The nodes that hold only types, and so use no values. */
const TYPE_SYNTAX = /^TS(TypeAnnotation|TypeAlias|Interface|TypeParameterInst)/;

const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

function addArgument(call: ESTree.CallExpression, argument: string): Edit {
  const last = call.arguments.at(-1);
  return last ? insertion(last.end, `, ${argument}`) : insertion(call.end - 1, argument);
}

/** The edits that a file needs. Its questions, errors and warnings go to `inquiry`. */
export function editsOfFile(module: Module, inquiry: Inquiry): Edit[] {
  const imports = new AutoImports(module, inquiry);
  const edits: Edit[] = [];
  let usesCommand = false;

  function annotateClass(node: ESTree.Class, scope: NameScope): void {
    const annotatedMembers = new Set<ESTree.Node>();
    for (const member of node.body.body) {
      if (!("decorators" in member && member.decorators)) continue;
      const decorators = imports.acceptDecorators(member, scope);
      const [first] = decorators;
      if (!first) continue;
      annotatedMembers.add(member);
      edits.push(addArgument(first.call, argumentOf(annotationOfMember(member, decorators, node, scope, inquiry))));
    }
    const mayBeCommand = node.superClass && !node.declare && imports.localNames.size > 0;
    const annotation = mayBeCommand && annotationOfClass(node, scope, annotatedMembers);
    if (!annotation) return;
    usesCommand = true;
    edits.push(insertion(node.body.start + 1, ` static { ${COMMAND}(${argumentOf(annotation)})(this); }`));
  }

  function visit(node: ESTree.Node, parent: ESTree.Node | undefined, outer: NameScope): void {
    if (isImportOrReExport(node)) {
      edits.push(...imports.redirect(node));
      return;
    }
    if (TYPE_SYNTAX.test(node.type)) return;
    const scope = scopeInside(node, outer);
    if (node.type === "ClassDeclaration" || node.type === "ClassExpression") annotateClass(node, scope);
    if (parent) imports.checkUse(node, parent, scope);
    for (const child of childrenOf(node)) visit(child, node, scope);
  }

  visit(module.program, undefined, topScope(module));
  if (usesCommand && imports.start !== undefined)
    edits.push(insertion(imports.start, `import { Command as ${COMMAND} } from "clibind"; `));
  return edits;
}
