// Asks for the fields with `prompt` that no source has set.

import type { CheckValues } from "../gather/readers.js";
import type { Input } from "../model/declared/command.js";
import { ProblemCollector, type StageContext } from "../model/run/diagnostics.js";
import type { Entry } from "../model/run/layer.js";
import type { Gathered, ParsedLine, Resolved } from "../model/run/results.js";
import { type Level, slotOf } from "../model/run/route.js";
import { languageOf } from "../present/language.js";
import { entryThatSets, inputsToPromptFor } from "../resolve/given.js";
import { areExclusive, findMissing, hasStandalone, problemsToReport } from "../resolve/rules.js";
import { type Steps, waitFor } from "../values/async.js";
import { type Ask, type AskingRun, askerFor, type SignalLoader } from "./asker.js";
import { askUntilAccepted, refusedFor, type Subject } from "./dialogue.js";

/** A run whose sources have all been read. */
type Resolving = StageContext &
  AskingRun & {
    readonly line: ParsedLine;
    readonly gathered: Gathered;
    readonly resolved: Resolved;
    readonly check: CheckValues;
  };

interface UnsetInput {
  readonly level: Level;
  readonly input: Input;
}

function subjectOf(run: Resolving, { level, input }: UnsetInput): Subject {
  const { localize } = languageOf(run);
  const { prompt } = input.settings;
  const description = localize(input.description).split("\n")[0]?.replace(/\.$/, "");
  const text = typeof prompt === "boolean" ? description || input.key : localize(prompt);
  const { key, parameterOf } = input.field;
  return { level, input, text, name: parameterOf ? key.slice(parameterOf.length + 1) : key };
}

/** Asks until an answer is accepted, which it leaves in `answers`. Resolves to the values of all fields. */
async function askFor(run: Resolving, unset: UnsetInput, ask: Ask, answers: Entry[]): Promise<Resolved> {
  const answer = await askUntilAccepted<Resolved>(run, ask, subjectOf(run, unset), function* (entry) {
    answers.push(entry);
    const collector = new ProblemCollector();
    const resolved = yield* run.check(run.gathered.layers, { ...run, collector }, run.resolved);
    if (collector.diagnostics.length === 0) return { accepted: resolved };
    const verdict = refusedFor({ ...run, resolved }, collector.diagnostics);
    answers.pop();
    return verdict;
  });
  return answer?.accepted ?? run.resolved;
}

/** Whether a field is still to be asked for: nothing has set it, or set one that excludes it. */
function isOpen({ route, resolved }: Resolving, { level, input }: UnsetInput): boolean {
  const isExcluded = level.model.fields.some(
    (other) => entryThatSets(resolved[slotOf(level, other)]?.entries) && areExclusive(level, input.field, other),
  );
  return !isExcluded && inputsToPromptFor(route, resolved).some((open) => open.input === input);
}

/** Asks in declaration order, if nothing else is wrong and there is somebody to ask. `answers` is the run's last layer. */
export function* askMissing(first: Resolving, answers: Entry[], loadSignals: SignalLoader): Steps<Resolved> {
  const { line, resolved, route, collector } = first;
  const open = inputsToPromptFor(route, resolved);
  const missing = findMissing(
    line,
    resolved,
    first,
    open.map(({ input }) => input.field),
  );
  const isSound =
    problemsToReport([...collector.diagnostics, ...missing], line, resolved).length === 0 && !hasStandalone(resolved);
  const ask = isSound ? askerFor(first, loadSignals) : undefined;
  let run = first;
  for (const one of open)
    if (ask && isOpen(run, one)) run = { ...run, resolved: yield* waitFor(askFor(run, one, ask, answers)) };
  return run.resolved;
}
