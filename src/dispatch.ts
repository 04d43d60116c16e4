// Entering the chosen subcommand, and running what was chosen.
import { arityOf } from "./declare/drafts.js";
import { instanceOf, loadedCommand, targetKind } from "./declare/subcommands.js";
import type { CommandSource, Handler, Lazy } from "./model/env.js";
import type { Choice, HandlerChoice, Run } from "./model/run.js";
import { leafOf, STOCK } from "./model/run-queries.js";
import { definitionError, join } from "./state.js";
import { andThen } from "./values/async.js";

/** Refuses something async in a run that cannot wait for it. */
export function checkCanWait(run: Run, where: string, what: string, started?: PromiseLike<unknown>): void {
  if (run.canWait) return;
  started?.then(undefined, () => {});
  throw definitionError(where, "async", what);
}

export function handlerChoice(choice: Choice, call: Handler): HandlerChoice {
  const { least, most } = arityOf(choice.subcommand.settings.nargs ?? (call.length === 0 ? 0 : "*"));
  return { ...choice, least, most, call, words: [] };
}

export async function load({ subcommand }: Choice, lazy: Lazy): Promise<CommandSource> {
  const source = loadedCommand(await lazy.loadCommand());
  if (!source) throw definitionError(subcommand.where, "notLoaded");
  return source;
}

/** Makes the chosen subcommand part of the run. Only a lazy one takes time. */
export function enter(run: Run, choice: Choice): PromiseLike<void> | undefined {
  const { where, target: targetOn } = choice.subcommand;
  const target = targetOn(leafOf(run).instance);
  const kind = targetKind(target);
  if (!kind) throw definitionError(where, "notCommand");
  if (kind === "handler") run.handler = handlerChoice(choice, target as Handler);
  if (kind === "command") join(run, instanceOf(target as CommandSource), choice);
  if (kind !== "lazy") return undefined;
  checkCanWait(run, where, "a lazy subcommand");
  return load(choice, target as Lazy).then((source) => join(run, instanceOf(source), choice));
}

const exitCodeOf = (result: unknown): number => (typeof result === "number" ? result : 0);

async function wrap(run: Run, depth: number): Promise<number> {
  let code = 0;
  const next = async () => {
    code = await dispatch(run, depth + 1);
    return code;
  };
  const result = await run.levels[depth]?.instance.around(next);
  return typeof result === "number" ? result : code;
}

/** Runs the chosen command, inside the `around` of each command from `depth` on. */
export function dispatch(run: Run, depth: number): number | PromiseLike<number> {
  const level = run.levels[depth];
  if (level) return STOCK in level.instance.around ? dispatch(run, depth + 1) : wrap(run, depth);
  const { instance } = leafOf(run);
  const { handler } = run;
  return andThen(handler ? handler.call.call(instance, handler.words, instance) : instance.run(), exitCodeOf);
}
