import type { RunState } from "../../model/run/results.js";
import { choicesOf } from "../../model/run/route.js";
import { type Page, pageOf } from "../help/page.js";
import { isNameless } from "../help/terms.js";
import { languageOf } from "../language.js";

/** One command of a loaded tree, as a run that has chosen it. */
export interface CommandNode {
  readonly run: RunState;
  readonly children: readonly CommandNode[];
  /** Set where a command stands below itself. Its children are then left out. */
  readonly recurs: boolean;
}

/** The pages of a command and of all below it that are not hidden, parents first. */
export function pagesOf({ run, children }: CommandNode, locale: string | undefined): Page[] {
  const below = () => children.flatMap((child) => pagesOf(child, locale));
  if (choicesOf(run.route).at(-1)?.subcommand.settings.hidden) return isNameless(run.route.last) ? below() : [];
  const nameless = children.find((child) => isNameless(child.run.route.last));
  const page = pageOf(run, languageOf(run, locale), nameless?.run.route);
  // A manual has the inherited and built-in options once, where they are declared.
  const sections = page.sections.filter(({ inherited }) => !inherited);
  return [{ ...page, sections }, ...below()];
}

/** The forms of a command, each as one line. */
export const usageLines = ({ usage, typedPath }: Page): string[] =>
  typeof usage === "string" ? usage.split("\n") : usage.map((parts) => [...typedPath, ...parts].join(" "));

/** Whether the author has laid the lines out with indents, columns or a table, which filling would destroy. */
export const isLaidOut = (paragraph: string): boolean => /^[ \t]+\S|^\||[^\s.!?:] {2,}\S|\S\t/m.test(paragraph);

/** The paragraphs of a text, with their indents. */
export const paragraphsOf = (text: string): string[] =>
  text
    .replaceAll("\t", "    ")
    .split(/\r?\n(?: *\r?\n)+/)
    .map((part) => part.replace(/^( *\r?\n)+/, "").trimEnd())
    .filter(Boolean);
