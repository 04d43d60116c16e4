/**
 * A type of your own that help and completion know. Use it as the setting `type`.
 *
 * @example
 * const percent: ValueType<number> = { name: "percent", parse: (value) => parseFloat(value) / 100 };
 */
export interface ValueType<T = unknown> {
  /** Stands for the value in help: `--mode <name>`. */
  readonly name: string;
  /** Converts one string to a value. What it throws becomes an `invalid-value` error. May be async. */
  parse(text: string): T | PromiseLike<T>;
  /** Converts a value back to a string, for defaults in help and `--show-config`. */
  format?(value: T): string;
  /** The only strings that are accepted. */
  readonly choices?: readonly string[];
}

/** What a Standard Schema answers. */
export type SchemaResult =
  { readonly value: unknown; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** One thing that a Standard Schema found wrong. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** The part of Standard Schema (zod, valibot, arktype) that clibind calls. */
export interface Schema {
  readonly "~standard": { readonly validate: (value: unknown) => SchemaResult | PromiseLike<SchemaResult> };
}

/**
 * A type that converts one string. `String`, `Number`, `Boolean`, `BigInt`, `Date` and `RegExp` count as functions
 * here.
 */
export type WordType =
  | ((text: string) => unknown)
  | (new (
      text: string,
    ) => { href: string } | { name: string; stream(): unknown })
  | ValueType
  | Schema;

/**
 * What `types.map` returns.
 *
 * @example
 * const limits: MapType<NumberConstructor> = types.map(Number);
 */
export interface MapType<T extends WordType = WordType> {
  /** The type of the map's values. */
  readonly mapOf: T;
  /** The string to use as the value of a key without `=`. */
  readonly implicit?: string | undefined;
}

/**
 * What `types.record` returns.
 *
 * @example
 * const labels: RecordType<StringConstructor> = types.record(String);
 */
export interface RecordType<T extends WordType = WordType> extends MapType<T> {
  readonly isRecord: true;
}

/**
 * What `types.set` returns.
 *
 * @example
 * const ports: SetType<NumberConstructor> = types.set(Number);
 */
export interface SetType<T extends WordType = WordType> {
  /** The type of the set's items. */
  readonly setOf: T;
}

/**
 * The type of `types.json`, which fits any field.
 *
 * @example
 * const json: JsonType = types.json;
 */
export interface JsonType extends ValueType {
  readonly name: "json";
  readonly fitsAnyField: true;
}

/**
 * Anything that the setting `type` takes: a single value, a map, a set, a list `[T]`, a tuple `[A, B]`, or a list of
 * tuples.
 */
export type Type = WordType | MapType | SetType | readonly WordType[] | readonly [readonly WordType[]];

type SchemaOutput<Result> = Result extends { readonly value: infer Value; readonly issues?: undefined } ? Value : never;

/** The value that a `type` produces. */
export type Output<T> = T extends DateConstructor
  ? Date
  : T extends { readonly "~standard": { readonly validate: (value: never) => infer Result } }
    ? SchemaOutput<Awaited<Result>>
    : T extends (text: string) => infer Value
      ? Awaited<Value>
      : T extends new (
            text: string,
          ) => infer Value
        ? Value
        : T extends { parse(text: string): infer Value }
          ? Awaited<Value>
          : T extends { readonly mapOf: infer Item }
            ? T extends { readonly isRecord: true }
              ? Record<string, Output<Item>>
              : Map<string, Output<Item>>
            : T extends { readonly setOf: infer Item }
              ? Set<Output<Item>>
              : T extends readonly [infer Item]
                ? Output<Item>[]
                : T extends readonly unknown[]
                  ? { -readonly [Index in keyof T]: Output<T[Index]> }
                  : never;
