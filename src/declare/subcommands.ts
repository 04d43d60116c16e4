import type { Model, Subcommand } from "../model/command.js";
import type { CommandSource, Env, Lazy } from "../model/env.js";
import type { Blame } from "../model/faults.js";
import { kebabCase } from "../model/names.js";
import { isClass } from "../values/types.js";
import type { Draft } from "./drafts.js";
import type { Site } from "./field.js";

const ENV = Symbol.for("clibind.Env");

const isCommand = (value: unknown): value is Env => ENV in Object(value);

/** What a subcommand's member holds, or `undefined` if that is nothing that can run. */
export function targetKind(target: unknown): "command" | "lazy" | "handler" | undefined {
  if (typeof target === "function")
    return isCommand(target.prototype) ? "command" : isClass(target) ? undefined : "handler";
  if (isCommand(target)) return "command";
  return typeof (target as Partial<Lazy> | undefined)?.loadCommand === "function" ? "lazy" : undefined;
}

/** The command in what a loader gave. A CommonJS module that is imported has its default export one level deeper. */
export function loadedCommand(loaded: unknown, depth = 0): CommandSource | undefined {
  if (targetKind(loaded) === "command") return loaded as CommandSource;
  return depth < 2 ? loadedCommand((loaded as { default?: unknown } | undefined)?.default, depth + 1) : undefined;
}

export const instanceOf = (source: CommandSource): Env => (typeof source === "function" ? new source() : source);

function register(model: Model, name: string, subcommand: Subcommand, blame: Blame): void {
  const other = model.commandNames.get(name);
  if (/^$|^-|\s/.test(name)) blame("badName", name);
  else if (other) blame("nameTwice", name, other.where);
  else model.commandNames.set(name, subcommand);
}

/** Adds a subcommand to the model. Only its name is looked at: its class is not built, nor its loader called. */
export function addSubcommand(model: Model, { member, drafts, scope, where, blame }: Site, instance: object): void {
  const { text, description, settings } = drafts[0] as Draft;
  if (scope.owner) return blame("placement", "SubCommand", "a member of a group");
  const target = member.access?.get as Subcommand["target"];
  const subcommand: Subcommand = { name: text || kebabCase(member.name), where, description, settings, target };
  const kind = member.role === "method" ? "handler" : targetKind(target(instance));
  if (!kind) blame("notCommand");
  else if (kind !== "handler" && settings.nargs !== undefined) blame("needs", "'nargs'", "a method or a function");

  model.subcommands.push(subcommand);
  register(model, subcommand.name, subcommand, blame);
  for (const alias of settings.aliases ?? []) register(model, alias, subcommand, blame);
  if (settings.default && model.defaultCommand) blame("defaultTwice", model.defaultCommand.name);
  if (settings.default) model.defaultCommand = subcommand;
}
