import type { BuiltinSettings, CommandSettings } from "../command-settings.js";
import type { Host, Request } from "../env.js";
import type { Settings } from "../field-settings.js";
import type { MessageKey } from "../messages.js";
import type { AnnotatedParameter, Template } from "./annotation.js";
import type { DefinitionProblem } from "./definition-problems.js";

/** What a value is, as far as checks, config files and schemas need to know. */
export type Kind =
  | "text"
  | "boolean"
  | "number"
  | "integer"
  | "bigint"
  | "date"
  | "url"
  | "regexp"
  | "union"
  | "json"
  | "path"
  | "custom";

/** What a structured file or a source had, where that was not a string. Its word is the text of it. */
export type Original = number | boolean | Date | URL | RegExp;

/** What is known of a word besides its text. */
export interface WordContext {
  readonly host: Host;
  /** What a relative path starts from: the folder of the file that gave it, else the host's. */
  readonly folder?: string | undefined;
  readonly original?: Original | undefined;
}

/** Turns one word into a value. */
export interface Converter {
  readonly name: string;
  readonly kind: Kind;
  /** Throws to refuse the word. Only a custom converter returns a promise. */
  parse(text: string, place: WordContext): unknown;
  format?(value: unknown): string;
  /** The text that means this decimal number, where the digits alone would be read otherwise. */
  fromNumber?(digits: string): string;
  readonly choices?: readonly string[] | undefined;
  /** Set for a type that the author named, whose name then serves as the placeholder. */
  readonly named?: boolean;
  /** For a union: its literals by their spellings, and its other members in the order in which they are tried. */
  readonly union?: { readonly literals: ReadonlyMap<string, unknown>; readonly others: readonly Converter[] };
  /** For a string that must fit a template literal type. */
  readonly template?: Template;
  /** For a custom converter: the author's function, object or schema that it was made of. */
  readonly madeOf?: unknown;
  /** Set for a schema, which decides by itself what to do with a word's `original`. */
  readonly isSchema?: boolean;
  /** For a map whose type may read the whole map: set if a single value may be an object too. */
  readonly givesObjects?: boolean;
  /** For a schema: its own default, or a promise of it. `undefined` if it has none. */
  defaultValue?(): unknown;
}

/** What a built-in option is, apart from its names. */
export interface Builtin {
  readonly name: keyof BuiltinSettings | "json";
  /** Its spec, unless `builtins` gives another. */
  readonly spec: string;
  /** What it asks for in place of a run. If the command line has several, the first that needs no values wins. */
  readonly request?: Request;
  /** Set when its answer needs the fields' values. */
  readonly needsValues?: boolean;
  /** Set when a subcommand's help lists it too. */
  readonly isOnEveryPage?: boolean;
  /** How it takes a value: as the next argument, as the next argument if there is one, or only after `=`. */
  readonly takes?: "word" | "optionalWord" | "attached";
  readonly placeholder?: MessageKey;
  readonly choices?: readonly string[];
  /** Set when its values are files, which may repeat and come from a position, a variable or a default. */
  readonly namesFiles?: boolean;
  /** Whether the chosen commands, nearest first, call for it. By default every command has it. */
  readonly isAvailableFor?: (
    commands: readonly { readonly settings: CommandSettings; readonly model: Model }[],
  ) => boolean;
}

/** How many words something takes. */
export interface Arity {
  readonly least: number;
  readonly most: number;
}

/** The checks of an input's value rules, such as `min` and `pattern`. They are absent if it has no rules. */
export interface RuleChecks {
  readonly textChecks?: readonly ((text: string) => void)[];
  /** Each returns the value to bind. */
  readonly valueChecks?: readonly ((value: unknown, converter: Converter) => unknown)[];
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
  /** The key that version 0.1 made of the field's name, where that differs. It is still accepted. */
  readonly formerKey: string | undefined;
  /** Set for a declared `--no-x` that stores false in a boolean field. */
  readonly negates: boolean;
  /** For `--no-x` with `value: false`: the key `x`, under which a file or variable says the opposite. */
  readonly opposite: string | undefined;
  /** One converter, or one for each word of a tuple. */
  readonly converters: readonly Converter[];
  /** Its own settings, over those that the field's other declarations share with it. */
  readonly settings: Settings & RuleChecks;
  readonly description: Settings["description"];
  /** The positional that it is promoted from, counted from 1; else 0. */
  position: number;
  /** Whether help leaves it out as a positional. A stacked option and positional are each hidden by themselves. */
  readonly isPositionHidden: boolean;
  /** The most positionals that it takes when promoted. */
  readonly mostPromotedWords: number;
  readonly builtin: Builtin | undefined;
}

/** An environment variable that the declaration names. */
export interface Variable {
  readonly name: string;
  /** Set when the name was derived from the field's, and so goes behind `envPrefix`. */
  readonly prefixed: boolean;
  /** Set when it stands for `--no-x`, so that true means off. */
  readonly inverts: boolean;
  /** Set for another spelling of a variable, which help leaves out. */
  readonly isAlias: boolean;
  readonly input: Input;
}

/** Reads and writes a member of an instance. */
export interface Access {
  get(instance: object): unknown;
  set(instance: object, value: unknown): void;
  /** What it held before any run, where that may differ from `get`: a group's object can outlive its command. */
  initial?(instance: object): unknown;
}

/** A place for a value: a field, a callback method, or a slot that only `get` reads. */
export interface Field {
  readonly index: number;
  /** The field's name; `group.field` inside a group. */
  readonly key: string;
  /** `Class.field`, for a `DefinitionError`. */
  readonly where: string;
  /** Whether the command's own class declares it, and not a base class. */
  readonly isOwn: boolean;
  /** Its first declaration, after those of the groups around it. Two commands that have the same ones share it. */
  readonly lineage: readonly object[];
  /** Gives the object of the group that it is in. */
  readonly owner: ((instance: object) => object) | undefined;
  /** The method subcommand whose parameter it is. */
  readonly parameterOf: string | undefined;
  readonly access: Access | undefined;
  /** Set for a method: calls it on the object that has it. */
  readonly callback: ((instance: object, ...values: unknown[]) => unknown) | undefined;
  readonly shape: "single" | "list" | "map";
  /** Set for a map. */
  readonly map: MapOptions | undefined;
  /** Set for a list that a `Set` holds. */
  readonly isSet: boolean;
  /** Set for a list or map whose converter may give all of it at once, as `types.json` does. `"nested"`: its items are arrays too. */
  readonly mayConvertWhole: boolean | "nested";
  readonly inputs: Input[];
  readonly variables: Variable[];
  /** The `[default]` of the spec, as text. */
  readonly specDefault: string | undefined;
  /** Set for a method's parameter to which JavaScript applies a default. */
  readonly hasOwnDefault: boolean;
  readonly required: boolean;
  readonly secret: boolean;
  /** The kind of its initial value. A model serves every instance whose initial values are of the same kinds. */
  readonly initialKind: string;
  /** Whether it starts true, where that decides what a declared `--no-x` means. */
  readonly startsTrue: boolean | undefined;
  /** What it holds when neither a source nor an initial value gives anything: 0, false, `[]` or nothing. */
  readonly valueWhenUnset: unknown;
  readonly validators: readonly NonNullable<Settings["validate"]>[];
}

/** How a map's words are read, and what holds its entries. */
export interface MapOptions {
  /** The text for a key that has no `=`. */
  readonly implicit: string | undefined;
  /** Set for a plain object in place of a `Map`. */
  readonly isRecord: boolean;
}

/** A subcommand, as far as its parent knows it without building it. */
export interface Subcommand {
  readonly name: string;
  readonly where: string;
  readonly description: Settings["description"];
  readonly settings: Settings;
  /** The `@example` lines of a method's doc comment. */
  readonly examples?: readonly string[] | undefined;
  /** For a method with annotated parameters. */
  method?: Method;
  /** Gives the method, function, class, instance or loader. */
  target(instance: object): unknown;
}

/** The parameters of a method subcommand. Its positionals and options are the fields of a model of its own. */
export interface Method {
  readonly model: Model;

  readonly parameters: readonly AnnotatedParameter[];
  /** Set until the method's `schema` has been read, which is left until the method is chosen: builds it again. */
  readonly rebuild?: ((parameters: readonly AnnotatedParameter[], problems: DefinitionProblem[]) => Method) | undefined;
}

/** When `trigger` is set, `target` gets this value. */
export interface Implication {
  readonly trigger: Input;
  readonly target: Field;
  readonly value: unknown;
}

/** A constraint, a `conflicts` (as `atMostOne`) or a `requires` (first field needs the second). */
export interface Rule {
  readonly kind: "exactlyOne" | "atMostOne" | "atLeastOne" | "allOrNone" | "requires";
  readonly fields: readonly Field[];
  /** Set when it comes from a field's setting rather than the command's `constraints`. */
  readonly pairwise: boolean;
}

/** The plain, checked description of one command. Only `leading` may be settled later, and once. */
export interface Model {
  /** The class's name, for a `DefinitionError`. */
  readonly where: string;
  /** Its own settings and those of its base classes, without those of a parent command. */
  readonly settings: CommandSettings;
  /** What `@deprecated` says in the doc comment of the class itself. */
  readonly deprecated: boolean | string | undefined;
  readonly fields: Field[];
  /** Each option, by every name and alias. */
  readonly options: Map<string, Input>;

  /** Whether some name starts with no dash, so that any word may be an option. */
  hasWordNames: boolean;
  /** The positionals that share out the words after the subcommand's name. */
  readonly positionals: Input[];
  /** The positionals that come before a subcommand's name. */
  readonly leading: Input[];
  /** Set until it is known whether a lazy subcommand inherits a positional that would otherwise be leading. */
  isLeadingUndecided: boolean;
  /** The positional that gets the words after `--`. */
  afterDashes: Input | undefined;
  /** The option that `-5` sets. */
  numeric: Input | undefined;
  hasPrompts: boolean;
  hasFiles: boolean;
  hasCallbacks: boolean;
  /** In an order in which no trigger is implied by a later one. */
  readonly implications: Implication[];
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
