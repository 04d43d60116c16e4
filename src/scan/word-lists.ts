// Searches and cuts in a list of words.

import { positionalsOf, type Route } from "../model/run/route.js";
import { isTypographicDash } from "./option-word.js";
import { promotedIn } from "./scope.js";

/** The index of the next word that starts with a dash of any kind, else the length of the list. */
export function nextDashed(words: readonly string[], from: number): number {
  for (let at = from; at < words.length; at++) {
    const code = (words[at] as string).charCodeAt(0);
    if (code === 45 || (code > 255 && isTypographicDash(code))) return at;
  }
  return words.length;
}

/** Drops one `--` ahead of the first word of a `passthrough` field. */
export function withoutFirstDashes(route: Route, words: string[]): string[] {
  const positionals = positionalsOf(route);
  const place = positionals.findIndex(({ settings }) => settings.passthrough);
  if (place < 0) return words;
  const ahead = [
    ...promotedIn(route).map(({ mostPromotedWords }) => mostPromotedWords),
    ...positionals.slice(0, place).map(({ most }) => most),
  ];
  const wordsAhead = ahead.reduce((sum, count) => sum + count, 0);
  const at = words.slice(0, wordsAhead + 1).indexOf("--");
  return at < 0 ? words : words.toSpliced(at, 1);
}
