// Changes to a source, and the source map that undoes them.

import { magicString } from "./peers.js";

/** Puts `text`, which has no line break, in place of the characters from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Code with its source map. */
export interface Mapped {
  readonly code: string;
  readonly map: string;
}

/** Code with its source map in a comment. */
export const withInlineMap = ({ code, map }: Mapped): string =>
  `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;

function edited(source: string, edits: readonly Edit[]) {
  const { default: MagicString } = magicString();
  const result = new MagicString(source);
  for (const { start, end, text } of edits) {
    if (start === end) result.appendLeft(start, text);
    else result.update(start, end, text);
  }
  return result;
}

/** JavaScript also ends a line at each of these, but magic-string counts only `\n`. */
const OTHER_LINE_BREAKS = /\r(?!\n)|[\u2028\u2029]/g;

/** The edited source, with a map that leads the start of every token back to its line and column. */
export function applyEdits(path: string, source: string, edits: readonly Edit[]): Mapped {
  const { mappings } = edited(source.replace(OTHER_LINE_BREAKS, "\n"), edits).generateMap({ hires: "boundary" });
  return {
    code: edited(source, edits).toString(),
    map: JSON.stringify({ version: 3, sources: [path], sourcesContent: [source], names: [], mappings }),
  };
}
