// Keeps comments such as `/* v8 ignore next */` through esbuild, as coverage tools look for them in the compiled code.

import type * as ESTree from "oxc-parser";
import type { Edit } from "./edits.js";
import { typedName } from "./imports.js";
import { oxc } from "./peers.js";
import { childrenOf } from "./syntax/scopes.js";

const HINT = /\b(?:istanbul|[cv]8|node:coverage)\s+ignore\s+\w+/;

/** esbuild drops all comments but those with this mark. The tools take what follows `--` as a remark. */
const KEEP = " -- @preserve ";

/** The decorated members of all classes: where each starts, and where its decorators end. */
function decoratedMembers(node: ESTree.Node): [start: number, decoratorsEnd: number][] {
  const members = node.type === "ClassBody" ? node.body : [];
  const own = members.flatMap((member): [number, number][] => {
    const last = "decorators" in member ? member.decorators.at(-1) : undefined;
    return last ? [[member.start, last.end]] : [];
  });
  return [...own, ...childrenOf(node).flatMap(decoratedMembers)];
}

/** The edits that make esbuild keep a file's hints. */
export function keepingCoverageHints(path: string, source: string): Edit[] {
  if (!HINT.test(source)) return [];
  const { program, comments } = oxc().parseSync(typedName(path), source);
  const decoratorsEnds = new Map(decoratedMembers(program));
  const spaceAndComments = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
  return comments.flatMap(({ type, value, end }) => {
    const hint = HINT.exec(value.trimStart());
    if (hint?.index !== 0) return [];
    // A comment before a member's decorators is lost with them, so the hint is repeated after them.
    spaceAndComments.lastIndex = end;
    spaceAndComments.test(source);
    const decoratorsEnd = decoratorsEnds.get(spaceAndComments.lastIndex);
    if (decoratorsEnd !== undefined)
      return [{ start: decoratorsEnd, end: decoratorsEnd, text: ` /* ${hint[0].replace(/\s+/g, " ")}${KEEP}*/` }];
    const textEnd = type === "Block" ? end - "*/".length : end;
    return [{ start: textEnd, end: textEnd, text: KEEP }];
  });
}
