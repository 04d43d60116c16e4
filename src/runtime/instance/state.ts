// What an instance remembers between calls.
import type { Extras, Prepared } from "../../declare/prepare.js";
import type { Cli, Env } from "../../model/env.js";
import type { RunState } from "../../model/run/results.js";
import type { Run } from "../run.js";

/** The hidden state of one instance of `Env`. */
export interface State {
  extras: Extras | undefined;
  prepared: Prepared | undefined;
  /** Set when `cli` has declared something since the instance was prepared. */
  stale: boolean;
  /** The run whose values its fields hold. */
  run: Run | undefined;
  /** The unfinished runs whose values were put aside for another's, oldest first. */
  waiting: readonly Run[];
  /** The unfinished feeds that use it, in the order in which they came to it. An older copy of the package has none. */
  feeds?: Set<Run>;
  /** For a subcommand, the run that built it. It answers `cli` while the fields are being initialised. */
  readonly builtBy: RunState | undefined;
  /** The controller of a `cli.signal` that was read before the run began. */
  earlyAbort: AbortController | undefined;
  cli: Cli | undefined;
}

/** Global symbols, so that one copy of the package can run a subcommand from another. */
const STATE = Symbol.for("clibind.state");
const BUILDER = Symbol.for("clibind.builder");

/** Holds the run that is building a subcommand at this moment. It is on `Env.prototype`, where any copy finds it. */
export interface Builder {
  run: RunState | undefined;
}

export function stateOf(instance: Env): State {
  return (instance as unknown as { [STATE]: State })[STATE];
}

/** The builder of the copy of the package that an instance or a prototype comes from. */
export function builderOf(object: object): Builder {
  return (object as { [BUILDER]: Builder })[BUILDER];
}

/** Gives `Env.prototype` its builder. */
export function attachBuilder(prototype: object): void {
  Object.defineProperty(prototype, BUILDER, { value: { run: undefined } });
}

/** Gives a new instance its state. */
export function attachState(instance: object, extras: Extras | undefined): void {
  const builtBy = builderOf(instance).run;
  const value: State = {
    extras,
    prepared: undefined,
    stale: false,
    run: undefined,
    waiting: [],
    builtBy,
    earlyAbort: undefined,
    cli: undefined,
  };
  Object.defineProperty(instance, STATE, { value });
}
