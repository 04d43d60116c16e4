// The commands that the command line has chosen.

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
  readonly parent: Level | undefined;
  /** How many commands stand above it. */
  readonly depth: number;
  /** The depth of the nearest command, this one included, that was not chosen as a default subcommand. */
  readonly namedDepth: number;
  /**
   * The levels above it, nearest first, with one level for each model other than its own. So a command that contains
   * itself adds none.
   */
  readonly outer: readonly Level[];
  /** The number of fields in the commands above it. */
  readonly offset: number;
  /** The slots of the fields that it shares with a command above, by `Field.index`. */
  readonly shared: ReadonlyMap<number, number> | undefined;
}

/**
 * A subcommand, and what chose it: an argument (`word`), the name that the program was started by (`link`), or neither
 * (`default`).
 */
export interface Choice {
  readonly subcommand: Subcommand;
  readonly by: "word" | "link" | "default";
  /** For an external command, the rest of the command line. */
  readonly external?: readonly string[];
}

/** A chosen method, function or external command. It runs on the instance of the last class. */
export interface HandlerChoice extends Choice, Arity {
  readonly call: Handler;
}

/** The chosen commands. */
export interface Route {
  /** The root first. With a handler, the last is the handler's. */
  readonly levels: readonly Level[];
  /** The level of what runs. */
  readonly last: Level;
  /** `last`, or its parent if a method, function or external command runs. Its settings govern the run. */
  readonly lastClass: Level;
  readonly handler: HandlerChoice | undefined;
}

/** Makes the level of a command below `parent`, or of the root. */
export function levelUnder(
  parent: Level | undefined,
  own: Pick<Level, "instance" | "model" | "initials" | "settings" | "choice" | "shared">,
): Level {
  const depth = parent ? parent.depth + 1 : 0;
  return {
    instance: own.instance,
    model: own.model,
    initials: own.initials,
    settings: own.settings,
    choice: own.choice,
    shared: own.shared,
    parent,
    depth,
    namedDepth: parent && own.choice?.by === "default" ? parent.namedDepth : depth,
    outer: parent ? visibleLevels(parent).filter(({ model }) => model !== own.model) : [],
    offset: parent ? parent.offset + parent.model.fields.length : 0,
  };
}

/** The levels whose declarations are visible from this one, nearest first. */
export function visibleLevels(level: Level): Level[] {
  return [level, ...level.outer];
}

/** Its levels are listed on demand, so that entering a subcommand takes no longer the deeper it is. */
class LinkedRoute implements Route {
  readonly lastClass: Level;
  #levels: Level[] | undefined;

  constructor(
    readonly last: Level,
    readonly handler: HandlerChoice | undefined,
  ) {
    this.lastClass = (handler && last.parent) ?? last;
  }

  get levels(): readonly Level[] {
    if (this.#levels) return this.#levels;
    this.#levels = [];
    for (let level: Level | undefined = this.last; level; level = level.parent) this.#levels.push(level);
    return this.#levels.reverse();
  }
}

/** The route to a level, which is a handler's if there is one. */
export function routeTo(last: Level, handler?: HandlerChoice): Route {
  return new LinkedRoute(last, handler);
}

/** The route as far as one of its levels. */
export function routeUpTo(route: Route, level: Level): Route {
  return level === route.last ? route : routeTo(level);
}

/** The command on which `feed` or `parse` was called. */
export function rootOf(route: Route): Level {
  return route.levels[0] ?? route.lastClass;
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

/** The slot of a field of any of the chosen commands. A built-in option has none. */
export function slotIn({ last }: Route, field: Field | undefined): number | undefined {
  const level = field && visibleLevels(last).find(({ model }) => model.fields[field.index] === field);
  return level && slotOf(level, field);
}

/** Whether a command above has the field too. The value is then resolved there. */
export function isSharedWithParent(level: Level, field: Field): boolean {
  return level.shared?.has(field.index) === true;
}

/** Whether `ignore` lets the code pass. */
export function isErrorIgnored({ lastClass }: Route, code: ErrorCode): boolean {
  return lastClass.settings.ignore?.includes(code as IgnorableCode) === true;
}

/** The subcommands that were chosen, outermost first. */
export function choicesOf({ levels }: Route): Choice[] {
  return levels.map((level) => level.choice).filter((choice) => choice !== undefined);
}

/** The commands whose subcommands the next positional could name: the last, and those that fell back to it. */
export function levelsAwaitingSubcommand({ levels, handler }: Route): Level[] {
  if (handler && handler.by !== "default") return [];
  const from = levels.findLastIndex(({ choice }) => choice?.by !== "default");
  return levels.slice(from).filter(({ model, settings }) => model.subcommands.length > 0 || settings.external);
}

/** Marks the `run` and `around` that `Env` itself provides, in any copy of the package. */
export const NOT_OVERRIDDEN = Symbol.for("clibind.stock");

/** Whether the last command can run without a subcommand. */
export function canRunWithoutSubcommand({ lastClass: { instance, model, settings } }: Route): boolean {
  const hasCommands = model.subcommands.length > 0 || settings.external;
  return !settings.subcommandRequired && (!hasCommands || !(NOT_OVERRIDDEN in instance.run));
}

/** The positionals that receive the positional words: the last command's, then its chosen method's parameters. */
export function positionalsOf({ lastClass, handler }: Route): readonly Input[] {
  if (handler?.external) return [];
  const method = handler?.subcommand.method;
  return method ? [...lastClass.model.positionals, ...method.model.positionals] : lastClass.model.positionals;
}

/** The positional that gets the words after `--`. */
export function afterDashesOf({ lastClass, handler }: Route): Input | undefined {
  return handler?.external ? undefined : (lastClass.model.afterDashes ?? handler?.subcommand.method?.model.afterDashes);
}

/** The level that one of those positionals belongs to. */
export function levelOfPositional(route: Route, { field }: Input): Level {
  return field.parameterOf ? route.last : route.lastClass;
}

/** Whether the field belongs to a command above a `standalone` subcommand, and so is never reported as missing. */
export function isExcusedByStandalone({ levels }: Route, level: Level, field: Field): boolean {
  return slotOf(level, field) < (levels.findLast(({ choice }) => choice?.subcommand.settings.standalone)?.offset ?? 0);
}

/** Whether a run with this route needs or asks for the field. The words after a subcommand's name are that subcommand's. */
export function takesPartInRun(route: Route, level: Level, field: Field): boolean {
  const input = mainInput(field);
  if (isExcusedByStandalone(route, level, field)) return false;
  if (input.kind !== "positional" || level.model.leading.includes(input)) return true;
  return (
    level === levelOfPositional(route, input) &&
    (input === afterDashesOf(route) || positionalsOf(route).includes(input))
  );
}
