// Asks for the values that no source gave.

import type { CheckValues } from "../gather/readers.js";
import { entryOfText } from "../gather/variables.js";
import type { Input } from "../model/declared/command.js";
import { isOneBoolean } from "../model/declared/queries.js";
import type { Question } from "../model/env.js";
import { UsageError } from "../model/errors.js";
import { ProblemCollector, type StageContext } from "../model/run/diagnostics.js";
import type { Entry } from "../model/run/layer.js";
import type { Gathered, ParsedLine, Resolved, RunState } from "../model/run/results.js";
import { type Level, slotOf } from "../model/run/route.js";
import { rankOf, type Source } from "../model/run/sources.js";
import { choicesOfInput, defaultWords } from "../present/help/notes.js";
import { type Language, languageOf } from "../present/language.js";
import { problemsOf } from "../present/problems.js";
import { secretsOf } from "../present/secrets.js";
import { entryThatSets, inputsToPromptFor } from "../resolve/given.js";
import { builtinFlag } from "../resolve/precedence.js";
import { areExclusive, findMissing, hasStandalone, problemsToReport } from "../resolve/rules.js";
import { type Steps, waitFor } from "../values/async.js";
import { parseBoolean } from "../values/converters.js";
import { type Ask, askerFor, truthOfAnswer, yesAndNo } from "./asker.js";

/** A run whose sources have all been read. */
type Resolving = StageContext &
  RunState & {
    readonly line: ParsedLine;
    readonly gathered: Gathered;
    readonly resolved: Resolved;
    readonly check: CheckValues;
  };

/** An answer. */
const PROMPT: Source = {
  rank: rankOf("prompt"),
  origin: { source: "prompt" },
  lists: "commas",

  countsAsSet: true,
};

const isBoolean = ({ converters, field }: Input): boolean => isOneBoolean(converters, field);

/** The default as it would be typed. A required field has none, and a secret's is not shown. */
function defaultAnswer(level: Level, input: Input, language: Language): string | undefined {
  const words = input.field.required ? undefined : defaultWords(level, input);
  if (!words || words.join("") === "") return undefined;
  if (isBoolean(input)) return language.builtinText(parseBoolean(words[0] ?? "") ? "yes" : "no");
  return words.join(input.settings.separator ?? ", ");
}

function questionFor(level: Level, input: Input, language: Language): Question {
  const { prompt } = input.settings;
  const description = language.localize(input.description).split("\n")[0]?.replace(/\.$/, "");
  const choices = isBoolean(input) ? yesAndNo(language) : choicesOfInput(input);
  const byDefault = defaultAnswer(level, input, language);
  return {
    text: typeof prompt === "boolean" ? description || input.key : language.localize(prompt),
    secret: input.field.secret,
    ...(choices && { choices }),
    ...(byDefault !== undefined && { default: byDefault }),
  };
}

/** Asks until an answer is accepted, which it leaves in `answers`. Gives the fields with it. */
function* askFor(
  run: Resolving,
  { level, input }: { level: Level; input: Input },
  ask: Ask,
  answers: Entry[],
): Steps<Resolved> {
  const language = languageOf(run);
  const question = questionFor(level, input, language);
  for (let problem: string | undefined; ; ) {
    const typed = yield* waitFor(ask(problem === undefined ? question : { ...question, problem }));
    const text = input.field.secret ? typed : typed.trim();
    const truth = isBoolean(input) ? truthOfAnswer(text, language) : undefined;
    if (text === "" && !input.field.required) return run.resolved;
    if (text === "" || (isBoolean(input) && truth === undefined)) {
      problem = language.builtinText(text === "" ? "answerNeeded" : "notYesOrNo");
      continue;
    }
    answers.push(entryOfText(String(truth ?? text), input, level, { source: PROMPT, line: 0 }));
    const collector = new ProblemCollector();
    const resolved = yield* run.check(run.gathered.layers, { ...run, collector }, run.resolved);
    if (collector.diagnostics.length === 0) return resolved;
    problem = problemsOf({ ...run, resolved }, collector.diagnostics)
      .map(({ message }) => message)
      .join("; ");
    answers.pop();
  }
}

/** Whether a field is still to be asked for: nothing has given it, or one that excludes it. */
function isOpen({ route, resolved }: Resolving, { level, input }: { level: Level; input: Input }): boolean {
  const isExcluded = level.model.fields.some(
    (other) => entryThatSets(resolved[slotOf(level, other)]?.entries) && areExclusive(level, input.field, other),
  );
  return !isExcluded && inputsToPromptFor(route, resolved).some((open) => open.input === input);
}

/** Asks in declaration order, if nothing else is wrong and there is somebody to ask. `answers` is the run's last layer. */
function* askMissing(first: Resolving, answers: Entry[]): Steps<Resolved> {
  const { line, resolved, route, collector } = first;
  const open = inputsToPromptFor(route, resolved);
  const missing = findMissing(
    line,
    resolved,
    first,
    open.map(({ input }) => input.field),
  );
  const isSound =
    problemsToReport([...collector.diagnostics, ...missing], line, resolved).length === 0 && !hasStandalone(resolved);
  const ask = isSound ? askerFor(first) : undefined;
  let run = first;
  for (const one of open)
    if (ask && isOpen(run, one)) run = { ...run, resolved: yield* askFor(run, one, ask, answers) };
  return run.resolved;
}

/** Asks a yes-or-no question. An empty answer is no. */
async function confirm(run: RunState, text: string): Promise<boolean> {
  const language = languageOf(run);
  const ask = askerFor(run);
  const question = {
    text: secretsOf(run).mask(text),
    secret: false,
    choices: yesAndNo(language),
    default: language.builtinText("no"),
  };
  for (let asked: Question = question; ; asked = { ...question, problem: language.builtinText("notYesOrNo") }) {
    const typed = (await ask?.(asked))?.trim();
    if (typed === undefined)
      throw new UsageError(
        language.builtinText(builtinFlag(run, "json") ? "cannotAskInJson" : "nobodyToAsk", { question: question.text }),
      );
    const truth = typed === "" ? false : truthOfAnswer(typed, language);
    if (truth !== undefined) return truth;
  }
}

/** Everything that asks the user. */
export const prompter = { askMissing, confirm };

/** The interface of `prompter`. */
export type Prompter = typeof prompter;
