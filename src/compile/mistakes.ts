// What the compile step refuses, with its place.

/** One mistake. Its line and column count from 1. */
export interface Mistake {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

/** A mistake at an offset of a source. */
export function mistakeAt(source: string, offset: number, text: string): Mistake {
  const lines = source.slice(0, offset).split(/\r\n?|\n/);
  return { text, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

/** All that is wrong with one file. */
export class CompileError extends Error {
  override readonly name = "CompileError";

  constructor(
    path: string,
    readonly mistakes: readonly Mistake[],
  ) {
    super(mistakes.map(({ text, line, column }) => `${path}:${line}:${column}: ${text}`).join("\n"));
  }
}
