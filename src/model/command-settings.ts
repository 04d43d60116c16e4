import type { Env, ExitCode } from "./env.js";
import type { IgnorableCode, UsageError } from "./errors.js";
import type { Description } from "./field-settings.js";
import type { Messages } from "./messages.js";
import type { Prompter } from "./questions.js";

/** A rule over the named fields. A field counts as set if its value comes from any source but the default. */
export type Constraint =
  | { readonly exactlyOne: readonly string[] }
  | { readonly atMostOne: readonly string[] }
  | { readonly atLeastOne: readonly string[] }
  | { readonly allOrNone: readonly string[] };

/** A place to look for a config file. A string is a path, which may start with `~`. */
export type ConfigPlace =
  | string
  | {
      /** The nearest file of this name, from `cwd` up to the repository's root or else the home folder. In one folder, the first name wins. */
      readonly upward: string | readonly string[];
      /** Reads only this key, from the nearest file that has it: for `package.json`. */
      readonly key?: string;
    }
  | {
      /** A file in the tool's own folder under `XDG_CONFIG_HOME`, `~/.config` or, on Windows, `APPDATA`. */
      readonly user: string;
    };

/**
 * What the `read` function of a custom source gets.
 *
 * @example
 * const read = ({ missing }: SourceRequest) => (missing.includes("token") ? { token: readKeychain() } : undefined);
 */
export interface SourceRequest {
  /**
   * The keys of the chosen commands' options that no other source has set, such as `port` and `up.steps`. With
   * `above`, only sources with higher precedence count.
   */
  readonly missing: readonly string[];
  /** An option's value so far, as a string or strings, like `Env.get`. */
  get(name: string): string | string[] | undefined;
  /** The environment variables. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The working directory. */
  readonly cwd: string;
}

/**
 * A source of values of your own, such as a keychain. List it in the command setting `sources`.
 *
 * @example
 * const keychain: CustomSource = { name: "keychain", read: async () => ({ token: await readKeychain() }) };
 */
export interface CustomSource {
  /** What messages and `--show-config` call it. */
  readonly name: string;
  /** Ranks it above config files, or with `"env"` above environment variables too. By default it ranks below both. */
  readonly above?: "config" | "env";
  /** Returns an object such as a JSON config file would hold, or nothing. May be async. */
  read(request: SourceRequest): unknown;
}

// A method is compared bivariantly, which lets the function annotate its last parameter with the command's class.
interface Callbacks {
  external(word: string, rest: string[], env: Env): ExitCode | PromiseLike<ExitCode>;
}

/** Where config files are found and how they are read. */
export interface ConfigSettings {
  /** Files to read where they exist, unless `--config` is given. Later ones win. `true` is `<name>.ini` in `cwd`. */
  readonly discover?: boolean | readonly ConfigPlace[];
  /** Parsers by file extension, whose result is read like JSON: `{ ".toml": TOML.parse }`. */
  readonly formats?: Readonly<Record<string, (text: string) => unknown>>;
}

/** For each built-in option, `false` to remove it or a spec string to rename it. */
export interface BuiltinSettings {
  /** By default `-h --help`. */
  readonly help?: string | false;
  /** By default `--version`, if the command has a `version`. */
  readonly version?: string | false;
  /** By default `--config=`. Its spec may also hold `#1`, `$NAME`, `[a default file]`, and `=?` to require a file. */
  readonly config?: string | false;
  /** By default `--show-config`. */
  readonly showConfig?: string | false;
  /** By default `--completion=`. */
  readonly completion?: string | false;
  /** By default `--no-input`, if the command has prompts. A spec adds it to one that only calls `cli.ask` or `cli.confirm`. */
  readonly noInput?: string | false;
}

/**
 * The settings of `@Command`. Subclasses inherit all of them. The reference says which ones subcommands inherit.
 *
 * @example
 * const shared = { envPrefix: "TOOL", json: true } satisfies CommandSettings;
 */
export interface CommandSettings {
  /** The command's name in help and errors. By default the program's file name. */
  readonly name?: string;
  /** What `--version` prints after the name. Without it there is no `--version`. */
  readonly version?: string;
  /** What the command is for. Help shows it under the usage line. */
  readonly description?: Description;
  /** Replaces what follows `Usage:`. */
  readonly usage?: Description;
  /** A closing paragraph for the help page. */
  readonly epilog?: Description;
  /** Command lines for the help page, each alone or with an explanation. */
  readonly examples?: readonly (string | readonly [line: string, explanation: Description])[];
  /** Rules over several fields, such as `[{ exactlyOne: ["file", "url"] }]`. */
  readonly constraints?: readonly Constraint[];
  /** A command line without a subcommand is a `missing-command` error, even if the command has a `run`. */
  readonly subcommandRequired?: boolean;
  /**
   * What runs for an unknown subcommand: with `true`, the program `<name>-<subcommand>` from `PATH`, or else your
   * function.
   */
  readonly external?: boolean | Callbacks["external"];
  /** On the root command: changes the arguments before they are parsed, also for Tab completion. */
  readonly rewrite?: (words: string[]) => readonly string[];
  /** Adds an environment variable for every option with a long name: with `PACK`, `--dry-run` reads `PACK_DRY_RUN`. */
  readonly envPrefix?: string;
  /**
   * Files of environment variables in dotenv's format, read if they exist. Later ones win, and the real environment
   * overrides all.
   */
  readonly envFiles?: readonly string[];
  /** If a `secret` field has the environment variable `X`, lets `X_FILE` name a file that holds the value. */
  readonly secretFiles?: boolean;
  /** Makes each subcommand's instance, so that its constructor can take services. May be async. */
  readonly create?: (Class: new (...services: unknown[]) => Env) => Env | PromiseLike<Env>;
  /** Discovery and formats of config files. */
  readonly config?: ConfigSettings;
  /** Sources of your own. Without `above`, they rank below config files and above defaults, the later over the earlier. */
  readonly sources?: readonly CustomSource[];
  /** Whether environment variables (`"env"`, the default) override config files, or the reverse. */
  readonly precedence?: "env" | "config";
  /**
   * Removes or renames built-in options, as in `{ completion: false }`. An option of your own with the same name
   * always wins.
   */
  readonly builtins?: BuiltinSettings;
  /** With `"options-first"`, the first positional ends the options. The default is `"mixed"`. */
  readonly order?: "mixed" | "options-first";
  /** What happens when one source sets a single-value option twice. The default is `"last"`. */
  readonly repeat?: "last" | "first" | "error";
  /** The `merge` of lists that set none. The default is `"replace"`. */
  readonly merge?: "replace" | "append";
  /** A unique prefix of a long name is enough. Only a declared `--no-` name is abbreviated. */
  readonly abbreviations?: boolean;
  /**
   * By default `-abc` is `-a -b -c`. With `false`, it is one name. With `"letters"`, each letter is an option, and
   * their values follow in order.
   */
  readonly clusters?: boolean | "letters";
  /**
   * Follows getopt: an option that needs a value takes the next argument even if that starts with a dash, and the
   * value of `-o=x` is `=x`.
   */
  readonly greedy?: boolean;
  /** The characters that may stand between a name and its value. The default is `"="`. */
  readonly assign?: string;
  /** `name=value`, without dashes, sets the option of that long name. */
  readonly bare?: boolean;
  /** `true` keeps undeclared options for `get`: a letter is a flag, a long name takes a value. Or they are positionals. */
  readonly undeclared?: boolean | "positional";
  /** Replaces the argument `@file` with the arguments in that file: one per line, or as this function splits a line. */
  readonly responseFiles?: boolean | ((line: string) => readonly string[]);
  /**
   * The codes of usage errors to ignore, such as `"unknown-option"`. `cli.unknown` then has the arguments that were
   * skipped.
   */
  readonly ignore?: readonly IgnorableCode[];
  /** Adds `--json`, under which `cli.print`, errors and warnings write JSON, and nothing is asked. */
  readonly json?: boolean;
  /** Shows the questions in place of the built-in prompts, as `clibind/clack` does. It is called only if there is somebody to ask. */
  readonly prompter?: Prompter;
  /** Called in place of printing a usage error. May be async. */
  readonly onError?: (error: UsageError) => unknown;
  /** The exit code after a usage error. The default is 2. */
  readonly usageExitCode?: number;
  /** Sorts options and subcommands by name in help. */
  readonly sortHelp?: boolean;
  /** A language tag, or the name of an option field that holds one. Else `LC_ALL`, `LC_MESSAGES` or `LANG`. */
  readonly locale?: string;
  /** Translations of the built-in messages, by language tag. */
  readonly messages?: Readonly<Record<string, Partial<Messages>>>;
}
