// A file that can be both imported and run asks whether it is the main one. In a bundle every file has the location
// of the launcher, so all would hear yes. The build writes the true answer in place of each question.

import type { BinaryExpression, Function as FunctionNode, MemberExpression, Program, Span } from "oxc-parser";
import type { Edit } from "../../compile/edits.js";
import { oxc } from "../../compile/peers.js";
import type { Bundle } from "./bundle.js";
import { OWN_FILE, variablesHolding } from "./nearby-files.js";

const STARTED_FILE = /\bargv\d*\[1\]/;

/** No comparison of two paths is longer, and reading every long expression would make the build slow. */
const LONGEST_CHECK = 200;

/** Answers `import.meta.main`, `require.main === module`, `module.parent`, and comparisons with `process.argv[1]`. */
export function answerMainChecks(program: Program, { code, entry, isCommonJs, originOf }: Bundle): Edit[] {
  const edits: Edit[] = [];
  const textOf = ({ start, end }: Span) => code.slice(start, end);
  const isInEntry = ({ start }: Span) => originOf(start)?.file === entry;
  const answer = ({ start, end }: Span, value: boolean | string) =>
    edits.push({ start, end, text: String(value).padEnd(end - start) });
  const mentions = (pattern: RegExp) => {
    const variables = variablesHolding(pattern, program, code);
    return (text: string) => pattern.test(text) || variables.has(text);
  };
  const [isOwnFile, isStartedFile] = [mentions(OWN_FILE), mentions(STARTED_FILE)];
  /** The CommonJS files, which esbuild writes as methods with the parameters `exports` and `module`. */
  const commonJsFiles: FunctionNode[] = [];

  function checkComparison(node: BinaryExpression): void {
    if (node.end - node.start > LONGEST_CHECK || !/^[!=]==?$/.test(node.operator)) return;
    const sides = [textOf(node.left), textOf(node.right)];
    const asksIfEqual = node.operator.startsWith("=");
    if (/^__require\.main module\d*$/.test(sides.toSorted().join(" "))) answer(node, isInEntry(node) === asksIfEqual);
    // The entry file's own comparison is left to run, as it is false there when the tool is imported.
    else if (sides.some(isOwnFile) && sides.some(isStartedFile) && !isInEntry(node)) answer(node, !asksIfEqual);
  }
  function checkMember(node: MemberExpression): void {
    if (node.property.type !== "Identifier") return;
    if (node.property.name === "main" && node.object.type === "MetaProperty") answer(node, isInEntry(node));
    if (node.property.name !== "parent" || node.computed) return;
    const file = commonJsFiles.findLast(({ start, end }) => start < node.start && node.end < end);
    const module = file?.params[1] && textOf(file.params[1]);
    if (module && textOf(node.object) === module && !isInEntry(node)) answer(node, module);
  }
  new (oxc().Visitor)({
    CallExpression({ callee, arguments: [files] }) {
      if (callee.type !== "Identifier" || callee.name !== "__commonJS" || files?.type !== "ObjectExpression") return;
      for (const file of files.properties)
        if (file.type === "Property" && file.value.type === "FunctionExpression") commonJsFiles.push(file.value);
    },
    MemberExpression: checkMember,
    BinaryExpression: checkComparison,
    UnaryExpression: (node) => isCommonJs && textOf(node) === "typeof module" && answer(node, '"object"'),
  }).visit(program);
  return edits;
}
