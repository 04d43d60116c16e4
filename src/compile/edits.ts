// Changes to a source, and the source map that undoes them.

/** Puts `text`, which has no line break, in place of the characters from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** A number as source maps write it: five bits to a digit, lowest first, after a sign bit. */
function vlq(value: number): string {
  let text = "";
  let bits = Math.abs(value) * 2 + Number(value < 0);
  do {
    text += BASE64[(bits & 31) | (bits > 31 ? 32 : 0)];
    bits >>>= 5;
  } while (bits > 0);
  return text;
}

/** Maps the start of every token back. Lines stay where they are, so only columns move. */
function mappingsOf(source: string, edits: readonly Edit[]): string {
  let mappings = "";
  let [lineStart, shift, next] = [0, 0, 0];
  let last = { generated: 0, column: 0, lines: 0, isFirst: true };
  for (const { 0: token, 1: lineEnd, index } of source.matchAll(/(\r\n?|[\n\u2028\u2029])|[\w$]+|\S/g)) {
    if (edits[next] && index > (edits[next]?.start ?? 0) && index < (edits[next]?.end ?? 0)) continue;
    for (let edit = edits[next]; edit && edit.end <= index; edit = edits[++next])
      shift += edit.text.length - (edit.end - edit.start);
    if (lineEnd) {
      mappings += ";";
      [lineStart, shift] = [index + token.length, 0];
      last = { ...last, generated: 0, lines: last.lines + 1, isFirst: true };
      continue;
    }
    const column = index - lineStart;
    mappings += `${last.isFirst ? "" : ","}${vlq(column + shift - last.generated)}A${vlq(last.lines)}${vlq(column - last.column)}`;
    last = { generated: column + shift, column, lines: 0, isFirst: false };
  }
  return mappings;
}

/** Code with its source map. */
export interface Mapped {
  readonly code: string;
  readonly map: string;
}

/** Code with its source map in a comment. */
export const withInlineMap = ({ code, map }: Mapped): string =>
  `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;

/** The edited source, with its map. */
export function applyEdits(path: string, source: string, edits: readonly Edit[]): Mapped {
  const ordered = edits.toSorted((a, b) => a.start - b.start);
  const code =
    ordered.map(({ start, text }, index) => source.slice(ordered[index - 1]?.end ?? 0, start) + text).join("") +
    source.slice(ordered.at(-1)?.end ?? 0);
  return {
    code,
    map: JSON.stringify({
      version: 3,
      sources: [path],
      sourcesContent: [source],
      names: [],
      mappings: mappingsOf(source, ordered),
    }),
  };
}
