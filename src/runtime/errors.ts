// Errors, put into words by the presenter.

import { parts } from "#parts";
import type { DefinitionProblem } from "../model/declared/definition-problems.js";
import { DefinitionError, UsageError } from "../model/errors.js";
import type { Diagnostic } from "../model/run/diagnostics.js";
import type { RunState } from "../model/run/results.js";

/** The message of a `DefinitionError` with these problems. */
export function definitionText(problems: readonly DefinitionProblem[]): string {
  return parts.advice()(problems, parts.presenter().suggest);
}

/** Throws a `DefinitionError` if there are problems. */
export function checkDefinition(problems: readonly DefinitionProblem[]): void {
  if (problems.length > 0) throw new DefinitionError(definitionText(problems));
}

/** The error of one mistake in a definition. */
export function definitionError(
  where: string,
  kind: DefinitionProblem["kind"],
  ...details: DefinitionProblem["details"]
): DefinitionError {
  return new DefinitionError(definitionText([{ where, kind, details }]));
}

/** The error of a run's problems. */
export function usageError(run: RunState, diagnostics: readonly Diagnostic[]): UsageError {
  return new UsageError(parts.presenter().problemsOf(run, diagnostics));
}
