// What a table and a JSON array have in common.

/**
 * Collects rows and gives their text. An array adds all its rows and then takes the text once. An async iterable takes
 * it again and again.
 */
export interface ListFormat {
  /** Whether further rows could still change how the first ones look. It is false once text has been taken. */
  readonly dependsOnNextRows: boolean;
  /** Adds a row, and returns about how many characters it takes. Throws if it cannot be printed. */
  add(row: unknown): number;
  /** The text of the rows that were added since the last call. */
  take(): Iterable<string>;
  /** What follows the last row. */
  ending(list: "whole" | "broken off"): string;
}

/** The size of one write. Each write is a chance to learn that the reader has gone. */
export const CHUNK = 2 ** 16;

/** Joins small pieces of text into fewer writes. */
export function* inChunks(...lists: Iterable<string>[]): Generator<string> {
  let chunk = "";
  for (const pieces of lists)
    for (const piece of pieces) {
      chunk += piece;
      if (chunk.length < CHUNK) continue;
      yield chunk;
      chunk = "";
    }
  if (chunk) yield chunk;
}
