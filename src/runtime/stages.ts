// The stages that lead from the command line to bound fields. `bindAll` shows their order. They are generators that
// pause only when something in them is async, so `parse` and `feed` can share them.

import { parts } from "#parts";
import { gather } from "../gather/index.js";
import type { CheckValues } from "../gather/readers.js";
import type { Argv, Env, Host } from "../model/env.js";
import { CALL_ARGUMENT } from "../model/run/call.js";
import type { Diagnostic, StageContext } from "../model/run/diagnostics.js";
import type { Entry } from "../model/run/layer.js";
import type { Gathered, ParsedLine, Resolved } from "../model/run/results.js";
import { inputsToPromptFor } from "../resolve/given.js";
import { resolve } from "../resolve/index.js";
import { findMissing, isRepair, problemsToReport } from "../resolve/rules.js";
import type { ResolveOptions } from "../resolve/values.js";
import { builtinProblems } from "../scan/problems.js";
import type { OptionsValidator } from "../schemas/validator.js";
import type { Steps } from "../values/async.js";
import { usageError } from "./errors.js";
import { occupy } from "./instance/occupancy.js";
import { rewritten, wordsOf } from "./routing/argv.js";
import { routeOf } from "./routing/levels.js";
import { scanCommandLine } from "./routing/scan-command-line.js";
import { checkCanWait, newRun, quietExitCode, type Run } from "./run.js";
import { bind } from "./running/bind.js";
import { callBack } from "./running/callbacks.js";

/** `isRepair` is set if the command line chose a subcommand or an option with `standalone: "repair"`. */
type CheckOptions = ResolveOptions & { readonly isRepair: boolean };

/** Declares the command, and starts a run of it. */
export function startRun(instance: Env, host: Host, options: { canWait: boolean }): Run {
  const run = newRun(routeOf(instance), host, options);
  occupy(run);
  return run;
}

/**
 * Runs every stage, and throws a `UsageError` unless all values are accepted. A built-in option such as `--help`
 * (`line.request`) stops it before any field is written. `answers` is set if the caller will print that option's output.
 */
export function* bindAll(run: Run, argv: Argv | undefined, { answers }: { answers: boolean }): Steps<void> {
  run.seenWords = wordsOf(argv, run);
  const call = run.seenWords[0] === CALL_ARGUMENT && parts.services().receivedCall(run);
  const line = yield* call || scanCommandLine(run, rewritten(run.seenWords, run.route), { isPartial: false });
  const ofBuiltins = builtinProblems(line, run.route);
  run.line = line;
  if (ofBuiltins[0]?.isFatal) throw usageError(run, ofBuiltins);
  if (line.request && !(answers && line.request.entry?.input?.builtin?.needsValues)) return;
  for (const diagnostic of line.diagnostics.concat(ofBuiltins)) run.collector.add(diagnostic);

  const options = resolveOptions(run, { isLenient: false, isRepair: isRepair(line, run.route) });
  const validator = validatorOf(run, options);
  const check: CheckValues = (...values) => checkValues(validator, options, ...values);
  const gathered = yield* readSources(run, line, check, options);
  const checked = yield* check(gathered.layers, contextOf(run), gathered.converted);
  const resolved = yield* promptForMissing(run, line, check, gathered, checked);
  run.resolved = resolved;
  if (run.route.levels.some(({ model }) => model.hasFiles)) parts.services().checkFileFields(run, resolved);
  throwIfAny(run, line, resolved, allProblems(run, line, gathered, resolved));
  if (line.request) return;

  if (validator) yield* applySchema(run, line, validator, resolved);
  yield* bindAndCallBack(run, resolved);
}

/** Binds the values of an unfinished command line, for a `complete` function. It skips validation, prompts and callbacks. */
export function* bindLeniently(run: Run, line: ParsedLine): Steps<void> {
  const context = contextOf(run);
  const options = resolveOptions(run, { isLenient: true, isRepair: false });
  run.gathered = yield* gather(line, context, parts.readers, options);
  run.resolved = yield* resolve(run.gathered.layers, context, options);
  bind(run, run.resolved);
}

/**
 * Converts and validates values. A repair and the prompts call it again whenever they change a layer. It is not a closure,
 * because V8 makes new prototypes for each new generator function, and then cannot optimise its callers.
 */
function* checkValues(
  validator: OptionsValidator | undefined,
  options: ResolveOptions,
  ...[layers, context, earlier]: Parameters<CheckValues>
): Steps<Resolved> {
  const values = yield* resolve(layers, context, earlier ? { ...options, earlier } : options);
  return validator ? yield* validator.checkValues(values, context) : values;
}

/** Reads environment variables, config files and custom sources. A repair drops the stored values that are invalid. */
function* readSources(run: Run, line: ParsedLine, check: CheckValues, options: CheckOptions): Steps<Gathered> {
  const context = { host: run.host, route: run.route, collector: run.collector, isRepairing: options.isRepair };
  run.gathered = yield* gather(line, context, parts.readers, options);
  if (options.isRepair) run.gathered = yield* parts.readers().withoutBadStoredValues(run.gathered, context, check);
  return run.gathered;
}

/** Asks the user for the fields with `prompt` that no source has set. Returns the values with the answers added. */
function* promptForMissing(
  run: Run,
  line: ParsedLine,
  check: CheckValues,
  gathered: Gathered,
  resolved: Resolved,
): Steps<Resolved> {
  if (!run.canWait || line.request || inputsToPromptFor(run.route, resolved).length === 0) return resolved;
  // The answers are a layer like any other, so that a secret among them is masked as soon as it is typed.
  const answers: Entry[] = [];
  run.gathered = { ...gathered, layers: { ...gathered.layers, answers } };
  const soFar = {
    ...contextOf(run),
    seenWords: run.seenWords,
    services: run.services,
    line,
    gathered: run.gathered,
    resolved,
    check,
  };
  return yield* parts.prompter().askMissing(soFar, answers, parts.services);
}

/** The problems that the earlier stages collected, together with whatever is still missing. */
function allProblems(run: Run, line: ParsedLine, gathered: Gathered, resolved: Resolved): Diagnostic[] {
  // A source that was not read might have had a missing value, but it could not have chosen a subcommand.
  const missing = findMissing(line, resolved, run).filter(
    ({ code }) => code === "missing-command" || !gathered.hasUnreadSources,
  );
  return run.collector.diagnostics.concat(missing);
}

/** Keeps the output of the chosen method's schema for the call, or throws the schema's remaining issues. */
function* applySchema(run: Run, line: ParsedLine, validator: OptionsValidator, resolved: Resolved): Steps<void> {
  const outcome = yield* validator.finish(resolved, run);
  throwIfAny(run, line, resolved, outcome.problems);
  run.methodOptions = outcome.options;
}

/** Writes the fields, and then calls the methods that are options or positionals. */
function* bindAndCallBack(run: Run, resolved: Resolved): Steps<void> {
  occupy(run);
  bind(run, resolved);
  if (run.canWait) run.phase = "running";
  if (run.route.levels.some(({ model }) => model.hasCallbacks)) yield* callBack(run, resolved);
}

/** Throws a `UsageError` if any of the problems is worth reporting. */
function throwIfAny(run: Run, line: ParsedLine, resolved: Resolved, found: readonly Diagnostic[]): void {
  const problems = problemsToReport(found, line, resolved);
  if (problems.length > 0) throw usageError(run, problems);
}

function contextOf({ host, route, collector }: Run): StageContext {
  return { host, route, collector };
}

function resolveOptions(run: Run, { isLenient, isRepair }: { isLenient: boolean; isRepair: boolean }): CheckOptions {
  return {
    isLenient,
    isRepair,
    canWait: run.canWait,
    onAsync: (where, what) => checkCanWait(run, where, what),
    textFor: (...query) => parts.services().textFor(...query),
    endsQuietly: (error) => quietExitCode(run, error) !== undefined,
  };
}

/** The validator of the chosen method's options, if it has a schema. */
function validatorOf({ route: { handler, last } }: Run, options: CheckOptions) {
  const { method, settings } = handler?.subcommand ?? {};
  return method && settings?.schema && new (parts.schemas().OptionsValidator)(settings.schema, method, last, options);
}
