// Where decorators leave their records. The keys are global symbols, so that two copies of the package share them.
import type { Access } from "../model/command.js";
import type { CommandSettings } from "../model/command-settings.js";
import type { Settings } from "../model/field-settings.js";

export type DecoratorName = "Option" | "Positional" | "Env" | "SubCommand" | "Group";

/** One call of a decorator or of its twin on `cli`, not yet checked. */
export interface Declaration {
  readonly decorator: DecoratorName;
  /** The first string: a spec, a name or a prefix. */
  readonly text: string | undefined;
  readonly description: string | undefined;
  readonly settings: Settings;
  /** Set when the arguments are not strings and then an object. */
  readonly malformed: boolean;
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
  /** The name of the class that declares it, once that is known. */
  owner: string;
}

const MEMBERS = Symbol.for("clibind.members");
const COMMAND = Symbol.for("clibind.command");

interface Records {
  [MEMBERS]?: Member[];
  [COMMAND]?: CommandSettings[];
}

// Compilers give standard decorators their `context.metadata` only where this symbol exists, and Node 20 lacks it.
const symbols = Symbol as { metadata?: symbol };
symbols.metadata ??= Symbol.for("Symbol.metadata");
const METADATA = symbols.metadata;

export const NO_SETTINGS: Settings = {};

/** Sorts a decorator's arguments: `strings` optional strings by position, and an object last. */
export function declaration(decorator: DecoratorName, strings: number, args: readonly unknown[]): Declaration {
  let count = args.length;
  while (count > 0 && args[count - 1] === undefined) count--;
  const last = args[count - 1];
  const hasSettings = typeof last === "object" && last !== null && !Array.isArray(last);
  if (hasSettings) count--;
  let malformed = count > strings;
  for (let index = 0; index < count; index++)
    malformed ||= args[index] !== undefined && typeof args[index] !== "string";
  const first = count > 0 && !malformed ? (args[0] as string | undefined) : undefined;
  const second = count > 1 && !malformed ? (args[1] as string | undefined) : undefined;
  const isPositional = decorator === "Positional";
  return {
    decorator,
    text: isPositional ? undefined : first,
    description: isPositional ? first : second,
    settings: hasSettings ? (last as Settings) : NO_SETTINGS,
    malformed,
  };
}

export const propertyAccess = (key: PropertyKey): Access => ({
  get: (instance) => (instance as Record<PropertyKey, unknown>)[key],
  set: (instance, value) => {
    (instance as Record<PropertyKey, unknown>)[key] = value;
  },
});

function ownList<Key extends keyof Records>(holder: Records, key: Key): NonNullable<Records[Key]> {
  if (!Object.hasOwn(holder, key)) Object.defineProperty(holder, key, { value: [] });
  return holder[key] as NonNullable<Records[Key]>;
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

export function recordCommand(Class: object, settings: CommandSettings): void {
  ownList(Class, COMMAND).push(settings);
}

/** What a class and its bases declare, bases first. A member that is decorated again replaces the inherited one. */
export function recordsOf(Class: unknown): { members: Member[]; commands: CommandSettings[] } {
  if (typeof Class !== "function") return { members: [], commands: [] };
  const records = recordsOf(Object.getPrototypeOf(Class));
  const { members } = records;
  const inherited = members.length;
  const metadata = Object.hasOwn(Class, METADATA) ? Reflect.get(Class, METADATA) : undefined;
  for (const holder of [metadata, Class] as (Records | undefined)[]) {
    if (!holder || !Object.hasOwn(holder, MEMBERS)) continue;
    for (const member of holder[MEMBERS] as Member[]) {
      member.owner = Class.name || "(anonymous class)";
      const replaced = inherited && member.name[0] !== "#" ? members.findIndex(({ name }) => name === member.name) : -1;
      members[replaced < 0 ? members.length : replaced] = member;
    }
  }
  if (Object.hasOwn(Class, COMMAND)) records.commands.push(...((Class as Records)[COMMAND] as CommandSettings[]));
  return records;
}
