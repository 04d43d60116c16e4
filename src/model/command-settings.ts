import type { IgnorableCode, UsageError } from "./errors.js";
import type { Description } from "./field-settings.js";
import type { Messages } from "./messages.js";

/** A rule over the named fields, which looks at what any source but the default gave. */
export type Constraint =
  | { readonly exactlyOne: readonly string[] }
  | { readonly atMostOne: readonly string[] }
  | { readonly atLeastOne: readonly string[] }
  | { readonly allOrNone: readonly string[] };

/** Where config files are found and how they are read. */
export interface ConfigSettings {
  /** Files to read where they exist, unless `--config` is given. Later ones win. `true` is `<name>.ini` in `cwd`. */
  readonly discover?: boolean | readonly string[];
  /** Parsers by file extension, whose result is read like JSON: `{ ".toml": TOML.parse }`. */
  readonly formats?: Readonly<Record<string, (text: string) => unknown>>;
}

/** For each built-in option, `false` to remove it or a spec string to respell it. */
export interface BuiltinSettings {
  /** By default `-h --help`. */
  readonly help?: string | false;
  /** By default `--version`, if the command has a `version`. */
  readonly version?: string | false;
  /** By default `--config=`. Its spec may also hold `#1`, `$NAME` and `[a default file]`. */
  readonly config?: string | false;
  /** By default `--show-config`. */
  readonly showConfig?: string | false;
  /** By default `--completion=`. */
  readonly completion?: string | false;
}

/** The settings of `@Command`. Subclasses inherit all, and subcommands those from `envPrefix` on. */
export interface CommandSettings {
  /** The command's name in help and errors. By default the program's file name. */
  readonly name?: string;
  /** What `--version` prints after the name. Without it there is no `--version`. */
  readonly version?: string;
  /** Stands under the usage line. */
  readonly description?: Description;
  /** Replaces what follows `Usage:`. */
  readonly usage?: Description;
  /** Ends the help page. */
  readonly epilog?: Description;
  /** Command lines for the help page, each alone or with an explanation. */
  readonly examples?: readonly (string | readonly [line: string, explanation: Description])[];
  /** Rules over several fields. */
  readonly constraints?: readonly Constraint[];
  /** A line that chooses no subcommand is a `missing-command`, even if the command has a `run`. */
  readonly subcommandRequired?: boolean;
  /** Gives every option with a long name a variable: with `PACK`, `--dry-run` reads `PACK_DRY_RUN`. */
  readonly envPrefix?: string;
  /** Discovery and formats of config files. */
  readonly config?: ConfigSettings;
  /** Which of variables (`"env"`, the default) and config files beats the other. */
  readonly precedence?: "env" | "config";
  /** Removes or respells built-in options. A name that the program declares is its own anyway. */
  readonly builtins?: BuiltinSettings;
  /** With `"options-first"`, the first positional ends the options. The default is `"mixed"`. */
  readonly order?: "mixed" | "options-first";
  /** What counts when one source gives a single-value option twice. The default is `"last"`. */
  readonly repeat?: "last" | "first" | "error";
  /** The `merge` of lists that set none. The default is `"replace"`. */
  readonly merge?: "replace" | "append";
  /** A unique prefix of a long name is enough. `--no-` forms are never abbreviated. */
  readonly abbreviations?: boolean;
  /** getopt's rule: a value that must follow is any next word, and `-o=x` gives `=x`. */
  readonly greedy?: boolean;
  /** The characters that may stand between a name and its value. The default is `"="`. */
  readonly assign?: string;
  /** `name=value`, without dashes, sets the option of that long name. */
  readonly bare?: boolean;
  /** Keeps undeclared options for `get`: a letter is a flag, and a long name takes a value. */
  readonly undeclared?: boolean;
  /** `@file` stands for the words in that file: one per line, or as this function splits a line. */
  readonly responseFiles?: boolean | ((line: string) => readonly string[]);
  /** Error codes to let pass. */
  readonly ignore?: readonly IgnorableCode[];
  /** Called in place of printing a usage error. May be async. */
  readonly onError?: (error: UsageError) => unknown;
  /** The exit code after a usage error. The default is 2. */
  readonly usageExitCode?: number;
  /** Sorts options and subcommands by name in help. */
  readonly sortHelp?: boolean;
  /** A language tag, or the name of an option field that holds one. Else `LC_ALL`, `LC_MESSAGES` or `LANG`. */
  readonly locale?: string;
  /** Translations of the built-in texts, by language tag. */
  readonly messages?: Readonly<Record<string, Partial<Messages>>>;
}
