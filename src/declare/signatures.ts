// The types of the decorators. One signature serves standard and legacy decorators, as overloads would make the
// compiler blame the wrong kind. Each setting that is inspected has a type parameter of its own, so that the settings
// stay one known object type, in which a misspelt name gets the compiler's suggestion.
import type { Env } from "../model/env.js";
import type {
  GroupSettings,
  OptionSettings,
  PositionalSettings,
  SubCommandSettings,
  VariableSettings,
} from "../model/field-settings.js";
import type { Type } from "../model/value-types.js";
import type { Absent, Facts, MemberType, Verdict } from "./verdicts.js";

type Choices = readonly unknown[] | undefined;

/**
 * What `Option(...)` and the others return. Its type arguments serve the compiler's checks, and are not for you to write.
 *
 * The second signature is never called: the compiler infers its parameters from
 * the place where the decorator stands, which gives `validate` and `complete` their types.
 */
export interface Decorator<D extends Facts | "subcommand" | "group", Site = unknown, Key = unknown> {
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

/** A setting that is as wide as it can be tells nothing: it is not given, or comes from a variable of a wide type. */
type Told<Setting, Widest, Otherwise = undefined> = [Widest] extends [Setting] ? Otherwise : Setting;

type Any<Conditions> = true extends Conditions ? true : false;

export type OptionDecorator = <
  const Spec extends string = "",
  const T extends Type = Type,
  const C extends Choices = undefined,
  const Required extends boolean = false,
  const Constant = Absent,
  const Count extends boolean = false,
  Site = unknown,
  const Key = unknown,
>(
  spec?: Spec | OptionSettings<T, C, Required, ValueAt<Site, Key>, ToolAt<Site, Key>, Constant, Count>,
  description?: string | OptionSettings<T, C, Required, ValueAt<Site, Key>, ToolAt<Site, Key>, Constant, Count>,
  settings?: OptionSettings<T, C, Required, ValueAt<Site, Key>, ToolAt<Site, Key>, Constant, Count>,
) => Decorator<
  {
    type: Told<T, Type>;
    choices: Told<C, readonly unknown[]>;
    value: Told<Constant, unknown, Absent>;
    count: Count;
    asText: Any<Told<Required, boolean, false> | Has<Spec, "=">>;
    list: Any<Has<Spec, "=+"> | Has<Spec, "=?+">>;
    required: Any<Told<Required, boolean, false> | Has<Spec, "=?">>;
  },
  Site,
  Key
>;

export type PositionalDecorator = <
  const T extends Type = Type,
  const C extends Choices = undefined,
  Site = unknown,
  const Key = unknown,
>(
  description?: string | PositionalSettings<T, C, boolean, ValueAt<Site, Key>, ToolAt<Site, Key>>,
  settings?: PositionalSettings<T, C, boolean, ValueAt<Site, Key>, ToolAt<Site, Key>>,
) => Decorator<
  {
    type: Told<T, Type>;
    choices: Told<C, readonly unknown[]>;
    value: Absent;
    count: false;
    asText: true;
    list: false;
    required: true;
  },
  Site,
  Key
>;

export type VariableDecorator = <
  const T extends Type = Type,
  const C extends Choices = undefined,
  const Required extends boolean = false,
  Site = unknown,
  const Key = unknown,
>(
  name?: string | VariableSettings<T, C, Required, ValueAt<Site, Key>>,
  description?: string | VariableSettings<T, C, Required, ValueAt<Site, Key>>,
  settings?: VariableSettings<T, C, Required, ValueAt<Site, Key>>,
) => Decorator<
  {
    type: Told<T, Type>;
    choices: Told<C, readonly unknown[]>;
    value: Absent;
    count: false;
    asText: Told<Required, boolean, false>;
    list: false;
    required: Required;
  },
  Site,
  Key
>;

export type SubCommandDecorator = (
  name?: string | SubCommandSettings,
  description?: string | SubCommandSettings,
  settings?: SubCommandSettings,
) => Decorator<"subcommand">;

export type GroupDecorator = (prefix?: string | GroupSettings, settings?: GroupSettings) => Decorator<"group">;
