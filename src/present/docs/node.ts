import type { RunState } from "../../model/run/results.js";
import { choicesOf, levelUnder, type Route, routeTo } from "../../model/run/route.js";
import { type Page, pageOf } from "../help/page.js";
import type { Row } from "../help/rows.js";
import { isHiddenDefault } from "../help/terms.js";
import { languageOf } from "../language.js";

/** One command of a loaded tree, as a run that has chosen it. */
export interface CommandNode {
  readonly run: RunState;
  readonly children: readonly CommandNode[];
  /** Set if the command is a subcommand of itself, directly or not. Its children are then left out. */
  readonly recurs: boolean;
}

/** The route that runs when no subcommand is named, through the command's default subcommands. */
export function defaultRouteOf({ run, children }: CommandNode, above = run.route): Route | undefined {
  const child = children.find((one) => one.run.route.last.choice?.subcommand.settings.default);
  const choice = child?.run.route.last.choice;
  if (!child || !choice) return undefined;
  const { last, handler } = child.run.route;
  const level = levelUnder(above.last, { ...last, choice: { ...choice, by: "default" } });
  const route = routeTo(level, handler && { ...handler, by: "default" });
  return defaultRouteOf(child, route) ?? route;
}

/** Equal for two rows that read the same. */
export const keyOfRow = ({ names, value, text, notes }: Row): string => JSON.stringify([names, value, text, notes]);

/**
 * The pages of a command and of all below it that are not hidden, parents first. `known` has the rows of the page
 * above: a manual repeats an inherited or built-in option only where it differs.
 */
export function pagesOf(node: CommandNode, locale: string | undefined, known: ReadonlySet<string> = new Set()): Page[] {
  const { run, children } = node;
  if (choicesOf(run.route).at(-1)?.subcommand.settings.hidden)
    return isHiddenDefault(run.route.last) ? children.flatMap((child) => pagesOf(child, locale, known)) : [];
  const page = pageOf(run, languageOf(run, locale), { defaultRoute: defaultRouteOf(node), isManual: true });
  const isNew = (row: Row) => !known.has(keyOfRow(row));
  const sections = page.sections
    .map((section) => (section.inherited ? { ...section, rows: section.rows.filter(isNew) } : section))
    .filter(({ rows }) => rows.length > 0);
  const rows = new Set(page.sections.flatMap(({ rows }) => rows).map(keyOfRow));
  return [{ ...page, sections }, ...children.flatMap((child) => pagesOf(child, locale, rows))];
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
