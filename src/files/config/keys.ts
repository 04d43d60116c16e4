// Which option a key of a config file means.

import type { Input, Subcommand } from "../../model/declared/command.js";
import { bareName, foldKey, isLong } from "../../model/names.js";
import { choicesOf, type Route } from "../../model/run/route.js";
import { isAdvertised, namesInScope, type OptionMatch, optionScopeOf } from "../../scan/scope.js";

/** What a key refers to. `depth` counts the subcommands in its path, and `rest` is what follows them. */
export type Target =
  | { readonly kind: "option"; readonly option: DeclaredMatch; readonly depth: number; readonly mapKey?: string }
  | { readonly kind: "unknown"; readonly rest: string; readonly depth: number; readonly rivals?: readonly string[] }
  | { readonly kind: "skipped" };

/** A match for a name that an option has. */
export type DeclaredMatch = OptionMatch & { readonly input: Input };

/** Whether an option has the name. */
const isDeclaredMatch = (option: OptionMatch): option is DeclaredMatch => option.input !== undefined;

/** Whether the option's key may stand without a value. */
export const takesNoWord = ({ input, negation }: OptionMatch): boolean => negation !== undefined || input?.least === 0;

/** The keys of one command, as written and folded. Several under one folded key are a tie. */
interface Table {
  readonly exact: Map<string, DeclaredMatch>;
  readonly folded: Map<string, DeclaredMatch[]>;
  readonly commands: Map<string, Subcommand>;
  readonly foldedCommands: Map<string, Subcommand>;
  /** The length of its longest key, which bounds the work on a huge one. */
  readonly longest: number;
}

const SKIPPED: Target = { kind: "skipped" };

function tableAt(route: Route, depth: number): Table {
  const exact = new Map<string, DeclaredMatch>();
  const add = (key: string, option: DeclaredMatch) => exact.has(key) || exact.set(key, option);
  const all = namesInScope(optionScopeOf(route, depth))
    .filter(isDeclaredMatch)
    .filter(({ input }) => !input.builtin || input.builtin.namesFiles);
  const options = all.filter(({ negation }) => negation !== "reset");
  // A long name keeps its key when a letter or a `+name` would make the same one.
  for (const option of [...options.filter(({ name }) => isLong(name)), ...options]) add(bareName(option.name), option);
  for (const option of options) {
    const { negates, opposite, key, builtin } = option.input;
    if (negates) add(key, { ...option, negation: undefined });
    if (opposite) add(opposite, { ...option, negation: "off" });
    if (builtin) add("config", option);
  }
  for (const option of all) add(bareName(option.name), option);
  const folded = new Map<string, DeclaredMatch[]>();
  for (const [key, option] of exact) {
    const rivals = folded.get(foldKey(key)) ?? [];
    const isRival = ({ input, negation }: OptionMatch) =>
      option.negation !== "reset" && (input !== option.input || negation !== option.negation);
    folded.set(foldKey(key), rivals.every(isRival) ? [...rivals, option] : rivals);
  }
  const commands = route.levels[depth]?.model.commandNames ?? new Map<string, Subcommand>();
  const foldedCommands = new Map([...commands].map(([name, subcommand]) => [foldKey(name), subcommand]));
  const longest = [...exact.keys(), ...commands.keys()].reduce((most, key) => Math.max(most, key.length), 0);
  return { exact, folded, commands, foldedCommands, longest: 2 * longest + 8 };
}

/** A loose match ignores case, `-` and `_`. */
type Matching = "exactly" | "loosely";

function optionsNamed(table: Table, name: string, how: Matching): readonly DeclaredMatch[] {
  if (how === "loosely") return table.folded.get(foldKey(name)) ?? [];
  const option = table.exact.get(name);
  return option ? [option] : [];
}

function subcommandNamed(table: Table, name: string, how: Matching): Subcommand | undefined {
  return how === "loosely" ? table.foldedCommands.get(foldKey(name)) : table.commands.get(name);
}

/** Resolves keys against the commands that a run has chosen. */
export class Keys {
  readonly #tables: Table[] = [];
  readonly #chosen: readonly Subcommand[];

  constructor(readonly route: Route) {
    this.#chosen = choicesOf(route).map(({ subcommand }) => subcommand);
  }

  #table(depth: number): Table {
    this.#tables[depth] ??= tableAt(this.route, depth);
    return this.#tables[depth];
  }

  /** Keys and sections match exactly, else without regard to case, `-` and `_`. */
  resolve(key: string, depth = 0): Target {
    return (
      this.#match(key, depth, "exactly") ?? this.#match(key, depth, "loosely") ?? { kind: "unknown", rest: key, depth }
    );
  }

  #match(key: string, depth: number, how: Matching): Target | undefined {
    return this.#matchWholeKey(key, depth, how) ?? this.#matchDottedKey(key, depth, how);
  }

  /** Matches a key that is an option's name. One that fits several options is unknown, and lists them. */
  #matchWholeKey(key: string, depth: number, how: Matching): Target | undefined {
    const table = this.#table(depth);
    const options = key.length <= table.longest ? optionsNamed(table, key, how) : [];
    if (options.length > 1)
      return { kind: "unknown", rest: key, depth, rivals: options.map(({ name }) => bareName(name)) };
    const [option] = options;
    if (!option) return undefined;
    return option.input.builtin ? SKIPPED : { kind: "option", option, depth };
  }

  /** Matches a key that starts with the name of a subcommand or a map option, as in `serve.port` or `labels.team`. */
  #matchDottedKey(key: string, depth: number, how: Matching): Target | undefined {
    const table = this.#table(depth);
    for (let dot = key.indexOf("."); dot > 0 && dot <= table.longest; dot = key.indexOf(".", dot + 1)) {
      const head = key.slice(0, dot);
      const rest = key.slice(dot + 1);
      const subcommand = subcommandNamed(table, head, how);
      if (subcommand) {
        // A key of this command, such as a group's, comes before a subcommand's of the same spelling.
        const matchesOwnKeyLoosely = how === "exactly" && key.length <= table.longest && table.folded.has(foldKey(key));
        if (matchesOwnKeyLoosely) return undefined;
        return subcommand === this.#chosen[depth] ? this.resolve(rest, depth + 1) : SKIPPED;
      }
      const [map] = optionsNamed(table, head, how);
      if (map?.input.field.shape === "map" && !map.negation)
        return { kind: "option", option: map, depth, mapKey: rest };
    }
    return undefined;
  }

  /** Whether the key is the name of a subcommand's or a group's section. */
  isSection(key: string): boolean {
    const target = this.resolve(`${key}.`);
    if (target.kind !== "unknown" || target.rest === "") return true;
    const prefix = foldKey(target.rest);
    return [...this.#table(target.depth).folded.keys()].some((name) => name.startsWith(prefix));
  }

  /** The keys that help shows, with their sections, and the sections of the subcommands that were not chosen. */
  advertised(key: string): string[] {
    const keys: string[] = [];
    let path = "";
    for (let depth = 0; depth <= this.#chosen.length; depth++) {
      const { exact, commands } = this.#table(depth);
      for (const [name, option] of exact) {
        const isOwn = depth === 0 || option.level === this.route.levels[depth];
        if (isOwn && isAdvertised(option) && !option.input?.builtin && !option.negation) keys.push(path + name);
      }
      const dot = key.indexOf(".", path.length);
      const tail = key.slice(dot);
      // Where the section is right, the typing error is in the key.
      const maySectionBeMistyped = dot >= 0 && !this.isSection(key.slice(0, dot));
      for (const [name, subcommand] of commands) {
        if (maySectionBeMistyped && subcommand !== this.#chosen[depth] && !subcommand.settings.hidden)
          keys.push(path + name + tail);
      }
      path += `${this.#chosen[depth]?.name}.`;
    }
    return keys;
  }
}
