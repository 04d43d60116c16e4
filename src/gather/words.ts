import { type Location, ON_ARGV } from "../model/run/layer.js";
import type { PositionalWords } from "./readers.js";

/** The place of one of the words. */
export function wordLocation({ typed, fromFiles }: PositionalWords, index: number): Location {
  return index < typed.length ? ON_ARGV : (fromFiles[index - typed.length] ?? ON_ARGV);
}
