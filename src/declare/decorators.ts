import type { Access } from "../model/command.js";
import type { CommandSettings } from "../model/command-settings.js";
import type { CommandSource, Lazy } from "../model/env.js";
import { DefinitionError } from "../model/errors.js";
import { designTypeOf } from "./metadata.js";
import {
  type DecoratorName,
  declaration,
  type Member,
  propertyAccess,
  recordCommand,
  recordMember,
} from "./registry.js";
import type { GroupDecorator, OptionDecorator, PositionalDecorator, SubCommandDecorator } from "./signatures.js";

let written = 0;

const nameOf = (key: string | symbol): string => (typeof key === "string" ? key : (key.description ?? "symbol"));

function legacyRole(target: object, descriptor: PropertyDescriptor | undefined): Member["role"] {
  if (typeof target === "function") return "static";
  if (typeof descriptor?.value === "function") return "method";
  return descriptor?.get && !descriptor.set ? "getter" : "field";
}

const uncalled = (name: string) => new DefinitionError(`@${name} needs its parentheses: write @${name}()`);

/** Without its parentheses, a decorator is handed the member in place of its arguments. */
function checkCalled(decorator: DecoratorName, [first, second]: readonly unknown[]): void {
  if (
    "addInitializer" in Object(second) ||
    (typeof second === "string" && Object.hasOwn(Object(first), "constructor"))
  ) {
    throw uncalled(decorator);
  }
}

/** A decorator of either kind that records its arguments. Checking them is left to the first use of the class. */
export function memberDecorator(decorator: DecoratorName, strings: number, args: readonly unknown[]): unknown {
  const made = declaration(decorator, strings, args);
  if (args.length > 1 && typeof args[0] !== "string") checkCalled(decorator, args);
  const order = written++;
  return (target: object, context: ClassMemberDecoratorContext | string | symbol, descriptor?: PropertyDescriptor) => {
    const standard = typeof context === "object";
    const holder = standard ? context.metadata : typeof target === "function" ? target : target.constructor;
    if (!holder) throw new DefinitionError("Standard decorators need context.metadata: use TypeScript 5.2 or later");
    const key = standard ? context.name : context;
    recordMember(holder, {
      name: nameOf(key),
      role: !standard
        ? legacyRole(target, descriptor)
        : context.static
          ? "static"
          : context.kind === "setter"
            ? "accessor"
            : context.kind,
      style: standard ? "standard" : "legacy",
      access: standard && context.private ? (context.access as Access) : propertyAccess(key),
      designType: standard ? undefined : designTypeOf(target, key),
      order,
      declarations: [made],
      owner: "",
    });
  };
}

/**
 * On a field, declares an option. On a method, declares a callback, which is called once per value before `run`.
 * The spec holds, in any order: names (`-v --verbose`), `=` after a name if it takes a value (`=?` required, `=+` a
 * list), `#1` to promote a positional, `$NAME` for a variable, and a `[default]`.
 */
export const Option = ((...args: unknown[]) => memberDecorator("Option", 2, args)) as OptionDecorator;

/** Declares a positional. They take words in declaration order. With `@Option` on the same field, it is promoted. */
export const Positional = ((...args: unknown[]) => memberDecorator("Positional", 1, args)) as PositionalDecorator;

/** Declares a subcommand: a method, or a field that holds a function, a command class, an instance or `lazy(...)`. */
export const SubCommand = ((...args: unknown[]) => memberDecorator("SubCommand", 2, args)) as SubCommandDecorator;

/** Takes in the options of the decorated object that the field holds. With a prefix, `level` becomes `--log.level`. */
export const Group = ((...args: unknown[]) => memberDecorator("Group", 1, args)) as GroupDecorator;

/** Gives a command class its settings. */
export function Command(
  settings: CommandSettings = {},
): (Class: abstract new (...args: never[]) => unknown, context?: unknown) => void {
  if (typeof settings === "function") throw uncalled("Command");
  return (Class) => recordCommand(Class, settings);
}

type Loaded = CommandSource | { readonly default: CommandSource | { readonly default: CommandSource } };

/** A subcommand that is loaded only when it is chosen: `lazy(() => import("./gc.js"))`. */
export const lazy = (loader: () => Loaded | PromiseLike<Loaded>): Lazy => ({ loadCommand: loader });
