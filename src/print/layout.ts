// Turns the cells of a row into a line: aligned for a terminal, or separated by tabs for a pipe.

import { cellsOf, widthOf } from "../present/text/width.js";

/** A row may lack cells. */
export type Row = readonly (string | undefined)[];

export type Layout = (row: Row) => string;

const GAP = 2;

/** Room for one wide character and the ellipsis. */
const MIN_CUT_WIDTH = 3;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

export function tabSeparated(columnCount: number): Layout {
  return (row) => {
    let line = row[0] ?? "";
    for (let place = 1; place < columnCount; place++) line += `\t${row[place] ?? ""}`;
    return line;
  };
}

/** The text, with an ellipsis in place of what does not fit. Every colour code stays, so each colour still ends. */
function cutToWidth(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let result = "";
  let used = 0;
  let isCut = false;
  for (const character of cellsOf(text)) {
    used += character.width;
    if (used < width || character.text.startsWith("\x1b")) result += character.text;
    else if (!isCut) {
      result += "…";
      isCut = true;
    }
  }
  return result;
}

/** Shares the room out. Narrow columns keep their width, and the wide ones get equal parts of the rest. */
function narrowed(widths: readonly number[], room: number): number[] {
  const result = [...widths];
  const narrowestFirst = [...widths.entries()].sort(([, one], [, other]) => one - other);
  let roomLeft = room;
  for (const [done, [place, width]] of narrowestFirst.entries()) {
    const share = Math.floor(roomLeft / (widths.length - done));
    result[place] = Math.min(width, Math.max(share, MIN_CUT_WIDTH));
    roomLeft -= result[place];
  }
  return result;
}

/** Padding is made only where a cell follows it. Otherwise one long last cell would cost its length in every row. */
function alignedLine(row: Row, widths: readonly number[]): string {
  let line = "";
  let padding = 0;
  for (const [place, width] of widths.entries()) {
    const cell = row[place] ?? "";
    if (cell) {
      line += " ".repeat(padding) + cell;
      padding = 0;
    }
    // A row that came after the widths were fixed may have a wider cell.
    padding += Math.max(width - widthOf(cell), 0) + GAP;
  }
  return line.trimEnd();
}

function fitted(naturalWidths: readonly number[], maxWidth: number): Layout {
  const room = maxWidth - GAP * (naturalWidths.length - 1);
  const widths = narrowed(naturalWidths, room);
  const unusedRoom = Math.max(room - sum(widths), 0);
  return (row) => {
    // A later, wider cell takes the unused room before it is cut. Otherwise the id after 999 would be `10…`.
    let spare = unusedRoom;
    const cells = widths.map((width, place) => {
      const cell = cutToWidth(row[place] ?? "", width + spare);
      spare -= Math.max(widthOf(cell) - width, 0);
      return cell;
    });
    // A terminal may be too narrow even for the narrowest columns.
    return cutToWidth(alignedLine(cells, widths), maxWidth);
  };
}

/** Columns as wide as the cells of these rows, in lines of at most `maxWidth` if there is one. */
export function aligned(rows: readonly Row[], columnCount: number, maxWidth: number | undefined): Layout {
  const widths = Array.from({ length: columnCount }, (_, place) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[place] ?? "")), 0),
  );
  return maxWidth === undefined ? (row) => alignedLine(row, widths) : fitted(widths, maxWidth);
}
