// `cli.print`. It needs nothing of the core, so it is a small part of its own.

import type { Stream } from "../model/env.js";
import { destinationOf, escaped } from "../present/escape.js";
import { widthOf } from "../present/text/width.js";
import { fieldsToShow } from "./columns.js";
import { cellTextOf, dataOf, jsonOf, Trail } from "./data.js";

interface Table {
  readonly header?: readonly string[] | undefined;
  /** A row may lack cells. */
  readonly rows: readonly (readonly (string | undefined)[])[];
}

/** An item without fields has only a first cell. */
function tableOfList(list: unknown, items: readonly unknown[], trail: Trail): Table {
  const places = new Map<string, number>();
  function rowOf(item: unknown): string[] {
    const data = dataOf(item, trail);
    const fields = fieldsToShow(item, data, trail.columns);
    if (!fields) return [escaped(cellTextOf(item, trail, data), trail.destination)];
    const row: string[] = [];
    for (const [name, part] of fields) {
      if (!places.has(name)) places.set(name, places.size);
      row[places.get(name) as number] = escaped(trail.into(item, name, part, cellTextOf), trail.destination);
    }
    return row;
  }
  const rows = Array.from(items, (item, index) => trail.into(list, index, item, rowOf));
  return {
    header: places.size > 0 ? [...places.keys()].map((text) => escaped(text, trail.destination)) : undefined,
    rows,
  };
}

function tableOf(value: unknown, trail: Trail): Table {
  const data = dataOf(value, trail);
  if (Array.isArray(data)) return tableOfList(value, data, trail);
  const rows = fieldsToShow(value, data, trail.columns)?.map(([name, part]) => [
    name,
    trail.into(value, name, part, cellTextOf),
  ]);
  const texts = rows ?? (data === null ? [] : [[cellTextOf(value, trail, data)]]);
  return { rows: texts.map((row) => row.map((text) => escaped(text, trail.destination))) };
}

/** Padding is made only where a cell follows it. Otherwise one long last cell would cost its length in every row. */
function alignedLine(row: readonly (string | undefined)[], widths: readonly number[]): string {
  let line = "";
  let padding = 0;
  for (const [place, width] of widths.entries()) {
    const cell = row[place] ?? "";
    if (cell) {
      line += " ".repeat(padding) + cell;
      padding = 0;
    }
    padding += width - widthOf(cell) + 2;
  }
  return line.trimEnd();
}

function* linesOf({ header, rows }: Table, isAligned: boolean): Generator<string> {
  const places = Array.from({ length: (header ?? rows[0])?.length || 1 }, (_, place) => place);
  if (!isAligned) {
    for (const row of rows) yield places.map((place) => row[place] ?? "").join("\t");
    return;
  }
  const all = header ? [header, ...rows] : rows;
  const widths = places.map((place) => all.reduce((most, row) => Math.max(most, widthOf(row[place] ?? "")), 0));
  for (const row of all) yield alignedLine(row, widths);
}

/** Each write is a chance to learn that the reader has gone. */
const CHUNK = 2 ** 16;

/** Writes a result. A value that cannot be printed throws before anything is written. */
export function print(
  stream: Stream,
  value: unknown,
  { json, columns }: { json: boolean; columns: Trail["columns"] },
): void {
  const trail = new Trail(columns, destinationOf(stream));
  let text = "";
  for (const line of json ? [jsonOf(value, trail)] : linesOf(tableOf(value, trail), trail.destination === "terminal")) {
    text += `${line}\n`;
    if (text.length < CHUNK) continue;
    stream.write(text);
    text = "";
  }
  if (text) stream.write(text);
}
