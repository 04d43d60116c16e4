import type { Arity, Field, Input, Model, Subcommand } from "./command.js";
import type { CommandSettings } from "./command-settings.js";
import type { Env, Handler, Host, Request } from "./env.js";
import type { ErrorCode, Origin } from "./errors.js";
import type { Blanks, MessageKey } from "./messages.js";

/** A layer of settings: the command line, a variable, a section of a file, or the defaults. */
export interface Source {
  /** The higher rank wins. Equal ranks are one source. */
  readonly rank: number;
  readonly origin: Origin;
  /** The folder that its relative paths start from, if not the host's. */
  readonly folder?: string | undefined;
}

/** Config files rank from 1 up, so variables can stand above or below them all. */
export const RANK = { argv: 2e9, envAboveFiles: 1e9, envBelowFiles: 0, fallback: -1 };
export const ARGV: Source = { rank: RANK.argv, origin: { source: "argv" } };
export const FALLBACK: Source = { rank: RANK.fallback, origin: { source: "default" } };

/** A spot in a source. The line is 0 where there is none. */
export interface Spot {
  readonly source: Source;
  readonly line: number;
}

export const ON_ARGV: Spot = { source: ARGV, line: 0 };

/** The words that one occurrence, variable or config line gave. A bare flag has none, and `--no-x` has `"false"`. */
export interface Entry extends Spot {
  /** Absent for an undeclared option. */
  readonly input: Input | undefined;
  /** Absent for an undeclared or built-in option. */
  readonly level: Level | undefined;
  /** The name that the user wrote. */
  readonly name: string;
  readonly values: readonly string[];
  readonly extra?: EntryExtra;
}

/** What only some entries have. */
export interface EntryExtra {
  /** Set for an option's words that were taken from the positionals. */
  readonly promoted?: boolean;
  /** The places of the last values, where they are not the entry's own. */
  readonly spots?: readonly Spot[];
  /** The key of a map's entry, when a file gave it apart from the value. */
  readonly mapKey?: string;
}

/** An entry that belongs to a declared field. */
export interface FieldEntry extends Entry {
  readonly input: Input;
}

/** One of the chosen commands. Its arrays go by `Field.index`. */
export interface Level {
  readonly instance: Env;
  readonly model: Model;
  readonly initials: readonly unknown[];
  /** Its own settings over the inherited ones. */
  readonly settings: CommandSettings;
  /** Absent for the root. */
  readonly choice: Choice | undefined;
  /** The entries that make up each field's value; absent where the initial value stands. */
  readonly winners: (readonly FieldEntry[] | undefined)[];
  readonly values: unknown[];
}

/** A subcommand, and whether a word, the program's name or the lack of both chose it. */
export interface Choice {
  readonly subcommand: Subcommand;
  readonly by: "word" | "link" | "default";
}

/** A chosen method or function. It runs on the last level's instance. */
export interface HandlerChoice extends Choice, Arity {
  readonly call: Handler;
  words: string[];
}

/** A problem as data. `present/` words it, in the user's language, once all are known. */
export interface Finding {
  readonly code: ErrorCode;
  readonly text: MessageKey;
  readonly blanks?: Blanks | undefined;
  /** What the message is about, to stand in front of it. */
  readonly subject?: string | undefined;
  readonly spot?: Spot | undefined;
  /** The field concerned. Its secrets are masked. */
  readonly field?: Field | undefined;
  /** A word that may be misspelt, and a way to list what it may have meant. */
  readonly typo?: string | undefined;
  readonly candidates?: (() => readonly string[]) | undefined;
}

/** All that is known about one `feed` or `parse`. Each stage adds to it. */
export interface Run {
  readonly host: Host;
  /** Only `feed` can wait for what is async. */
  readonly canWait: boolean;
  /** The root first. */
  readonly levels: Level[];
  handler: HandlerChoice | undefined;
  request: Request | undefined;
  /** The value of `--show-config` or `--completion`. */
  requestValue: string | undefined;
  /** The words with which a completion script asks for candidates. */
  question: readonly string[] | undefined;
  /** Whether `--config` is on the line. */
  namesConfig: boolean;

  /** The command line, and how far it has been read. */
  words: readonly string[];
  at: number;
  /** Whether response files have been expanded. */
  expanded: boolean;
  /** Whether the rest of the words can be nothing but positionals. */
  optionsEnded: boolean;
  /** Whether a word without a dash can be an option. Where it cannot, a positional costs no lookup. */
  anyWord: boolean;
  /** Whether the next positional may name a subcommand. `"warily"` stops the reading at an unknown option too. */
  choosing: boolean | "warily";
  /** The last option, if the line ended while it could take another word. */
  open: Entry | undefined;

  readonly entries: Entry[];
  /** The positional words: the command line's, then the files'. */
  positionals: string[];
  /** The place of each positional that a file gave. These are the last ones. */
  readonly fileSpots: Spot[];
  /** Set when an unknown option began the words that the `passthrough` field keeps. */
  passesAll: boolean;
  /** Whether a `--` has been dropped. A `passthrough` field keeps any further one. */
  dashesDropped: boolean;
  /** How many positionals went to promoted options. */
  promotedWords: number;
  /** What `ignore` let through. `order` is twice the positionals ahead of it, plus one for a surplus word. */
  readonly unknown: { readonly word: string; readonly order: number }[];

  findings: Finding[];
  /** Whether a word was set aside because it follows an unknown option, whose value it may be. */
  hasSuspect: boolean;
  /** The first positional, if it could have chosen a subcommand but did not, with the findings made before it. */
  stranger: { readonly word: string; readonly findings: number } | undefined;
  /** Set when an error hides what the user gave, so that nothing can be called missing. */
  blind: boolean;
  /** What the help page is being made for: `--help`, or a missing command, which prints on stderr. */
  page: "stdout" | "stderr" | undefined;
}

export function newRun(words: readonly string[], host: Host, canWait: boolean): Run {
  return {
    host,
    canWait,
    levels: [],
    handler: undefined,
    request: undefined,
    requestValue: undefined,
    question: undefined,
    namesConfig: false,
    words,
    at: 0,
    expanded: false,
    optionsEnded: false,
    anyWord: false,
    choosing: false,
    open: undefined,
    entries: [],
    positionals: [],
    fileSpots: [],
    passesAll: false,
    dashesDropped: false,
    promotedWords: 0,
    unknown: [],
    findings: [],
    hasSuspect: false,
    stranger: undefined,
    blind: false,
    page: undefined,
  };
}
