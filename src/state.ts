// What an instance remembers between calls, and how it takes its place in a run.
import { reset } from "./bind/assign.js";
import { settingsUnder } from "./declare/inherit.js";
import { type Extras, type Prepared, prepare } from "./declare/prepare.js";
import type { Cli, Env, Host } from "./model/env.js";
import { DefinitionError } from "./model/errors.js";
import type { Fault } from "./model/faults.js";
import { type Choice, type Level, newRun, type Run } from "./model/run.js";
import { faultText } from "./present/index.js";

export interface State {
  extras: Extras | undefined;
  prepared: Prepared | undefined;
  /** Set when `cli` has declared something since the instance was prepared. */
  stale: boolean;
  /** The last run that it took part in. */
  run: Run | undefined;
  cli: Cli | undefined;
}

/** A global symbol, so that one copy of the package can run a subcommand from another. */
const STATE = Symbol.for("clibind.state");

export const stateOf = (instance: Env): State => (instance as unknown as { [STATE]: State })[STATE];

export function attachState(instance: object, extras: Extras | undefined): void {
  const value: State = { extras, prepared: undefined, stale: false, run: undefined, cli: undefined };
  Object.defineProperty(instance, STATE, { value });
}

export const definitionError = (where: string, kind: Fault["kind"], ...details: Fault["details"]): DefinitionError =>
  new DefinitionError(faultText([{ where, kind, details }]));

/** Prepares an instance whose fields may be bound already, from the initial values that it had at first. */
function prepareAgain(instance: Env, { extras }: State, before: Prepared, faults: Fault[]): Prepared {
  const current = before.model.fields.map(({ access }) => access?.get(instance));
  reset({ instance, ...before });
  const prepared = prepare(instance, extras, faults);
  reset({ instance, model: before.model, initials: current });
  return prepared;
}

/** The instance as one command of a run, under `parent` if it is a subcommand. Faults are added to the list. */
export function tryLevel(instance: Env, parent: Level | undefined, choice: Choice | undefined, faults: Fault[]): Level {
  const state = stateOf(instance);
  let { prepared } = state;
  if (!prepared || state.stale) {
    const known = faults.length;
    prepared = prepared ? prepareAgain(instance, state, prepared, faults) : prepare(instance, state.extras, faults);
    if (faults.length === known) {
      state.prepared = prepared;
      state.stale = false;
    }
  }
  const { model, initials } = prepared;
  const settings = parent ? settingsUnder(parent.settings, model.settings) : model.settings;
  return {
    instance,
    model,
    initials,
    settings,
    choice,
    winners: new Array(initials.length),
    values: new Array(initials.length),
  };
}

export function levelOf(instance: Env, parent?: Level, choice?: Choice): Level {
  const faults: Fault[] = [];
  const level = tryLevel(instance, parent, choice, faults);
  if (faults.length > 0) throw new DefinitionError(faultText(faults));
  return level;
}

/** Takes back what an earlier run bound, on this instance and on the subcommands below it. */
function leave(instance: Env, earlier: Run): void {
  for (const level of earlier.levels.slice(earlier.levels.findIndex((other) => other.instance === instance))) {
    const state = stateOf(level.instance);
    if (state.run !== earlier) continue;
    reset(level);
    state.run = undefined;
  }
}

/** Adds the instance to a run as its deepest command. */
export function join(run: Run, instance: Env, choice?: Choice): void {
  const state = stateOf(instance);
  if (state.run && state.run !== run) leave(instance, state.run);
  run.levels.push(levelOf(instance, run.levels[run.levels.length - 1], choice));
  state.run = run;
}

export function begin(instance: Env, words: readonly string[], host: Host, canWait: boolean): Run {
  const run = newRun(words, host, canWait);
  join(run, instance);
  return run;
}

/** The instance's last run and its level there. Before the first, that is a run in which nothing was given. */
export function placeOf(instance: Env): { run: Run; level: Level } {
  const last = stateOf(instance).run;
  const level = last?.levels.findLast((other) => other.instance === instance);
  if (last && level) return { run: last, level };
  const run = newRun([], {}, false);
  run.levels.push(levelOf(instance));
  return { run, level: run.levels[0] as Level };
}
