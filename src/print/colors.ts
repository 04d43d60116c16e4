// The colour codes in a table.

import { type Destination, escaped, STYLE_CODE } from "../present/escape.js";

const RESET = "\x1b[0m";

export const bold = (text: string): string => text && `\x1b[1m${text}\x1b[22m`;

/** The result of a column function as a cell. Its colour codes are kept or dropped, and all else is escaped. */
export function coloredCell(text: string, destination: Destination, isColored: boolean): string {
  const parts = text.split(STYLE_CODE).map((part, index) => {
    // The other kind of style code is a link, which does not end in `m`.
    const isColorCode = index % 2 === 1 && part.endsWith("m");
    if (!isColorCode) return escaped(part, destination);
    return isColored ? part : "";
  });
  const cell = parts.join("");
  // A colour that the function left on must not reach the next cell.
  return cell.includes("\x1b") && !cell.endsWith(RESET) ? cell + RESET : cell;
}
