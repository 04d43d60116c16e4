import { cellsOf, widthOf } from "./width.js";

/** A run of text that stays on one line if it can, and the spaces before it, which a line break replaces. */
interface Piece {
  readonly gap: string;
  readonly text: string;
}

/** Closing punctuation, which must not start a line. */
const CLOSING = /^[\u3001\u3002\uff0c\uff0e\uff1a\uff1b\uff01\uff1f\uff09\u300d\u300f\u3011,.:;!?)]/;

/** Cuts at spaces, and between wide characters, since CJK has no spaces. */
function piecesOf(line: string): Piece[] {
  return [...line.matchAll(/( *)([^ ]+)/g)].flatMap(([, gap = "", word = ""]) => {
    const texts: string[] = [];
    let afterWide = false;
    for (const { text, width, isWide } of cellsOf(word)) {
      const breaks = width > 0 && (afterWide || isWide) && !CLOSING.test(text);
      texts.push(breaks ? text : (texts.pop() ?? "") + text);
      if (width > 0) afterWide = isWide;
    }
    return texts.map((text, index) => ({ gap: index === 0 ? gap : "", text }));
  });
}

/** Cuts a piece that is wider than a line: at its spaces if it has any, else anywhere. */
function fitted(piece: Piece, width: number): Piece[] {
  if (widthOf(piece.text) <= width) return [piece];
  const parts = piece.text.includes(" ")
    ? piecesOf(piece.text)
    : cellsOf(piece.text).map(({ text }) => ({ gap: "", text }));
  const smaller = parts.length > 1 ? parts.flatMap((part) => fitted(part, width)) : parts;
  return smaller.map((part, index) => (index === 0 ? { ...part, gap: piece.gap } : part));
}

function fill(pieces: readonly Piece[], width: number): string[] {
  const lines = [""];
  let used = 0;
  for (const { gap, text } of pieces.flatMap((piece) => fitted(piece, width))) {
    const size = widthOf(text);
    const isFirst = lines.at(-1) === "";
    if (!isFirst && size > 0 && used + gap.length + size > width) {
      lines.push(text);
      used = size;
    } else {
      lines[lines.length - 1] += isFirst ? text : gap + text;
      used += isFirst ? size : gap.length + size;
    }
  }
  return lines;
}

/** Wraps to a display width, keeping the author's line breaks and indents. Each of `units` follows unbroken if it fits. */
export function wrap(text: string, width: number, units: readonly string[] = []): string[] {
  const lines = text
    .replaceAll("\t", "    ")
    .trimEnd()
    .split(/\r\n?|\n/);
  return lines.flatMap((line, index) => {
    const indent = " ".repeat(Math.min(line.search(/[^ ]|$/), Math.floor(width / 2)));
    const tail = index === lines.length - 1 ? units.map((unit) => ({ gap: " ", text: unit })) : [];
    return fill([...piecesOf(line), ...tail], width - indent.length).map((filled) => filled && indent + filled);
  });
}
