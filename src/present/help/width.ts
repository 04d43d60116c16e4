// How many terminal cells a text takes.

import { STYLE_CODE } from "../escape.js";

/** Unicode's classes take milliseconds, and for a literal V8 spends them when it loads the file. */
function onDemand(source: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, "u"));
}

/** The East Asian Wide and Fullwidth blocks, and what is drawn as an emoji. */
const WIDE = onDemand(
  String.raw`^[\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f2ff}\u{20000}-\u{3fffd}]|\p{Emoji_Presentation}|\p{Emoji}\ufe0f`,
);

const INVISIBLE = onDemand(String.raw`^[\p{Mn}\p{Me}\p{Cf}\p{Cc}]+$`);

/** Something that is never split: a character as people see it, or an escape code. */
export interface Cell {
  readonly text: string;
  readonly width: number;
}

let segmenter: Intl.Segmenter | undefined;

function characters(text: string): string[] {
  // The segmenter takes longer to start than all of help does, so it is left to texts that may need it.
  if (!/[^\x20-\u02ff\u0370-\u0482\u2010-\u2027]/.test(text)) return [...text];
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function widthOfCharacter(text: string): number {
  if (text.length === 1 && text >= " " && text <= "~") return 1;
  return INVISIBLE().test(text) ? 0 : WIDE().test(text) ? 2 : 1;
}

export const cellsOf = (text: string): Cell[] =>
  text
    .split(STYLE_CODE)
    .flatMap((part, index) =>
      index % 2
        ? [{ text: part, width: 0 }]
        : characters(part).map((text) => ({ text, width: widthOfCharacter(text) })),
    );

export const widthOf = (text: string): number =>
  /^[ -~]*$/.test(text) ? text.length : cellsOf(text).reduce((sum, { width }) => sum + width, 0);
