// How many terminal cells a text takes. An emoji sequence takes two, and anything else the sum of what the C library's
// `wcwidth` gives for its code points. `Intl.Segmenter` is not used: it is slow to start, and quadratic in Node 20.

import { STYLE_CODE, withoutCodes } from "../escape.js";

/** Unicode's classes take milliseconds, and for a literal V8 spends them when it loads the file. */
function onDemand(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}

/** A picture that is drawn as an emoji by itself, or because of what follows it. */
const PICTURE = String.raw`\p{EBase}\p{EMod}|\p{Emoji}\ufe0f|(?!\p{RI})\p{EPres}|\p{ExtPict}(?=\u200d\p{ExtPict})`;

/** A flag, or a picture with those that are joined to it. */
const EMOJI = String.raw`\p{RI}{2}|(?:${PICTURE})(?:\u200d\p{ExtPict}[\ufe0f\p{EMod}]?)*`;

/** The East Asian Wide and Fullwidth blocks. */
const WIDE = String.raw`[\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f2ff}\u{20000}-\u{3fffd}]`;

/** The vowels and final consonants of Hangul, which are drawn inside the syllable. */
const INNER_JAMO = String.raw`\u1160-\u11ff\ud7b0-\ud7ff`;

/** The soft hyphen and the signs that span a number are the format characters that take a cell. */
const ZERO_WIDTH = String.raw`(?![\xad\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2\u{110bd}\u{110cd}])[\p{Mn}\p{Me}\p{Cf}\p{Cc}${INNER_JAMO}]`;

/**
 * What belongs to the character before it: a consonant after an Indic virama, a mark, a joiner, a flag's tag, the vowel AM
 * of Thai and Lao, or a half-width voicing mark.
 */
const ATTACHED = String.raw`[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d]\u200d?\p{Lo}|[\p{M}\u200c\u200d\u{e0020}-\u{e007f}\u0e33\u0eb3\uff9e\uff9f${INNER_JAMO}]`;

const measuredParts = onDemand(`(${ZERO_WIDTH})|(${EMOJI}|${WIDE})|.`, "gsu");
const characters = onDemand(`(?:(${EMOJI}|${WIDE})|.)(?:${ATTACHED})*`, "gsu");

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

export function widthOf(styled: string): number {
  const text = withoutCodes(styled);
  if (isAscii(text)) return text.length;
  let width = 0;
  for (const [, zeroWidth, wide] of text.matchAll(measuredParts())) if (!zeroWidth) width += wide ? 2 : 1;
  return width;
}

/** Something that is never split: a character as people see it, or an escape code. */
export interface Cell {
  readonly text: string;
  readonly width: number;
  /** Set for CJK and emoji. A Thai or Hindi syllable may take as many columns, and is not wide. */
  readonly isWide: boolean;
}

function cellsOfPlainText(text: string): Cell[] {
  if (isAscii(text)) return Array.from(text, (character) => ({ text: character, width: 1, isWide: false }));
  return Array.from(text.matchAll(characters()), ([character, wide]) => ({
    text: character,
    width: widthOf(character),
    isWide: wide !== undefined,
  }));
}

export const cellsOf = (text: string): Cell[] =>
  text
    .split(STYLE_CODE)
    .flatMap((part, index) => (index % 2 ? [{ text: part, width: 0, isWide: false }] : cellsOfPlainText(part)));
