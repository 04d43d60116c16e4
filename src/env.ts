import { assign } from "./bind/assign.js";
import { wasWritten } from "./bind/texts.js";
import { cliOf } from "./cli.js";
import { memberDecorator } from "./declare/decorators.js";
import type { VariableDecorator } from "./declare/signatures.js";
import { dispatch } from "./dispatch.js";
import { get } from "./get.js";
import { getExitCode, isProcessArgv, processArguments, setExitCode } from "./host.js";
import type { Argv, Cli, Env as Command, Host } from "./model/env.js";
import { shareInstances, UsageError } from "./model/errors.js";
import { presets } from "./model/presets.js";
import type { Run } from "./model/run.js";
import { STOCK, usesDeprecated } from "./model/run-queries.js";
import { answer, answerAndExit, complain, complainAndExit, type Engine, helpPage, warn } from "./present/index.js";
import { wordsOf } from "./read/argv.js";
import { bindAll, readLine, resolve } from "./stages.js";
import { attachState, begin, levelOf, placeOf, stateOf } from "./state.js";

const NO_HOST: Host = {};

/** The stages that Tab completion runs on the line typed so far. */
const ENGINE: Engine = { begin, readLine, resolve, assign };

function start(instance: Command, argv: Argv | undefined, host: Host, canWait: boolean): Run {
  const run = begin(instance, [], host, canWait);
  run.words = isProcessArgv(argv) ? processArguments() : wordsOf(argv as Argv, run);
  return run;
}

class Members {
  get cli(): Cli {
    const state = stateOf(this as Command);
    state.cli ??= cliOf(this as Command);
    return state.cli;
  }

  async feed(this: Command, argv?: Argv, host = NO_HOST): Promise<number> {
    const ownsProcess = isProcessArgv(argv);
    const codeBefore = ownsProcess ? getExitCode() : undefined;
    const run = start(this, argv, host, true);
    let code: number | PromiseLike<number>;
    try {
      const binding = bindAll(run, true);
      if (binding) await binding;
      if (!run.request && usesDeprecated(run)) warn(run);
      code = run.request ? answer(run, ENGINE) : dispatch(run, 0);
      if (typeof code !== "number") code = await code;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      code = await complain(run, error);
    }
    // A `run` that set the exit code itself, and returned none, keeps it.
    if (ownsProcess && (code !== 0 || getExitCode() === codeBefore)) setExitCode(code);
    return code;
  }

  parse<T extends Command>(this: T, argv?: Argv, host = NO_HOST): T {
    bindAll(start(this, argv, host, false), false);
    return this;
  }

  parseOrExit<T extends Command>(this: T, argv?: Argv, host = NO_HOST): T {
    const run = start(this, argv, host, false);
    try {
      bindAll(run, true);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      complainAndExit(run, error);
    }
    if (run.request) answerAndExit(run, ENGINE);
    if (usesDeprecated(run)) warn(run);
    return this;
  }

  run(): void {}

  around(next: () => Promise<number>): Promise<number> {
    return next();
  }

  usage(this: Command): string {
    const { run, level } = placeOf(this);
    // The level is made anew, as `cli` may have declared more since the run.
    const above = run.levels.slice(0, run.levels.indexOf(level));
    const handler = run.page && level === run.levels.at(-1) ? run.handler : undefined;
    return helpPage({ ...run, handler, levels: [...above, levelOf(this, above.at(-1), level.choice)] });
  }

  has(this: Command, name: string): boolean {
    const { run, level } = placeOf(this);
    return wasWritten(run, level, name);
  }

  get(this: Command, name: string | number, type?: unknown): unknown {
    return get(this, name, type);
  }
}

/** A command: its decorated fields are bound from the command line, the environment and config files. */
export interface Env extends Command {}

/** The two uses of `Env`. */
export interface EnvConstructor extends VariableDecorator {
  /** A command. A plain `new Env()` starts from `presets.cliop`; a subclass is strict. */
  new (): Env;
  readonly prototype: Env;
}

/**
 * The base class of a command (`extends Env`), and the decorator that binds a field to an environment variable
 * (`@Env("NAME")`). Without a name, the variable is the field's name in UPPER_SNAKE, behind `envPrefix`.
 */
export const Env = function (this: object, ...args: unknown[]): unknown {
  if (!new.target) return memberDecorator("Env", 2, args);
  return attachState(
    this,
    (new.target as unknown) === Env ? { declarations: [], commands: [presets.cliop] } : undefined,
  );
} as unknown as EnvConstructor;

Object.defineProperty(Env, "prototype", { value: Members.prototype });
Object.defineProperty(Members.prototype, "constructor", { value: Env });
for (const stock of [Members.prototype.run, Members.prototype.around])
  Object.defineProperty(stock, STOCK, { value: true });
shareInstances(Env, "Env");
