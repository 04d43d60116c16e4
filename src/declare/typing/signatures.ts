// The types of the decorators. One signature serves standard and legacy decorators, as overloads would make the
// compiler blame the wrong kind. Each setting that is inspected has a type parameter of its own, so that the settings
// stay one known object type, in which a misspelt name gets the compiler's suggestion. The settings' types are written
// out at each parameter, because the compiler would show the name of an alias in place of the advice in it.

import type { Place } from "../../model/advice/foreign-settings.js";
import type { Advice } from "../../model/advice/typed-advice.js";
import type { BuiltinSettings, CommandSettings, ConfigSettings } from "../../model/command-settings.js";
import type { Env } from "../../model/env.js";
import type {
  GroupSettings,
  OptionSettings,
  PositionalSettings,
  SubCommandSettings,
  VariableSettings,
  WordSettings,
} from "../../model/field-settings.js";
import type { Type } from "../../model/value-types.js";
import type { Absent, Facts, MemberType, Verdict } from "./verdicts.js";

type Choices = readonly unknown[] | undefined;

/**
 * What `Option(...)` and the others return. Its type arguments serve the compiler's checks, and are not for you to
 * write.
 * The second signature is never called: the compiler infers its parameters from the place where the decorator stands,
 * which gives `validate` and `complete` their types.
 *
 * @example
 * export const verbose = Option("-v", "Say more");
 */
export interface Decorator<
  D extends Facts | "subcommand" | "annotated subcommand" | "group",
  Site = unknown,
  Key = unknown,
> {
  <Target, const Context>(target: Target, context: Context, descriptor?: unknown): Verdict<D, Target, Context>;
  (target: Site, context: Key, descriptor: never, never: never): void;
}

/** The value that `validate` gets: the field's, or a callback's argument. */
type ValueAt<Site, Key, Member = NonNullable<MemberType<Site, Key>>> = Member extends (value: infer Value) => unknown
  ? Value
  : Member;

/** The instance that `complete` gets. In a group it is the command's, of which the group knows nothing. */
type ToolAt<
  Site,
  Key,
  Owner = Key extends { readonly access: { has(object: infer This): boolean } } ? This : Site,
> = Owner extends Env ? Owner : Env;

type Has<Spec extends string, Mark extends string> = (
  Spec extends `${infer Head}[${string}]${infer Tail}`
    ? `${Head}${Tail}`
    : Spec
) extends `${string}${Mark}${string}`
  ? true
  : false;

/** A setting that is as wide as it can be says nothing about the field: it is not set, or comes from a variable of a wide type. */
type IfSpecific<Setting, Widest, Otherwise = undefined> = [Widest] extends [Setting] ? Otherwise : Setting;

type Any<Conditions> = true extends Conditions ? true : false;

/** Other libraries name a type with a string. It is accepted here so that the verdict can say what to write instead. */
type TypeOrName = Type | string;

/** Where each setting belongs, for the message about one that is written elsewhere. */
type Homes = [
  ["@Option, @Positional and @Env", keyof VariableSettings],
  ["@Option and @Positional", keyof WordSettings],
  ["@SubCommand and @Option", keyof SubCommandSettings & keyof OptionSettings],
  ["@Option", keyof OptionSettings],
  ["@Positional", keyof PositionalSettings],
  ["@SubCommand", keyof SubCommandSettings],
  ["@Command", keyof CommandSettings],
];

/** On a class, these are meant for the subcommand, and not for a field. */
type HomesFromCommand = [["@SubCommand, where the parent declares this command", keyof SubCommandSettings], ...Homes];

/**
 * Without its parentheses, a decorator is handed the member: a context under standard decorators, and under legacy
 * ones the command.
 */
type MemberAdvice<Written extends string, Here extends Place, Settings> = [
  Extract<Written, "addInitializer" | "parseOrExit">,
] extends [never]
  ? Advice<Written, Here, Settings, Homes>
  : { fix: `Add the parentheses: ${Here}()` };

type CommandAdvice<Written extends PropertyKey> = [Extract<Written, "prototype" | "charAt">] extends [never]
  ? Advice<Written, "@Command", CommandSettings, HomesFromCommand>
  : {
      fix: "charAt" extends Written
        ? "Write the name in an object: @Command({ name: 'tool' })"
        : "Add the parentheses: @Command()";
    };

/** The type of `Command`. */
export type CommandDecorator = <
  Written extends PropertyKey = never,
  InConfig extends string = never,
  InBuiltins extends string = never,
>(
  settings?: CommandAdvice<Written> &
    CommandSettings & {
      readonly config?: Advice<InConfig, "'config'", ConfigSettings>;
      readonly builtins?: Advice<InBuiltins, "'builtins'", BuiltinSettings>;
    },
) => (Class: abstract new (...args: never[]) => unknown, context?: unknown) => void;

/** The type of `Option`. `Annotated` is true in `clibind/auto`, where the annotation gives the type. */
export type OptionDecorator<Annotated = false> = <
  const Spec extends string = "",
  const T extends TypeOrName = Type,
  const C extends Choices = undefined,
  const Required extends boolean = false,
  const Constant = Absent,
  const Count extends boolean = false,
  Site = unknown,
  const Key = unknown,
  Written extends string = never,
>(
  spec?:
    | Spec
    | (MemberAdvice<Written, "@Option", OptionSettings> &
        OptionSettings<T, C, Required, ValueAt<Site, Key>, ToolAt<Site, Key>, Constant, Count>),
  description?:
    | string
    | (MemberAdvice<Written, "@Option", OptionSettings> &
        OptionSettings<T, C, Required, ValueAt<Site, Key>, ToolAt<Site, Key>, Constant, Count>),
  settings?: MemberAdvice<Written, "@Option", OptionSettings> &
    OptionSettings<T, C, Required, ValueAt<Site, Key>, ToolAt<Site, Key>, Constant, Count>,
) => Decorator<
  {
    type: IfSpecific<T, Type>;
    choices: IfSpecific<C, readonly unknown[]>;
    value: IfSpecific<Constant, unknown, Absent>;
    count: Count;
    asText: Any<IfSpecific<Required, boolean, false> | Has<Spec, "=">>;
    placeholder: Has<Spec, "<">;
    annotated: Annotated;
    list: Any<Has<Spec, "=+"> | Has<Spec, "=?+"> | Has<Spec, "...>">>;
    required: Any<IfSpecific<Required, boolean, false> | Has<Spec, "=?">>;
  },
  Site,
  Key
>;

/** The type of `Positional`. */
export type PositionalDecorator<Annotated = false> = <
  const T extends TypeOrName = Type,
  const C extends Choices = undefined,
  Site = unknown,
  const Key = unknown,
  Written extends string = never,
>(
  description?:
    | string
    | (MemberAdvice<Written, "@Positional", PositionalSettings> &
        PositionalSettings<T, C, boolean, ValueAt<Site, Key>, ToolAt<Site, Key>>),
  settings?: MemberAdvice<Written, "@Positional", PositionalSettings> &
    PositionalSettings<T, C, boolean, ValueAt<Site, Key>, ToolAt<Site, Key>>,
) => Decorator<
  {
    type: IfSpecific<T, Type>;
    choices: IfSpecific<C, readonly unknown[]>;
    value: Absent;
    count: false;
    asText: true;
    placeholder: false;
    annotated: Annotated;
    list: false;
    required: true;
  },
  Site,
  Key
>;

/** The type of `Env` as a decorator. */
export type VariableDecorator<Annotated = false> = <
  const T extends TypeOrName = Type,
  const C extends Choices = undefined,
  const Required extends boolean = false,
  Site = unknown,
  const Key = unknown,
  Written extends string = never,
>(
  name?:
    | string
    | (MemberAdvice<Written, "@Env", VariableSettings> & VariableSettings<T, C, Required, ValueAt<Site, Key>>),
  description?:
    | string
    | (MemberAdvice<Written, "@Env", VariableSettings> & VariableSettings<T, C, Required, ValueAt<Site, Key>>),
  settings?: MemberAdvice<Written, "@Env", VariableSettings> & VariableSettings<T, C, Required, ValueAt<Site, Key>>,
) => Decorator<
  {
    type: IfSpecific<T, Type>;
    choices: IfSpecific<C, readonly unknown[]>;
    value: Absent;
    count: false;
    asText: IfSpecific<Required, boolean, false>;
    placeholder: false;
    annotated: Annotated;
    list: false;
    required: Required;
  },
  Site,
  Key
>;

/** Beside a string alone, the compiler would take a setting such as `split` for the string's method of that name. */
type ForParameter<ParameterAdvice> =
  | string
  | (ParameterAdvice & OptionSettings & PositionalSettings)
  | (unknown extends ParameterAdvice ? never : undefined);

type ForSubCommand<InParameters extends string> = {
  [Name in keyof SubCommandSettings]: Name extends "parameters"
    ? Readonly<
        Record<string, ForParameter<Advice<InParameters, "this parameter", OptionSettings & PositionalSettings>>>
      >
    : SubCommandSettings[Name];
};

/** The type of `SubCommand`. */
export type SubCommandDecorator<Annotated = false> = <
  Written extends string = never,
  InParameters extends string = never,
>(
  name?: string | (MemberAdvice<Written, "@SubCommand", SubCommandSettings> & ForSubCommand<InParameters>),
  description?: string | (MemberAdvice<Written, "@SubCommand", SubCommandSettings> & ForSubCommand<InParameters>),
  settings?: MemberAdvice<Written, "@SubCommand", SubCommandSettings> & ForSubCommand<InParameters>,
) => Decorator<Annotated extends true ? "annotated subcommand" : "subcommand">;

/** The type of `Group`. */
export type GroupDecorator = <Written extends string = never>(
  prefix?: string | (MemberAdvice<Written, "@Group", GroupSettings> & GroupSettings),
  settings?: MemberAdvice<Written, "@Group", GroupSettings> & GroupSettings,
) => Decorator<"group">;
