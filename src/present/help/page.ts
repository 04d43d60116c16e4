// What a command's page says, apart from how it looks. Terminal help, Markdown and man pages all start here.

import { recordsOf } from "../../declare/registry.js";
import type { Input, Subcommand } from "../../model/command.js";
import type { Description } from "../../model/field-settings.js";
import { bareName } from "../../model/names.js";
import type { Level, Run } from "../../model/run.js";
import { leafOf } from "../../model/run-queries.js";
import { variablesOf } from "../../model/variables.js";
import { builtinsIn } from "../../read/scope.js";
import type { Language } from "../language.js";
import { deprecationNote, labelsOf, notesOf } from "./notes.js";
import { commandPath, isShown, namesHere, namesTerm, optionsOf, valueTerm } from "./terms.js";
import { usageOf } from "./usage.js";

export interface Row {
  /** An option's names, or the one name of anything else. Empty for a row that is only text. */
  readonly names: readonly string[];
  /** What follows the names, such as ` <file>`. */
  readonly value: string;
  readonly text: string;
  readonly notes: readonly string[];
}

export interface Section {
  readonly title: string;
  readonly rows: Row[];
  /** Set for the section of the built-in options. */
  readonly isGeneral?: boolean;
  /** Set when its rows are on the page of a command above too. */
  readonly inherited: boolean;
}

export interface Page {
  readonly path: readonly string[];
  /** The forms of the command, each as the parts that follow its path; or the author's own text. */
  readonly usage: readonly (readonly string[])[] | string;
  readonly description: string;
  readonly sections: readonly Section[];
  readonly examples: readonly { readonly line: string; readonly explanation: string }[];
  readonly epilog: string;
}

/** The description that its declaration gives, else that of its class, which is not built for this. */
export function summaryOf({ instance }: Level, subcommand: Subcommand, { pick }: Language): string {
  if (subcommand.description !== undefined) return pick(subcommand.description);
  const target = subcommand.target(instance);
  const { commands } = recordsOf(typeof target === "function" ? target : Object(target).constructor);
  return pick(commands.findLast((settings) => settings?.description)?.description).split("\n")[0] as string;
}

function commandRow(level: Level, subcommand: Subcommand, language: Language): Row {
  const { name, settings } = subcommand;
  const notes = [
    settings.aliases?.length ? language.say("aliasesNote", { names: settings.aliases }) : undefined,
    settings.default ? language.say("defaultCommandNote") : undefined,
    deprecationNote(settings, language),
  ];
  return {
    names: [name],
    value: "",
    text: summaryOf(level, subcommand, language),
    notes: notes.filter((note) => note !== undefined),
  };
}

function inputRow(run: Run, level: Level, input: Input, language: Language): Row {
  const isOption = input.kind === "option";
  const variable = variablesOf(input.field, level.settings.envPrefix).find((own) => own.input === input);
  const name = input.kind === "variable" ? (variable?.name ?? input.label) : input.label.replace(/[<>]/g, "");
  return {
    names: isOption ? namesTerm(run, input, level) : [name],
    value: isOption ? valueTerm(run, input, language) : "",
    text: language.pick(
      input.description ??
        input.field.inputs.find(({ kind, description }) => kind === "variable" && description)?.description,
    ),
    notes: notesOf(level, input, language),
  };
}

function builtinRows(run: Run, language: Language): Row[] {
  const isRoot = run.levels.length === 1 && !run.handler;
  const shown = builtinsIn(run).filter(
    (input) => (isRoot || input.builtin === "help") && namesHere(run, input).length > 0,
  );
  return shown.map((input) => ({
    names: namesTerm(run, input, undefined),
    value: valueTerm(run, input, language),
    text: language.say(`${input.builtin as NonNullable<Input["builtin"]>}Option`),
    notes: [
      ...(input.field.fallback === undefined ? [] : [language.say("defaultNote", { value: input.field.fallback })]),
      ...input.field.variables.map(({ name }) => language.say("variableNote", { names: name })),
    ],
  }));
}

function sectionsOf(run: Run, language: Language): Section[] {
  const { say, pick } = language;
  const leaf = leafOf(run);
  const empty = (title: string): Section => ({ title, rows: [], inherited: false });
  // The sections without a heading of the author's come first among those of their kind.
  const sections = [empty(say("arguments")), empty(say("commands"))];
  const add = (heading: Description | undefined, otherwise: string, row: Row, inherited = false) => {
    const title = (pick(heading) || otherwise).replace(/:$/, "");
    const section = sections.find((other) => other.title === title);
    if (section) section.rows.push(row);
    else sections.push({ title, rows: [row], inherited });
  };
  const isOwn = (level: Level) => level === leaf && !run.handler;
  const sorted = <T>(items: readonly T[], nameOf: (item: T) => string) =>
    leaf.settings.sortHelp ? items.toSorted((a, b) => nameOf(a).localeCompare(nameOf(b), "en")) : items;

  for (const input of leaf.model.positionals.filter(isShown))
    add(input.settings.heading, say("arguments"), inputRow(run, leaf, input, language));
  for (const subcommand of sorted(run.handler ? [] : leaf.model.subcommands.filter(isShown), ({ name }) => name)) {
    add(subcommand.settings.heading, say("commands"), commandRow(leaf, subcommand, language));
  }
  sections.push(empty(say("options")));
  for (const [depth, level] of [...run.levels.entries()].reverse()) {
    const title = isOwn(level)
      ? say("options")
      : say("inheritedOptions", {
          command: commandPath(run)
            .slice(0, depth + 1)
            .join(" "),
        });
    for (const input of sorted(optionsOf(run, level), ({ label }) => bareName(label))) {
      add(
        isOwn(level) ? input.settings.heading : undefined,
        title,
        inputRow(run, level, input, language),
        !isOwn(level),
      );
    }
  }
  for (const level of run.levels.toReversed()) {
    const alone = level.model.fields.flatMap(({ inputs }) =>
      inputs.every(({ kind }) => kind === "variable") ? inputs : [],
    );
    for (const input of sorted(alone.filter(isShown), ({ label }) => label))
      add(input.settings.heading, say("environment"), inputRow(run, level, input, language), !isOwn(level));
  }
  for (const level of run.levels.toReversed()) {
    for (const { kind, fields, pairwise } of level.model.rules) {
      const names = labelsOf(fields);
      if (pairwise || kind === "requires" || names.length === 0) continue;
      add(
        undefined,
        say("constraints"),
        { names: [], value: "", text: say(`${kind}Rule`, { names }), notes: [] },
        !isOwn(level),
      );
    }
  }
  const general = sections.findIndex(({ title }) => title === say("general"));
  const rows = [
    ...(general < 0 ? [] : sections.splice(general, 1).flatMap((own) => own.rows)),
    ...builtinRows(run, language),
  ];
  sections.push({
    title: say("general"),
    rows,
    isGeneral: true,
    inherited: general < 0 && !isOwn(run.levels[0] as Level),
  });
  return sections.filter(({ rows }) => rows.length > 0);
}

/** The page of the last command that the run has chosen. */
export function pageOf(run: Run, language: Language): Page {
  const { pick } = language;
  const leaf = leafOf(run);
  const { usage, description, examples = [], epilog } = run.handler ? ({} as Level["settings"]) : leaf.settings;
  return {
    path: commandPath(run),
    usage: usage === undefined ? usageOf(run, language) : pick(usage).replace(/^usage: */i, ""),
    description: pick(description ?? (run.handler ?? leaf.choice)?.subcommand.description),
    sections: sectionsOf(run, language),
    examples: examples.map((example) =>
      typeof example === "string"
        ? { line: example, explanation: "" }
        : { line: example[0], explanation: pick(example[1]) },
    ),
    epilog: pick(epilog),
  };
}
