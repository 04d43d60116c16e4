// What a doc comment says. All of it stays text.
import type { Module } from "./scopes.js";

/** The parts of a doc comment that a declaration uses. */
export interface Doc {
  readonly description?: string | undefined;
  readonly deprecated?: boolean | string | undefined;
  readonly examples?: readonly string[] | undefined;
  readonly parameters: ReadonlyMap<string, string>;
}

/** Joins the lines that were only wrapped. Paragraphs, list items and indented lines keep their breaks. */
function reflowed(text: string): string {
  return text
    .replace(/\{@link\w* ([^\s}|]+)[ |]*([^}]*)\}/g, (_, target: string, label: string) => label || target)
    .trim()
    .replace(/^(\S.*)(?:\n(?![-*] |\d+[.)] )\S.*)+/gm, (lines) => lines.replaceAll("\n", " "));
}

/** The command lines of an `@example`, without a code fence or a prompt. */
function exampleLines(text: string): string[] {
  return text
    .split(/(?<!\\)\n/)
    .map((line) => line.trim().replace(/^\$ /, ""))
    .filter((line) => line !== "" && !line.startsWith("```"));
}

/** Reads the text between `/*` and `*\/`. */
function readDoc(comment: string): Doc {
  const text = comment
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\s*\* ?/, "").trimEnd())
    .join("\n");
  // Any tag may start a line. Inside one, only those that are read count, so that `@file` can be written about.
  const [description = "", ...tags] = text.split(
    /^ ?@(?=[a-zA-Z]+(?:\s|$))|(?<= )@(?=(?:deprecated|param|example)(?:\s|$))/m,
  );
  const bodies = (name: string) =>
    tags.filter((tag) => tag.split(/\s/, 1)[0] === name).map((tag) => tag.slice(name.length));
  const [deprecation] = bodies("deprecated");
  const examples = bodies("example").flatMap(exampleLines);
  const parameters = bodies("param").map((body) => {
    const [, name = "", rest = ""] =
      /^\s*(?:\{[^}]*\}\s*)?\[?(?:\.\.\.)?([^\s=\]]+)\S*\s*(?:- )?(.*)$/s.exec(body) ?? [];
    return [name, rest.replace(/\s+/g, " ").trim()] as const;
  });
  return {
    description: reflowed(description) || undefined,
    deprecated: deprecation === undefined ? undefined : deprecation.replace(/\s+/g, " ").trim() || true,
    examples: examples.length > 0 ? examples : undefined,
    parameters: new Map(parameters),
  };
}

/** The doc comment of the declaration that starts at `start`: just above it, or between its decorators and its name. */
export function docAt(
  { source, comments }: Module,
  start: number,
  decorators: readonly { start: number; end: number }[],
): Doc {
  const first = Math.min(start, ...decorators.map((decorator) => decorator.start));
  const isBlank = (from: number, to: number) =>
    /^(?:\s|\/\/.*(?:[\r\n]|$)|export\b|default\b)*$/.test(source.slice(from, to));
  const docs = comments.filter(({ type, value }) => type === "Block" && value.startsWith("*"));
  const above = docs.findLast(({ end }) => end <= first);
  const among = docs.find(({ start }) =>
    decorators.some(({ end }) => start >= end && start - end < 200 && isBlank(end, start)),
  );
  return readDoc((among ?? (above && isBlank(above.end, first) ? above : undefined))?.value ?? "");
}
