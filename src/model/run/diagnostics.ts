// What is wrong with a run, as data. It is put into words last, in the user's language.

import type { Field } from "../declared/command.js";
import type { Host } from "../env.js";
import type { ErrorCode } from "../errors.js";
import { MAX_PROBLEMS, MAX_WORDS } from "../limits.js";
import type { Blanks, MessageKey } from "../messages.js";
import type { Location } from "./layer.js";
import { ignores, type Route } from "./route.js";

/** Something to tell the user. */
export interface Remark {
  readonly text: MessageKey;
  readonly blanks?: Blanks | undefined;
  /** What the message is about, to stand in front of it. */
  readonly subject?: string | undefined;
  readonly location?: Location | undefined;
  /** The field concerned. */
  readonly field?: Field | undefined;
}

/** A usage problem. */
export interface Diagnostic extends Remark {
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
  /** Set when it hides what the user gave, so that nothing can be called missing. */
  readonly hidesInput?: boolean;
  /** Set when reading stopped here. What was found on the way would only bury it. */
  readonly isFatal?: boolean;
  /** Set for a word that names no subcommand. */
  readonly isUnknownCommand?: boolean;
  /** Set when it follows a word that may be a misspelt subcommand, for which it may have been meant. */
  readonly followsUnmatched?: boolean;
}

/** Collects the problems and warnings of a run. It only ever adds. */
export class Collector {
  readonly #diagnostics: Diagnostic[] = [];
  readonly #warnings: Remark[] = [];

  get diagnostics(): readonly Diagnostic[] {
    return this.#diagnostics;
  }

  get warnings(): readonly Remark[] {
    return this.#warnings;
  }

  /** Whether it has no room for another problem. */
  get isFull(): boolean {
    return this.#diagnostics.length >= MAX_PROBLEMS;
  }

  add(diagnostic: Diagnostic): void {
    if (!this.isFull || diagnostic.isFatal) this.#diagnostics.push(diagnostic);
  }

  warn(warning: Remark): void {
    if (this.#warnings.length < MAX_PROBLEMS) this.#warnings.push(warning);
  }

  /** Takes over what a trial has found. */
  addAll(other: Collector): this {
    for (const diagnostic of other.diagnostics) this.add(diagnostic);
    for (const warning of other.warnings) this.warn(warning);
    return this;
  }
}

/** What every stage is given besides its input. */
export interface Context {
  readonly host: Host;
  readonly route: Route;
  readonly collector: Collector;
}

/** Records a problem, unless its code is ignored. Returns whether it counts. */
export function report({ route, collector }: Pick<Context, "route" | "collector">, diagnostic: Diagnostic): boolean {
  if (ignores(route, diagnostic.code)) return false;
  collector.add(diagnostic);
  return true;
}

/** The problem of a line or list that is too long. */
export const TOO_MANY_WORDS: Diagnostic = {
  code: "limit-exceeded",
  text: "tooManyWords",
  blanks: { limit: MAX_WORDS },
};
