// Lays a page out for a terminal.

import { streamOf } from "../../host/streams.js";
import type { Host } from "../../model/env.js";
import { isLong, isShort } from "../../model/names.js";
import type { RunState } from "../../model/run/results.js";
import type { Route } from "../../model/run/route.js";
import { destinationOf, escapedProse } from "../escape.js";
import { languageOf } from "../language.js";
import { hasColors, terminalWidth } from "../text/terminal.js";
import { widthOf } from "../text/width.js";
import { wrap } from "../text/wrap.js";
import { escapedPage } from "./escaped-page.js";
import { type Page, pageOf } from "./page.js";
import type { Row, Section } from "./rows.js";

const MIN_COLUMNS = 20;
/** A longer term gets a line of its own, rather than pushing every description to the right. */
const MAX_TERM_WIDTH = 32;
/** With less room than this beside the terms, descriptions go below them. */
const MIN_DESCRIPTION_WIDTH = 28;

type Paint = (text: string) => string;

interface TerminalStyle {
  readonly columns: number;
  readonly heading: Paint;
  readonly name: Paint;
  readonly note: Paint;
}

function terminalStyleOf(host: Host, name: "stdout" | "stderr"): TerminalStyle {
  const stream = streamOf(host, name);
  const isColored = hasColors(host, stream);
  const paint =
    (on: number, off: number): Paint =>
    (text) =>
      isColored && text ? `\x1b[${on}m${text}\x1b[${off}m` : text;
  return {
    columns: Math.max(terminalWidth(host, stream), MIN_COLUMNS),
    heading: paint(1, 22),
    name: paint(36, 39),
    note: paint(2, 22),
  };
}

const indented = (lines: readonly string[], by: number): string[] => lines.map((line) => line && " ".repeat(by) + line);

/** Wraps with the first line at `indent` and the others `hang` further in. */
function wrapWithHangingIndent(
  units: readonly string[],
  indent: number,
  hang: number,
  { columns }: TerminalStyle,
): string[] {
  const whole = wrap("", columns - indent, units);
  if (whole.length === 1) return indented(whole, indent);
  const [first = "", ...rest] = wrap("", columns - indent - hang, units);
  return [...indented([first], indent), ...indented(rest, indent + hang)];
}

function usageLines({ usage, typedPath }: Page, title: string, style: TerminalStyle): string[] {
  const lead = widthOf(title) + 1;
  const isRoomy = style.columns - lead >= 2 * MIN_COLUMNS;
  const indent = isRoomy ? lead : 2;
  const command = typedPath.join(" ");
  // Later lines of a form start under its first part, where that leaves room.
  const hang = style.columns - indent - widthOf(command) > 2 * MIN_COLUMNS ? widthOf(command) + 1 : 2;
  const formLines = (parts: readonly string[]) => {
    if (hang === 2) return wrapWithHangingIndent([style.name(command), ...parts], indent, hang, style);
    const [first, ...rest] = wrap("", style.columns - indent - hang, parts);
    return [...indented([`${style.name(command)} ${first}`], indent), ...indented(rest, indent + hang)];
  };
  const lines =
    typeof usage === "string" ? indented(wrap(usage, style.columns - indent), indent) : usage.flatMap(formLines);
  const first = `${style.heading(title)} ${lines[0]?.trimStart()}`.trimEnd();
  return widthOf(first) <= style.columns
    ? [first, ...lines.slice(1)]
    : [...wrap(style.heading(title), style.columns), ...lines];
}

/** The indent that lines a lone `--long` up with the long name in `-s, --short`. */
function padOf({ names }: Row, { rows }: Section, { columns }: TerminalStyle): number {
  const followsLetter = (row: Row) => isShort(row.names[0] ?? "") && row.names.length > 1;
  return columns >= 2 * MIN_COLUMNS && isLong(names[0] ?? "") && rows.some(followsLetter) ? 4 : 0;
}

const termWidth = (row: Row, section: Section, style: TerminalStyle): number =>
  padOf(row, section, style) + widthOf(row.names.join(", ") + row.value);

/** The lines of a section's rows. The descriptions of all `neighbours` start in one column. */
function rowLines(section: Section, neighbours: readonly Section[], style: TerminalStyle): string[] {
  const widths = neighbours.flatMap((other) => other.rows.map((row) => termWidth(row, other, style)));
  const widest = widths.reduce((most, width) => (width > MAX_TERM_WIDTH ? most : Math.max(most, width)), 0);
  const isStacked = style.columns - widest - 4 < MIN_DESCRIPTION_WIDTH || widest === 0;
  const stackedColumn = style.columns < 2 * MIN_COLUMNS ? 4 : 10;
  const column = isStacked ? stackedColumn : widest + 4;

  return section.rows.flatMap((row) => {
    if (row.names.length === 0) return wrapWithHangingIndent(row.text.split(" "), 2, 2, style);
    const names = row.names.map((name, index) => style.name(name) + (index < row.names.length - 1 ? "," : row.value));
    const term = wrapWithHangingIndent(names, 2 + padOf(row, section, style), 1, style);
    const notes = row.notes.map((note) => style.note(`[${note}]`));
    if (row.text === "" && notes.length === 0) return term;
    const text = indented(wrap(row.text, style.columns - column, notes), column);
    const width = termWidth(row, section, style);
    if (isStacked || width > widest) return [...term, ...text];
    return [term[0] + (text[0] ?? "").slice(2 + width), ...text.slice(1)];
  });
}

/** The lines under a heading, or nothing if there are none. */
function titled(title: string, lines: readonly string[], style: TerminalStyle): string[] {
  return lines.length > 0 ? [...wrap(style.heading(`${title}:`), style.columns), ...lines] : [];
}

function exampleLines({ examples }: Pick<Page, "examples">, style: TerminalStyle): string[] {
  return examples.flatMap(({ line, explanation }) => [
    ...line.split("\n").flatMap((part) => wrapWithHangingIndent([part], 2, 2, style)),
    ...(explanation ? indented(wrap(explanation, style.columns - 6), 6).map(style.note) : []),
  ]);
}

/** The help page of the last command that the run has chosen. */
export function helpPage(
  run: RunState,
  { stream, defaultRoute }: { stream: "stdout" | "stderr"; defaultRoute: Route | undefined },
): string {
  return pageText(run, pageOf(run, languageOf(run), { defaultRoute }), stream);
}

/** A page as it is printed. */
export function pageText(run: RunState, unescaped: Page, stream: "stdout" | "stderr"): string {
  const language = languageOf(run);
  const destination = destinationOf(streamOf(run.host, stream));
  const page = escapedPage(unescaped, destination);
  const title = (key: "usage" | "examples") => escapedProse(language.builtinText(key), destination);
  const style = terminalStyleOf(run.host, stream);
  const paragraph = (text: string) => (text.trim() ? wrap(text, style.columns) : []);
  const blocks = [
    usageLines(page, title("usage"), style),
    paragraph(page.description),
    // The built-in options are aligned separately, so that their length does not move the tool's own descriptions.
    ...page.sections.map((section) => {
      const neighbours = page.sections.filter(({ isGeneral }) => isGeneral === section.isGeneral);
      return titled(section.title, rowLines(section, neighbours, style), style);
    }),
    titled(title("examples"), exampleLines(page, style), style),
    paragraph(page.epilog),
  ];
  return blocks
    .filter((block) => block.length > 0)
    .map((block) => `${block.join("\n")}\n`)
    .join("\n");
}

/** A page as one block without headings: the usage line, and under it the description, all rows and the examples. */
export function compactPageText(run: RunState, unescaped: Page & { readonly notes: readonly string[] }): string {
  const destination = destinationOf(streamOf(run.host, "stdout"));
  const page = escapedPage(unescaped, destination);
  const style = terminalStyleOf(run.host, "stdout");
  const { usage, typedPath } = page;
  const forms =
    typeof usage === "string"
      ? usage.split("\n").map((line) => line.split(" "))
      : usage.map((parts) => [style.heading(typedPath.join(" ")), ...parts]);
  const notes = unescaped.notes.map((note) => style.note(`[${escapedProse(note, destination)}]`));
  const paragraph = (text: string, after: readonly string[] = []) =>
    text.trim() || after.length > 0 ? indented(wrap(text, style.columns - 2, after), 2).filter(Boolean) : [];
  const all = { title: "", rows: page.sections.flatMap(({ rows }) => rows), inherited: false };
  const examples = page.examples.map((example) => ({ ...example, line: `$ ${example.line}` }));
  const lines = [
    ...forms.flatMap((form) => wrapWithHangingIndent(form, 0, 4, style)),
    ...paragraph(page.description, notes),
    ...rowLines(all, [all], style),
    ...exampleLines({ examples }, style),
    ...paragraph(page.epilog),
  ];
  return `${lines.join("\n")}\n`;
}
