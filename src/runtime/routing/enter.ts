// Entering a chosen subcommand.

import { parts } from "#parts";
import { emptyModel } from "../../declare/build.js";
import { inferLeading } from "../../declare/checks/positionals.js";
import { arityOf } from "../../declare/fields/drafts.js";
import { initialsOf } from "../../declare/fields/field.js";
import { settingsUnder } from "../../declare/inherit.js";
import { arityOfHandler, isCommand, loadedCommand, targetKind } from "../../declare/subcommands.js";
import { commandPath } from "../../host/process.js";

import { codeOf } from "../../host/streams.js";
import type { Method, Subcommand } from "../../model/declared/command.js";
import type { DefinitionProblem } from "../../model/declared/definition-problems.js";
import type { CommandSource, Env, Handler, Lazy } from "../../model/env.js";
import { ExitError } from "../../model/errors.js";
import type { RunState } from "../../model/run/results.js";
import { type Choice, levelUnder, type Route, routeTo } from "../../model/run/route.js";
import { isPromise, type MaybePromise, type Steps, waitFor } from "../../values/async.js";
import { checkDefinition, definitionError } from "../errors.js";
import { builderOf } from "../instance/state.js";
import { checkCanWait, type Run } from "../run.js";
import { routeOf } from "./levels.js";

/** What entering needs of a run. */
export type Entering = RunState & Pick<Run, "canWait">;

/** The name of the program behind an external command: `git-lfs`. */
function programFor(run: RunState, word: string): string {
  return [...commandPath(run), word].join("-");
}

/** Whether a word names an external command of the last chosen one. */
export function isExternal(run: RunState, word: string): boolean {
  const { external } = run.route.lastClass.settings;
  if (!external || run.route.handler || !/^[^-/\\\0][^/\\\0]*$/.test(word)) return false;
  return external !== true || parts.services().programs.findProgram(run.host, programFor(run, word)) !== undefined;
}

function externalCall(run: RunState, word: string, rest: readonly string[]): Handler {
  const { host, route } = run;
  const { external } = route.lastClass.settings;
  if (typeof external === "function") return (_words, env) => external(word, [...rest], env);
  const name = programFor(run, word);
  return () => {
    const { findProgram, runProgram } = parts.services().programs;
    return runProgram(findProgram(host, name) ?? [name], rest, host).catch((cause: unknown) => {
      throw new ExitError(parts.presenter().builtinText(run, "cannotRun", { name, reason: codeOf(cause) }), {
        code: 126,
        cause,
      });
    });
  };
}

/** The parameters of a method. If it has a schema, that is read the first time. */
function methodOf(subcommand: Subcommand): Method | undefined {
  const { method, settings } = subcommand;
  if (!method?.rebuild || !settings.schema) return method;
  const problems: DefinitionProblem[] = [];
  const rebuilt = method.rebuild(parts.schemas().parametersUnder(settings.schema, method.parameters), problems);
  checkDefinition(problems);
  subcommand.method = rebuilt;
  return rebuilt;
}

/** The route that ends in a method or function. */
export function withHandler({ lastClass }: Route, choice: Choice, call: Handler): Route {
  const method = methodOf(choice.subcommand);
  const level = levelUnder(lastClass, {
    instance: lastClass.instance,
    model: method?.model ?? emptyModel(choice.subcommand.where),
    initials: method ? initialsOf(method.model, lastClass.instance) : [],
    settings: settingsUnder(lastClass.settings, {}),
    choice,
    shared: undefined,
  });
  return routeTo(level, {
    ...choice,
    ...(choice.external ? arityOf(0) : arityOfHandler(choice.subcommand, call)),
    call,
  });
}

function* loaded(run: Entering, { where }: Subcommand, lazy: Lazy): Steps<CommandSource> {
  checkCanWait(run, where, "a lazy subcommand");
  const source = loadedCommand(yield* waitFor(lazy.loadCommand()));
  if (!source) throw definitionError(where, "notLoaded");
  return source;
}

/** Loads lazy subcommands for as long as it depends on them whether a positional of the last command is leading. */
export function* settleLeading(run: Entering, named?: string): Steps<void> {
  const { model, instance } = run.route.lastClass;
  const subcommands = model.subcommands.toSorted((a, b) => Number(b.name === named) - Number(a.name === named));
  const targets = subcommands.map(({ target }) => target(instance));
  for (const [index, subcommand] of subcommands.entries()) {
    if (!model.isLeadingUndecided || targetKind(targets[index]) !== "lazy") continue;
    targets[index] = yield* loaded(run, subcommand, targets[index] as Lazy);
    inferLeading(model, instance, targets);
  }
}

function built(run: RunState, Class: Exclude<CommandSource, Env>): MaybePromise<Env> {
  const { create } = run.route.lastClass.settings;
  const builder = builderOf(Class.prototype);
  const outer = builder.run;
  builder.run = { host: run.host, route: run.route };
  try {
    return create ? create(Class as new () => Env) : new Class();
  } finally {
    builder.run = outer;
  }
}

/** The instance of a subcommand that is a class, an instance or a lazy module. */
export function* instanceFor(run: Entering, subcommand: Subcommand, target: unknown): Steps<Env> {
  const source =
    targetKind(target) === "lazy" ? yield* loaded(run, subcommand, target as Lazy) : (target as CommandSource);
  const made = typeof source === "function" ? built(run, source) : source;
  if (isPromise(made)) checkCanWait(run, subcommand.where, "an async 'create'", made);
  const instance = yield* waitFor(made);
  if (!isCommand(instance)) throw definitionError(subcommand.where, "notCreated");
  return instance;
}

/** The route through the chosen subcommand. Only a lazy one, or an async `create`, takes time. */
export function* enter(run: Entering, choice: Choice): Steps<Route> {
  const { route, host } = run;
  const { subcommand, external } = choice;
  if (external) return withHandler(route, choice, externalCall({ host, route }, subcommand.name, external));
  const target = subcommand.target(route.lastClass.instance);
  const kind = targetKind(target);
  if (!kind) throw definitionError(subcommand.where, "notCommand");
  if (kind === "handler") return withHandler(route, choice, target as Handler);
  return routeOf(yield* instanceFor(run, subcommand, target), { above: route, choice });
}
