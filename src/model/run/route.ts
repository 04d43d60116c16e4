// The commands that a line has chosen.

import type { CommandSettings } from "../command-settings.js";
import type { Arity, Field, Input, Model, Subcommand } from "../declared/command.js";
import { mainInput } from "../declared/queries.js";
import type { Env, Handler } from "../env.js";
import type { ErrorCode, IgnorableCode } from "../errors.js";
import type { Settings } from "../field-settings.js";

/** One of the chosen commands. A method has a level too, for its parameters, on the instance of the command above. */
export interface Level {
  readonly instance: Env;
  readonly model: Model;
  /** By `Field.index`. */
  readonly initials: readonly unknown[];
  /** Its own settings over the inherited ones. */
  readonly settings: CommandSettings;
  /** Absent for the root. */
  readonly choice: Choice | undefined;
  /** The number of fields in the commands above it. */
  readonly offset: number;
  /** The slots of the fields that it shares with a command above, by `Field.index`. */
  readonly shared: ReadonlyMap<number, number> | undefined;
}

/** A subcommand, and whether a word, the program's name or the lack of both chose it. */
export interface Choice {
  readonly subcommand: Subcommand;
  readonly by: "word" | "link" | "default";
  /** For an external command, the rest of the line. */
  readonly external?: readonly string[];
}

/** A chosen method, function or external command. It runs on the leaf's instance. */
export interface HandlerChoice extends Choice, Arity {
  readonly call: Handler;
}

/** The chosen commands. */
export interface Route {
  /** The root first. With a handler, the last is the handler's. */
  readonly levels: readonly Level[];
  /** The last of them that is a class. Its settings govern the run. */
  readonly leaf: Level;
  readonly handler: HandlerChoice | undefined;
}

/** The route to a command, from that of its parent if it has one. */
export function routeTo(leaf: Level, above?: Route): Route {
  return {
    levels: above ? [...above.levels, leaf] : [leaf],
    leaf,
    handler: undefined,
  };
}

/** The route as far as one of its levels. */
export function routeUpTo(route: Route, leaf: Level): Route {
  const { levels, handler } = route;
  if (handler && leaf === lastLevelOf(route)) return route;
  return {
    levels: levels.slice(0, levels.indexOf(leaf) + 1),
    leaf,
    handler: undefined,
  };
}

/** The command that was fed. */
export function rootOf(route: Route): Level {
  return route.levels[0] ?? route.leaf;
}

/** The level of what runs: the handler's, else the leaf. */
export function lastLevelOf(route: Route): Level {
  return route.levels.at(-1) ?? route.leaf;
}

/** The levels that have an instance of their own. */
export function commandsOf({ levels, handler }: Route): readonly Level[] {
  return handler ? levels.slice(0, -1) : levels;
}

/** The advice of a level's subcommand, if it is deprecated. That of a lazy class is known only once it has been entered. */
export function deprecationOf({ choice, model }: Level): Settings["deprecated"] {
  return choice && (choice.subcommand.settings.deprecated ?? model.deprecated);
}

/** Where a run keeps a field's value. A declaration that a parent and its subcommand both have has one slot. */
export function slotOf(level: Level, field: Field): number {
  return level.shared?.get(field.index) ?? level.offset + field.index;
}

/** Whether a command above has the field too, and so answers for its value. */
export function isShared(level: Level, field: Field): boolean {
  return level.shared?.has(field.index) === true;
}

/** Whether `ignore` lets the code pass. */
export function ignores({ leaf }: Route, code: ErrorCode): boolean {
  return leaf.settings.ignore?.includes(code as IgnorableCode) === true;
}

/** The subcommands that were chosen, outermost first. */
export function choicesOf({ levels }: Route): Choice[] {
  return levels.map((level) => level.choice).filter((choice) => choice !== undefined);
}

/** The commands whose subcommands the next positional could name: the last, and those that fell back to it. */
export function choosers({ levels, handler }: Route): Level[] {
  if (handler && handler.by !== "default") return [];
  const from = levels.findLastIndex(({ choice }) => choice?.by !== "default");
  return levels.slice(from).filter(({ model, settings }) => model.subcommands.length > 0 || settings.external);
}

/** Marks the `run` and `around` that `Env` itself provides, in any copy of the package. */
export const NOT_OVERRIDDEN = Symbol.for("clibind.stock");

/** Whether the last command can run without a subcommand. */
export function standsAlone({ leaf: { instance, model, settings } }: Route): boolean {
  const hasCommands = model.subcommands.length > 0 || settings.external;
  return !settings.subcommandRequired && (!hasCommands || !(NOT_OVERRIDDEN in instance.run));
}

/** The positionals that share out the line's words: the last command's, then its chosen method's parameters. */
export function positionalsOf({ leaf, handler }: Route): readonly Input[] {
  if (handler?.external) return [];
  const method = handler?.subcommand.method;
  return method ? [...leaf.model.positionals, ...method.model.positionals] : leaf.model.positionals;
}

/** The positional that gets the words after `--`. */
export function afterDashesOf({ leaf, handler }: Route): Input | undefined {
  return handler?.external ? undefined : (leaf.model.afterDashes ?? handler?.subcommand.method?.model.afterDashes);
}

/** The level that one of those positionals belongs to. */
export function levelOfPositional(route: Route, { field }: Input): Level {
  return field.parameterOf ? lastLevelOf(route) : route.leaf;
}

/** Whether a line with this route could fill the field. The words after a subcommand's name are that subcommand's. */
export function isInPlay(route: Route, level: Level, field: Field): boolean {
  const input = mainInput(field);
  if (input.kind !== "positional" || level.model.leading.includes(input)) return true;
  return (
    level === levelOfPositional(route, input) &&
    (input === afterDashesOf(route) || positionalsOf(route).includes(input))
  );
}

/** Whether any of the chosen commands has a secret field. */
export function hasSecrets({ levels }: Route): boolean {
  return levels.some(({ model }) => model.fields.some(({ secret }) => secret));
}
