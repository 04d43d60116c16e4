// The `cli` property of an instance. It holds nothing itself: each answer comes from the instance's last run.

import { parts } from "#parts";
import { type DecoratorName, declaration, recordsOf } from "../../declare/decorators/registry.js";
import type { Extras } from "../../declare/prepare.js";
import { commandPath, programName, startedAs } from "../../host/process.js";
import { stderrFor, writableFor } from "../../host/writable.js";
import type { Cli, Env, Occurrence, Request } from "../../model/env.js";
import type { PrintSettings } from "../../model/print-settings.js";
import { compareLinePositions } from "../../model/run/position.js";
import type { RunState } from "../../model/run/results.js";
import { commandsOf } from "../../model/run/route.js";
import { builtinFlag } from "../../resolve/precedence.js";
import { definitionError, definitionText } from "../errors.js";
import { newRun, type Run } from "../run.js";
import { stdoutOf } from "../stdout.js";
import { runOf } from "./queries.js";
import { signalOf } from "./signal.js";
import { type State, stateOf } from "./state.js";

/** The name of a program that has not run yet. */
function declaredName(instance: Env, { extras }: State): string {
  const settings = [...recordsOf(instance.constructor).commands, ...(extras?.commands ?? [])];
  return settings.findLast((own) => own?.name)?.name ?? startedAs({});
}

class InstanceCli implements Cli {
  readonly #instance: Env;
  readonly #state: State;

  constructor(instance: Env) {
    this.#instance = instance;
    this.#state = stateOf(instance);
  }

  /** The run that the instance is in, or is being built for. */
  get #run(): RunState | undefined {
    return this.#state.run ?? this.#state.builtBy;
  }

  #extras(): Extras {
    this.#state.extras ??= { declarations: [], commands: [] };
    this.#state.stale = true;
    return this.#state.extras;
  }

  #declare(decorator: DecoratorName, args: readonly unknown[], handler?: unknown): Cli {
    this.#extras().declarations.push({ declaration: { ...declaration(decorator, args), isCall: true }, handler });
    return this;
  }

  // These are fields, so that they still work when they are taken off `cli`.
  option: Cli["option"] = (...args) => this.#declare("Option", args);
  positional: Cli["positional"] = (...args) => this.#declare("Positional", args);
  env: Cli["env"] = (...args) => this.#declare("Env", args);
  subCommand: Cli["subCommand"] = (name, description, handler, settings) =>
    this.#declare("SubCommand", [name, description, settings], handler);

  command: Cli["command"] = (settings) => {
    this.#extras().commands.push(settings);
    return this;
  };

  origin: Cli["origin"] = (field) => parts.services().originOfField(this.#instance, field);

  parent: Cli["parent"] = (Class) => {
    const levels = this.#run ? commandsOf(this.#run.route) : [];
    const own = levels.findLastIndex(({ instance }) => instance === this.#instance);
    const found = levels.slice(0, own < 0 ? undefined : own).findLast(({ instance }) => instance instanceof Class);
    if (!found) throw definitionError(this.#instance.constructor.name, "noParent", Class.name);
    return found.instance as InstanceType<typeof Class>;
  };

  confirm: Cli["confirm"] = async (question) =>
    parts.prompter().confirm({ ...runOf(this.#instance), definitionText }, parts.services, question);

  ask = (async (text: string, settings?: object) =>
    parts.prompter().ask({ ...runOf(this.#instance), definitionText }, parts.services, text, settings)) as Cli["ask"];

  // One function serves all the overloads, which only tsc tells apart.
  print = ((value: unknown, settings?: PrintSettings<unknown>) => {
    const run = this.#state.run;
    const lastRowWritten = parts.printer()(value, settings, {
      stdout: this.stdout,
      json: this.json,
      host: this.#run?.host ?? {},
      resources: run?.services ?? {},
      signal: () => run?.services.signal ?? run?.host.signal,
      warn: (warning) =>
        parts.presenter().reportWarnings(run ?? runOf(this.#instance).run, [warning], { deprecations: false }),
    });
    return lastRowWritten && run ? parts.services().track(run, lastRowWritten) : lastRowWritten;
  }) as Cli["print"];

  get json(): boolean {
    return !!this.#run && builtinFlag(this.#run, "json") === true;
  }

  get options(): Cli["options"] {
    return parts.services().optionsOf(this.#instance);
  }

  get positionals(): readonly string[] {
    return parts.services().positionalsOf(this.#instance);
  }

  get occurrences(): readonly Occurrence[] {
    return this.#run ? parts.services().occurrencesOf(this.#run) : [];
  }

  get unknown(): readonly string[] {
    const ignored = [...(this.#run?.line?.ignored ?? []), ...(this.#run?.gathered?.ignored ?? [])];
    return ignored.sort((a, b) => compareLinePositions(a.position, b.position)).map(({ word }) => word);
  }

  get program(): string {
    return this.#run ? programName(this.#run) : declaredName(this.#instance, this.#state);
  }

  get path(): readonly string[] {
    return this.#run ? commandPath(this.#run).slice(1) : [];
  }

  get selected(): Env {
    return this.#state.run?.route.lastClass.instance ?? this.#instance;
  }

  get request(): Request | undefined {
    return this.#run?.line?.request?.name;
  }

  /** A run for the streams. Before the instance has one of its own, that only knows the host. */
  get #runForStreams(): Run {
    const { run, builtBy } = this.#state;
    return run ?? (builtBy ? newRun(builtBy.route, builtBy.host, { canWait: false }) : runOf(this.#instance).run);
  }

  get stdout(): Cli["stdout"] {
    return writableFor(stdoutOf(this.#runForStreams));
  }

  get stderr(): Cli["stderr"] {
    return stderrFor(this.#run?.host ?? {});
  }

  get stdin(): Cli["stdin"] {
    return parts.services().stdinOfRun(this.#runForStreams);
  }

  get signal(): AbortSignal {
    if (this.#state.run) return signalOf(this.#state.run);
    this.#state.earlyAbort ??= new AbortController();
    return this.#state.earlyAbort.signal;
  }
}

/** Makes an instance's `cli`. */
export function cliOf(instance: Env): Cli {
  return new InstanceCli(instance);
}
