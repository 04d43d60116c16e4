// Who is asked, and how a question looks on a terminal.

import { streamOf } from "../host/streams.js";
import { cancelled, isInteractive, readTerminalLine } from "../host/terminal.js";
import type { Question } from "../model/env.js";
import type { RunState } from "../model/run/results.js";
import { escaped, escapedLines } from "../present/escape.js";
import type { Language } from "../present/language.js";
import { builtinFlag } from "../resolve/precedence.js";
import { parseBoolean } from "../values/converters.js";

/** Asks once. Resolves to the text typed. Rejects if the user cancels. */
export type Ask = (question: Question) => Promise<string>;

/** The choices of a boolean. */
export const yesAndNo = ({ builtinText }: Language): string[] => [builtinText("yes"), builtinText("no")];

/** What an answer means as a boolean: yes or no in the user's language or in English, or their first letters. */
export function truthOfAnswer(text: string, language: Language): boolean | undefined {
  const answer = text.toLowerCase();
  const [isYes, isNo] = yesAndNo(language).map((word) => answer !== "" && word.toLowerCase().startsWith(answer));
  if (isYes !== isNo) return isYes;
  return answer === "y" || answer === "n" ? answer === "y" : parseBoolean(answer);
}

/** `Region (eu, us) [eu]: ` */
function promptText({ text, choices, default: byDefault }: Question): string {
  const hints = [choices && `(${choices.join(", ")})`, byDefault !== undefined && `[${byDefault}]`].filter(Boolean);
  const line = escaped([text.trimEnd(), ...hints].join(" "));
  return /[?:？：]$/.test(line) ? `${line} ` : `${line}: `;
}

/** The way to ask in this run, or `undefined` if nobody is there to answer. */
export function askerFor(run: RunState): Ask | undefined {
  const { host } = run;
  if (builtinFlag(run, "noInput") || builtinFlag(run, "json")) return undefined;
  if (host.ask) {
    return async (question) => {
      const answer = await host.ask?.(question);
      if (typeof answer !== "string") throw cancelled();
      return answer;
    };
  }
  if (!isInteractive(host)) return undefined;
  return (question) => {
    if (question.problem) streamOf(host, "stderr").write(`${escapedLines(question.problem, "terminal")}\n`);
    return readTerminalLine(host, promptText(question), question);
  };
}
