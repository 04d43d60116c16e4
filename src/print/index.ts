// `cli.print`. It needs nothing of the core, so it is a small part of its own.

import type { Stream } from "../model/env.js";
import { escaped } from "../present/escape.js";
import { widthOf } from "../present/help/width.js";
import { dataOf, Fields, isScalar, jsonOf, Trail, textOf } from "./data.js";

type Columns = readonly string[] | undefined;

interface Table {
  readonly header?: readonly string[];
  /** A row may lack cells. */
  readonly rows: readonly (readonly (string | undefined)[])[];
}

/** The fields that `columns` picks, or all. A class's getter can be picked too. */
function picked({ entries, source = {} }: Fields, columns: Columns): Fields["entries"] {
  const getter = (name: string) => (name in Object.prototype ? undefined : Reflect.get(source, name));
  const partOf = (name: string) => entries.find(([own]) => own === name)?.[1] ?? getter(name);
  return columns?.map((name) => [name, partOf(name)]) ?? entries;
}

/** A table if all items have fields, and else one item to a line. */
function tableOfList(list: unknown, items: readonly unknown[], columns: Columns, trail: Trail): Table {
  const places = new Map<string, number>();
  function rowOf(item: unknown, fields: Fields): string[] {
    const row: string[] = [];
    for (const [name, part] of picked(fields, columns)) {
      if (!places.has(name)) places.set(name, places.size);
      row[places.get(name) as number] = escaped(trail.into(item, name, part, textOf));
    }
    return row;
  }
  // Each item is read only once, as it may be an iterator.
  const read = Array.from(items, (item, index) =>
    trail.into(list, index, item, () => {
      const data = dataOf(item, trail);
      return data instanceof Fields ? rowOf(item, data) : textOf(item, trail, data);
    }),
  );
  if (read.length > 0 && read.every((row) => typeof row !== "string"))
    return { header: [...places.keys()].map(escaped), rows: read };
  const lines = read.map((one, index) =>
    typeof one === "string" ? one : trail.into(list, index, items[index], textOf),
  );
  return { rows: lines.map((line) => [escaped(line)]) };
}

function tableOf(value: unknown, columns: Columns, trail: Trail): Table {
  const data = dataOf(value, trail);
  if (isScalar(data)) return { rows: data === null ? [] : [[escaped(String(data))]] };
  if (!(data instanceof Fields)) return tableOfList(value, data, columns, trail);
  return {
    rows: picked(data, columns).map(([name, part]) => [name, trail.into(value, name, part, textOf)].map(escaped)),
  };
}

function* linesOf({ header, rows }: Table, isAligned: boolean): Generator<string> {
  const places = Array.from(header ?? rows[0] ?? [], (_, place) => place);
  if (!isAligned) {
    for (const row of rows) yield places.map((place) => row[place] ?? "").join("\t");
    return;
  }
  const all = header ? [header, ...rows] : rows;
  const widths = places.map((place) => all.reduce((most, row) => Math.max(most, widthOf(row[place] ?? "")), 0));
  const padded = (cell = "", width: number) => cell + " ".repeat(width - widthOf(cell) + 2);
  for (const row of all)
    yield widths
      .map((width, place) => padded(row[place], width))
      .join("")
      .trimEnd();
}

/** Each write is a chance to learn that the reader has gone. */
const CHUNK = 2 ** 16;

/** Writes a result. A value that cannot be printed throws before anything is written. */
export function print(stream: Stream, value: unknown, { json, columns }: { json: boolean; columns: Columns }): void {
  const trail = new Trail();
  let text = "";
  for (const line of json ? [jsonOf(value, trail)] : linesOf(tableOf(value, columns, trail), stream.isTTY === true)) {
    text += `${line}\n`;
    if (text.length < CHUNK) continue;
    stream.write(text);
    text = "";
  }
  if (text) stream.write(text);
}
