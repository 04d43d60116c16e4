// Asks for one input until the answer is accepted. Fields, `cli.ask` and `cli.confirm` all ask through here.

import { entryOfText } from "../gather/variables.js";
import { cancelled } from "../host/terminal.js";
import type { Input } from "../model/declared/command.js";
import { isOneBoolean } from "../model/declared/queries.js";
import type { MessageKey } from "../model/messages.js";
import type { AskedQuestion, Reply } from "../model/questions.js";
import type { Diagnostic } from "../model/run/diagnostics.js";
import type { FieldEntry } from "../model/run/layer.js";
import type { RunState } from "../model/run/results.js";
import type { Level } from "../model/run/route.js";
import { rankOf, type Source } from "../model/run/sources.js";
import { choicesOfInput, defaultWords } from "../present/help/notes.js";
import { type Language, languageOf } from "../present/language.js";
import { problemsOf } from "../present/problems.js";
import { runSteps, type Steps } from "../values/async.js";
import { parseBoolean } from "../values/converters.js";
import type { Ask, AskingRun } from "./asker.js";
import { inTurn, lendingTurn } from "./turns.js";

/** What is asked for. */
export interface Subject {
  readonly level: Level;
  readonly input: Input;
  readonly text: string;
  /** The name of the field, if the program has declared one. */
  readonly name?: string;
}

/** What an answer comes to, or why it is refused. */
export type Verdict<T> = { readonly accepted: T } | { readonly problem: string };

/** The verdict on an answer that has these problems. */
export function refusedFor(run: RunState, diagnostics: readonly Diagnostic[]): Verdict<never> {
  const messages = problemsOf(run, diagnostics).map(({ message }) => message);
  return { problem: messages.join("; ") };
}

const PROMPT: Source = { rank: rankOf("prompt"), origin: { source: "prompt" }, lists: "commas", countsAsSet: true };

const isBoolean = ({ converters, field }: Input): boolean => isOneBoolean(converters, field);

/** Whether each item of an answer is one value. A map's items are pairs, and a tuple takes several. */
const isList = ({ converters, field }: Input): boolean => field.shape === "list" && converters.length === 1;

/** The choices of a boolean. */
const yesAndNo = ({ builtinText }: Language): string[] => [builtinText("yes"), builtinText("no")];

/** What an answer means as a boolean: yes or no in the user's language or in English, or their first letters. */
function truthOfAnswer(text: string, language: Language): boolean | undefined {
  const answer = text.toLowerCase();
  const [isYes, isNo] = yesAndNo(language).map((word) => word.toLowerCase().startsWith(answer));
  if (isYes !== isNo) return isYes;
  return answer === "y" || answer === "n" ? answer === "y" : parseBoolean(answer);
}

/** The default as it would be typed. A required field has none, and a secret's is not shown. */
function defaultAnswer({ level, input }: Subject, language: Language): string | undefined {
  const words = input.field.required ? undefined : defaultWords(level, input);
  if (!words || words.join("") === "") return undefined;
  if (isBoolean(input)) return language.builtinText(parseBoolean(words[0] ?? "") ? "yes" : "no");
  return words.join(input.settings.separator ?? ", ");
}

function kindOf(input: Input): AskedQuestion["kind"] {
  if (input.field.secret) return "secret";
  if (isBoolean(input)) return "confirm";
  if (isList(input)) return "many";
  const isOneValue = input.field.shape === "single" && input.converters.length === 1;
  return isOneValue && choicesOfInput(input) ? "one" : "text";
}

function questionFor(subject: Subject, language: Language): AskedQuestion {
  const { input, text, name } = subject;
  const choices = isBoolean(input) ? yesAndNo(language) : choicesOfInput(input);
  const byDefault = defaultAnswer(subject, language);
  return {
    text,
    kind: kindOf(input),
    ...(name !== undefined && { name }),
    secret: input.field.secret,
    ...(choices && { choices }),
    ...(byDefault !== undefined && { default: byDefault }),
  };
}

/** A reply as an entry. It has none if it leaves the default standing, or if it is refused before conversion. */
interface Reading {
  readonly entry?: FieldEntry;
  readonly refusal?: MessageKey;
}

function readItems(items: readonly string[], { level, input }: Subject): Reading {
  if (items.length === 0 && input.field.required) return { refusal: "answerNeeded" };
  const extra = { isList: true, isSplit: true };
  return { entry: { source: PROMPT, line: 0, input, level, name: "", values: [...items], extra } };
}

function readText(typed: string, { level, input }: Subject, language: Language): Reading {
  const isExact = input.field.secret || choicesOfInput(input)?.includes(typed);
  let text = isExact ? typed : typed.trim();
  if (text === "") return input.field.required ? { refusal: "answerNeeded" } : {};
  if (isBoolean(input)) {
    const truth = truthOfAnswer(text, language);
    if (truth === undefined) return { refusal: "notYesOrNo" };
    text = String(truth);
  }
  // A separator splits exactly, but a person types a space after a comma.
  if (input.settings.separator === "," && !isExact) text = text.replace(/,\s+/g, ",");
  return { entry: entryOfText(text, input, level, { source: PROMPT, line: 0 }) };
}

/** Throws if the reply cancels the question. */
function readReply(reply: Reply, subject: Subject, language: Language): Reading {
  if (typeof reply === "string") return readText(reply, subject, language);
  const isStrings = Array.isArray(reply) && reply.every((item) => typeof item === "string");
  if (isStrings && isList(subject.input)) return readItems(reply, subject);
  throw cancelled();
}

/** Asks until `check` accepts an answer. Resolves to what `check` made of it, or to `undefined` if the default stands. */
export function askUntilAccepted<T>(
  run: AskingRun,
  ask: Ask,
  subject: Subject,
  check: (entry: FieldEntry) => Steps<Verdict<T>>,
): Promise<{ readonly accepted: T } | undefined> {
  const language = languageOf(run);
  const first = questionFor(subject, language);
  return inTurn(run.services, async () => {
    for (const writeHeldRows of run.services.beforeQuestion ?? []) writeHeldRows();
    for (let question = first; ; ) {
      const { entry, refusal } = readReply(await ask(question, subject.input.settings.separator), subject, language);
      const verdict = refusal
        ? { problem: language.builtinText(refusal) }
        : entry && (await lendingTurn(run.services, () => runSteps(check(entry))));
      if (!verdict || "accepted" in verdict) return verdict;
      question = { ...first, problem: verdict.problem };
    }
  });
}
