import type { Origin } from "./run/sources.js";

/** The codes that `ignore` takes. */
export const IGNORABLE = [
  "unknown-option",
  "unexpected-argument",
  "unknown-key",
  "config-unreadable",
  "stray-line",
  "missing-value",
  "invalid-value",
] as const;

/** The error codes that the setting `ignore` can let pass. */
export type IgnorableCode = (typeof IGNORABLE)[number];

/**
 * The kinds of usage error.
 *
 * @example
 * const codes: ErrorCode[] = error.problems.map((problem) => problem.code);
 */
export type ErrorCode =
  | IgnorableCode
  | "unknown-command"
  | "missing-command"
  | "ambiguous-option"
  | "repeated-option"
  | "missing-required"
  | "conflict"
  | "missing-dependency"
  | "config-invalid"
  | "limit-exceeded"
  | "invalid-usage";

/**
 * One thing that is wrong with the user's input.
 *
 * @example
 * const problem: Problem = { code: "conflict", message: "--from is after --to" };
 */
export interface Problem {
  /** What kind of problem it is. Codes are stable; messages are not. */
  readonly code: ErrorCode;
  /** The sentence for the user, with the place in front. */
  readonly message: string;
  /** Where the wrong value came from. */
  readonly origin?: Origin;
}

/** Makes `instanceof Class` hold for instances from another copy of the package, such as the CommonJS build. */
export function shareInstances(Class: { readonly prototype: object }, name: string): void {
  const mark = Symbol.for(`clibind.${name}`);
  Object.defineProperty(Class.prototype, mark, { value: true });
  Object.defineProperty(Class, "name", { value: name });
  Object.defineProperty(Class, Symbol.hasInstance, {
    value(this: object, candidate: unknown): boolean {
      return this === Class
        ? typeof candidate === "object" && candidate !== null && mark in candidate
        : Function.prototype[Symbol.hasInstance].call(this, candidate);
    },
  });
}

/**
 * A mistake in the user's input. Throw one from `run`, and `feed` prints it like its own errors, with exit code 2.
 *
 * @example
 * throw new UsageError("--from is after --to");
 */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
  /** All that is wrong. */
  readonly problems: readonly Problem[];

  /** Takes one message, which gets the code `invalid-usage`, or a list of problems. */
  constructor(cause: string | readonly Problem[]) {
    const problems: readonly Problem[] =
      typeof cause === "string" ? [{ code: "invalid-usage", message: cause }] : cause;
    super(problems.map((problem) => problem.message).join("\n"));
    this.problems = problems;
  }
}

/**
 * A failure that is not a mistake in the user's input. `feed` prints its message, without a stack, and resolves to its
 * code.
 *
 * @example
 * throw new ExitError("the server is not reachable", { code: 69 });
 */
export class ExitError extends Error {
  override readonly name: string = "ExitError";
  /** The exit code. The default is 1. */
  readonly code: number;

  constructor(message: string, options: { readonly code?: number; readonly cause?: unknown } = {}) {
    super(message, options);
    this.code = options.code ?? 1;
  }
}

/**
 * The author's mistake: a declaration that cannot work. The message lists every problem with its class and field.
 *
 * @example
 * expect(() => new Tool().parse(["--help"])).not.toThrow(DefinitionError);
 */
export class DefinitionError extends Error {
  override readonly name: string = "DefinitionError";
}

shareInstances(UsageError, "UsageError");
shareInstances(ExitError, "ExitError");
shareInstances(DefinitionError, "DefinitionError");
