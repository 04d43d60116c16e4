// Errors and warnings under `--json`.

import { streamOf } from "../host/streams.js";
import type { Problem } from "../model/errors.js";
import type { StageContext } from "../model/run/diagnostics.js";
import type { RunState } from "../model/run/results.js";
import { builtinFlag } from "../resolve/precedence.js";
import { findDeclared, optionScopeOf } from "../scan/scope.js";
import { destinationOf, jsonText } from "./escape.js";
import { secretsOf } from "./secrets.js";

/**
 * Whether errors and warnings are printed as JSON. If a mistake stopped the scanner before it reached `--json`, it is
 * enough that the word is on the command line.
 */
export function usesJsonMessages(run: RunState & StageContext): boolean {
  const { route, seenWords = [], line, collector } = run;
  if (!route.levels.some(({ settings }) => settings.json) || findDeclared(optionScopeOf(route), "--json")) return false;
  const hasUnknownCommand = collector.diagnostics.some(({ isUnknownCommand }) => isUnknownCommand);
  const taken = [
    hasUnknownCommand ? [] : line?.positionals,
    route.handler?.external,
    ...(line?.entries ?? []).map(({ values }) => values),
  ];
  const isTyped = seenWords.find((word) => word === "--json" || word === "--") === "--json";
  return builtinFlag(run, "json") ?? (isTyped && !taken.some((some) => some?.includes("--json")));
}

const stderrLine = ({ host }: RunState, data: unknown): string =>
  `${jsonText(data, destinationOf(streamOf(host, "stderr")))}\n`;

export function jsonError(run: RunState, message: string, exitCode: number, found: readonly Problem[] = []): string {
  const { mask } = secretsOf(run);
  const problems = found.map(({ code, message, origin }) => ({
    code,
    message,
    origin: origin && "file" in origin && origin.file ? { ...origin, file: mask(origin.file) } : origin,
  }));
  return stderrLine(run, { error: { message, exitCode, problems } });
}

export const jsonWarning = (run: RunState, text: string): string =>
  stderrLine(run, { warning: text.replace(/(?<=^|: )warning: /, "") });
