// Running what was chosen.

import { loadedCommand, targetKind } from "../../declare/subcommands.js";
import type { Method } from "../../model/declared/command.js";
import { commandsOf, type HandlerChoice, type Level, lastLevelOf, NOT_OVERRIDDEN } from "../../model/run/route.js";
import { finalValue } from "../../resolve/defaults.js";
import { andThen, type Soon } from "../../values/async.js";
import { definitionError } from "../errors.js";
import { occupy } from "../instance/occupancy.js";
import { stateOf } from "../instance/state.js";
import type { Run } from "../run.js";

/** A failure must not end as status 0, which is what the system makes of 256 or of a fraction. */
export function exitCode(code: number): number {
  return code !== 0 && (!Number.isInteger(code) || code % 256 === 0) ? 255 : code;
}

/** The arguments of a method with annotated parameters. What nothing gave is left out, so that its default applies. */
function argumentsOf({ model, parameters }: Method, { route, resolved = [], host }: Run): unknown[] {
  const values = model.fields.map((field) => finalValue(lastLevelOf(route), field, resolved, host));
  return parameters.flatMap(({ isCommand, options, rest }) => {
    if (isCommand) return [route.leaf.instance];
    if (!options) return rest ? ((values.shift() ?? []) as unknown[]) : [values.shift()];
    const entries = options.map(({ name }) => [name, values.shift()]);
    return [Object.fromEntries(entries.filter(([, value]) => value !== undefined))];
  });
}

function callHandler(run: Run, { call, subcommand }: HandlerChoice): Soon<unknown> {
  const { instance } = run.route.leaf;
  const args = subcommand.method
    ? argumentsOf(subcommand.method, run)
    : [[...(run.gathered?.handlerWords ?? [])], instance];
  return andThen(Reflect.apply(call, instance, args), (result: unknown) => {
    const command = typeof result === "number" ? undefined : loadedCommand(result);
    // One that has been fed, or is the command itself, has had its turn.
    const wouldNeverRun =
      typeof command === "function" || (command && !stateOf(command).run) || targetKind(result) === "lazy";
    if (wouldNeverRun) throw definitionError(subcommand.where, "returnsCommand");
    return result;
  });
}

async function wrap(run: Run, { instance }: Level, depth: number): Promise<number> {
  let code = 0;
  const next = async () => {
    code = await dispatch(run, depth + 1);
    return code;
  };
  const result = await instance.around(next);
  return typeof result === "number" ? result : code;
}

/** Runs the chosen command, inside the `around` of each command from `depth` on. */
export function dispatch(run: Run, depth = 0): Soon<number> {
  const { leaf, handler } = run.route;
  const level = commandsOf(run.route)[depth];
  if (level && NOT_OVERRIDDEN in level.instance.around) return dispatch(run, depth + 1);
  occupy(run);
  if (level) return wrap(run, level, depth);
  return andThen<unknown, number>(handler ? callHandler(run, handler) : leaf.instance.run(), (result) =>
    typeof result === "number" ? result : 0,
  );
}
