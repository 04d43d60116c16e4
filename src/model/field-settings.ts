import type { Env } from "./env.js";
import type { Schema, Type } from "./value-types.js";

/** A string, or one string per language tag. The first is used where none matches the language. */
export type Description = string | Readonly<Record<string, string>>;

/**
 * How many arguments one use takes: a number, `[min, max]`, `"?"` (0 or 1), `"*"` (any number) or `"+"` (1 or more).
 */
export type Nargs = number | readonly [min: number, max: number] | "?" | "*" | "+";

/** A value for Tab completion, with or without a description. */
export type Candidate = string | { readonly value: string; readonly description?: string };

// Methods are compared bivariantly, which lets a callback annotate its parameter with the field's or class's type.
interface Callbacks<Value, Tool> {
  validate(value: Value): string | true | undefined | PromiseLike<string | true | undefined>;
  complete(prefix: string, env: Tool): Iterable<Candidate> | PromiseLike<Iterable<Candidate>>;
}

/** How something is shown in help. */
export interface HelpSettings {
  /** What it is for, as shown in help. It overrides a description that is passed as an argument or in a doc comment. */
  readonly description?: Description;
  /** The section of the help page that lists it. */
  readonly heading?: Description;
  /** Leaves it out of help, completion, suggestions and generated pages. It still works. */
  readonly hidden?: boolean;
  /** Using it prints a warning on stderr. A string is added to the warning: say what to use instead. */
  readonly deprecated?: boolean | Description;
}

/** The rules that each value of a field must meet, whichever source it comes from. */
export interface ValueRules<Choices = readonly unknown[]> {
  /** The only values accepted. Case is ignored, unless two choices differ only in case. */
  readonly choices?: Choices;
  /** The lowest value accepted. */
  readonly min?: number | bigint | Date;
  /** The highest value accepted. */
  readonly max?: number | bigint | Date;
  /** Each string must match this before it is converted. Anchor it with `^` and `$` to match the whole string. */
  readonly pattern?: RegExp;
}

/**
 * The settings of `@Env`, which options and positionals have too.
 *
 * @example
 * const token = { required: true, secret: true } satisfies VariableSettings;
 */
export interface VariableSettings<T = Type, Choices = readonly unknown[], Required = boolean, Value = unknown>
  extends HelpSettings,
    ValueRules<Choices> {
  /**
   * How a string is converted: `Number`, `[Number]` for a list, one of `types`, a function, or a schema such as zod's.
   *
   * Under `clibind/auto`, the field's TypeScript type decides by default, whether it is annotated or inferred. Under
   * plain `clibind`, the initial value decides, and then `design:type` metadata.
   */
  readonly type?: T;
  /**
   * Checks the field's final value. Return an error message to refuse it, or `undefined` or `true` to accept it. May
   * be async. The initial value is not checked.
   */
  readonly validate?: Callbacks<Value, Env>["validate"];
  /** The user must set it, on the command line or in any other source. A default does not count. */
  readonly required?: Required;
  /**
   * Splits each value of a list: with `","`, `--tag a,b` is two items. An environment variable is split at commas by
   * default.
   */
  readonly separator?: string;
  /**
   * When several sources set a list, `"replace"` takes only the one with the highest precedence, and `"append"` joins
   * all, highest first.
   */
  readonly merge?: "replace" | "append";
  /**
   * The names of fields that cannot be set together with this one. If they come from different sources, the one with
   * higher precedence wins.
   */
  readonly conflicts?: readonly string[];
  /** The names of fields that must be set when this one is. */
  readonly requires?: readonly string[];
  /**
   * When it is set, no required value is reported as missing, as suits `--list` or `--license`. With `"repair"`, a bad
   * value in a file or source is also only a warning.
   */
  readonly standalone?: boolean | "repair";
  /** Its value and default appear in no help, error, `--show-config` or generated page. */
  readonly secret?: boolean;
  /** What help and the manuals show in place of a computed default: `"the number of cores"`. */
  readonly defaultText?: Description;
  /**
   * Setting this also sets those fields to those values, as in `{ recursive: true }`. The same source, or one with
   * higher precedence, can override them.
   */
  readonly implies?: Readonly<Record<string, unknown>>;
}

/** The settings that options and positionals have, and environment variables do not. */
export interface WordSettings<Tool = Env> {
  /**
   * How many arguments one use takes: a number, `[min, max]`, `"?"`, `"*"` or `"+"`. The default is 1, and `"*"` for a
   * list positional. Above 1, the field is a list.
   */
  readonly nargs?: Nargs;
  /** The name of the value in help, such as `file` in `--out <file>`. An array has one name per argument. */
  readonly placeholder?: string | readonly string[];
  /**
   * What Tab completion offers for the value. The function may be async, and gets the command with the fields typed so
   * far.
   */
  readonly complete?: "file" | "directory" | Callbacks<unknown, Tool>["complete"];
  /**
   * The name of an environment variable that sets it too, like `$NAME` in the spec. With `false`, it gets none from
   * `envPrefix`.
   */
  readonly env?: string | false;
  /**
   * Asks the user for the value if no source sets it. `true` asks with the description, and a string is the question.
   * It needs `feed`.
   */
  readonly prompt?: boolean | Description;
}

/**
 * The settings of `@Positional`.
 *
 * @example
 * const files = { nargs: "+", complete: "file" } satisfies PositionalSettings;
 */
export interface PositionalSettings<
  T = Type,
  Choices = readonly unknown[],
  Required = boolean,
  Value = unknown,
  Tool = Env,
> extends VariableSettings<T, Choices, Required, Value>,
    WordSettings<Tool> {
  /**
   * For the last positional, a list: from the first positional or unknown option on, it takes all arguments as they
   * are.
   */
  readonly passthrough?: boolean;
  /** It comes before the subcommand's name, as `web1` does in `vm web1 stop`. */
  readonly leading?: boolean;
  /** For a list: it gets exactly the arguments after the first `--`, and the other positionals get none of them. */
  readonly afterDashes?: boolean;
  /** For the last positional: it gets the last argument of the command line, even after an option that takes many. */
  readonly last?: boolean;
}

/**
 * The settings of `@Option`.
 *
 * @example
 * const port = { type: types.integer, min: 1, env: "PORT" } satisfies OptionSettings;
 */
export interface OptionSettings<
  T = Type,
  Choices = readonly unknown[],
  Required = boolean,
  Value = unknown,
  Tool = Env,
  Constant = unknown,
  Count = boolean,
> extends VariableSettings<T, Choices, Required, Value>,
    WordSettings<Tool> {
  /**
   * Makes the value optional. This is used for `--color` alone, while `--color=never` has its own. A string is
   * converted as if it had been typed.
   */
  readonly implicit?: unknown;
  /** Makes it a flag that stores this constant, or appends it to a list. */
  readonly value?: Constant;
  /**
   * Makes it a flag that counts up from 0: `-vvv` is 3. A number after `=`, in an environment variable or in a config
   * file sets it.
   */
  readonly count?: Count;
  /**
   * The exact names, with their dashes, in place of the spec's and the field's. Any string without white space can be
   * one.
   */
  readonly names?: readonly string[];
  /** More names, with their dashes. Help leaves them out. */
  readonly aliases?: readonly string[];
  /** Accepts it only before the name of a subcommand. By default it is accepted after that too. */
  readonly local?: boolean;
  /** `-5` sets it to 5, as in `head -5`. */
  readonly numeric?: boolean;
}

/** What `cli.option`, `cli.positional` and `cli.env` take beyond the decorators' settings. */
export interface BindSettings {
  /** The field to bind, or the method to call. Without it, read the value with `get`. */
  readonly field?: string;
}

/** The settings of `@Group`. */
export interface GroupSettings {
  /** The section of the help page that lists the group's options. */
  readonly heading?: Description;
}

/**
 * The settings of `@SubCommand`.
 *
 * @example
 * const list = { aliases: ["ls"], default: true } satisfies SubCommandSettings;
 */
export interface SubCommandSettings extends HelpSettings {
  /** More names for it. */
  readonly aliases?: readonly string[];
  /** Runs when the command line names no subcommand, and then gets all the arguments. */
  readonly default?: boolean;
  /**
   * It runs without the values that its parents require, and without their prompts, as suits `tool login`. With
   * `"repair"`, a bad value in a file or source is also only a warning, as suits `tool config set`.
   */
  readonly standalone?: boolean | "repair";
  /** How many arguments a method or function takes. The default is `"*"`, or 0 if it declares no parameter. */
  readonly nargs?: Nargs;
  /** A spec or settings for each of a method's positionals and options, by name: `{ force: "-f", jobs: { min: 1 } }`. */
  readonly parameters?: Readonly<Record<string, string | (OptionSettings & PositionalSettings)>>;
  /** A Standard Schema, as zod and valibot make, for a method's object of options. Its defaults, checks and transforms apply. */
  readonly schema?: Schema;
}

/** Every setting that a declaration of any kind can carry. */
export type Settings = OptionSettings & PositionalSettings & SubCommandSettings & BindSettings;
