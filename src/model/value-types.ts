/** A reusable type that help and completion know. */
export interface ValueType<T = unknown> {
  /** Stands for the value in help: `--mode <name>`. */
  readonly name: string;
  /** Turns one word into a value. What it throws becomes an `invalid-value`. May be async. */
  parse(text: string): T | PromiseLike<T>;
  /** Turns a value back into text, for defaults in help and `--show-config`. */
  format?(value: T): string;
  /** The only words that are accepted. */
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

/** A type that reads one word. `String`, `Number`, `Boolean`, `BigInt`, `Date` and `RegExp` count as functions here. */
export type WordType =
  | ((text: string) => unknown)
  | (new (
      text: string,
    ) => { href: string } | { name: string; stream(): unknown })
  | ValueType
  | Schema;

/** What `types.map` returns. */
export interface MapType<T extends WordType = WordType> {
  /** The type of the map's values. */
  readonly mapOf: T;
  /** The text that stands for the value of a key without `=`. */
  readonly implicit?: string | undefined;
}

/** What `types.record` returns. */
export interface RecordType<T extends WordType = WordType> extends MapType<T> {
  readonly isRecord: true;
}

/** What `types.set` returns. */
export interface SetType<T extends WordType = WordType> {
  /** The type of the set's items. */
  readonly setOf: T;
}

/** The type of `types.json`, which fits any field. */
export interface JsonType extends ValueType {
  readonly name: "json";
  readonly fitsAnyField: true;
}

/** Anything that the setting `type` takes: one word, a map, a set, a list `[T]`, a tuple `[A, B]`, or a list of tuples. */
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
