// Warns that `emitDecoratorMetadata` has no effect under Node's hooks, jest and `clibind build`, where esbuild lowers the decorators.

import type * as ESTree from "oxc-parser";
import { clibindImportOf } from "./checks/reading/classes.js";
import { mistakeAt, printWarnings } from "./mistakes.js";
import { emitsMetadata, type Project } from "./project.js";
import { childrenOf, parseModule, topScope, written } from "./syntax/scopes.js";

/** What each decorator below a node names, without the arguments of its call. */
function decoratorsIn(node: ESTree.Node): ESTree.Node[] {
  if (node.type !== "Decorator") return childrenOf(node).flatMap(decoratorsIn);
  return [node.expression.type === "CallExpression" ? node.expression.callee : node.expression];
}

/** The tsconfigs that have had their warning. A project may have hundreds of decorated files. */
const warned = new Set<string | undefined>();

/** Warns at the first decorator that is not clibind's. Those of clibind need no metadata, or report that it is missing. */
export function warnOfDroppedMetadata(path: string, source: string, project: Project): void {
  if (!emitsMetadata(project) || warned.has(project.config.path) || !source.includes("@")) return;
  const scope = topScope(parseModule(path, source, project));
  const decorator = decoratorsIn(scope.module.program).find((one) => !clibindImportOf(one, scope));
  if (!decorator) return;
  warned.add(project.config.path);
  const text = `emitDecoratorMetadata is ignored, because esbuild compiles this file, so @${written(scope, decorator)} gets no type metadata. If it needs that, build with Vite 8, Rolldown or Bun, and test with vitest. Otherwise turn emitDecoratorMetadata off`;
  printWarnings(path, [mistakeAt(source, decorator.start, text)]);
}
