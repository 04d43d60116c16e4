import type { Arity, Model, Subcommand } from "../model/declared/command.js";
import type { Reject } from "../model/declared/definition-problems.js";
import type { CommandSource, Env, Handler, Lazy } from "../model/env.js";
import { formerName, kebabCase } from "../model/names.js";
import { isObject, propertyOf } from "../values/objects.js";
import { isClass } from "../values/types.js";
import { deprecationOfClass, type Records, recordsOf } from "./decorators/registry.js";
import type { DeclaredMember } from "./fields/declared-member.js";
import { annotationOf, arityOf } from "./fields/drafts.js";

const ENV = Symbol.for("clibind.Env");

/** Whether it is an instance of `Env`, from any copy of the package. */
export function isCommand(value: unknown): value is Env {
  return isObject(value) && ENV in value;
}

/** What a subcommand's member holds, or `undefined` if that is nothing that can run. */
export function targetKind(target: unknown): "command" | "lazy" | "handler" | undefined {
  if (typeof target === "function" && isCommand(target.prototype)) return "command";
  if (typeof target === "function") return isClass(target) ? undefined : "handler";
  if (isCommand(target)) return "command";
  return typeof (target as Partial<Lazy> | undefined)?.loadCommand === "function" ? "lazy" : undefined;
}

/** The command in what a loader gave. A CommonJS module that is imported has its default export one level deeper. */
export function loadedCommand(loaded: unknown, depth = 0): CommandSource | undefined {
  if (targetKind(loaded) === "command") return loaded as CommandSource;
  return depth < 2 ? loadedCommand((loaded as { default?: unknown } | undefined)?.default, depth + 1) : undefined;
}

/** A class itself, or the class of an instance. */
function classOf(target: unknown): unknown {
  return typeof target === "function" ? target : propertyOf(target, "constructor");
}

/** What the class of a command, or of its instance, declares. The class is not built for this. */
export function recordsOfTarget(target: unknown): Records {
  return recordsOf(classOf(target));
}

/** A function's source without its comments. */
function sourceOfFunction(call: unknown): string {
  return Function.prototype.toString.call(call).replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "");
}

/** Whether a function declares a parameter. Its `length` leaves out one with a default, and a rest. */
function declaresParameter(call: (...args: never[]) => unknown): boolean {
  return call.length > 0 || /^[^(]*\(\s*[^\s)]/.test(sourceOfFunction(call));
}

/** Whether any parameter of a function has a default. A wrapper that passes its arguments on, such as a spy, has none. */
export function declaresDefault(call: unknown): boolean {
  return /^[^(]*\([^)]*=/.test(sourceOfFunction(call));
}

function register(model: Model, name: string, subcommand: Subcommand, reject: Reject): void {
  const other = model.commandNames.get(name);
  if (/^$|^-|\s/.test(name)) reject("badCommandName", name);
  else if (other) reject("nameTwice", name, other.where);
  else model.commandNames.set(name, subcommand);
}

/** Adds a subcommand to the model. Only its name is looked at: its class is not built, nor its loader called. */
export function addSubcommand(model: Model, declared: DeclaredMember, instance: object): Subcommand {
  const {
    member,
    drafts: [{ text, description, settings }],
    where,
    reject,
  } = declared;
  const target = member.access?.get as Subcommand["target"];
  const held = member.role === "method" ? undefined : target(instance);
  const deprecated = deprecationOfClass(classOf(held));
  const subcommand: Subcommand = {
    name: text || kebabCase(member.name),
    where,
    description,
    settings: deprecated ? { ...settings, deprecated: settings.deprecated ?? deprecated } : settings,
    examples: annotationOf(member)?.examples,
    target,
  };
  const kind = member.role === "method" ? "handler" : targetKind(held);
  if (!kind) reject("notCommand");
  else if (kind !== "handler" && settings.nargs !== undefined) reject("needs", "'nargs'", "a method or a function");

  model.subcommands.push(subcommand);
  register(model, subcommand.name, subcommand, reject);
  for (const alias of settings.aliases ?? []) register(model, alias, subcommand, reject);
  const former = text ? undefined : formerName(member.name);
  if (former) register(model, former, subcommand, reject);
  if (settings.default && model.defaultCommand) reject("defaultTwice", model.defaultCommand.name);
  if (settings.default) model.defaultCommand = subcommand;
  return subcommand;
}

/** How many words a method or function gets as a plain list. One with annotated parameters has positionals instead. */
export function arityOfHandler({ method, settings }: Subcommand, call: Handler): Arity {
  return arityOf(method ? 0 : (settings.nargs ?? (declaresParameter(call) ? "*" : 0)));
}
