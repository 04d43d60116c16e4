// Errors and warnings under `--json`.

import type { Problem } from "../model/errors.js";
import type { Context } from "../model/run/diagnostics.js";
import type { RunState } from "../model/run/results.js";
import { builtinFlag } from "../resolve/precedence.js";
import { findOption, reachOf } from "../scan/scope.js";
import { jsonText } from "./escape.js";
import { secretsOf } from "./secrets.js";

/** Whether the run's messages are JSON. Where a mistake has kept the scan from `--json`, the word itself counts. */
export function speaksJson(run: RunState & Context): boolean {
  const { route, words = [], collector } = run;
  if (!route.levels.some(({ settings }) => settings.json)) return false;
  const mayBeUnread =
    collector.diagnostics.some(({ hidesInput, isFatal }) => hidesInput || isFatal) &&
    !!findOption(reachOf(route), "--json")?.input?.builtin;
  return builtinFlag(run, "json") ?? (mayBeUnread && words.find((word) => /^--(json)?$/.test(word)) === "--json");
}

export function jsonError(run: RunState, message: string, exitCode: number, found: readonly Problem[] = []): string {
  const { mask } = secretsOf(run);
  const problems = found.map(({ code, message, origin }) => ({
    code,
    message,
    origin: origin && "file" in origin && origin.file ? { ...origin, file: mask(origin.file) } : origin,
  }));
  return `${jsonText({ error: { message, exitCode, problems } })}\n`;
}

export const jsonWarning = (text: string): string =>
  `${jsonText({ warning: text.replace(/(?<=^|: )warning: /, "") })}\n`;
