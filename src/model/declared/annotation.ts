// What the compile step writes down about a member. Built tools hold this form, so it only ever gains keys.

/** A template literal type. Fixed strings alternate with the types between them: `["", "number", "px"]`. */
export type Template = readonly string[];

/** The type of one word. A table gives the value of each word that is accepted. */
export type AnnotatedWord =
  | "string"
  | "number"
  | "boolean"
  | "bigint"
  | "Date"
  | "URL"
  | "RegExp"
  | "InputFile"
  | "OutputFile"
  | { readonly template: Template }
  | { readonly union: readonly AnnotatedWord[] }
  | { readonly enum: Readonly<Record<string, string | number>> }
  | { readonly literals: readonly (string | number | bigint | boolean)[] };

/** What a field's or parameter's annotation, initial value and doc comment say. An explicit setting wins over each. */
export interface Annotation {
  /** One type, or one for each word of a tuple. */
  readonly words?: readonly AnnotatedWord[];
  /** `"oneOrList"` is `T | T[]`: a list whose initial value may be a single item. */
  readonly collection?: "list" | "oneOrList" | "set" | "map" | "record";
  /** Set for a list whose items are lists or tuples themselves. */
  readonly nests?: boolean;
  /** The type as it was written, if it cannot be read from words. The declaration then needs `type` or `choices`. */
  readonly unreadable?: string;
  /** Whether it must end up with a value. */
  readonly required?: boolean;
  readonly description?: string;
  readonly deprecated?: boolean | string;
  /** For a class. */
  readonly examples?: readonly string[];
  /** For a class: the defaults of its undecorated methods, any of which may override a subcommand. */
  readonly methods?: Readonly<Record<string, readonly ParameterDefaults[]>>;
  /** For a method subcommand. */
  readonly parameters?: readonly AnnotatedParameter[];
}

/** The default of a parameter, or of a property of a method's options. */
export interface ParameterDefaults {
  readonly name: string;
  /** Its default, where that is a constant. */
  readonly initial?: unknown;
  /** Set when JavaScript applies a default to it if it is `undefined`. */
  readonly hasDefault?: boolean;
  /** For an object of options: the defaults of its properties. */
  readonly options?: readonly ParameterDefaults[];
  /** For an object of options whose default is a variable: reads that variable, whose properties may have changed. */
  readonly readDefaults?: () => Readonly<Record<string, unknown>>;
  /** Set for an object of options whose default is computed, and so cannot be merged with the options that were set. */
  readonly hasComputedDefault?: boolean;
}

/** A parameter of a method subcommand, or a property of its options. */
export interface AnnotatedParameter extends Annotation, ParameterDefaults {
  readonly rest?: boolean;
  /** Its default as text. Only version 0.2 wrote this. */
  readonly defaultText?: string;
  /** Set for a lone `string[]`, which gets whatever words are left. */
  readonly isLone?: boolean;
  /** Under a method's `schema`: set when `initial` only shows the default that the schema applies. */
  readonly isDefaultOfSchema?: boolean;

  /** Set for one that gets the command itself. */
  readonly isCommand?: boolean;
  /** Set for the object that holds the method's options: its properties. */
  readonly options?: readonly AnnotatedParameter[];
}
