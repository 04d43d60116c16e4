// The built-in prompts, which are lines of text.

import { readTerminalLine } from "../host/terminal.js";
import type { AskedQuestion, Prompter, Reply } from "../model/questions.js";
import { escaped, escapedLines } from "../present/escape.js";
import type { Language } from "../present/language.js";

const isNumber = (text: string): boolean => text.trim() !== "" && !Number.isNaN(Number(text));

/** The choices that are listed with numbers. If a choice is a number itself, a typed number could mean two things. */
function numberedChoices({ kind, choices = [] }: AskedQuestion): readonly string[] {
  return (kind === "one" || kind === "many") && !choices.some(isNumber) ? choices : [];
}

/** The question with its numbered choices below it. */
function listText({ text }: AskedQuestion, choices: readonly string[]): string {
  const width = String(choices.length).length;
  const rows = choices.map((choice, index) => `  ${String(index + 1).padStart(width)}) ${choice}`);
  return [text, ...rows].map((line) => `${escaped(line)}\n`).join("");
}

/** The line that the user types on: `Port (80, 443) [80]: `, or below a list `Type a number or a name [eu]: `. */
function promptText(question: AskedQuestion, { builtinText }: Language, separator: string): string {
  const { text, kind, choices, default: byDefault } = question;
  const isListed = numberedChoices(question).length > 0;
  const parts = isListed ? [builtinText("chooseFromList")] : [text.trimEnd(), choices && `(${choices.join(", ")})`];
  if (kind === "many") parts.push(`(${builtinText("severalAllowed", { separator })})`);
  if (byDefault !== undefined) parts.push(`[${byDefault}]`);
  const line = escaped(parts.filter(Boolean).join(" "));
  return /[?:\uff1f\uff1a]$/.test(line) ? `${line} ` : `${line}: `;
}

/** The typed line, with each number replaced by the choice that has it. */
function replyOf(typed: string, question: AskedQuestion, separator: string): Reply {
  const choices = numberedChoices(question);
  const choiceAt = (item: string) => (/^\s*\d+\s*$/.test(item) ? choices[Number(item) - 1] : undefined);
  if (question.kind !== "many") return choiceAt(typed) ?? typed;
  const items = typed.split(/^[\d\s]+$/.test(typed) ? /\s+/ : separator).filter((item) => item.trim() !== "");
  return items.some(choiceAt) ? items.map((item) => choiceAt(item) ?? item.trim()) : typed;
}

/** Makes the prompter for one question. `separator` stands between the items of a list. */
export function linePrompter(language: Language, separator = ","): Prompter {
  return async (question, context) => {
    const { stdin, stderr } = context;
    // The user may type as soon as anything shows. Until raw mode is on, the terminal would echo that and drop a Ctrl-D.
    stdin.setRawMode(true);
    const choices = numberedChoices(question);
    if (question.problem) stderr.write(`${escapedLines(question.problem, "terminal")}\n`);
    if (choices.length > 0) stderr.write(listText(question, choices));
    for (;;) {
      const line = await readTerminalLine(context, promptText(question, language, separator), question);
      if (!line) return undefined;
      // Somebody who pressed Down and then Enter believes that they have chosen something other than the default.
      if (!line.hadArrowKey || line.text.trim() !== "") return replyOf(line.text, question, separator);
      stderr.write(`${escaped(language.builtinText("arrowKeysDoNotChoose"))}\n`);
    }
  };
}
