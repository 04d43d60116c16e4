import { escaped, escapedProse, withoutCodes } from "../escape.js";
import type { Page } from "../help/page.js";
import type { Row } from "../help/rows.js";
import { languageOf } from "../language.js";
import { type CommandNode, isLaidOut, pagesOf, paragraphsOf, usageLines } from "./node.js";

/** A URL, less the punctuation of the sentence around it. */
const LINK = /<?(https?:\/\/(?:[^\s<>()]|\([^\s<>()]*\))*(?:[^\s<>().,;:!?'"\]]|\([^\s<>()]*\)))>?/;

/** One line in which nothing is markup, but a URL is a link. */
export const escapeMarkdown = (line: string): string =>
  escaped(withoutCodes(line).trim(), "pipe")
    .split(LINK)
    .map((part, index) => (index % 2 ? `<${part}>` : part.replace(/[\\`*_[\]<>|~&#$]/g, "\\$&")))
    .join("")
    .replace(/^[-+=]/, "\\$&")
    .replace(/^(\d+)([.)])/, "$1\\$2");

/** Text with the author's paragraphs, line breaks and layout. */
export const prose = (text: string, indent = ""): string =>
  paragraphsOf(text)
    .map((paragraph) =>
      isLaidOut(paragraph) && !indent
        ? block(paragraph)
        : paragraph.split("\n").map(escapeMarkdown).join(`\\\n${indent}`),
    )
    .join(`\n\n${indent}`);

/** More backticks than the text has in a row. */
const fenceFor = (text: string, least: number): string =>
  "`".repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));

export function code(term: string): string {
  const text = escaped(withoutCodes(term), "pipe");
  const fence = fenceFor(text, 1);
  return fence.length > 1 ? `${fence} ${text} ${fence}` : fence + text + fence;
}

export function block(lines: string): string {
  const text = escapedProse(withoutCodes(lines), "pipe");
  return `${fenceFor(text, 3)}text\n${text}\n${fenceFor(text, 3)}`;
}

function item({ names, value, text, notes }: Row): string {
  const body = [prose(text, "  "), ...notes.map((note) => escapeMarkdown(`[${note}]`))].filter(Boolean).join(" ");
  return `- ${[names.length > 0 && code(names.join(", ") + value), body].filter(Boolean).join(": ")}`;
}

function blocksOf(page: Page, examplesTitle: string): string[] {
  const level = page.path.length > 1 ? "##" : "#";
  const examples = page.examples.flatMap(({ line, explanation }) => [prose(explanation), block(line)]);
  return [
    `${level} ${escapeMarkdown(page.path.join(" "))}`,
    prose(page.description),
    block(usageLines(page).join("\n")),
    ...page.sections.flatMap(({ title, rows }) => [`${level}# ${escapeMarkdown(title)}`, rows.map(item).join("\n")]),
    ...(examples.length > 0 ? [`${level}# ${escapeMarkdown(examplesTitle)}`, ...examples] : []),
    prose(page.epilog),
  ];
}

/** The Markdown manual of a whole tree. */
export function markdownPage(root: CommandNode, locale: string | undefined): string {
  const examplesTitle = languageOf(root.run, locale).builtinText("examples");
  return `${pagesOf(root, locale)
    .flatMap((page) => blocksOf(page, examplesTitle))
    .filter(Boolean)
    .join("\n\n")}\n`;
}
