import { type Location, ON_ARGV } from "../model/run/layer.js";
import type { FileWord } from "./readers.js";

/** The positionals that are left after promotion. `ahead` counts those that were promoted. */
export interface PositionalWords {
  readonly typed: readonly string[];
  readonly fromFiles: readonly FileWord[];
  readonly ahead: number;
}

/** The place of one of the words. */
export function wordLocation({ typed, fromFiles }: PositionalWords, index: number): Location {
  return index < typed.length ? ON_ARGV : (fromFiles[index - typed.length] ?? ON_ARGV);
}
