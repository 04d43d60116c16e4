// The types of the decorators. One signature serves standard and legacy decorators, as overloads would make the
// compiler blame the wrong kind. Each setting that is inspected has a type parameter of its own, so that the settings
// stay one known object type, in which a misspelt name gets the compiler's suggestion.

import type { CommandSettings } from "../../model/command-settings.js";
import type { Env } from "../../model/env.js";
import type {
  GroupSettings,
  OptionSettings,
  PositionalSettings,
  SubCommandSettings,
  VariableSettings,
} from "../../model/field-settings.js";
import type { Type } from "../../model/value-types.js";
import type { Absent, Facts, MemberType, Verdict } from "./verdicts.js";

type Choices = readonly unknown[] | undefined;

/**
 * What `Option(...)` and the others return. Its type arguments serve the compiler's checks, and are not for you to write.
 *
 * The second signature is never called: the compiler infers its parameters from
 * the place where the decorator stands, which gives `validate` and `complete` their types.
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

/** Other libraries' settings. The type of each is a sentence, which the compiler shows to whoever writes one. */
interface ForeignField {
  readonly short?: 'Write the letter in the spec: @Option("-p")';
  readonly alias?: 'Write a letter in the spec, as in @Option("-p"), and other names as aliases: ["--name"]';
  readonly flags?: 'Write the names in the spec: @Option("-p --port")';
  readonly help?: "Write description, or the text as the argument before the settings";
  readonly default?: "Give the field an initial value: port = 80";
  readonly parse?: "Write type: yourFunction";
  readonly enum?: "Write choices: [...], or type: types.enum(YourEnum)";
}

interface ForeignCommand {
  readonly subcommands?: "Write a member for each: @SubCommand() build = Build";
  readonly help?: "Write description";
}

/** Other libraries name a type with a string. It is accepted here so that the verdict can say what to write instead. */
type TypeOrName = Type | "string" | "number" | "boolean" | "array" | "count";

/** The type of `Command`. */
export type CommandDecorator = (
  settings?: CommandSettings & ForeignCommand,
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
>(
  spec?: Spec | (OptionSettings<T, C, Required, ValueAt<Site, Key>, ToolAt<Site, Key>, Constant, Count> & ForeignField),
  description?:
    | string
    | (OptionSettings<T, C, Required, ValueAt<Site, Key>, ToolAt<Site, Key>, Constant, Count> & ForeignField),
  settings?: OptionSettings<T, C, Required, ValueAt<Site, Key>, ToolAt<Site, Key>, Constant, Count> & ForeignField,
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
>(
  description?: string | (PositionalSettings<T, C, boolean, ValueAt<Site, Key>, ToolAt<Site, Key>> & ForeignField),
  settings?: PositionalSettings<T, C, boolean, ValueAt<Site, Key>, ToolAt<Site, Key>> & ForeignField,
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
>(
  name?: string | (VariableSettings<T, C, Required, ValueAt<Site, Key>> & ForeignField),
  description?: string | (VariableSettings<T, C, Required, ValueAt<Site, Key>> & ForeignField),
  settings?: VariableSettings<T, C, Required, ValueAt<Site, Key>> & ForeignField,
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

/** The type of `SubCommand`. */
export type SubCommandDecorator<Annotated = false> = (
  name?: string | SubCommandSettings,
  description?: string | SubCommandSettings,
  settings?: SubCommandSettings,
) => Decorator<Annotated extends true ? "annotated subcommand" : "subcommand">;

/** The type of `Group`. */
export type GroupDecorator = (prefix?: string | GroupSettings, settings?: GroupSettings) => Decorator<"group">;
