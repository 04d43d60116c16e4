// What the compile step refuses or warns of, with its place.

import { writeSync } from "node:fs";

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

/** A mistake as a line that an editor can follow. */
export const placed = (path: string, { text, line, column }: Mistake): string => `${path}:${line}:${column}: ${text}`;

/** Prints warnings, for a host that has no way of its own. A loader's thread would lose what it gave to `process.stderr`. */
export function printWarnings(path: string, warnings: readonly Mistake[]): void {
  for (const warning of warnings)
    writeSync(2, `clibind: ${placed(path, { ...warning, text: `warning: ${warning.text}` })}\n`);
}

/** All that is wrong with one file. */
export class CompileError extends Error {
  override readonly name = "CompileError";

  constructor(
    readonly path: string,
    readonly mistakes: readonly Mistake[],
  ) {
    super(mistakes.map((mistake) => placed(path, mistake)).join("\n"));
    // Bundlers print the stack, which has only clibind's own frames.
    this.stack = `${this.name}: ${this.message}`;
  }
}
