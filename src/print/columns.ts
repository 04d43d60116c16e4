// Which cells a row has.

import type { PrintSettings } from "../model/print-settings.js";
import { escaped } from "../present/escape.js";
import { coloredCell } from "./colors.js";
import { cellTextOf, type Data, dataOf, Fields, kindOf, type Trail } from "./data.js";

type ColumnsSetting = PrintSettings<unknown>["columns"];

/** A column's title, and its cell in one row. The cell is safe to write, and the title is not yet. */
export type TitledCell = readonly [title: string, cell: string];

const isListOfKeys = (columns: ColumnsSetting): columns is readonly string[] => Array.isArray(columns);

/** The keys of a row that the setting `columns` names, in either of its forms. */
export function keysNamedBy(columns: ColumnsSetting): readonly string[] | undefined {
  if (!columns) return undefined;
  if (isListOfKeys(columns)) return columns;
  return Object.values(columns).flatMap((column) => (typeof column === "function" ? [] : [String(column)]));
}

/** Whether the name is a getter of the object or of its class. */
function hasGetter(object: object | null, name: string): boolean {
  if (object === null || name in Object.prototype) return false;
  const descriptor = Object.getOwnPropertyDescriptor(object, name);
  return descriptor ? descriptor.get !== undefined : hasGetter(Object.getPrototypeOf(object), name);
}

/**
 * The fields that `keys` picks, or all, or `undefined` for a value that has none. A getter serves where the data lacks
 * its name, as after `toJSON`. A plain field does not, since `toJSON` may have left it out on purpose.
 */
function fieldsToShow(value: unknown, data: Data, keys: readonly string[] | undefined): Fields["entries"] | undefined {
  const entries = data instanceof Fields ? data.entries : undefined;
  if (!keys || typeof value !== "object" || value === null || Array.isArray(data)) return entries;
  const values = new Map(entries);
  // A Map's `size` must not stand in for a key of that name.
  const getters = kindOf(value) === "Map" ? [] : keys.filter((name) => hasGetter(value, name));
  if (!entries && getters.length === 0) return undefined;
  for (const name of getters) if (!values.has(name)) values.set(name, Reflect.get(value, name));
  return keys.map((name) => [name, values.get(name)]);
}

/** Makes the cells of rows. */
export class Columns {
  readonly #titled: readonly (readonly [string, string | ((row: unknown) => unknown)])[] | undefined;

  constructor(
    setting: ColumnsSetting,
    readonly trail: Trail,
    readonly isColored: boolean,
  ) {
    this.#titled = !setting || isListOfKeys(setting) ? undefined : Object.entries(setting);
  }

  /** Whether the program has chosen the columns. Otherwise they are the keys that the rows have. */
  get areChosen(): boolean {
    return this.trail.columns !== undefined;
  }

  /** A row's cells. A row without fields, such as a number, is just one cell, which has no title. */
  cellsOf(row: unknown, knownData?: Data): readonly TitledCell[] | string {
    const { trail } = this;
    if (this.#titled) {
      const fields = this.#namedFieldsOf(row, knownData);
      return this.#titled.map(([title, column]) => [
        title,
        typeof column === "function"
          ? this.#computedCell(row, title, column)
          : this.#fieldCell(row, column, fields.get(String(column))),
      ]);
    }
    const data = knownData ?? dataOf(row, trail);
    const fields = fieldsToShow(row, data, trail.columns);
    if (!fields) return escaped(cellTextOf(row, trail, data), trail.destination);
    return fields.map(([key, part]) => [key, this.#fieldCell(row, key, part)]);
  }

  #namedFieldsOf(row: unknown, knownData: Data | undefined): ReadonlyMap<string, unknown> {
    const keys = this.trail.columns ?? [];
    // A row that only functions read needs no data of its own.
    if (keys.length === 0) return new Map();
    const data = knownData ?? dataOf(row, this.trail);
    return new Map(
      Array.isArray(data) ? keys.map((key) => [key, Reflect.get(data, key)]) : fieldsToShow(row, data, keys),
    );
  }

  #fieldCell(row: unknown, key: string, part: unknown): string {
    return escaped(this.trail.into(row, key, part, cellTextOf), this.trail.destination);
  }

  #computedCell(row: unknown, title: string, compute: (row: unknown) => unknown): string {
    // The row does not hold the result, so a function that returns its row makes no cycle.
    const text = this.trail.into(compute, title, compute(row), cellTextOf);
    return coloredCell(text, this.trail.destination, this.isColored);
  }
}
