// What is wrong with a run, as data. It is put into words last, in the user's language.

import type { Field } from "../declared/command.js";
import type { Host } from "../env.js";
import type { ErrorCode } from "../errors.js";
import { MAX_PROBLEMS, MAX_WORDS } from "../limits.js";
import type { Blanks, MessageKey } from "../messages.js";
import type { Location } from "./layer.js";
import { isErrorIgnored, type Route } from "./route.js";

/** Something to tell the user. */
export interface UserMessage {
  readonly text: MessageKey;
  readonly blanks?: Blanks | undefined;
  /** What the message is about, to stand in front of it. */
  readonly subject?: string | undefined;
  readonly location?: Location | undefined;
  /** The field concerned. */
  readonly field?: Field | undefined;
}

/** A usage problem. */
export interface Diagnostic extends UserMessage {
  readonly code: ErrorCode;
  /** A word that may be misspelt, and a way to list what it may have meant. */
  readonly typo?: string | undefined;
  readonly candidates?: (() => readonly string[]) | undefined;
  /** What was meant, where that is certain. */
  readonly suggestion?: string;
  /** For an unknown option: how many subcommands had been chosen where it stands. */
  readonly depth?: number;
  /** The converted value that was refused. Its parts may be secrets. */
  readonly refused?: unknown;
  /** Set when the problem keeps some of the user's input from being read. Nothing is then reported as missing. */
  readonly hidesInput?: boolean;
  /** For something missing: why `ignore` dropped the value that it had. */
  readonly cause?: Diagnostic | undefined;
  /** Set when reading stopped here. Only this problem is shown, as earlier ones would distract from it. */
  readonly isFatal?: boolean;
  /** Set for a word that names no subcommand. */
  readonly isUnknownCommand?: boolean;
  /**
   * Set when it comes after a word that may be a misspelt subcommand, so the argument may be valid for that subcommand.
   */
  readonly followsUnmatched?: boolean;
}

/** Collects the problems and warnings of a run. It only ever adds. */
export class ProblemCollector {
  readonly #diagnostics: Diagnostic[] = [];
  readonly #warnings: (UserMessage | Diagnostic)[] = [];
  /** For each field, the first value that was refused and that `ignore` let pass. */
  readonly droppedValues = new Map<Field, Diagnostic>();

  get diagnostics(): readonly Diagnostic[] {
    return this.#diagnostics;
  }

  get warnings(): readonly (UserMessage | Diagnostic)[] {
    return this.#warnings;
  }

  /** Whether it has no room for another problem. */
  get isFull(): boolean {
    return this.#diagnostics.length >= MAX_PROBLEMS;
  }

  add(diagnostic: Diagnostic): void {
    if (!this.isFull || diagnostic.isFatal) this.#diagnostics.push(diagnostic);
  }

  noteIgnored(diagnostic: Diagnostic): void {
    const { code, field } = diagnostic;
    if (code === "invalid-value" && field && !this.droppedValues.has(field)) this.droppedValues.set(field, diagnostic);
  }

  warn(warning: UserMessage | Diagnostic): void {
    if (this.#warnings.length < MAX_PROBLEMS) this.#warnings.push(warning);
  }

  /** Copies the problems and warnings of another collector, such as one used for a first attempt. */
  addAll(other: ProblemCollector): this {
    for (const diagnostic of other.diagnostics) this.add(diagnostic);
    for (const warning of other.warnings) this.warn(warning);
    return this;
  }
}

/** What every stage is given besides its input. */
export interface StageContext {
  readonly host: Host;
  readonly route: Route;
  readonly collector: ProblemCollector;
  /** Set while the sources are read for a command that repairs them. Their problems are then only warnings. */
  readonly isRepairing?: boolean;
}

/** Records a problem. Returns false if `ignore` lets its code pass. */
export function report({ route, collector, isRepairing }: Omit<StageContext, "host">, diagnostic: Diagnostic): boolean {
  const { code, location } = diagnostic;
  const isIgnored = isErrorIgnored(route, code);
  if (isIgnored) collector.noteIgnored(diagnostic);
  else if (isRepairing && (location?.source.isStored || code.startsWith("config-"))) collector.warn(diagnostic);
  else collector.add(diagnostic);
  return !isIgnored;
}

/** The problem of a command line or a list that is too long. */
export const TOO_MANY_WORDS: Diagnostic = {
  code: "limit-exceeded",
  text: "tooManyWords",
  blanks: { limit: MAX_WORDS },
};
