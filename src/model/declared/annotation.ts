// What the compile step writes down about a member. Built tools hold this form, so it only ever gains keys.

/** The type of one word. A table gives the value of each word that is accepted. */
export type AnnotatedWord =
  | "string"
  | "number"
  | "boolean"
  | "bigint"
  | "Date"
  | "URL"
  | { readonly enum: Readonly<Record<string, string | number>> }
  | { readonly literals: readonly (string | number | bigint | boolean)[] };

/** What a field's or parameter's annotation, initial value and doc comment say. An explicit setting wins over each. */
export interface Annotation {
  /** One type, or one for each word of a tuple. */
  readonly words?: readonly AnnotatedWord[];
  readonly collection?: "list" | "map" | "record";
  /** The type as it was written, if it cannot be read from words. The declaration then needs `type`. */
  readonly unreadable?: string;
  /** Whether it must end up with a value. */
  readonly required?: boolean;
  readonly description?: string;
  readonly deprecated?: boolean | string;
  /** For a class. */
  readonly examples?: readonly string[];
  /** For a method subcommand. */
  readonly parameters?: readonly AnnotatedParameter[];
}

/** A parameter of a method subcommand. */
export interface AnnotatedParameter extends Annotation {
  readonly name: string;
  readonly rest?: boolean;
  /** Its default, where that is a literal. */
  readonly defaultText?: string;
}
