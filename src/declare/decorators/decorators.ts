import type { CommandSettings } from "../../model/command-settings.js";
import type { Access } from "../../model/declared/command.js";
import type { CommandSource, Lazy } from "../../model/env.js";
import { DefinitionError } from "../../model/errors.js";
import { isObject } from "../../values/objects.js";
import type {
  CommandDecorator,
  GroupDecorator,
  OptionDecorator,
  PositionalDecorator,
  SubCommandDecorator,
} from "../typing/signatures.js";
import { annotatedCommand } from "./annotations.js";
import { designTypeOf } from "./metadata.js";
import {
  annotationIn,
  type DecoratorName,
  declaration,
  type Member,
  propertyAccess,
  recordCommand,
  recordDeprecation,
  recordFromInstance,
  recordMember,
  recordMethodDefaults,
} from "./registry.js";

let written = 0;

function nameOf(key: string | symbol): string {
  return typeof key === "string" ? key : (key.description ?? "symbol");
}

function legacyRole(target: object, descriptor: PropertyDescriptor | undefined): Member["role"] {
  if (typeof target === "function") return "static";
  if (typeof descriptor?.value === "function") return "method";
  return descriptor?.get && !descriptor.set ? "getter" : "field";
}

type PrivateAccess = Access & { has?(instance: object): boolean };

/** A private field does not exist until its initialiser has run, and an earlier initialiser may ask about it. */
function privateAccess({ has, get, set }: PrivateAccess): Access {
  return { get: (instance) => (has?.(instance) === false ? undefined : get(instance)), set };
}

function standardRole(context: ClassMemberDecoratorContext): Member["role"] {
  if (context.static) return "static";
  return context.kind === "setter" ? "accessor" : context.kind;
}

function uncalled(name: string) {
  return new DefinitionError(`@${name} needs its parentheses: write @${name}()`);
}

/** Without its parentheses, a decorator is handed the member in place of its arguments. */
function checkCalled(decorator: DecoratorName, [first, second]: readonly unknown[]): void {
  const isStandardCall = isObject(second) && "addInitializer" in second;
  const isLegacyCall = typeof second === "string" && isObject(first) && Object.hasOwn(first, "constructor");
  if (isStandardCall || isLegacyCall) throw uncalled(decorator);
}

/** A decorator of either kind that records its arguments. Checking them is left to the first use of the class. */
export function memberDecorator(decorator: DecoratorName, args: readonly unknown[]): (...place: never[]) => void {
  const made = declaration(decorator, args);
  if (args.length > 1 && typeof args[0] !== "string") checkCalled(decorator, args);
  const order = written++;
  return (target: object, context: ClassMemberDecoratorContext | string | symbol, descriptor?: PropertyDescriptor) => {
    const standard = typeof context === "object";
    const key = standard ? context.name : context;
    const member: Member = {
      name: nameOf(key),
      role: standard ? standardRole(context) : legacyRole(target, descriptor),
      style: standard ? "standard" : "legacy",
      access: standard && context.private ? privateAccess(context.access as PrivateAccess) : propertyAccess(key),
      designType: standard ? undefined : designTypeOf(target, key),
      order,
      declarations: [made],
      owner: "",
    };
    if (!standard) recordMember(typeof target === "function" ? target : target.constructor, member);
    else if (context.metadata) recordMember(context.metadata, member);
    else {
      context.addInitializer(function (this: unknown) {
        recordFromInstance(typeof this === "function" ? this : (this as object).constructor, {
          ...member,
          mark: Object.values(context.access).at(-1),
        });
      });
    }
  };
}

/**
 * On a field, declares an option. On a method, declares a callback, which is called once per value before `run`.
 * The spec holds, in any order: names (`-v --verbose`), `=` after a name if it takes a value (`=?` required, `=+` a
 * list), `#1` to promote a positional, `$NAME` for a variable, and a `[default]`.
 */
export const Option = ((...args: unknown[]) => memberDecorator("Option", args)) as OptionDecorator;

/** Declares a positional. They take words in declaration order. On a method, it is a callback for each word. */
export const Positional = ((...args: unknown[]) => memberDecorator("Positional", args)) as PositionalDecorator;

/** Declares a subcommand: a method, or a field that holds a function, a command class, an instance or `lazy(...)`. */
export const SubCommand = ((...args: unknown[]) => memberDecorator("SubCommand", args)) as SubCommandDecorator;

/** Takes in the options of the decorated object that the field holds. With a prefix, `level` becomes `--log.level`. */
export const Group = ((...args: unknown[]) => memberDecorator("Group", args)) as GroupDecorator;

/** Gives a command class its settings. */
export const Command = ((...args: unknown[]) => {
  if (typeof args[0] === "function") throw uncalled("Command");
  const annotation = annotationIn(args.at(-1));
  const [settings = {}] = annotation ? args.slice(0, -1) : args;
  return (target: object, context?: DecoratorContext | string | symbol, descriptor?: unknown) => {
    const isOnClass = context === undefined || (typeof context === "object" && context.kind === "class");
    if (!isOnClass) return Reflect.apply(memberDecorator("Command", []), undefined, [target, context, descriptor]);
    if (annotation) recordCommand(target, annotatedCommand(annotation));
    if (annotation?.deprecated) recordDeprecation(target, annotation.deprecated);
    if (annotation?.methods) recordMethodDefaults(target, annotation.methods);
    recordCommand(target, settings as CommandSettings);
  };
}) as CommandDecorator;

type Loaded = CommandSource | { readonly default: CommandSource | { readonly default: CommandSource } };

/** A subcommand that is loaded only when it is chosen: `lazy(() => import("./gc.js"))`. */
export function lazy(loader: () => Loaded | PromiseLike<Loaded>): Lazy {
  return { loadCommand: loader };
}
