import type { Readable, Writable } from "node:stream";
import type { Advice } from "./advice/typed-advice.js";
import type { CommandSettings } from "./command-settings.js";
import type {
  BindSettings,
  OptionSettings,
  PositionalSettings,
  SubCommandSettings,
  VariableSettings,
} from "./field-settings.js";
import type { PrintSettings, RowOf } from "./print-settings.js";
import type { Answer, AskSettings, DefaultFor, Question, Reply } from "./questions.js";
import type { Origin } from "./run/sources.js";
import type { Output, Type } from "./value-types.js";

/**
 * Somewhere to write output: a Node stream, or any object with `write`.
 *
 * @example
 * const stdout: Stream = { write: (chunk) => chunks.push(chunk) };
 */
export interface Stream {
  /** Takes the next piece of output. */
  write(text: string): unknown;
  /** Whether it is a terminal, which turns colour on. */
  readonly isTTY?: boolean;
  /** The terminal's width. */
  readonly columns?: number;
}

/**
 * The environment, streams and working directory that a command runs with. Whatever is left out is the process's.
 *
 * @example
 * await new Tool().feed(["--verbose"], { env: { PORT: "8080" }, cwd: "/srv" });
 */
export interface Host {
  /** The environment variables. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** The folder that relative paths start from. */
  readonly cwd?: string;
  /** The name or path that the program was started under. */
  readonly program?: string;
  /** Where help goes. */
  readonly stdout?: Stream;
  /** Where errors and warnings go. */
  readonly stderr?: Stream;
  /** The width to wrap help to. */
  readonly columns?: number;
  /** Standard input: a readable stream, or all of it as a string. */
  readonly stdin?: NodeJS.ReadableStream | string;
  /** Takes the place of SIGINT and SIGTERM behind `cli.signal`. */
  readonly signal?: AbortSignal;
  /** Takes the place of the terminal for prompts. Returns a string, or for a list an array. Anything else cancels. */
  readonly ask?: (question: Question) => Reply | PromiseLike<Reply>;
}

/** The arguments after the program's name, or one string to split as a POSIX shell would, without expansion. */
export type Argv = string | readonly string[];

/** A built-in option that answers in place of `run`. */
export type Request = "help" | "version" | "show-config" | "completion";

/** Nothing, which counts as 0, or an exit code. */
// biome-ignore lint/suspicious/noConfusingVoidType: a method without `return` has the type void
export type ExitCode = number | undefined | void;

/** A subcommand that is a function: it gets the positionals that no field took, and the instance. */
export type Handler<Tool = Env> = { handle(words: string[], env: Tool): ExitCode | PromiseLike<ExitCode> }["handle"];

/** A command class, or an instance of one. */
export type CommandSource = Env | (new (...services: never[]) => Env);

/**
 * What `lazy` returns.
 *
 * @example
 * const deploy: Lazy = lazy(() => import("./deploy.js"));
 */
export interface Lazy {
  /** Called when the subcommand is chosen. */
  readonly loadCommand: () => unknown;
}

/**
 * One use of an option on the command line.
 *
 * @example
 * for (const { name, values } of this.cli.occurrences) console.log(name, values);
 */
export interface Occurrence {
  /** The option's long name without dashes, or its letter if it has none. */
  readonly name: string;
  /** The arguments typed for it: none for a flag alone, and `["false"]` for `--no-x`. */
  readonly values: readonly string[];
}

type OptionArgument = OptionSettings & BindSettings;
type PositionalArgument = PositionalSettings & BindSettings;
type VariableArgument = VariableSettings & BindSettings;

/**
 * The command's tools: `print` writes results, `ask` and `confirm` prompt the user, `signal` is aborted at Ctrl-C, and
 * `stdin`, `stdout` and `stderr` are the streams. It also has what was parsed, such as `origin` and `parent`, and
 * declares options without decorators.
 *
 * @example
 * const name = await this.cli.ask("Name");
 * this.cli.print(await search(name, { signal: this.cli.signal }));
 */
export interface Cli {
  /**
   * Declares an option on this instance. Without a type or field, it is a string if the spec has `=`, and else a flag.
   */
  option(spec?: string | OptionArgument, description?: string | OptionArgument, settings?: OptionArgument): Cli;
  /** Declares a positional on this instance. */
  positional(description?: string | PositionalArgument, settings?: PositionalArgument): Cli;
  /** Declares an environment variable on this instance. */
  env(name?: string | VariableArgument, description?: string | VariableArgument, settings?: VariableArgument): Cli;
  /** Declares a subcommand on this instance. */
  subCommand(
    name: string,
    description: string,
    handler: Handler | CommandSource | Lazy,
    settings?: SubCommandSettings,
  ): Cli;
  /** Adds command settings to this instance. */
  command(settings: CommandSettings): Cli;
  /** Where a field's value came from. A field of a group is `"group.field"`. */
  origin(field: string): Origin;
  /** The nearest enclosing command of that class. Throws if there is none. */
  parent<T extends Env>(Class: abstract new (...args: never[]) => T): T;
  /**
   * The options set on the command line or in config files, by long name (or letter). Each is a string, or an array
   * for a list.
   */
  readonly options: ReadonlyMap<string, string | readonly string[]>;
  /** The positional arguments, without subcommands' names and those that set an option through `#1`. */
  readonly positionals: readonly string[];
  /** Each option on the command line, in order. */
  readonly occurrences: readonly Occurrence[];
  /** The unknown options and surplus arguments that `ignore` let through, in order, as typed. */
  readonly unknown: readonly string[];
  /** The program's name: the root command's `name`, else the name of the file that was started. */
  readonly program: string;
  /** The names of the chosen subcommands. */
  readonly path: readonly string[];
  /** The instance that runs. */
  readonly selected: Env;
  /** The built-in option that was asked for, if any. */
  readonly request: Request | undefined;
  /**
   * Whether `--json` is set. The command setting `json` adds that option. It is known once the command line is parsed.
   */
  readonly json: boolean;
  /**
   * Writes a list to stdout: a table on a terminal, tab-separated rows in a pipe, and one line of JSON under `--json`.
   * @example this.cli.print(issues, { columns: { ID: "id", LABELS: (row) => row.labels.join(", ") }, fit: true });
   */
  print<List extends Iterable<unknown>>(list: List, settings?: PrintSettings<RowOf<List>>): void;
  /**
   * Writes rows to stdout as they come, in the same form as a list. Await the promise.
   * @example await this.cli.print(fetchIssues(), { columns: ["id", "title"] });
   */
  print<Row>(rows: AsyncIterable<Row>, settings?: PrintSettings<Row>): Promise<void>;
  /**
   * Writes a result to stdout: aligned on a terminal, tab-separated in a pipe, and as one line of JSON under `--json`.
   * @example this.cli.print({ name: "web", ready: true });
   */
  print<Value>(value: Value, settings?: PrintSettings<RowOf<Value>>): void;
  /** The host's standard output, as a Node stream. It stays open after a `pipeline`. Once its reader has gone, `write` throws. */
  readonly stdout: Writable & Omit<Stream, "write">;
  /** The host's standard error, as a Node stream. It stays open after a `pipeline`. */
  readonly stderr: Writable & Omit<Stream, "write">;
  /** The host's standard input, as a Node stream. When `signal` is aborted, reading it throws. */
  readonly stdin: Readable & { readonly isTTY?: boolean };
  /** Aborted by the first SIGINT or SIGTERM. Only reading it makes clibind listen, and only until the run ends. */
  readonly signal: AbortSignal;
  /** Asks a yes-or-no question. With nobody to ask, it rejects with a `UsageError` that quotes the question. */
  confirm(question: string): Promise<boolean>;
  /**
   * Asks for a value, which is converted and checked as an option's is. With nobody to ask, it resolves to the default,
   * or else rejects with a `UsageError`.
   *
   * @example
   * const port = await this.cli.ask("Port", { default: 8080, min: 1 });
   */
  ask<
    const T extends Type | undefined = undefined,
    const Choice = never,
    Many extends boolean = false,
    const Default extends DefaultFor<T, Choice, Many> | undefined = undefined,
    Written extends string = never,
  >(
    text: string,
    settings?: AskSettings<T, Choice, Default, Many> & Advice<Written, "cli.ask", AskSettings>,
  ): Promise<Answer<T, Choice, Default, Many>>;
}

/** A command: its decorated fields are bound from the command line, the environment and config files. */
export interface Env {
  /**
   * The command's tools: `print` writes results, `ask` and `confirm` prompt the user, `signal` is aborted at Ctrl-C,
   * and `stdin`, `stdout` and `stderr` are the streams. It also has what was parsed, such as `origin` and `parent`,
   * and declares options without decorators.
   *
   * @example
   * const name = await this.cli.ask("Name");
   * this.cli.print(await search(name, { signal: this.cli.signal }));
   */
  readonly cli: Cli;
  /**
   * Parses the arguments, binds the fields and runs the command. It prints help and usage errors, and never exits.
   * Without `argv`, it reads the process's arguments and sets `process.exitCode`.
   *
   * It resolves to the exit code, and not to the instance. Read the fields from the instance, or call `parse`, which
   * returns it.
   *
   * @example
   * const tool = new Tool();
   * const code = await tool.feed();
   * console.log(code, tool.name);
   */
  // The empty record changes nothing about the number. The compiler shows its sentence to whoever reads a field from it.
  feed(
    argv?: Argv,
    host?: Host,
  ): Promise<number & Record<never, "the exit code: read fields from the instance, or call parse()">>;
  /**
   * Parses the arguments, binds the fields, calls callbacks and returns the instance, without running or printing.
   * Throws a `UsageError` on bad input. For `--help` and the other built-in options it binds nothing and sets
   * `cli.request`.
   *
   * @example
   * const { port } = new Tool().parse(["--port", "8080"]);
   */
  parse(argv?: Argv, host?: Host): this;
  /** `parse` for plain scripts: writes help or errors in full, then exits the process. */
  parseOrExit(argv?: Argv, host?: Host): this;
  /** Override it: the command's work, once every field is bound and checked. */
  run(): ExitCode | PromiseLike<ExitCode>;
  /** Override it to wrap the run of this command and of all below it. The code stands unless you return another. */
  around(next: () => Promise<number>): ExitCode | PromiseLike<ExitCode>;
  /** The help page. Override it to change what `--help` prints. */
  usage(): string;
  /**
   * Whether the command line or a config file set the option. Pass its long name or letter without dashes, or its
   * field.
   */
  has(name: string): boolean;
  /** All of `cli.positionals`. */
  get(all: "--" | 0): string[];
  /** All of `cli.positionals`, converted. */
  get<const T extends Type>(all: "--" | 0, type: T): T extends readonly unknown[] ? Output<T> : Output<T>[];
  /** One of `cli.positionals`, counted from 1. */
  get(position: number): string | undefined;
  /**
   * The value from any source, defaults included, as a string: an array for a list, and `"true"` for a flag that is
   * on.
   */
  get(name: string): string | string[] | undefined;
  /**
   * The value from any source, converted. For a list, write the type as `[T]`. Throws a `UsageError` if it does not
   * fit.
   */
  get<const T extends Type>(name: string | number, type: T): Output<T> | undefined;
}
