import { escaped, withoutCodes } from "../escape.js";
import type { Page } from "../help/page.js";
import type { Row } from "../help/rows.js";
import { languageOf } from "../language.js";
import { type CommandNode, isLaidOut, pagesOf, paragraphsOf, usageLines } from "./node.js";

/** What roff would read as markup, or print as another character. */
const GLYPHS: Readonly<Record<string, string>> = {
  "\\": "\\e",
  '"': "\\(dq",
  "'": "\\(aq",
  "`": "\\(ga",
  "^": "\\(ha",
  "~": "\\(ti",
  "-": "\\-",
};

/** mandoc's linter wants source lines of at most 80 bytes. */
const MAX_LINE = 76;

const escapeRoff = (text: string): string =>
  escaped(withoutCodes(text).replace(/[\t\n\r]/g, " "), "pipe").replace(
    /[\\"'`^~-]|[^ -~]/gu,
    (char) => GLYPHS[char] ?? `\\[u${char.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`,
  );

/** One output line as source lines, none of which roff takes for a request. */
function sourceLines(source: string): string[] {
  const lines: string[] = [];
  for (const word of source.split(" ").filter(Boolean)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < MAX_LINE) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word.startsWith(".") ? `\\&${word}` : word);
  }
  return lines;
}

const joined = (groups: readonly string[][], between: string): string[] =>
  groups.filter((group) => group.length > 0).flatMap((group, index) => (index > 0 ? [between, ...group] : group));

/** Lines that are printed as they are: never filled, hyphenated or joined by a space that a shell would not take for one. */
const verbatim = (text: string): string[] => [
  ".nf",
  ...text.split(/\r?\n/).map((line) => `\\&${escapeRoff(line.trimEnd())}`),
  ".fi",
];

/** Text with the author's paragraphs, line breaks and layout. */
const prose = (text: string, paragraph = ".PP"): string[] =>
  joined(
    paragraphsOf(text).map((part) =>
      isLaidOut(part)
        ? verbatim(part)
        : joined(
            part.split("\n").map((line) => sourceLines(escapeRoff(line))),
            ".br",
          ),
    ),
    paragraph,
  );

const bold = (text: string): string => `\\fB${escapeRoff(text)}\\fR`;

/** A line that must not be broken in the source, such as the tag of an item. */
const unbroken = (source: string): string => source.trim().replaceAll(" ", "\\ ");

function item({ names, value, text, notes }: Row): string[] {
  const body = prose([text.trim(), ...notes.map((note) => `[${note}]`)].join(" "), ".IP");
  if (names.length === 0) return [".IP \\(bu 2", ...body];
  const tag =
    names.map(bold).join(", ") + (value && `${value.startsWith(" ") ? " " : ""}\\fI${escapeRoff(value.trim())}\\fR`);
  return [".TP", tag.length < MAX_LINE ? tag : unbroken(tag), ...body];
}

const synopsis = (page: Page): string[] =>
  joined(
    usageLines(page).map((line) => sourceLines(escapeRoff(line))),
    ".br",
  );

function examples(page: Page): string[] {
  const explained = (text: string) => (text.trim() ? [".RS", ...prose(text), ".RE"] : []);
  return joined(
    page.examples.map(({ line, explanation }) => [...verbatim(line), ...explained(explanation)]),
    ".PP",
  );
}

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`.SH "${escapeRoff(title.toUpperCase())}"`, ...lines] : [];

function subsection(page: Page, examplesTitle: string): string[] {
  const titled = (title: string, lines: readonly string[]) =>
    lines.length > 0 ? [...sourceLines(bold(`${title}:`)), ...lines] : [];
  const parts = [
    synopsis(page),
    prose(page.description),
    ...page.sections.map(({ title, rows }) => titled(title, rows.flatMap(item))),
    titled(examplesTitle, examples(page)),
    prose(page.epilog),
  ];
  return [`.SS "${escapeRoff(page.path.join(" "))}"`, ...joined(parts, ".PP")];
}

/** The man page of a whole tree. */
export function manPage(root: CommandNode, date: Date, locale: string | undefined): string {
  const { builtinText } = languageOf(root.run, locale);
  const [page, ...below] = pagesOf(root, locale) as [Page, ...Page[]];
  const name = page.path[0] as string;
  const source = [name, root.run.route.lastClass.settings.version].filter(Boolean).join(" ");
  const summary = page.description.trim().split("\n")[0] || name;
  const lines = [
    `.TH "${escapeRoff(name.toUpperCase())}" 1 ${date.toISOString().slice(0, 10)} "${escapeRoff(source)}"`,
    ...section(builtinText("nameHeading"), sourceLines(`${escapeRoff(name)} \\- ${escapeRoff(summary)}`)),
    ...section(builtinText("synopsisHeading"), synopsis(page)),
    ...section(builtinText("descriptionHeading"), prose(page.description)),
    ...page.sections.flatMap(({ title, rows }) => section(title, rows.flatMap(item))),
    ...section(
      builtinText("subcommandsHeading"),
      below.flatMap((one) => subsection(one, builtinText("examples"))),
    ),
    ...section(builtinText("examples"), examples(page)),
    ...section(builtinText("notesHeading"), prose(page.epilog)),
  ];
  return `${lines.join("\n")}\n`;
}
