// A list as a table, and a single value as names beside values.

import { escaped } from "../present/escape.js";
import { bold } from "./colors.js";
import type { Columns } from "./columns.js";
import type { Data } from "./data.js";
import type { ListFormat } from "./format.js";
import { aligned, type Layout, type Row, tabSeparated } from "./layout.js";

export interface TableOptions {
  readonly columns: Columns;
  /** The width that `fit` allows on a terminal. */
  readonly maxWidth: number | undefined;
  /** Called once for a key that came too late to get a column. */
  readonly onLateKey: (key: string) => void;
}

/** Rows whose keys are all different must fill neither the memory nor the screen. */
const MAX_LATE_KEYS = 20;

function layoutOf(rows: readonly Row[], columnCount: number, { columns, maxWidth }: TableOptions): Layout {
  return columns.trail.destination === "terminal" ? aligned(rows, columnCount, maxWidth) : tabSeparated(columnCount);
}

/** The lines of a value that is not a list. */
export function linesOfValue(value: unknown, data: Data, options: TableOptions): string[] {
  if (data === null) return [];
  const { columns } = options;
  const cells = columns.cellsOf(value, data);
  const rows =
    typeof cells === "string"
      ? [[cells]]
      : cells.map(([name, cell]) => [escaped(name, columns.trail.destination), cell]);
  const layout = layoutOf(rows, rows[0]?.length ?? 1, options);
  return rows.map((row) => `${layout(row)}\n`);
}

export class Table implements ListFormat {
  /** The index of each title's column. */
  readonly #places = new Map<string, number>();
  readonly #lateKeys = new Set<string>();
  #rows: Row[] = [];
  #count = 0;
  #layout: Layout | undefined;
  /** Set once a row with fields has been laid out. Until then there are no columns that a new one could upset. */
  #hasFixedColumns = false;

  constructor(
    readonly list: unknown,
    readonly options: TableOptions,
  ) {}

  get dependsOnNextRows(): boolean {
    if (this.#layout) return false;
    const { trail, areChosen } = this.options.columns;
    return trail.destination === "terminal" || !areChosen || this.#places.size === 0;
  }

  add(item: unknown): number {
    const { columns } = this.options;
    const cells = columns.trail.into(this.list, this.#count++, item, (row) => columns.cellsOf(row));
    if (typeof cells === "string") {
      this.#rows.push([cells]);
      return cells.length + 1;
    }
    const row: string[] = [];
    let size = 1;
    for (const [title, cell] of cells) {
      const place = this.#places.get(title) ?? this.#newColumn(title);
      if (place !== undefined) row[place] = cell;
      size += cell.length + 1;
    }
    this.#rows.push(row);
    return size;
  }

  #newColumn(title: string): number | undefined {
    if (!this.#hasFixedColumns) return this.#places.set(title, this.#places.size).size - 1;
    if (!this.#lateKeys.has(title) && this.#lateKeys.size < MAX_LATE_KEYS) {
      this.#lateKeys.add(title);
      this.options.onLateKey(title);
    }
    return undefined;
  }

  *take(): Generator<string> {
    const rows = this.#rows;
    if (rows.length === 0) return;
    this.#rows = [];
    const { trail, isColored } = this.options.columns;
    const isNewHeader = !this.#hasFixedColumns && this.#places.size > 0;
    if (isNewHeader) {
      const header = Array.from(this.#places.keys(), (title) => escaped(title, trail.destination));
      this.#layout = layoutOf([header, ...rows], header.length, this.options);
      this.#hasFixedColumns = true;
      const line = this.#layout(header);
      if (trail.destination === "terminal") yield `${isColored ? bold(line) : line}\n`;
    }
    this.#layout ??= layoutOf(rows, 1, this.options);
    for (const row of rows) yield `${this.#layout(row)}\n`;
  }

  ending(): string {
    return "";
  }
}
