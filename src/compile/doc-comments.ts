// What a doc comment says. All of it stays text.
import type { Module } from "./syntax/scopes.js";

/** The parts of a doc comment that a declaration uses. */
export interface Doc {
  readonly description?: string | undefined;
  readonly deprecated?: boolean | string | undefined;
  readonly examples?: readonly string[] | undefined;
  readonly parameters: ReadonlyMap<string, string>;
}

const FENCE = /^\s*(```|~~~)/;

/** A link as its label, or as what it leads to. A URL is kept beside its label. */
const withoutLinks = (text: string): string =>
  text.replace(/\{@link\w* ([^\s}|]+)[ |]*([^}]*)\}/g, (_, target: string, label: string) =>
    label && target.includes("://") ? `${label} (${target})` : label || target,
  );

/** A list item, a table's row or a heading. */
const OWN_LINE = /^\s*([-*+] |\d+[.)] |\||#+ )/;

/**
 * Joins the lines that were only wrapped. Paragraphs, lists and tables keep their breaks, and so does a fenced block,
 * which is indented in place of its fences. An indented line stays too, except in a tag, where it only `hangs`.
 */
function reflowed(text: string, { hangs = false } = {}): string {
  const lines: string[] = [];
  let [isFenced, isOpen] = [false, false];
  for (const line of withoutLinks(text).trim().split("\n")) {
    const goesOn = (hangs ? /\S/ : /^\S/).test(line) && !OWN_LINE.test(line);
    if (FENCE.test(line)) isFenced = !isFenced;
    else if (isFenced) lines.push(line && `  ${line}`);
    else lines.push(isOpen && goesOn ? `${lines.pop()} ${line.trim()}` : line);
    isOpen = !isFenced && !FENCE.test(line) && (hangs ? /^\s*[^\s|#]/ : /^[^\s|#]/).test(line);
  }
  return lines.join("\n");
}

/** The description, and then each tag without its `@`. Nothing in a fenced block starts a tag. */
function sectionsOf(text: string): string[] {
  const sections = [""];
  let isFenced = false;
  for (const line of text.split("\n")) {
    // Any tag may start a line. Inside one, only those that are read count, so that `@file` can be written about.
    const [rest, ...tags] = isFenced
      ? [line]
      : line.split(/^ ?@(?=[a-zA-Z]+(?:\s|$))|(?<= )@(?=(?:deprecated|param|example)(?:\s|$))/);
    sections.push(`${sections.pop()}\n${rest}`, ...tags);
    if (FENCE.test(line)) isFenced = !isFenced;
  }
  return sections;
}

/** The command lines of an `@example`, without a code fence or a prompt. */
function exampleLines(text: string): string[] {
  return text
    .split(/(?<!\\)\n/)
    .map((line) => line.trim().replace(/^\$ /, ""))
    .filter((line) => line !== "" && !line.startsWith("```"));
}

/** Reads the text between `/*` and `*\/`. */
export function readDoc(comment: string): Doc {
  const text = comment
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\s*\* ?/, "").trimEnd())
    .join("\n");
  const [description = "", ...tags] = sectionsOf(text);
  const bodies = (name: string) =>
    tags.filter((tag) => tag.split(/\s/, 1)[0] === name).map((tag) => tag.slice(name.length));
  const [deprecation] = bodies("deprecated");
  const examples = bodies("example").flatMap(exampleLines);
  const parameters = bodies("param").map((body) => {
    const [, name = "", rest = ""] =
      /^\s*(?:\{[^}]*\}\s*)?\[?(?:\.\.\.)?([^\s=\]]+)\S*\s*(?:- )?(.*)$/s.exec(body) ?? [];
    return [name, reflowed(rest, { hangs: true })] as const;
  });
  return {
    description: reflowed(description) || undefined,
    deprecated: deprecation === undefined ? undefined : withoutLinks(deprecation).replace(/\s+/g, " ").trim() || true,
    examples: examples.length > 0 ? examples : undefined,
    parameters: new Map(parameters),
  };
}

/** The doc comment of the declaration that starts at `start`: just above it, or between its decorators and its name. */
export function commentAt(
  { source, comments }: Module,
  start: number,
  decorators: readonly { start: number; end: number }[],
): string {
  const first = Math.min(start, ...decorators.map((decorator) => decorator.start));
  const isBlank = (from: number, to: number) =>
    /^(?:\s|\/\/.*(?:[\r\n]|$)|export\b|default\b)*$/.test(source.slice(from, to));
  const docs = comments.filter(({ type, value }) => type === "Block" && value.startsWith("*"));
  const above = docs.findLast(({ end }) => end <= first);
  const among = docs.find(({ start }) =>
    decorators.some(({ end }) => start >= end && start - end < 200 && isBlank(end, start)),
  );
  return (among ?? (above && isBlank(above.end, first) ? above : undefined))?.value ?? "";
}
