// The rows of a page.

import { arityOfHandler, recordsOfTarget, targetKind } from "../../declare/subcommands.js";
import { discoveryPlaces } from "../../gather/config.js";
import { programName } from "../../host/process.js";
import type { ConfigPlace } from "../../model/command-settings.js";
import type { Input, Subcommand } from "../../model/declared/command.js";
import { variablesOf } from "../../model/declared/variables.js";
import type { Handler } from "../../model/env.js";
import type { RunState } from "../../model/run/results.js";
import { isSharedWithParent, type Level, type Route } from "../../model/run/route.js";
import type { Language } from "../language.js";
import { deprecationNote, notesOf } from "./notes.js";
import { isShown, namesTerm, placeholderOf, positionalTerm, restTerms, valueTerm } from "./terms.js";

/** One option, positional, subcommand, environment variable or file. */
export interface Row {
  /** An option's names, or the one name of anything else. Empty for a row that is only text. */
  readonly names: readonly string[];
  /** What follows the names, such as ` <file>`. */
  readonly value: string;
  readonly text: string;
  readonly notes: readonly string[];
  /** Set for the row of a subcommand, and for that of a field which the command shares with its parent. */
  readonly kind?: "subcommand" | "shared";
}

/** Rows under a heading. */
export interface Section {
  readonly title: string;
  readonly rows: Row[];
  /** Set for the section of the built-in options. */
  readonly isGeneral?: boolean;
  /** Set when its rows are about another command's declarations. */
  readonly inherited: boolean;
}

/**
 * A subcommand's summary: the first paragraph of the description in its declaration, or else the first line of its
 * class's description. The class is not constructed for this.
 */
export function summaryOf({ instance }: Level, subcommand: Subcommand, { localize }: Language): string {
  if (subcommand.description !== undefined) return localize(subcommand.description).split(/\r?\n\s*\n/)[0] as string;
  const { commands } = recordsOfTarget(subcommand.target(instance));
  return localize(commands.findLast((settings) => settings?.description)?.description).split("\n")[0] as string;
}

/** What follows the name of a subcommand that is a method or function. */
function argumentTerms({ instance }: Level, subcommand: Subcommand, language: Language): string[] {
  const target = subcommand.target(instance);
  if (targetKind(target) !== "handler") return [];
  const { positionals = [], afterDashes = [] } = subcommand.method?.model ?? {};
  const terms = positionals
    .concat(afterDashes)
    .filter(isShown)
    .map((input) => positionalTerm(input, { isRequired: input.field.required }, language));
  return [...terms, ...restTerms(arityOfHandler(subcommand, target as Handler), language)];
}

/** A row that is only text. */
export const textRow = (text: string): Row => ({ names: [], value: "", text, notes: [] });

/** The row of a subcommand. */
export function commandRow(level: Level, subcommand: Subcommand, language: Language): Row {
  const { name, settings } = subcommand;
  const notes = [
    settings.aliases?.length ? language.builtinText("aliasesNote", { names: settings.aliases }) : undefined,
    settings.default ? language.builtinText("defaultCommandNote") : undefined,
    deprecationNote(settings, language),
  ];
  return {
    names: [name],
    value: ["", ...argumentTerms(level, subcommand, language)].join(" "),
    text: summaryOf(level, subcommand, language),
    notes: notes.filter((note) => note !== undefined),
    kind: "subcommand",
  };
}

const positionalName = (input: Input, language: Language): string =>
  input.kind === "positional" ? input.label.replace(/[<>]/g, "") : placeholderOf(input, 0, language);

/** The row of an option, positional or variable. `running` is the route that decides whether it is required. */
export function inputRow(run: RunState, running: Route, level: Level, input: Input, language: Language): Row {
  // A hidden option gets a row only if its field is also a positional, and is then shown as that.
  const isOption = input.kind === "option" && isShown(input);
  const variable = variablesOf(input.field, level.settings.envPrefix).find((own) => own.input === input);
  const name = input.kind === "variable" ? (variable?.name ?? input.label) : positionalName(input, language);
  const ofVariable = input.field.inputs.find(
    ({ kind, description }) => kind === "variable" && description,
  )?.description;
  return {
    names: isOption ? namesTerm(run, input, level) : [name],
    value: isOption ? valueTerm(run, input, language) : "",
    text: language.localize(input.description ?? ofVariable),
    notes: notesOf(running, level, input, language),
    ...(isSharedWithParent(level, input.field) && { kind: "shared" }),
  };
}

/** Where the tool looks for its settings, from the lowest rank to the highest. */
export function fileRows(run: RunState, { builtinText }: Language): Row[] {
  const row = (name: string, text: string): Row => ({ names: [name], value: "", text, notes: [] });
  const placeRow = (place: ConfigPlace) => {
    if (typeof place === "string") return row(place, builtinText("configFile"));
    if ("user" in place) return row(`~/.config/${programName(run)}/${place.user}`, builtinText("userFile"));
    return row(
      [place.upward].flat().join(", "),
      place.key === undefined ? builtinText("upwardFile") : builtinText("upwardKey", { key: place.key }),
    );
  };
  return [
    ...discoveryPlaces(run).map(placeRow),
    ...(run.route.lastClass.settings.envFiles ?? []).map((file) => row(file, builtinText("envFile"))),
  ];
}
