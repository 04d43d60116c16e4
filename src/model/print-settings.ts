// The settings of `cli.print`, and how their type follows from the value.

/** What a column function gets: each item of a list, or a single value itself. */
export type RowOf<Value> = Value extends { toJSON(): readonly (infer Row)[] }
  ? Row
  : Value extends string | ReadonlyMap<unknown, unknown>
    ? Value
    : Value extends Iterable<infer Row> | AsyncIterable<infer Row>
      ? Row
      : Exclude<Value, null | undefined>;

/** The keys of any member of a union, and those of what `toJSON` returns. The keys of a `Map` are not in its type. */
type KeyOfData<Row> = unknown extends Row
  ? string
  : Row extends ReadonlyMap<unknown, unknown>
    ? string
    : keyof Row | (Row extends { toJSON(): infer Json } ? keyof Json : never);

/** A key of the row, or a function that makes the cell from the row. */
export type Column<Row> = Exclude<KeyOfData<Row>, symbol> | (keyof Row & string) | ((row: Row) => unknown);

/** How `cli.print` shows a table. JSON always has all the data. */
export interface PrintSettings<Row> {
  /**
   * The keys to show, in order. Or an object whose keys are titles, each with a key of the row or a function.
   * @example { ID: "id", LABELS: (row) => row.labels.join(", ") }
   */
  readonly columns?: readonly string[] | { readonly [title: string]: Column<Row> } | undefined;
  /** Cuts the widest columns, so that the table fits the terminal. A pipe still gets everything. */
  readonly fit?: boolean | undefined;
}
