// Sorts the rows of a page into its sections.

import { commandPath } from "../../host/process.js";
import type { Input } from "../../model/declared/command.js";
import type { Description } from "../../model/field-settings.js";
import type { MessageKey } from "../../model/messages.js";
import { bareName } from "../../model/names.js";
import type { RunState } from "../../model/run/results.js";
import {
  afterDashesOf,
  isSharedWithParent,
  type Level,
  levelOfPositional,
  positionalsOf,
  type Route,
  rootOf,
  routeUpTo,
  slotOf,
} from "../../model/run/route.js";
import type { Language } from "../language.js";
import { builtinRows } from "./builtin-rows.js";
import { labelsOf } from "./notes.js";
import { isRequired, rulesInForce } from "./requirements.js";
import { commandRow, fileRows, inputRow, type Row, type Section, textRow } from "./rows.js";
import { builtinName, defaultSubcommandRoutes, hiddenDefaultRoutes, isShown, optionsOf, shownPath } from "./terms.js";

/** What a page covers besides its own command. */
export interface PageScope {
  /** The route through the default subcommands, which run when no word follows the command's name. */
  readonly defaultRoute: Route | undefined;
  /** Set for a manual. No inherited row is left out for space, and a default subcommand with a name has its own page. */
  readonly isManual?: boolean;
}

/** The sections of one page, in the order in which they are first used. */
class Sections {
  readonly #all: Section[] = [];

  /** The route that runs when no word follows the command's name. It decides what is required. */
  readonly running: Route;
  /** The routes of the default subcommands whose arguments and options are on the page. */
  readonly below: readonly Route[];
  readonly isManual: boolean;

  constructor(
    readonly run: RunState,
    readonly language: Language,
    { defaultRoute, isManual = false }: PageScope,
  ) {
    this.running = defaultRoute ?? run.route;
    this.below = (isManual ? hiddenDefaultRoutes : defaultSubcommandRoutes)(run.route, defaultRoute);
    this.isManual = isManual;
  }

  /** The row of an input, with the names that it has on `route`. */
  rowOf(level: Level, input: Input, route = this.run.route): Row {
    return inputRow({ ...this.run, route }, this.running, level, input, this.language);
  }

  /** Reserves a section's place, or adds a row to it. `heading` is the author's, which replaces the title. */
  add(
    title: string,
    row?: Row,
    { heading, inherited = false }: { heading?: Description | undefined; inherited?: boolean } = {},
  ): void {
    const text = (this.language.localize(heading) || title).replace(/:$/, "");
    const section = this.#all.find((other) => other.title === text);
    if (!section) this.#all.push({ title: text, rows: row ? [row] : [], inherited });
    else if (row) section.rows.push(row);
  }

  /** Whether the page is the level's own, and not that of one of its methods or subcommands. */
  isOwn(level: Level): boolean {
    const { route } = this.run;
    return level === route.last || hiddenDefaultRoutes(route, this.running).some(({ last }) => last === level);
  }

  sorted<T>(items: readonly T[], nameOf: (item: T) => string): readonly T[] {
    return this.run.route.lastClass.settings.sortHelp
      ? items.toSorted((a, b) => nameOf(a).localeCompare(nameOf(b), "en"))
      : items;
  }

  /** The sections that have rows. The built-in options come last, with any of the author's under the same heading. */
  finish(): Section[] {
    const title = this.language.builtinText("general");
    const own = this.#all.find((section) => section.title === title);
    const scope = { running: this.running, below: this.below.at(-1), isComplete: this.isManual };
    const rows = [...(own?.rows ?? []), ...builtinRows(this.run, scope, this.language)];
    const general = { title, rows, isGeneral: true, inherited: !own && !this.isOwn(rootOf(this.run.route)) };
    return [...this.#all.filter((section) => section !== own), general].filter((section) => section.rows.length > 0);
  }
}

/** The positionals of a command line that takes this route, each with its command. */
function argumentsOn(route: Route): { level: Level; input: Input }[] {
  // A promoted option is described among the options, unless it is hidden there.
  const promoted = route.lastClass.model.promoted.filter((input) => !isShown(input));
  const own = promoted.concat(positionalsOf(route), afterDashesOf(route) ?? []);
  const all = [
    ...route.levels.flatMap((level) => level.model.leading.map((input) => ({ level, input }))),
    ...own.map((input) => ({ level: levelOfPositional(route, input), input })),
  ];
  return all.filter(({ input }) => !input.isPositionHidden);
}

function addCommands(sections: Sections, route: Route): void {
  const { language } = sections;
  const run = { ...sections.run, route };
  const { lastClass, handler } = route;
  if (handler) return;
  for (const subcommand of sections.sorted(lastClass.model.subcommands.filter(isShown), ({ name }) => name)) {
    sections.add(language.builtinText("commands"), commandRow(lastClass, subcommand, language), subcommand.settings);
  }
  const name = `${commandPath(run).join("-")}-<${language.builtinText("commandPlaceholder")}>`;
  if (lastClass.settings.external === true)
    sections.add(language.builtinText("commands"), textRow(language.builtinText("externalCommands", { name })));
}

/** With more inherited options than this, a page repeats only the required ones. */
const MAX_INHERITED = 12;

function addOptions(sections: Sections): void {
  const { run, language } = sections;
  const { builtinText } = language;
  const all = run.route.levels.toReversed().map((level) => {
    const runAtLevel = { ...run, route: routeUpTo(run.route, level) };
    const inputs = sections.sorted(optionsOf(run, level), ({ label }) => bareName(label));
    return { level, runAtLevel, inputs, command: shownPath(runAtLevel).join(" ") };
  });
  const isOwn = ({ command }: { command: string }) => command === all[0]?.command;
  const inherited = all.filter((one) => !isOwn(one)).flatMap(({ inputs }) => inputs);
  const isCrowded = !sections.isManual && inherited.length > MAX_INHERITED;
  const leftOut: (typeof all)[number][] = [];
  for (const one of all)
    for (const input of one.inputs) {
      const row = () => sections.rowOf(one.level, input);
      if (isOwn(one)) sections.add(builtinText("options"), row(), input.settings);
      else if (isCrowded && !isRequired(sections.running, one.level, input)) leftOut.push(one);
      else sections.add(builtinText("inheritedOptions", { command: one.command }), row(), { inherited: true });
    }
  const pages = leftOut.map(
    ({ runAtLevel, command }) => `'${[command, builtinName(runAtLevel, "help") ?? []].flat().join(" ")}'`,
  );
  const line = builtinText("moreOptions", { count: leftOut.length, commands: [...new Set(pages)] });
  const last = leftOut.at(-1);
  if (last)
    sections.add(builtinText("inheritedOptions", { command: last.command }), textRow(line), { inherited: true });
}

/** Adds the default subcommand's positionals and options. If it is hidden, they are listed as the page's own. */
function addDefaultCommand(sections: Sections, route: Route): void {
  const { language } = sections;
  const run = { ...sections.run, route };
  const command = shownPath(run).join(" ");
  const level = route.last;
  const add = (input: Input, own: MessageKey, other: MessageKey) => {
    const row = sections.rowOf(level, input, route);
    if (sections.isOwn(level)) sections.add(language.builtinText(own), row, input.settings);
    else sections.add(language.builtinText(other, { command }), row, { inherited: true });
  };
  for (const { input } of argumentsOn(route).filter((one) => one.level === level))
    add(input, "arguments", "defaultCommandArguments");
  const options = optionsOf(run, level).filter(({ field }) => !isSharedWithParent(level, field));
  for (const input of sections.sorted(options, ({ label }) => bareName(label)))
    add(input, "options", "inheritedOptions");
}

function addVariablesAndRules(sections: Sections, route: Route): void {
  const { language } = sections;
  const levels = route.levels.toReversed();
  const listed = new Set<unknown>();
  const isNew = (key: unknown) => !listed.has(key) && listed.add(key);
  for (const level of levels) {
    const fields = level.model.fields.filter(
      (field) => field.inputs.every(({ kind }) => kind === "variable") && isNew(slotOf(level, field)),
    );
    for (const input of sections.sorted(fields.flatMap(({ inputs }) => inputs).filter(isShown), ({ label }) => label)) {
      sections.add(language.builtinText("environment"), sections.rowOf(level, input, route), {
        heading: input.settings.heading,
        inherited: !sections.isOwn(level),
      });
    }
  }
  for (const level of levels) {
    for (const { kind, fields, pairwise } of rulesInForce(sections.running, level)) {
      const names = labelsOf(fields);
      if (pairwise || kind === "requires" || names.length === 0 || !isNew(`${kind} ${names}`)) continue;
      sections.add(language.builtinText("constraints"), textRow(language.builtinText(`${kind}Rule`, { names })), {
        inherited: !sections.isOwn(level),
      });
    }
  }
}

/** The sections of the last command that the run has chosen. */
export function sectionsOf(run: RunState, language: Language, scope: PageScope): Section[] {
  const { builtinText } = language;
  const { lastClass, levels } = run.route;
  const sections = new Sections(run, language, scope);
  // Reserve places, so that the standard sections come before those with the author's headings.
  sections.add(builtinText("arguments"));
  sections.add(builtinText("commands"));
  for (const { level, input } of argumentsOn(run.route))
    sections.add(builtinText("arguments"), sections.rowOf(level, input), input.settings);
  const hiddenDefaults = hiddenDefaultRoutes(run.route, scope.defaultRoute);
  for (const route of [run.route, ...hiddenDefaults]) addCommands(sections, route);
  sections.add(builtinText("options"));
  addOptions(sections);
  for (const route of sections.below) addDefaultCommand(sections, route);
  addVariablesAndRules(sections, hiddenDefaults.at(-1) ?? run.route);
  const namesFiles =
    levels.length === 1 || lastClass.model.settings.config?.discover || lastClass.model.settings.envFiles;
  if (namesFiles && sections.isOwn(lastClass))
    for (const row of fileRows(run, language)) sections.add(builtinText("files"), row);
  return sections.finish();
}
