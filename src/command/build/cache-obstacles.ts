// Cached code is a script and not a module. It has no `import.meta.resolve`, and code that it evaluates cannot import.

import type { CallExpression, NewExpression, Program } from "oxc-parser";
import { oxc } from "../../compile/peers.js";
import { isInstalled } from "../../compile/project-files.js";
import type { Bundle } from "./bundle.js";

const EVALUATOR = /(^|[ .])(eval|(Async)?Function)\d*\)?$/;

/**
 * Why the bundle must be loaded as a module, if it must. Many libraries evaluate code that they have generated, and it
 * can import only if they spell `import(` somewhere. The tool's own files may evaluate anything, such as a user's script.
 */
export function findObstacleToCache(program: Program, { code, originOf }: Bundle): string | undefined {
  const found = { otherMeta: false, evaluation: false, importInString: false, unknownCode: false };
  function checkCall({ callee, arguments: values, start }: CallExpression | NewExpression): void {
    if (!EVALUATOR.test(code.slice(callee.start, callee.end))) return;
    found.evaluation = true;
    const file = values.some(({ type }) => type !== "Literal") ? originOf(start)?.file : undefined;
    found.unknownCode ||= file !== undefined && !isInstalled(file);
  }
  function checkString(text: string): void {
    // clibind's own messages show how to write a lazy subcommand.
    found.importInString ||= /\bimport\s*\((?!\))/.test(text) && !text.includes('=> import("./');
  }
  new (oxc().Visitor)({
    MetaProperty({ meta, end }) {
      found.otherMeta ||=
        meta.name === "import" && !/^\??\.(url|filename|dirname|main|env)\b/.test(code.slice(end, end + 11));
    },
    CallExpression: checkCall,
    NewExpression: checkCall,
    Literal: ({ value }) => typeof value === "string" && checkString(value),
    TemplateElement: ({ value }) => checkString(value.raw),
  }).visit(program);
  if (found.otherMeta) return "it may use import.meta.resolve";
  const mayImport = found.unknownCode || (found.evaluation && found.importInString);
  return mayImport ? "it may use import() in evaluated code" : undefined;
}
