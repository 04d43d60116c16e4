// Lays a page out for a terminal.

import { environmentOf, variable } from "../../host/process.js";
import { streamOf } from "../../host/streams.js";
import type { Host, Stream } from "../../model/env.js";
import { isLong, isShort } from "../../model/names.js";
import type { RunState } from "../../model/run/results.js";
import type { Route } from "../../model/run/route.js";
import { destinationOf, escapedProse } from "../escape.js";
import { languageOf } from "../language.js";
import { widthOf } from "../text/width.js";
import { wrap } from "../text/wrap.js";
import { escapedPage } from "./escaped-page.js";
import { type Page, pageOf } from "./page.js";
import type { Row, Section } from "./rows.js";

const MIN_COLUMNS = 20;
/** A longer term gets a line of its own, rather than pushing every description to the right. */
const MAX_TERM = 32;
/** With less room than this beside the terms, descriptions go below them. */
const MIN_TEXT = 28;

type Paint = (text: string) => string;

interface Look {
  readonly columns: number;
  readonly heading: Paint;
  readonly name: Paint;
  readonly note: Paint;
}

/** Whether to use colour. The variables mean what they mean to Node. */
function hasColors(host: Host, stream: Stream): boolean {
  const forced = environmentOf(host).FORCE_COLOR;
  if (forced !== undefined) return ["", "1", "2", "3", "true"].includes(forced);
  const isRefused = variable(host, "NO_COLOR") ?? variable(host, "NODE_DISABLE_COLORS");
  return stream.isTTY === true && !isRefused && variable(host, "TERM") !== "dumb";
}

function lookOf(host: Host, name: "stdout" | "stderr"): Look {
  const stream = streamOf(host, name);
  const isColored = hasColors(host, stream);
  const paint =
    (on: number, off: number): Paint =>
    (text) =>
      isColored && text ? `\x1b[${on}m${text}\x1b[${off}m` : text;
  const known = [host.columns, stream.columns, Number(variable(host, "COLUMNS"))].find(
    (width) => width !== undefined && width >= 1,
  );
  return {
    columns: Math.max(Math.floor(known ?? 80), MIN_COLUMNS),
    heading: paint(1, 22),
    name: paint(36, 39),
    note: paint(2, 22),
  };
}

const indented = (lines: readonly string[], by: number): string[] => lines.map((line) => line && " ".repeat(by) + line);

/** Wraps with the first line at `indent` and the others `hang` further in. */
function hanging(units: readonly string[], indent: number, hang: number, { columns }: Look): string[] {
  const whole = wrap("", columns - indent, units);
  if (whole.length === 1) return indented(whole, indent);
  const [first = "", ...rest] = wrap("", columns - indent - hang, units);
  return [...indented([first], indent), ...indented(rest, indent + hang)];
}

function usageLines({ usage, typedPath }: Page, title: string, look: Look): string[] {
  const lead = widthOf(title) + 1;
  const isRoomy = look.columns - lead >= 2 * MIN_COLUMNS;
  const indent = isRoomy ? lead : 2;
  const command = typedPath.join(" ");
  // Later lines of a form start under its first part, where that leaves room.
  const hang = look.columns - indent - widthOf(command) > 2 * MIN_COLUMNS ? widthOf(command) + 1 : 2;
  const formLines = (parts: readonly string[]) => {
    if (hang === 2) return hanging([look.name(command), ...parts], indent, hang, look);
    const [first, ...rest] = wrap("", look.columns - indent - hang, parts);
    return [...indented([`${look.name(command)} ${first}`], indent), ...indented(rest, indent + hang)];
  };
  const lines =
    typeof usage === "string" ? indented(wrap(usage, look.columns - indent), indent) : usage.flatMap(formLines);
  const first = `${look.heading(title)} ${lines[0]?.trimStart()}`.trimEnd();
  return widthOf(first) <= look.columns
    ? [first, ...lines.slice(1)]
    : [...wrap(look.heading(title), look.columns), ...lines];
}

/** Long names line up under those that follow a letter. */
function padOf({ names }: Row, { rows }: Section, { columns }: Look): number {
  const followsLetter = (row: Row) => isShort(row.names[0] ?? "") && row.names.length > 1;
  return columns >= 2 * MIN_COLUMNS && isLong(names[0] ?? "") && rows.some(followsLetter) ? 4 : 0;
}

const termWidth = (row: Row, section: Section, look: Look): number =>
  padOf(row, section, look) + widthOf(row.names.join(", ") + row.value);

/** The descriptions of all `neighbours` start in one column. */
function sectionLines(section: Section, neighbours: readonly Section[], look: Look): string[] {
  const { title, rows } = section;
  const widths = neighbours.flatMap((other) => other.rows.map((row) => termWidth(row, other, look)));
  const widest = widths.reduce((most, width) => (width > MAX_TERM ? most : Math.max(most, width)), 0);
  const isStacked = look.columns - widest - 4 < MIN_TEXT || widest === 0;
  const stackedColumn = look.columns < 2 * MIN_COLUMNS ? 4 : 10;
  const column = isStacked ? stackedColumn : widest + 4;

  const lines = rows.flatMap((row) => {
    if (row.names.length === 0) return hanging(row.text.split(" "), 2, 2, look);
    const names = row.names.map((name, index) => look.name(name) + (index < row.names.length - 1 ? "," : row.value));
    const term = hanging(names, 2 + padOf(row, section, look), 1, look);
    const notes = row.notes.map((note) => look.note(`[${note}]`));
    if (row.text === "" && notes.length === 0) return term;
    const text = indented(wrap(row.text, look.columns - column, notes), column);
    const width = termWidth(row, section, look);
    if (isStacked || width > widest) return [...term, ...text];
    return [term[0] + (text[0] ?? "").slice(2 + width), ...text.slice(1)];
  });
  return [...wrap(look.heading(`${title}:`), look.columns), ...lines];
}

function exampleLines({ examples }: Page, title: string, look: Look): string[] {
  const lines = examples.flatMap(({ line, explanation }) => [
    ...line.split("\n").flatMap((part) => hanging([part], 2, 2, look)),
    ...(explanation ? indented(wrap(explanation, look.columns - 6), 6).map(look.note) : []),
  ]);
  return lines.length > 0 ? [...wrap(look.heading(`${title}:`), look.columns), ...lines] : [];
}

/** The help page of the last command that the run has chosen. */
export function helpPage(
  run: RunState,
  { stream, defaultRoute }: { stream: "stdout" | "stderr"; defaultRoute: Route | undefined },
): string {
  const language = languageOf(run);
  const destination = destinationOf(streamOf(run.host, stream));
  const page = escapedPage(pageOf(run, language, { defaultRoute }), destination);
  const title = (key: "usage" | "examples") => escapedProse(language.builtinText(key), destination);
  const look = lookOf(run.host, stream);
  const paragraph = (text: string) => (text.trim() ? wrap(text, look.columns) : []);
  const blocks = [
    usageLines(page, title("usage"), look),
    paragraph(page.description),
    // The built-in options keep to themselves, so that their length does not move the tool's own descriptions.
    ...page.sections.map((section) =>
      sectionLines(
        section,
        page.sections.filter(({ isGeneral }) => isGeneral === section.isGeneral),
        look,
      ),
    ),
    exampleLines(page, title("examples"), look),
    paragraph(page.epilog),
  ];
  return blocks
    .filter((block) => block.length > 0)
    .map((block) => `${block.join("\n")}\n`)
    .join("\n");
}
