import type { Env } from "./env.js";
import type { Schema, Type } from "./value-types.js";

/** A text, or one text per language tag, of which the first serves where none suits. */
export type Description = string | Readonly<Record<string, string>>;

/** Words per occurrence: a number, `[min, max]`, or `"?"` (0 or 1), `"*"` (any number), `"+"` (1 or more). */
export type Nargs = number | readonly [min: number, max: number] | "?" | "*" | "+";

/** A word to offer at Tab, with or without a description. */
export type Candidate = string | { readonly value: string; readonly description?: string };

// Methods are compared bivariantly, which lets a callback annotate its parameter with the field's or class's type.
interface Callbacks<Value, Tool> {
  validate(value: Value): string | undefined | PromiseLike<string | undefined>;
  complete(prefix: string, env: Tool): Iterable<Candidate> | PromiseLike<Iterable<Candidate>>;
}

/** How something stands in help. */
export interface HelpSettings {
  /** What it is for. Takes the place of the description given by position. */
  readonly description?: Description;
  /** The section of the help page that lists it. */
  readonly heading?: Description;
  /** Leaves it out of help, completion, suggestions and generated pages. It still works. */
  readonly hidden?: boolean;
  /** Using it warns on stderr. A text is added to the warning: say what to use instead. */
  readonly deprecated?: boolean | Description;
}

/** The rules that each value of a field must meet, whichever source it comes from. */
export interface ValueRules<Choices = readonly unknown[]> {
  /** The only values accepted. Text matches without regard to case when only one choice does. */
  readonly choices?: Choices;
  /** The lowest value accepted. */
  readonly min?: number | bigint | Date;
  /** The highest value accepted. */
  readonly max?: number | bigint | Date;
  /** Each word must match this. Anchor it to match the whole word. */
  readonly pattern?: RegExp;
}

/** The settings of `@Env`, which options and positionals have too. */
export interface VariableSettings<T = Type, Choices = readonly unknown[], Required = boolean, Value = unknown>
  extends HelpSettings,
    ValueRules<Choices> {
  /** How text becomes a value. By default the initial value tells, then `design:type` metadata. */
  readonly type?: T;
  /** Returns a message to refuse the field's final value. May be async. The initial value is not validated. */
  readonly validate?: Callbacks<Value, Env>["validate"];
  /** Some source other than the default must give a value. */
  readonly required?: Required;
  /** Splits each value of a list. A variable's value is split at `,` when none is set. */
  readonly separator?: string;
  /** Whether a list comes whole from the highest source (`"replace"`) or from all, highest first (`"append"`). */
  readonly merge?: "replace" | "append";
  /** Fields that cannot be given together with this one. Between different sources, the higher one wins. */
  readonly conflicts?: readonly string[];
  /** Fields that must be given when this one is. */
  readonly requires?: readonly string[];
  /** When it is given, nothing is reported as missing: for `--list` or `--license`. `"repair"` is as for a subcommand. */
  readonly standalone?: boolean | "repair";
  /** Its value and default appear in no help, error, `--show-config` or generated page. */
  readonly secret?: boolean;
  /** What help and the manuals show in place of a computed default: `"the number of cores"`. */
  readonly defaultText?: Description;
  /** When this is given, so are those fields, with those values, unless the same or a higher source gives them. */
  readonly implies?: Readonly<Record<string, unknown>>;
}

/** What options and positionals have beyond variables. */
export interface WordSettings<Tool = Env> {
  /** Words per occurrence. The default is 1, and `"*"` for a list positional. Above 1, the field is a list. */
  readonly nargs?: Nargs;
  /** Stands for the value in help. A list gives one name per word. */
  readonly placeholder?: string | readonly string[];
  /** What Tab offers for the value. The function may be async, and sees the fields typed so far. */
  readonly complete?: "file" | "directory" | Callbacks<unknown, Tool>["complete"];
  /** A variable that sets it too, as `$NAME` in the spec does. With `false`, `envPrefix` gives it none. */
  readonly env?: string | false;
  /** `feed` asks for the value when no source gave one. `true` asks with the description; a text is the question. */
  readonly prompt?: boolean | Description;
}

/** The settings of `@Positional`. */
export interface PositionalSettings<
  T = Type,
  Choices = readonly unknown[],
  Required = boolean,
  Value = unknown,
  Tool = Env,
> extends VariableSettings<T, Choices, Required, Value>,
    WordSettings<Tool> {
  /** On the last, list positional: options end at the first positional or unknown option; the rest stays verbatim. */
  readonly passthrough?: boolean;
  /** It comes before the subcommand's name, as `web1` does in `vm web1 stop`. */
  readonly leading?: boolean;
  /** On a list: it gets exactly the words after the first `--`, and the other positionals get none of them. */
  readonly afterDashes?: boolean;
  /** On the last positional: it gets the line's last word, even after an option that takes many. */
  readonly last?: boolean;
}

/** The settings of `@Option`. */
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
  /** The value when none is attached: `--color` against `--color=never`. A text is converted as if typed. */
  readonly implicit?: unknown;
  /** Makes it a flag that stores this constant, or appends it to a list. */
  readonly value?: Constant;
  /** Makes it a flag that counts up from 0: `-vvv` is 3. A number from `=`, a variable or a file sets it. */
  readonly count?: Count;
  /** The exact names, in place of the spec's and the field's. Any word without white space. */
  readonly names?: readonly string[];
  /** More names, which help leaves out. */
  readonly aliases?: readonly string[];
  /** Not accepted after a subcommand's name. */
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

/** The settings of `@SubCommand`. */
export interface SubCommandSettings extends HelpSettings {
  /** More names for it. */
  readonly aliases?: readonly string[];
  /** Runs when no word chooses a subcommand, and then takes the whole line. */
  readonly default?: boolean;
  /**
   * Nothing that its parents require is missing beside it, or asked for: for `tool login`. With `"repair"`, a bad value
   * in a file or source is also only a warning: for `tool config set`.
   */
  readonly standalone?: boolean | "repair";
  /** How many words a method or function takes. The default is `"*"`, or 0 if it declares no parameter. */
  readonly nargs?: Nargs;
  /** A spec or settings for each of a method's positionals and options, by name: `{ force: "-f", jobs: { min: 1 } }`. */
  readonly parameters?: Readonly<Record<string, string | (OptionSettings & PositionalSettings)>>;
  /** A Standard Schema, as zod and valibot make, for a method's object of options. Its defaults, checks and transforms apply. */
  readonly schema?: Schema;
}

/** Every setting that a declaration of any kind can carry. */
export type Settings = OptionSettings & PositionalSettings & SubCommandSettings & BindSettings;
