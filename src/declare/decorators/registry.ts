// Where decorators leave their records. The keys are global symbols, so that two copies of the package share them.

import type { CommandSettings } from "../../model/command-settings.js";
import type { Annotation, ParameterDefaults } from "../../model/declared/annotation.js";
import type { Access } from "../../model/declared/command.js";
import type { Settings } from "../../model/field-settings.js";
import { isObject } from "../../values/objects.js";

/** The decorators. `Command` is recorded on a member only to be refused. */
export type DecoratorName = "Option" | "Positional" | "Env" | "SubCommand" | "Group" | "Command";

/** How many strings a decorator takes before its settings. */
export const STRINGS: Readonly<Record<DecoratorName, number>> = {
  Option: 2,
  Positional: 1,
  Env: 2,
  SubCommand: 2,
  Group: 1,
  Command: 0,
};

/** One call of a decorator or of its twin on `cli`, not yet checked. */
export interface Declaration {
  readonly decorator: DecoratorName;
  /** The first string: a spec, a name or a prefix. */
  readonly text: string | undefined;
  readonly description: string | undefined;
  readonly settings: Settings;
  /** Set when the arguments are not strings and then an object. */
  readonly malformed: boolean;
  /** What the compile step read from the member. */
  readonly annotation: Annotation | undefined;
  /** Set for a call on `cli`. */
  readonly isCall?: boolean;
}

/** A member of a class, with its declarations from top to bottom. */
export interface Member {
  /** Empty for a slot that `cli` declared without a field. */
  readonly name: string;
  readonly role: "field" | "method" | "accessor" | "getter" | "static";
  readonly style: "standard" | "legacy" | "call";
  readonly access: Access | undefined;
  /** What `design:type` metadata says. */
  readonly designType: unknown;
  /** When its decorator was written down, counted over the whole program. */
  readonly order: number;
  readonly declarations: Declaration[];
  /** For `recordFromInstance`: something that the decorators on one member have in common, and no others. */
  readonly mark?: unknown;
  /** The name of the class that declares it, once that is known. */
  owner: string;
}

const MEMBERS = Symbol.for("clibind.members");
const COMMAND = Symbol.for("clibind.command");
const DEPRECATED = Symbol.for("clibind.deprecated");
const METHODS = Symbol.for("clibind.methods");

/** What a class and its bases declare, bases first. */
export interface Records {
  readonly members: Member[];
  readonly commands: CommandSettings[];
}

interface Holder {
  [MEMBERS]?: Member[];
  [COMMAND]?: CommandSettings[];
}

// Compilers give standard decorators their `context.metadata` only where this symbol exists, and Node 20 lacks it.
const METADATA = (Symbol as { metadata?: symbol }).metadata ?? Symbol.for("Symbol.metadata");
if (!("metadata" in Symbol)) Reflect.set(Symbol, "metadata", METADATA);

/** Whether it is an object and no array, as settings are. */
export function isRecord(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The annotation in an argument that the compile step has added. */
export function annotationIn(argument: unknown): Annotation | undefined {
  return isRecord(argument) ? (argument as { $annotation?: Annotation }).$annotation : undefined;
}

/** Sorts a decorator's arguments: optional strings by position, an object, and last what the compile step adds. */
export function declaration(decorator: DecoratorName, args: readonly unknown[]): Declaration {
  const annotation = annotationIn(args[args.length - 1]);
  let count = annotation ? args.length - 1 : args.length;
  while (count > 0 && args[count - 1] === undefined) count--;
  const last = args[count - 1];
  const strings = args.slice(0, isRecord(last) ? count - 1 : count);
  const malformed =
    strings.length > STRINGS[decorator] || strings.some((text) => text !== undefined && typeof text !== "string");
  const texts = (malformed ? [] : strings) as (string | undefined)[];
  const isPositional = decorator === "Positional";
  return {
    decorator,
    text: isPositional ? undefined : texts[0],
    description: texts[isPositional ? 0 : 1],
    settings: isRecord(last) ? last : {},
    malformed,
    annotation,
  };
}

/** Reads and writes an ordinary property. */
export function propertyAccess(key: PropertyKey): Access {
  return {
    get: (instance) => (instance as Record<PropertyKey, unknown>)[key],
    set: (instance, value) => {
      (instance as Record<PropertyKey, unknown>)[key] = value;
    },
  };
}

function ownList<Key extends keyof Holder>(holder: Holder, key: Key): NonNullable<Holder[Key]> {
  if (!Object.hasOwn(holder, key)) Object.defineProperty(holder, key, { value: [] });
  return holder[key] as NonNullable<Holder[Key]>;
}

/** Records a member on its class, or on the class's decorator metadata. */
export function recordMember(holder: object, member: Member): void {
  const members = ownList(holder, MEMBERS);
  // Standard decorators are applied to methods and accessors before fields: put a field back where it was written.
  let at = members.length;
  for (let index = at - 1; index >= 0; index--) {
    const other = members[index] as Member;
    if (other.name === member.name) {
      other.declarations.unshift(...member.declarations);
      return;
    }
    if (at === index + 1 && member.role === "field" && other.role !== "field" && other.order > member.order) at = index;
  }
  members.splice(at, 0, member);
}

/**
 * Records a member on the class of an instance that is being built. Without `Symbol.metadata`, which cannot be defined
 * under --frozen-intrinsics, that is the first place where a standard decorator learns its class.
 */
export function recordFromInstance(Class: object, member: Member): void {
  const members = ownList(Class, MEMBERS);
  const known = members.findIndex(({ name }) => name === member.name);
  const other = members[known];
  if (other?.declarations.some((own) => member.declarations.includes(own))) return;
  // Another declaration of the name is a subclass's, which replaces its base's.
  if (other && other.mark !== member.mark) {
    if (other.order > member.order) return;
    members.splice(known, 1);
  }
  recordMember(Class, { ...member, declarations: [...member.declarations] });
}

/** What messages call a class. */
export function nameOfClass({ name }: { readonly name: string }): string {
  return name || "(anonymous class)";
}

/** Records the settings of `@Command`. */
export function recordCommand(Class: object, settings: CommandSettings): void {
  ownList(Class, COMMAND).push(settings);
}

/** Records the `@deprecated` in a class's doc comment. */
export function recordDeprecation(Class: object, advice: boolean | string): void {
  Object.defineProperty(Class, DEPRECATED, { value: advice });
}

/** Records the defaults of a class's undecorated methods. */
export function recordMethodDefaults(Class: object, methods: Annotation["methods"]): void {
  Object.defineProperty(Class, METHODS, { value: methods });
}

/** The defaults of a method that the class itself defines, if the compile step has found any. */
export function methodDefaultsOf(Class: object, name: string): readonly ParameterDefaults[] | undefined {
  const methods: Annotation["methods"] = Object.getOwnPropertyDescriptor(Class, METHODS)?.value;
  return methods && Object.hasOwn(methods, name) ? methods[name] : undefined;
}

/** What the class's own doc comment says. A subclass may be the very thing to use instead. */
export function deprecationOfClass(Class: unknown): boolean | string | undefined {
  return isObject(Class) ? Object.getOwnPropertyDescriptor(Class, DEPRECATED)?.value : undefined;
}

/** What a class and its bases declare, bases first. A member that is decorated again replaces the inherited one. */
export function recordsOf(Class: unknown): Records {
  if (typeof Class !== "function") return { members: [], commands: [] };
  const records = recordsOf(Object.getPrototypeOf(Class));
  const { members } = records;
  const inherited = members.length;
  const metadata = Object.hasOwn(Class, METADATA) ? Reflect.get(Class, METADATA) : undefined;
  for (const holder of [metadata, Class] as (Holder | undefined)[]) {
    if (!holder || !Object.hasOwn(holder, MEMBERS)) continue;
    for (const member of holder[MEMBERS] as Member[]) {
      member.owner = nameOfClass(Class);
      const replaced = inherited && member.name[0] !== "#" ? members.findIndex(({ name }) => name === member.name) : -1;
      members[replaced < 0 ? members.length : replaced] = member;
    }
  }
  if (Object.hasOwn(Class, COMMAND)) records.commands.push(...((Class as Holder)[COMMAND] as CommandSettings[]));
  return records;
}
