// The compile-time checks of a declaration. Each ends in `void`, or in an object type that holds a sentence: a
// decorator cannot return that, so the compiler shows the sentence as part of its error.

import type { CommandSource, ExitCode, Handler, Lazy } from "../../model/env.js";
import type { JsonType, MapType, Output } from "../../model/value-types.js";

// biome-ignore lint/suspicious/noConfusingVoidType: it is what a decorator may return
type Valid = void;

/** Marks a setting that is not set. */
export type Absent = "(not given)";

/** What a signature knows of a declaration. It sees neither the initial value nor a neighbouring decorator. */
export interface Facts {
  readonly type: unknown;
  readonly choices: unknown;
  readonly value: unknown;
  readonly count: boolean;
  /** Whether the field may have no initial value to show its type, as with a positional, `required` or `=`. */
  readonly asText: boolean;
  /** Whether the spec has commander's `<value>`. */
  readonly placeholder?: boolean;
  /** Whether the compile step reads the annotation, so that no `type` or `choices` is needed. */
  readonly annotated?: unknown;
  /** Whether `=+` makes it a list. */
  readonly list: boolean;
  /** Whether it needs no initial value. */
  readonly required: boolean;
}

type Is<A, B> = [A] extends [B] ? true : false;
type IsSet<Setting> = Is<Setting, Absent | undefined> extends true ? false : true;
type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;
type ItemOf<Field> = Field extends readonly (infer Item)[] ? Item : never;
type IsList<Field> = Is<Field, readonly unknown[]>;
/** What holds a field's values, unless that is an array. */
type HolderOf<Field> = IsList<Field> | Is<Field, Each<Field>> extends false
  ? Is<Field, ReadonlySet<unknown>> extends true
    ? "set"
    : "map"
  : "none";
/** The type of each value: the field's, or that of its items. */
type Each<Field> = Field extends readonly (infer Item)[]
  ? Item
  : Field extends ReadonlyMap<string, infer Item> | ReadonlySet<infer Item>
    ? Item
    : string extends keyof Field
      ? Field[keyof Field]
      : Field;

/** The type of the member under a decorator. The record lets a legacy decorator reach a private field. */
export type MemberType<Target, Context> = Context extends PropertyKey
  ? (Target & Record<Context, unknown>)[Context]
  : Context extends { readonly access: { get(object: never): infer Value } }
    ? Value
    : Context extends { readonly access: { set(object: never, value: infer Value): void } }
      ? Value
      : unknown;

/** Narrows what a type gives to the choices, where there are any. */
type Chosen<Value, Choices, Choice = ItemOf<Choices>> = [IsSet<Choices>, Is<Choice, Each<Value>>] extends [true, true]
  ? Value extends Map<string, unknown>
    ? Map<string, Choice>
    : Value extends Set<unknown>
      ? Set<Choice>
      : Value extends readonly unknown[]
        ? number extends Value["length"]
          ? Choice[]
          : Value
        : Choice
  : Value;

type Fits<Value, Field> = Is<Value, Field> extends true ? true : Is<Value, ItemOf<Field>>;

type ListThem =
  "This field holds only certain values. List them in { choices: [...] }, or annotate it as string or number";

/** A function that gives an array would make a list of arrays of a field with an initial array. */
type MayNest<D extends Facts, Field, Value> = D["type"] extends readonly unknown[] | MapType
  ? false
  : [IsList<Field>, IsList<Value>, D["required"], Is<Value, ItemOf<Field>>] extends [true, true, false, false]
    ? true
    : false;

/** The compile step takes the choices, and whether it is a list or a map, from the annotation. */
type WithAnnotatedType<D extends Facts, Field, Whole, Value = Output<D["type"]>> = D["type"] extends JsonType
  ? Valid
  : true extends
        | Fits<Value, Whole>
        | ([Is<Each<Field>, Each<Value>>, Is<Each<Value>, string | number | bigint>, HolderOf<Field>] extends [
            true,
            true,
            HolderOf<Value>,
          ]
            ? true
            : false)
    ? Valid
    : { fix: "The field cannot hold what this 'type' gives. Change one of them"; gives: Value };

type WithType<D extends Facts, Field, Whole> = D["type"] extends string
  ? { fix: "Write the type itself, without quotes: String, Number, Boolean or [String]. For a counter, count: true" }
  : D["annotated"] extends true
    ? WithAnnotatedType<D, Field, Whole>
    : D["type"] extends JsonType
      ? Valid
      : Fits<Chosen<Output<D["type"]>, D["choices"]>, Whole> extends false
        ? [IsSet<D["choices"]>, Fits<Chosen<Output<D["type"]>, Each<Field>[]>, Whole>] extends [false, true]
          ? { fix: ListThem }
          : { fix: "The field cannot hold what this 'type' gives. Change one of them"; gives: Output<D["type"]> }
        : MayNest<D, Whole, Output<D["type"]>> extends true
          ? {
              fix: "An array field is a list of its 'type', and this one gives arrays. Make the field optional, without an initial value, or use { separator }";
            }
          : Valid;

type IsText<Item> = Is<Item, string> extends true ? true : Is<string, Item>;

type WithoutType<D extends Pick<Facts, "asText" | "choices">, Field, Standard> =
  Is<Field, ReadonlyMap<unknown, unknown>> extends true
    ? { fix: "A Map needs its type, such as { type: types.map(String) }, with types imported from clibind" }
    : Is<Field, ReadonlySet<unknown>> extends true
      ? { fix: "A Set needs its type, such as { type: types.set(String) }, with types imported from clibind" }
      : [IsList<Field>, IsText<Each<Field>>] extends [true, false]
        ? { fix: "A list or tuple that is not text needs its type, such as { type: [Number] }" }
        : [Standard, D["asText"], IsText<Each<Field>>] extends [true, true, false]
          ? { fix: "Without 'type' this would bind text. Add it, such as { type: Number }" }
          : IsSet<D["choices"]> extends true
            ? Valid
            : [Is<Each<Field>, string>, Is<string, Each<Field>>] extends [true, false]
              ? { fix: ListThem }
              : [Is<Each<Field>, number>, Is<number, Each<Field>>, IsUnion<Each<Field>>] extends [true, false, true]
                ? { fix: ListThem }
                : Valid;

type FieldVerdict<D extends Facts, Whole, Standard, Field = NonNullable<Whole>> = unknown extends Whole
  ? Valid
  : [IsSet<D["choices"]>, Is<ItemOf<D["choices"]>, Each<Field>>] extends [true, false]
    ? {
        fix: "The field cannot hold one of these 'choices'. Remove it, or widen the field";
        choice: Exclude<ItemOf<D["choices"]>, Each<Field>>;
      }
    : [D["list"], IsList<Field> | Is<Field, ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>>] extends [true, false]
      ? { fix: "'=+' makes a list. Make the field an array, or remove the '+'" }
      : Is<D["value"], Absent> extends false
        ? true extends Fits<D["value"], Whole> | Is<Set<D["value"]>, Field>
          ? Valid
          : Is<ItemOf<D["value"]>[], Field> | IsList<D["value"]> extends true
            ? Valid
            : { fix: "The field cannot hold this 'value'. Change one of them" }
        : D["count"] extends true
          ? Is<number, Field> extends true
            ? Valid
            : { fix: "'count' needs a field of type number" }
          : IsSet<D["type"]> extends true
            ? WithType<D, Field, Whole>
            : D["annotated"] extends true
              ? Valid
              : WithoutType<
                  [D["placeholder"], Is<undefined, Whole>] extends [true, true]
                    ? { asText: true; choices: D["choices"] }
                    : D,
                  Field,
                  Standard
                >;

/** What a callback is called with, once per value. */
type Argument<D extends Facts> =
  Is<D["value"], Absent> extends false
    ? D["value"]
    : IsSet<D["type"]> extends false
      ? D["annotated"] extends true
        ? never
        : true extends D["asText"] | D["placeholder"]
          ? Chosen<string, D["choices"]>
          : undefined
      : D["type"] extends JsonType
        ? never
        : Chosen<Output<D["type"] extends readonly [infer Item] ? Item : D["type"]>, D["choices"]>;

type CallbackVerdict<D extends Facts, Method> = Method extends (value: Argument<D>) => unknown
  ? Valid
  : {
      fix: "The method cannot take what this option gives. Add '=' to the spec for text, or a 'type' that fits its parameter";
    };

type IsMethod<Member> = unknown extends Member ? false : Is<Member, (...args: never[]) => unknown>;

type AnyMethod = (...args: never[]) => ExitCode | PromiseLike<ExitCode>;

type SubCommandVerdict<Member, Method> = [Member] extends [Method | CommandSource | Lazy]
  ? Valid
  : IsMethod<Member> extends false
    ? { fix: "A subcommand is a subclass of Env, an instance of one, lazy(...), or a method" }
    : [Member] extends [AnyMethod]
      ? { fix: "A subcommand's method takes (words: string[]). For other parameters, import from clibind/auto" }
      : {
          fix: "A subcommand's method returns nothing or an exit code. To show a result, call this.cli.print(result). To load a command on demand, write lazy(() => ...)";
        };

type GroupVerdict<Member> = [Member] extends [object]
  ? IsMethod<Member> extends false
    ? Valid
    : { fix: "A group is a field, not a method" }
  : { fix: "A group must hold an object whose class has decorated fields, such as: log = new Logging()" };

type MemberVerdict<D extends Facts, Member, Context> =
  IsMethod<Member> extends true
    ? CallbackVerdict<D, Member>
    : FieldVerdict<D, Member, Context extends PropertyKey ? false : true>;

type HoldsAll<Item, Choice, Otherwise> = Item extends unknown ? ([Choice] extends [Item] ? Valid : Otherwise) : never;

/** Only a type that distributes over a type parameter is judged by its constraint, so `choices` can stand on a generic field. */
type ChoicesVerdict<Member, Choice, Otherwise> = Member extends null | undefined
  ? Valid
  : Member extends readonly (infer Item)[]
    ? HoldsAll<Item, Choice, Otherwise>
    : HoldsAll<Member, Choice, Otherwise>;

type HasOnlyChoices<D extends Facts> = [
  D["annotated"],
  IsSet<D["choices"]>,
  IsSet<D["type"]> | IsSet<D["value"]> | D["count"] | D["list"],
] extends [true, true, false]
  ? true
  : false;

/** The verdict on a declaration, in the place where its decorator stands. */
export type Verdict<D, Target, Context, Member = MemberType<Target, Context>> = D extends Facts
  ? HasOnlyChoices<D> extends true
    ? ChoicesVerdict<Member, ItemOf<D["choices"]>, MemberVerdict<D, Member, Context>>
    : MemberVerdict<D, Member, Context>
  : D extends "group"
    ? GroupVerdict<Member>
    : SubCommandVerdict<Member, D extends "subcommand" ? Handler<never> : AnyMethod>;
