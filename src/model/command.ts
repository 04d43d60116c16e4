import type { BuiltinSettings, CommandSettings } from "./command-settings.js";
import type { Host } from "./env.js";
import type { Settings } from "./field-settings.js";

/** What a value is, as far as checks, config files and schemas need to know. */
export type Kind = "text" | "boolean" | "number" | "integer" | "bigint" | "date" | "url" | "json" | "path" | "custom";

/** What a relative path starts from: the folder of the file that gave it, else the host's. */
export interface Place {
  readonly host: Host;
  readonly folder?: string | undefined;
}

/** Turns one word into a value. */
export interface Converter {
  readonly name: string;
  readonly kind: Kind;
  /** Throws to refuse the word. Only a custom converter returns a promise. */
  parse(text: string, place: Place): unknown;
  format?(value: unknown): string;
  /** The text that means this decimal number, where the digits alone would be read otherwise. */
  fromNumber?(digits: string): string;
  readonly choices?: readonly string[] | undefined;
  /** Set for a type that the author named, whose name then serves as the placeholder. */
  readonly named?: boolean;
}

/** How many words something takes. */
export interface Arity {
  readonly least: number;
  readonly most: number;
}

/** One way to give a field a value. Its arity counts the words that follow an option, or that a positional takes. */
export interface Input extends Arity {
  readonly kind: "option" | "positional" | "variable";
  /** `"value"` takes words. The others are flags: a boolean, a stored constant, or a counter. */
  readonly mode: "value" | "switch" | "constant" | "count";
  readonly field: Field;
  /** The names that help shows. */
  readonly names: readonly string[];
  /** The one name for messages: `--output`, `<entry>`, `API_TOKEN`. */
  readonly label: string;
  /** The name in `cli.options` and config files: `output`. */
  readonly key: string;
  /** Set for `--no-x` declared on the boolean field `x`. */
  readonly negates: boolean;
  /** One converter, or one for each word of a tuple. */
  readonly converters: readonly Converter[];
  /** Its own settings, over those that the field's other declarations share with it. */
  readonly settings: Settings;
  readonly description: Settings["description"];
  /** The positional that it is promoted from, counted from 1; else 0. */
  position: number;
  /** The most positionals that it takes when promoted. */
  readonly reach: number;
  readonly builtin: keyof BuiltinSettings | undefined;
}

/** An environment variable that the declaration names. */
export interface Variable {
  readonly name: string;
  /** Set when the name was derived from the field's, and so goes behind `envPrefix`. */
  readonly prefixed: boolean;
  readonly input: Input;
}

/** Reads and writes a member of an instance. */
export interface Access {
  get(instance: object): unknown;
  set(instance: object, value: unknown): void;
}

/** A place for a value: a field, a callback method, or a slot that only `get` reads. */
export interface Field {
  readonly index: number;
  /** The field's name; `group.field` inside a group. */
  readonly key: string;
  /** `Class.field`, for faults. */
  readonly where: string;
  readonly access: Access | undefined;
  /** Set for a method: calls it on the object that has it. */
  readonly callback: ((instance: object, ...values: unknown[]) => unknown) | undefined;
  readonly shape: "single" | "list" | "map";
  /** Set for a list whose converter may give the whole list at once, as `types.json` does. */
  readonly spreads: boolean;
  readonly inputs: Input[];
  readonly variables: Variable[];
  /** The `[default]` of the spec, as text. */
  readonly fallback: string | undefined;
  readonly required: boolean;
  readonly secret: boolean;
  /** What the initial value told about the type. A model serves every instance whose initial values tell the same. */
  readonly initialKind: string;
  /** Set for one option or positional without settings, whose values need no check but their conversion. */
  readonly isPlain: boolean;
}

export interface Subcommand {
  readonly name: string;
  readonly where: string;
  readonly description: Settings["description"];
  readonly settings: Settings;
  /** Gives the method, function, class, instance or loader. */
  target(instance: object): unknown;
}

/** A constraint, a `conflicts` (as `atMostOne`) or a `requires` (first field needs the second). */
export interface Rule {
  readonly kind: "exactlyOne" | "atMostOne" | "atLeastOne" | "allOrNone" | "requires";
  readonly fields: readonly Field[];
  /** Set when it comes from a field's setting rather than the command's `constraints`. */
  readonly pairwise: boolean;
}

/** The plain, checked description of one command. Nothing in it changes during a run. */
export interface Model {
  /** The class's name, for faults. */
  readonly where: string;
  /** Its own settings and those of its base classes, without those of a parent command. */
  readonly settings: CommandSettings;
  readonly fields: Field[];
  /** Each option, by every name and alias. */
  readonly options: Map<string, Input>;
  /** Whether all its fields are plain, and its settings only name and describe it. Much can then be skipped. */
  isPlain: boolean;
  /** Whether some name starts with no dash, so that any word may be an option. */
  hasWordNames: boolean;
  readonly positionals: Input[];
  /** The promoted options, by position. */
  readonly promoted: Input[];
  readonly subcommands: Subcommand[];
  /** Each subcommand, by name and alias. */
  readonly commandNames: Map<string, Subcommand>;
  defaultCommand: Subcommand | undefined;
  readonly rules: Rule[];
  /** The fields that hold groups, with the class that each had when the model was built. */
  readonly groups: { readonly access: Access; readonly Class: unknown }[];
}

/** The declaration that stands for a field in messages: its first option, else its positional or variable. */
export const mainInput = (field: Field): Input =>
  field.inputs.find((input) => input.kind !== "variable") ?? (field.inputs[0] as Input);

/** Whether the input takes words that a shell would split, rather than one. */
export const takesSeveral = (input: Input): boolean => input.most > 1;

/** The names and aliases of an option. */
export const allNames = (input: Input): readonly string[] =>
  input.settings.aliases ? [...input.names, ...input.settings.aliases] : input.names;

/** Whether `--no-x` can turn it off. */
export const isNegatable = (input: Input): boolean =>
  (input.mode === "switch" || input.mode === "value") &&
  input.converters[0]?.kind === "boolean" &&
  input.converters.length === 1 &&
  input.field.shape === "single" &&
  !input.field.callback &&
  !input.negates &&
  !input.builtin;

/** The converter of the word at `index`. The converters of a tuple take turns. */
export const converterAt = (converters: readonly Converter[], index: number): Converter =>
  converters[index % converters.length] as Converter;

/** Whether a rule lets at most one of its fields be given. */
export const excludes = ({ kind }: Pick<Rule, "kind">): boolean => kind === "atMostOne" || kind === "exactlyOne";
