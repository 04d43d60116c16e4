// The answers of `has` and of the members of `cli` that look into the last run.
import type { Cli, Env } from "../../model/env.js";
import { originOf } from "../../model/run/layer.js";
import type { Origin } from "../../model/run/sources.js";
import { entriesFor, meaningOf, optionTexts, positionalWords, wasWritten } from "../../resolve/texts.js";
import { lastRun } from "../instance/queries.js";

export function has(instance: Env, name: string): boolean {
  const last = lastRun(instance);
  return !!last && wasWritten(last.run, last.level, name);
}

export function originOfField(instance: Env, field: string): Origin {
  const last = lastRun(instance);
  const [entry] = last ? entriesFor(last.run, meaningOf(last.run.route, last.level, field, "field"), field) : [];
  return entry ? originOf(entry) : { source: "default" };
}

export function optionsOf(instance: Env): Cli["options"] {
  const last = lastRun(instance);
  return last ? optionTexts(last.run, last.level) : new Map();
}

export function positionalsOf(instance: Env): readonly string[] {
  const last = lastRun(instance);
  return last ? positionalWords(last.run, last.level) : [];
}
