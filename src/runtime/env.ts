// `Env`, which is both the base class of a command and a decorator.

import { parts } from "#parts";
import { memberDecorator } from "../declare/decorators/decorators.js";
import { awaitMetadata } from "../declare/decorators/metadata.js";
import type { VariableDecorator } from "../declare/typing/signatures.js";
import type { Argv, Cli, Env as Command, Host } from "../model/env.js";
import { shareInstances } from "../model/errors.js";
import { presets } from "../model/presets.js";
import { NOT_OVERRIDDEN } from "../model/run/route.js";
import { connectFiles } from "../values/files.js";
import { usageOfInstance } from "./answers.js";
import { feed, parse, parseOrExit } from "./feed.js";
import { cliOf } from "./instance/cli.js";
import { attachBuilder, attachState, stateOf } from "./instance/state.js";

const NO_HOST: Host = {};

class Members {
  get cli(): Cli {
    const state = stateOf(this as Command);
    state.cli ??= cliOf(this as Command);
    return state.cli;
  }

  feed(this: Command, argv?: Argv, host = NO_HOST): Promise<number> {
    return feed(this, argv, host);
  }

  parse<T extends Command>(this: T, argv?: Argv, host = NO_HOST): T {
    parse(this, argv, host);
    return this;
  }

  parseOrExit<T extends Command>(this: T, argv?: Argv, host = NO_HOST): T {
    parseOrExit(this, argv, host);
    return this;
  }

  run(): void {}

  around(next: () => Promise<number>): Promise<number> {
    return next();
  }

  usage(this: Command): string {
    return usageOfInstance(this);
  }

  has(this: Command, name: string): boolean {
    return parts.services().has(this, name);
  }

  get(this: Command, name: string | number, type?: unknown): unknown {
    return parts.services().get(this, name, type);
  }
}

/** A command: its decorated fields are bound from the command line, the environment and config files. */
export interface Env extends Command {}

/** The two uses of `Env`. */
export interface EnvConstructor<Annotated = false> extends VariableDecorator<Annotated> {
  /** A command. A plain `new Env()` starts from `presets.cliop`; a subclass is strict. */
  new (): Env;
  readonly prototype: Env;
}

/**
 * Extend `Env` to make a command, and call `feed()` on an instance to run it. As a decorator, it binds a field to an
 * environment variable, whose name is by default the field's in UPPER_SNAKE_CASE, after `envPrefix`.
 *
 * @example
 * ```class Serve extends Env { @Env("PORT") port = 80; override run() { console.log(this.port); } }```
 *
 * ```await new Serve().feed();```
 */
export const Env = function (this: object, ...args: unknown[]): unknown {
  if (!new.target) return memberDecorator("Env", args);
  return attachState(
    this,
    (new.target as unknown) === Env ? { declarations: [], commands: [presets.cliop] } : undefined,
  );
} as unknown as EnvConstructor;

Object.defineProperty(Env, "prototype", { value: Members.prototype });
Object.defineProperty(Members.prototype, "constructor", { value: Env });
for (const method of [Members.prototype.run, Members.prototype.around])
  Object.defineProperty(method, NOT_OVERRIDDEN, { value: true });
attachBuilder(Members.prototype);
shareInstances(Env, "Env");
awaitMetadata(parts.metadata);
connectFiles(() => parts.services().files);
