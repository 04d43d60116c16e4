// What a caller may set, and what comes from whoever started the server.

import type { Field, Input } from "../model/declared/command.js";
import { kebabCase } from "../model/names.js";
import type { Entry } from "../model/run/layer.js";
import { type RunState, winnersOf } from "../model/run/results.js";
import { afterDashesOf, isSharedWithParent, type Level, positionalsOf, type Route } from "../model/run/route.js";
import type { Tool } from "./tools.js";

/** An option or positional that a caller may set. */
export interface ToolInput {
  readonly level: Level;
  readonly input: Input;
}

/** How many levels, from the root on, are the same commands in both routes. */
function commonDepth(a: Route, b: Route): number {
  const first = a.levels.findIndex(
    ({ choice }, depth) =>
      depth >= b.levels.length || choice?.subcommand.name !== b.levels[depth]?.choice?.subcommand.name,
  );
  return first < 0 ? a.levels.length : first;
}

/** What the server's own command line sets for the commands that enclose both it and the tool, its `--config`, and undeclared options. */
export function starterEntries({ route, gathered }: RunState, tool: Tool): Entry[] {
  const depth = commonDepth(route, tool.route);
  return (gathered?.layers.commandLine ?? []).filter(({ input, level }) =>
    level ? level.depth < depth : !input || input.builtin?.namesFiles,
  );
}

/** The ways to set a field that help shows: its options, or else its positional. */
function shownInputs({ inputs }: Field, route: Route, level: Level): Input[] {
  const options = inputs.filter(
    ({ kind, settings, position, isPositionHidden }) =>
      kind === "option" && (!settings.hidden || (position && !isPositionHidden)),
  );
  const typed = [...level.model.leading, ...positionalsOf(route), afterDashesOf(route)];
  return options.length > 0 ? options : inputs.filter((input) => typed.includes(input) && !input.isPositionHidden);
}

/**
 * The inputs of a tool, by key: the options of its command, and the positionals that are typed with it. The options of
 * an enclosing command are left out, so that a caller cannot send a token to another `--host`.
 */
export function inputsOf(server: RunState, tool: Tool): Map<string, ToolInput> {
  const { route, listed } = tool;
  const enclosingServer = commonDepth(server.route, route);
  // An option of the root may be a tool's own, and yet decide where the starter's token goes.
  const isSetByStarter = (level: Level, field: Field) =>
    level.depth < enclosingServer && winnersOf(server, level, field).some(({ source }) => source.countsAsSet);
  function isOpen(level: Level, input: Input): boolean {
    const { field, kind, settings } = input;
    if (field.secret || field.inputs.some((one) => one.settings.passthrough)) return false;
    if (isSharedWithParent(level, field) || isSetByStarter(level, field)) return false;
    if (level.depth >= listed.last.depth) return true;
    // A method is typed with the positionals of its class. A leading one above the server is the starter's to type.
    return (
      kind === "positional" &&
      !settings.hidden &&
      (level.depth >= enclosingServer || !level.model.leading.includes(input))
    );
  }
  const found = new Map<string, ToolInput>();
  for (const level of route.levels)
    for (const input of level.model.fields.flatMap((field) => shownInputs(field, route, level))) {
      const name = kebabCase(input.key.length > 1 ? input.key : input.field.key.replace(/^.*\./, ""));
      if (!isOpen(level, input) || found.get(name)?.input.field === input.field) continue;
      found.set(freeKey(name, found), { level, input });
    }
  return found;
}

/** A positional may have the name of an option, or of another command's positional. */
export function freeKey(name: string, taken: ReadonlyMap<string, unknown>): string {
  let key = name;
  for (let number = 2; taken.has(key); number++) key = `${name}-${number}`;
  return key;
}
