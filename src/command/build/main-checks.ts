// A file that can be both imported and run asks whether it is the main one, and only the entry file may hear yes.

import type { BinaryExpression, CallExpression, Program, Span } from "oxc-parser";
import type { Edit } from "../../compile/edits.js";
import { oxc } from "../../compile/peers.js";
import type { Bundle } from "./bundle.js";

/** The `import.meta` of the other files. It has as many letters, so that the columns of the source map stay true. */
const OTHER_META = "$otherMeta$";

/** It names the bundle where the entry file's names the launcher, so it differs from `process.argv[1]` in any comparison. */
const OTHER_META_CODE = `var ${OTHER_META} = { ...import.meta, main: false, url: import.meta.url.replace(/cjs$/, "bundle.mjs"), filename: import.meta.filename.replace(/cjs$/, "bundle.mjs") };`;

export interface MainChecks {
  readonly edits: Edit[];
  /** The code that must come before all else, on one line. */
  readonly prologue: string;
}

/** Makes `import.meta`, `require.main === module` and `module.parent` tell the entry file from the others. */
export function answerMainChecks(program: Program, { code, entry, isCommonJs, originOf }: Bundle): MainChecks {
  const edits: Edit[] = [];
  const textOf = ({ start, end }: Span) => code.slice(start, end);
  const isInEntry = ({ start }: Span) => originOf(start)?.file === entry;
  const answer = ({ start, end }: Span, value: boolean | string) =>
    edits.push({ start, end, text: String(value).padEnd(end - start) });

  function checkComparison(node: BinaryExpression): void {
    if (node.end - node.start > 40 || !/^[!=]==?$/.test(node.operator)) return;
    const sides = [textOf(node.left), textOf(node.right)].sort().join(" ");
    if (/^__require\.main module\d*$/.test(sides)) answer(node, isInEntry(node) === node.operator.startsWith("="));
  }
  /** esbuild writes a CommonJS file as a method with the parameters `exports` and `module`, and gives it no parent. */
  function addParent({ callee, arguments: [files] }: CallExpression): void {
    const [file] = textOf(callee) === "__commonJS" && files?.type === "ObjectExpression" ? files.properties : [];
    if (file?.type !== "Property" || file.value.type !== "FunctionExpression" || !file.value.body) return;
    const { params, body } = file.value;
    const parent = params[1] && `${textOf(params[1])}.parent`;
    const firstUse = parent ? textOf(body).indexOf(parent) : -1;
    if (firstUse < 0 || isInEntry({ start: body.start + firstUse, end: body.end })) return;
    edits.push({ start: body.start, end: body.start + 1, text: `{ ${parent} = require.main ?? {};` });
  }
  new (oxc().Visitor)({
    MetaProperty: (node) => node.meta.name === "import" && !isInEntry(node) && answer(node, OTHER_META),
    CallExpression: addParent,
    BinaryExpression: checkComparison,
    UnaryExpression: (node) => isCommonJs && textOf(node) === "typeof module" && answer(node, '"object"'),
  }).visit(program);
  return { edits, prologue: edits.some(({ text }) => text === OTHER_META) ? OTHER_META_CODE : "" };
}
