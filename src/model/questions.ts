// The public types of prompts: what is asked, who asks it, and the settings of `cli.ask`.

import type { MapType, Output, SetType, Type } from "./value-types.js";

/**
 * What a prompt asks. The values are strings, as the user would type them.
 *
 * @example
 * await invoke(Tool, [], { ask: (question: Question) => (question.name === "user" ? "ada" : "") });
 */
export interface Question {
  /** The question, without a colon or hints. */
  readonly text: string;
  /**
   * What sort of answer it takes. `"one"` is one of `choices`, and `"many"` is a list, which need not have choices.
   * clibind always sets it. It is optional only so that a question that you write by hand may leave it out.
   */
  readonly kind?: "text" | "secret" | "confirm" | "one" | "many";
  /** The name of the field that is asked for. A question from `cli.ask` or `cli.confirm` has none. */
  readonly name?: string;
  /** Whether the answer must not be shown. */
  readonly secret: boolean;
  /** The only answers accepted. For a boolean, `yes` and `no`. */
  readonly choices?: readonly string[];
  /** What an empty answer stands for. */
  readonly default?: string;
  /** Why the last answer was refused. */
  readonly problem?: string;
}

/** A question as clibind makes it. */
export type AskedQuestion = Question & Required<Pick<Question, "kind">>;

/** The string that was typed, or for a list its items. Anything else cancels, as Ctrl-C does. */
export type Reply = string | readonly string[] | symbol | undefined;

/** What a prompter has for as long as its question is open. */
export interface PrompterContext {
  /** The terminal's keys. What the prompter does not read is left for the next question, or for the program. */
  readonly stdin: NodeJS.ReadStream;
  /** The host's standard output, which may be a pipe. */
  readonly stdout: NodeJS.WriteStream;
  /** The terminal to draw on. */
  readonly stderr: NodeJS.WriteStream;
  /** Aborted when the answer is no longer wanted: at Ctrl-C, at the end of the input, or when the run is aborted. */
  readonly signal: AbortSignal;
}

/** Shows a question on the terminal, and returns the user's reply. */
export type Prompter = (question: AskedQuestion, context: PrompterContext) => Reply | PromiseLike<Reply>;

/** A default says what type the answer has, but the answer may be any value of that type. */
type Widened<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends boolean
      ? boolean
      : Value extends bigint
        ? bigint
        : Value;

type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : Value;

type Otherwise<Value, Fallback> = [Value] extends [never] ? Fallback : Value;

/** One value of an answer. Beside a custom type, the choices may be strings and not values. */
type AnswerItem<T, Choice, Default> = [T] extends [undefined]
  ? Otherwise<Choice, Otherwise<Widened<ItemOf<NonNullable<Default>>>, string>>
  : Otherwise<Extract<Choice, Output<T>>, Output<T>>;

type ListIf<IsList, Item> = IsList extends true ? Item[] : Item;

/** An array as the default makes a list, as `many` does. */
type IsList<Default, Many> = [Otherwise<NonNullable<Default>, 0>] extends [readonly unknown[]] ? true : Many;

/** What `cli.ask` resolves to, for its settings `type`, `choices`, `default` and `many`. */
export type Answer<T, Choice, Default, Many> = [T] extends [readonly unknown[] | SetType | MapType]
  ? ListIf<T extends readonly [unknown, unknown, ...unknown[]] ? Many : false, Output<T>>
  : ListIf<[Output<T>] extends [never] ? IsList<Default, Many> : Many, AnswerItem<T, Choice, Default>>;

/** The defaults that go with a `type` and `choices`. Without either, the default itself decides the type. */
export type DefaultFor<T, Choice, Many> = [Output<T> | Choice] extends [never]
  ? Many extends true
    ? readonly unknown[]
    : unknown
  : Readonly<Answer<T, Choice, undefined, Many>> | ([T] extends [undefined] ? readonly Choice[] : never);

/** The settings of `cli.ask`. All but `default` and `many` mean what they mean for an option. */
export interface AskSettings<T = Type, Choice = unknown, Default = unknown, Many = boolean> {
  /** What an empty answer stands for, and the answer when there is nobody to ask. */
  readonly default?: Default;
  /** The only values accepted. */
  readonly choices?: readonly Choice[];
  /** Asks for a list, and resolves to an array. */
  readonly many?: Many;
  /** How the answer becomes a value. By default `default` or `choices` decide, and otherwise it is a string. */
  readonly type?: T;
  /** The answer is not shown as it is typed, the default is not shown, and later errors mask both. */
  readonly secret?: boolean;
  /** The lowest value accepted. */
  readonly min?: number | bigint | Date;
  /** The highest value accepted. */
  readonly max?: number | bigint | Date;
  /** The answer, or each item of a list, must match this. */
  readonly pattern?: RegExp;
  /** Returns a message to refuse the answer and ask again. May be async. The default is not validated. */
  readonly validate?: (
    value: Answer<T, Choice, Default, Many>,
  ) => string | true | undefined | PromiseLike<string | true | undefined>;
}
