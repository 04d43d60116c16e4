// Running what was chosen.

import { declaresDefault, loadedCommand, targetKind } from "../../declare/subcommands.js";
import type { Field, Method } from "../../model/declared/command.js";
import { isPath, mainInput } from "../../model/declared/queries.js";
import type { Handler } from "../../model/env.js";
import { commandsOf, type HandlerChoice, NOT_OVERRIDDEN, slotOf } from "../../model/run/route.js";
import { finalValue } from "../../resolve/defaults.js";
import { runSteps, type Steps, waitFor } from "../../values/async.js";
import { definitionError } from "../errors.js";
import { occupy } from "../instance/occupancy.js";
import { stateOf } from "../instance/state.js";
import type { Run } from "../run.js";

/**
 * The arguments of a method with annotated parameters. One that no source set is `undefined`, so that its default
 * applies.
 */
function argumentsOf({ model, parameters }: Method, call: Handler, run: Run): unknown[] {
  const { route, resolved = [], host } = run;
  // A default that is a path is passed, as it has to be made absolute.
  const isLeftToMethod = (field: Field) =>
    field.hasOwnDefault && !resolved[slotOf(route.last, field)] && !isPath(field) && declaresDefault(call);
  const values = model.fields.map((field) =>
    isLeftToMethod(field) ? undefined : finalValue(route.last, field, resolved, host),
  );
  return parameters.flatMap(({ isCommand, options, rest, hasComputedDefault }) => {
    if (isCommand) return [route.lastClass.instance];
    if (!options) return rest ? ((values.shift() ?? []) as unknown[]) : [values.shift()];
    if (route.handler?.subcommand.settings.schema) return [run.methodOptions];
    const isAnySet = model.fields.some(
      (field) => mainInput(field).kind === "option" && resolved[slotOf(route.last, field)],
    );
    const entries = options.map(({ name }) => [name, values.shift()]).filter(([, value]) => value !== undefined);
    return [hasComputedDefault && !isAnySet ? undefined : Object.fromEntries(entries)];
  });
}

function* callHandler(run: Run, { call, subcommand }: HandlerChoice): Steps<unknown> {
  const { instance } = run.route.lastClass;
  const args = subcommand.method
    ? argumentsOf(subcommand.method, call, run)
    : [[...(run.gathered?.handlerWords ?? [])], instance];
  const result: unknown = yield* waitFor(Reflect.apply(call, instance, args));
  const command = typeof result === "number" ? undefined : loadedCommand(result);
  // Returning a command does not run it, which is a mistake unless it has run already: it was fed, or is this command
  // itself.
  const wouldNeverRun =
    typeof command === "function" || (command && !stateOf(command).run) || targetKind(result) === "lazy";
  if (wouldNeverRun) throw definitionError(subcommand.where, "returnsCommand");
  return result;
}

/** Runs the chosen command, inside the `around` of each command from the depth `from` on. */
export function* dispatch(run: Run, from = 0): Steps<number> {
  const { lastClass, handler } = run.route;
  const wrapper = commandsOf(run.route).find(
    ({ instance, depth }) => depth >= from && !(NOT_OVERRIDDEN in instance.around),
  );
  let code = 0;
  const next = async () => {
    code = await runSteps(dispatch(run, (wrapper?.depth ?? 0) + 1));
    return code;
  };
  occupy(run);
  const result = yield* wrapper || !handler
    ? waitFor<unknown>(wrapper ? wrapper.instance.around(next) : lastClass.instance.run())
    : callHandler(run, handler);
  return typeof result === "number" ? result : code;
}
