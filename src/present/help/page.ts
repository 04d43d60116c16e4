// What a command's page says, apart from how it looks. Terminal help, Markdown and man pages all start here.

import { recordsOfTarget } from "../../declare/subcommands.js";
import { commandPath } from "../../host/process.js";
import type { Subcommand } from "../../model/declared/command.js";
import type { RunState } from "../../model/run/results.js";
import type { Level, Route } from "../../model/run/route.js";
import type { Language } from "../language.js";
import { sectionsOf } from "./sections.js";
import { typedPath, usageOf } from "./usage.js";

/** One option, positional, subcommand, variable or file. */
export interface Row {
  /** An option's names, or the one name of anything else. Empty for a row that is only text. */
  readonly names: readonly string[];
  /** What follows the names, such as ` <file>`. */
  readonly value: string;
  readonly text: string;
  readonly notes: readonly string[];
}

/** Rows under a heading. */
export interface Section {
  readonly title: string;
  readonly rows: Row[];
  /** Set for the section of the built-in options. */
  readonly isGeneral?: boolean;
  /** Set when its rows are on another command's page too. */
  readonly inherited: boolean;
}

/** All that a command's page says. */
export interface Page {
  readonly path: readonly string[];
  /** The path with the positionals that are typed inside it. */
  readonly typedPath: readonly string[];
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
  const { commands } = recordsOfTarget(subcommand.target(instance));
  return pick(commands.findLast((settings) => settings?.description)?.description).split("\n")[0] as string;
}

/** The page of the last command that the run has chosen. With `defaultRoute`, it shows what its default subcommand takes. */
export function pageOf(run: RunState, language: Language, defaultRoute?: Route): Page {
  const { pick } = language;
  const leaf = run.route.leaf;
  const declared = (run.route.handler ?? leaf.choice)?.subcommand;
  const {
    usage,
    description,
    examples = declared?.examples ?? [],
    epilog,
  } = run.route.handler ? ({} as Level["settings"]) : leaf.settings;
  return {
    path: commandPath(run),
    typedPath: typedPath(run, language),
    usage: usage === undefined ? usageOf(run, language, defaultRoute) : pick(usage).replace(/^usage: */i, ""),
    description: pick(description ?? declared?.description),
    sections: sectionsOf(run, language, defaultRoute),
    examples: examples.map((example) =>
      typeof example === "string"
        ? { line: example, explanation: "" }
        : { line: example[0], explanation: pick(example[1]) },
    ),
    epilog: pick(epilog),
  };
}
