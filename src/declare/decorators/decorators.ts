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
 * Declares an option. The initial value is its default and decides its type, unless you set `type`. On a method, it
 * declares a callback, which is called once per value before `run`.
 *
 * The first argument is the spec. It may be left out, and holds any of these, in any order:
 *
 * - `-p --port`: the names. With none, or only letters, the field's name is added.
 * - `--out=` or `--out <file>`: it takes a value. `--out=?` is required, and `--tag=+` is a list.
 * - `$PORT`: an environment variable that sets it too.
 * - `[80]`: the default, converted as if it had been typed.
 * - `#1`: the first positional argument sets it too.
 *
 * A description and an object of settings may follow.
 *
 * @example
 * ```@Option("-p", "The port to listen on", { min: 1 }) port = 80;```
 *
 * ```@Option("-v") verbose = false;```
 */
export const Option = ((...args: unknown[]) => memberDecorator("Option", args)) as OptionDecorator;

/**
 * Declares a positional argument. Positionals are filled in the order of their fields, and an array takes any number.
 * On a method, it declares a callback for each argument.
 *
 * @example
 * ```@Positional("The file to read") file!: string;```
 */
export const Positional = ((...args: unknown[]) => memberDecorator("Positional", args)) as PositionalDecorator;

/**
 * Declares a subcommand: a method, or a field that holds a function, a command class, an instance or `lazy(...)`. Its
 * name is the first argument, or else the member's name in kebab-case.
 *
 * @example
 * ```@SubCommand("add", "Add files") add(files: string[]) {}```
 *
 * ```@SubCommand() build = Build;```
 */
export const SubCommand = ((...args: unknown[]) => memberDecorator("SubCommand", args)) as SubCommandDecorator;

/**
 * Adds the options of the object in the field, whose class has decorated fields. With the prefix `"log"`, its `level`
 * becomes `--log.level`.
 *
 * @example
 * ```@Group("log") log = new Logging();```
 */
export const Group = ((...args: unknown[]) => memberDecorator("Group", args)) as GroupDecorator;

/**
 * Sets the name, the version and the other settings of a command class.
 *
 * @example
 * ```@Command({ name: "serve", version: "1.0.0" }) class Serve extends Env {}```
 */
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

/**
 * A subcommand whose module is loaded only when it is chosen. The module exports the command as its default.
 *
 * @example
 * ```@SubCommand() deploy = lazy(() => import("./deploy.js"));```
 */
export function lazy(loader: () => Loaded | PromiseLike<Loaded>): Lazy {
  return { loadCommand: loader };
}
