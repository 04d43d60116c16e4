// The order of things on the command line, for `cli.unknown` and for callbacks.

/** A place on the command line. Options are not counted: those between two positionals keep the order of their entries. */
export interface LinePosition {
  readonly positionalsBefore: number;
  /** A positional comes after the options that have as many positionals before them. */
  readonly isPositional: boolean;
}

/** The place of a value from an environment variable or a file, which counts as coming first. */
export const BEFORE_THE_LINE: LinePosition = { positionalsBefore: -1, isPositional: false };

/** Sorts from the start of the command line to its end. */
export function compareLinePositions(a: LinePosition, b: LinePosition): number {
  return a.positionalsBefore - b.positionalsBefore || Number(a.isPositional) - Number(b.isPositional);
}
