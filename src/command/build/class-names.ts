// esbuild renames a class that refers to itself or shares its name, and programs read class names, as of their errors.

import { readFileSync } from "node:fs";
import type { Class, Program } from "oxc-parser";
import type { Edit } from "../../compile/edits.js";
import { oxc } from "../../compile/peers.js";
import { isFile } from "../../compile/project-files.js";
import type { Bundle } from "./bundle.js";

/** The name in the source of a class that esbuild has given a leading underscore or a number. */
function originalName(name: string, file: string): string | undefined {
  const declared = new Set(readFileSync(file, "utf8").match(/(?<=\bclass\s+)[\w$]+/g));
  const isOriginal = (one: string) => /^_*\d*$/.test(name.replace(one, ""));
  return declared.has(name) ? undefined : [...declared].filter(isOriginal).sort((a, b) => b.length - a.length)[0];
}

/** Gives renamed classes their names back. esbuild's `keepNames` would do so for every function, at every start. */
export function restoreClassNames(program: Program, { code, originOf }: Bundle): Edit[] {
  const edits: Edit[] = [];
  function restore({ id, start, body }: Class): void {
    const name = id?.name ?? /([\w$]+) = $/.exec(code.slice(Math.max(0, start - 100), start))?.[1];
    const hasOwnName = body.body.some(
      (member) => "key" in member && member.static && code.slice(member.key.start, member.key.end) === "name",
    );
    if (!name || hasOwnName || !/^_|\d$/.test(name)) return;
    const file = originOf(start)?.file;
    const original = file && isFile(file) && originalName(name, file);
    const text = `static { Object.defineProperty(this, "name", { value: "${original}" }); }`;
    if (original) edits.push({ start: body.start + 1, end: body.start + 1, text });
  }
  new (oxc().Visitor)({ ClassDeclaration: restore, ClassExpression: restore }).visit(program);
  return edits;
}
