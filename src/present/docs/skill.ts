// A `SKILL.md` in the Agent Skills format, which tells an agent when and how to call a tool.

import { programName } from "../../host/process.js";
import { variablesOf } from "../../model/declared/variables.js";
import { jsonText, withoutCodes } from "../escape.js";
import type { Row } from "../help/rows.js";
import { builtinName, isHiddenDefault, isShown } from "../help/terms.js";
import { type CompactPage, compactPages, listedChildren } from "./compact-pages.js";
import { block, code, escapeMarkdown, prose } from "./markdown.js";
import { type CommandNode, paragraphsOf, usageLines } from "./node.js";

// The limits of the specification. That on lines is its advice.
const MAX_NAME = 64;
const MAX_DESCRIPTION = 1024;
const MAX_LINES = 500;

/** The program's name as a skill's name: lowercase letters and digits, with single hyphens between them. */
function skillName(program: string): string {
  const words = program
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .match(/[a-z\d]+/g) ?? ["tool"];
  return words.join("-").slice(0, MAX_NAME).replace(/-$/, "");
}

const summaryOf = ({ description }: CompactPage): string =>
  withoutCodes(paragraphsOf(description)[0] ?? "")
    .replace(/\s+/g, " ")
    .trim();

/** An agent sees only this until it chooses the skill, so it says what the tool does and when to use it. */
function frontMatter(program: string, [root, ...others]: readonly CompactPage[]): string {
  const commands = others.filter(({ path }) => path.length === 2).map(({ path }) => path[1]);
  const when = `Use when a task needs the ${program} command${commands.length > 0 ? ` (${commands.join(", ")})` : ""}.`;
  const text = [root && summaryOf(root).replace(/[\p{L}\p{N})]$/u, "$&."), when].filter(Boolean).join(" ");
  const description =
    text.length > MAX_DESCRIPTION ? `${text.slice(0, MAX_DESCRIPTION - 1).replace(/\p{Cs}$/u, "")}…` : text;
  // JSON's strings are also YAML's. Some readers end the front matter at any three hyphens.
  const quoted = (value: string) => jsonText(value).replace(/-(?=--)/g, "\\u002d");
  const name = skillName(program);
  const isPlainInYaml = /^(?!(true|false|null|yes|no|on|off|y|n)$)[a-z]/.test(name);
  return `---\nname: ${isPlainInYaml ? name : quoted(name)}\ndescription: ${quoted(description)}\n---`;
}

/** A command and all below it that are not hidden, with the hidden default subcommands that stand for them. */
function listedNodes(node: CommandNode): CommandNode[] {
  const hiddenDefaults = node.children.filter(({ run }) => isHiddenDefault(run.route.last));
  return [node, ...hiddenDefaults, ...listedChildren(node).flatMap(listedNodes)];
}

/** How to set each secret without putting it on a command line. */
function secretAdvice(nodes: readonly CommandNode[]): string[] {
  const lines = nodes.flatMap(({ run: { route } }) =>
    route.last.model.fields.flatMap((field) => {
      const input = field.inputs.find(isShown);
      if (!field.secret || !input) return [];
      const names = variablesOf(field, route.last.settings.envPrefix).filter(({ isAlias }) => !isAlias);
      const variables = names.map(({ name }) => code(name)).join(" or ");
      if (input.kind === "variable") return `The environment variable ${variables} holds a secret. Never print it.`;
      return variables
        ? `${code(input.label)} is a secret. It is read from the environment variable ${variables}. Never print it or pass it as an argument.`
        : `${code(input.label)} is a secret. Never print it, and let the user set it.`;
    }),
  );
  return [...new Set(lines)];
}

function generalAdvice(root: CommandNode): string[] {
  const nodes = listedNodes(root);
  const nameAnywhere = (builtin: "json" | "noInput") => nodes.map(({ run }) => builtinName(run, builtin)).find(Boolean);
  const where = (builtin: "json" | "noInput") =>
    nodes.every(({ run }) => builtinName(run, builtin)) ? "" : ", to the commands that take it,";
  const [json, noInput, help] = [nameAnywhere("json"), nameAnywhere("noInput"), builtinName(root.run, "help")];
  const lines = [
    json && `Add ${code(json)}${where("json")} to get results on stdout, and errors on stderr, as JSON.`,
    root.children.length > 0 &&
      "A subcommand also takes the options of the commands above it, unless a note says otherwise.",
    "Pass every value that a command needs. Without a terminal, a command that has to ask a question fails.",
    noInput && `Add ${code(noInput)}${where("noInput")} to be sure that it never waits for an answer.`,
    ...secretAdvice(nodes),
    "Exit code 0 means success. After any other code, stderr says what went wrong.",
    help && `Add ${code(help)} to a command to see all that it takes.`,
  ];
  return lines.flatMap((line) => (line ? `- ${line}` : []));
}

const withNotes = (text: string, notes: readonly string[]): string =>
  [text.replace(/\s*\n\s*/g, " "), ...notes.map((note) => `[${note}]`)].filter(Boolean).join(" ");

function rowLine({ names, value, text, notes }: Row): string {
  return `  ${[names.join(", ") + value, withNotes(text, notes)].filter(Boolean).join("  ")}`;
}

/** An agent reads the file as it is, so names stand in a block of plain text, where they need no escapes. */
function commandBlocks(page: CompactPage, index: number): string[] {
  const sections = page.sections.flatMap(({ title, rows }) => [`${title}:`, ...rows.map(rowLine)]);
  const examples = page.examples.flatMap(({ line, explanation }) => [
    explanation && `# ${withNotes(explanation, [])}`,
    `$ ${line}`,
  ]);
  const notes = page.notes.length > 0 ? [`  ${withNotes("", page.notes)}`] : [];
  const lines = [...usageLines(page), ...notes, ...sections, ...examples];
  return [
    `### ${escapeMarkdown(page.path.join(" "))}`,
    // The root's description opens the skill.
    index > 0 ? prose(page.description) : "",
    block(lines.filter(Boolean).join("\n")),
    prose(page.epilog),
  ];
}

const commandLine = (page: CompactPage): string =>
  `- ${[code(usageLines(page)[0] ?? ""), escapeMarkdown(summaryOf(page))].filter(Boolean).join(": ")}`;

/** The skill of a whole tree. A large tool's subcommands get one line each, down to the depth that fits. */
export function skillText(root: CommandNode, locale: string | undefined): string {
  const program = programName(root.run);
  const pages = compactPages(root, locale);
  const title = [frontMatter(program, pages), `# ${escapeMarkdown(program)}`, prose(pages[0]?.description ?? "")];
  const opening = [...title, "## How to call it", generalAdvice(root).join("\n"), "## Commands"];
  const textWith = (commands: readonly string[]) => `${[...opening, ...commands].filter(Boolean).join("\n\n")}\n`;
  let text = textWith(pages.flatMap(commandBlocks));
  const deepest = Math.max(...pages.map(({ path }) => path.length));
  for (let depth = deepest; depth > 1 && text.split("\n").length > MAX_LINES; depth--) {
    const listed = pages.slice(1).filter(({ path }) => path.length <= depth);
    text = textWith([...pages.slice(0, 1).flatMap(commandBlocks), listed.map(commandLine).join("\n")]);
  }
  return text;
}
