import type { Run } from "../../model/run.js";
import { choicesOf } from "../../model/run-queries.js";
import { type Page, pageOf } from "../help/page.js";
import { languageOf } from "../language.js";

/** One command of a loaded tree, as a run that has chosen it. */
export interface CommandNode {
  readonly run: Run;
  readonly children: readonly CommandNode[];
  /** Set where a command stands below itself. Its children are then left out. */
  readonly recurs: boolean;
}

/** The pages of a command and of all below it that are not hidden, parents first. */
export function pagesOf({ run, children }: CommandNode, locale: string | undefined): Page[] {
  if (choicesOf(run).at(-1)?.subcommand.settings.hidden) return [];
  const page = pageOf(run, languageOf(run, locale));
  // A manual has the inherited and built-in options once, where they are declared.
  const sections = page.sections.filter(({ inherited }) => !inherited);
  return [{ ...page, sections }, ...children.flatMap((child) => pagesOf(child, locale))];
}

/** The forms of a command, each as one line. */
export const usageLines = ({ usage, path }: Page): string[] =>
  typeof usage === "string" ? usage.split("\n") : usage.map((parts) => [...path, ...parts].join(" "));
