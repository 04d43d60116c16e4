// The order of the stages. Each takes readonly data and returns new data. They wait only if something in them is
// async, so `parse` and `feed` share them.

import { parts } from "#parts";
import { gather } from "../gather/index.js";
import type { CheckValues } from "../gather/readers.js";
import type { Argv, Env, Host } from "../model/env.js";
import type { Diagnostic } from "../model/run/diagnostics.js";
import type { Entry } from "../model/run/layer.js";
import type { ParsedLine, Resolved } from "../model/run/results.js";
import { inputsToPromptFor } from "../resolve/given.js";
import { resolve } from "../resolve/index.js";
import { findMissing, isRepair, problemsToReport } from "../resolve/rules.js";
import type { ResolveOptions } from "../resolve/values.js";
import { builtinProblems } from "../scan/problems.js";
import type { Steps } from "../values/async.js";
import { usageError } from "./errors.js";
import { occupy } from "./instance/occupancy.js";
import { rewritten, wordsOf } from "./routing/argv.js";
import { routeOf } from "./routing/levels.js";
import { scanCommandLine } from "./routing/scan-command-line.js";
import { checkCanWait, newRun, quietExitCode, type Run } from "./run.js";
import { bind } from "./running/bind.js";
import { callBack } from "./running/callbacks.js";

/** Declares the command, and starts a run of it. */
export function startRun(instance: Env, host: Host, options: { canWait: boolean }): Run {
  const run = newRun(routeOf(instance), host, options);
  occupy(run);
  return run;
}

function resolveOptions(run: Run, { isLenient }: { isLenient: boolean }): ResolveOptions {
  return {
    isLenient,
    canWait: run.canWait,
    onAsync: (where, what) => checkCanWait(run, where, what),
    textFor: (...query) => parts.services().textFor(...query),
    endsQuietly: (error) => quietExitCode(run, error) !== undefined,
  };
}

/** The validator of the chosen method's options, if it has a schema. */
function validatorOf({ route: { handler, last } }: Run, options: ResolveOptions & { isRepair: boolean }) {
  const { method, settings } = handler?.subcommand ?? {};
  return method && settings?.schema && new (parts.schemas().OptionsValidator)(settings.schema, method, last, options);
}

/** Reads all sources, and asks for what they lack. Throws a `UsageError` unless every value is accepted. */
function* readValues(run: Run, line: ParsedLine): Steps<Resolved> {
  const context = { host: run.host, route: run.route, collector: run.collector };
  const options = resolveOptions(run, { isLenient: false });
  const isRepairing = isRepair(line, run.route);
  const validator = validatorOf(run, { ...options, isRepair: isRepairing });
  const check: CheckValues = function* (layers, within, earlier) {
    const values = yield* resolve(layers, within, { ...options, earlier });
    return validator ? yield* validator.checkValues(values, within) : values;
  };

  const reading = { ...context, isRepairing };
  run.gathered = yield* gather(line, reading, parts.readers, options);
  if (isRepairing) run.gathered = yield* parts.readers().withoutBadStoredValues(run.gathered, reading, check);
  const { gathered } = run;
  let resolved = yield* check(gathered.layers, context, gathered.converted);
  if (run.canWait && !line.request && inputsToPromptFor(run.route, resolved).length > 0) {
    // The answers are a layer like any other, so a secret among them is known as soon as it is typed.
    const typed: Entry[] = [];
    run.gathered = { ...gathered, layers: { ...gathered.layers, answers: typed } };
    resolved = yield* parts
      .prompter()
      .askMissing({ ...context, words: run.words, line, gathered: run.gathered, resolved, check }, typed);
  }
  run.resolved = resolved;

  const refuseAny = (found: readonly Diagnostic[]) => {
    const problems = problemsToReport(found, line, resolved);
    if (problems.length > 0) throw usageError(run, problems);
  };
  const missing = findMissing(line, resolved, context);
  refuseAny(
    run.collector.diagnostics.concat(
      missing.filter(({ code }) => code === "missing-command" || !gathered.hasUnreadSources),
    ),
  );
  if (!validator || line.request) return resolved;
  const outcome = yield* validator.finish(resolved, context);
  refuseAny(outcome.problems);
  run.methodOptions = outcome.options;
  return resolved;
}

/** From words to bound fields. A built-in option stops it early; `answers` tells that its answer will be printed. */
export function* bindAll(run: Run, argv: Argv | undefined, { answers }: { answers: boolean }): Steps<void> {
  run.words = wordsOf(argv, run);
  const line = yield* scanCommandLine(run, rewritten(run.words, run.route), { isPartial: false });
  const ofBuiltins = builtinProblems(line, run.route);
  run.line = line;
  if (ofBuiltins[0]?.isFatal) throw usageError(run, ofBuiltins);
  if (line.request && !(answers && line.request.entry?.input?.builtin?.needsValues)) return;
  for (const diagnostic of line.diagnostics.concat(ofBuiltins)) run.collector.add(diagnostic);

  const resolved = yield* readValues(run, line);
  if (line.request) return;

  occupy(run);
  bind(run, resolved);
  if (run.canWait) run.phase = "running";
  if (run.route.levels.some(({ model }) => model.hasCallbacks)) yield* callBack(run, resolved);
}

/** Binds what an unfinished line gives, for a `complete` function. Nothing is validated, asked or called back. */
export function* bindLeniently(run: Run, line: ParsedLine): Steps<void> {
  const context = { host: run.host, route: run.route, collector: run.collector };
  const options = resolveOptions(run, { isLenient: true });
  run.gathered = yield* gather(line, context, parts.readers, options);
  run.resolved = yield* resolve(run.gathered.layers, context, options);
  bind(run, run.resolved);
}
