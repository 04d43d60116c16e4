// `cli.ask` and `cli.confirm`.

import { abortCode, isQuietEnd } from "../host/quiet-end.js";
import { UsageError } from "../model/errors.js";
import type { AskSettings } from "../model/questions.js";
import { CALL_ARGUMENT } from "../model/run/call.js";
import { ProblemCollector } from "../model/run/diagnostics.js";
import type { FieldEntry } from "../model/run/layer.js";
import { routeTo } from "../model/run/route.js";
import { languageOf } from "../present/language.js";
import { secretsOf } from "../present/secrets.js";
import { bindableCopy } from "../resolve/defaults.js";
import { builtinFlag } from "../resolve/precedence.js";
import { resolveField } from "../resolve/values.js";
import type { Steps } from "../values/async.js";
import { type Ask, type AskingRun, askerFor, type SignalLoader, signalOf } from "./asker.js";
import { askUntilAccepted, refusedFor, type Verdict } from "./dialogue.js";
import { type AskingCommand, type DeclaredQuestion, declareQuestion } from "./question-field.js";

/** The command that asks, and its run. */
interface Caller extends AskingCommand {
  readonly run: AskingRun;
}

/** Has the run's messages mask a value from now on. */
function rememberSecret({ services }: AskingRun, value: unknown): void {
  services.secretAnswers = [...(services.secretAnswers ?? []), value];
}

/** Converts and validates an answer. */
function* check(run: AskingRun, entry: FieldEntry): Steps<Verdict<unknown>> {
  const { level, input, values } = entry;
  const context = { host: run.host, route: routeTo(level), collector: new ProblemCollector() };
  const endsQuietly = (error: unknown) => isQuietEnd(error) || abortCode(error, signalOf(run)) !== undefined;
  // `validate` may throw an error that quotes the answer.
  if (input.field.secret) rememberSecret(run, values);
  const outcome = yield* resolveField(level, input.field, [entry], context, {
    canWait: true,
    onAsync() {},
    endsQuietly,
  });
  if (outcome?.diagnostics.length) return refusedFor(run, outcome.diagnostics);
  if (input.field.secret) rememberSecret(run, outcome?.resolution?.value);
  return { accepted: outcome?.resolution?.value };
}

/** The value of an empty answer: a copy of the default, or else an empty list. */
function defaultOf({ host }: AskingRun, { input: { field }, default: byDefault }: DeclaredQuestion): unknown {
  return bindableCopy(field, byDefault ?? [], host);
}

async function answerTo(run: AskingRun, question: DeclaredQuestion, asker: Ask | undefined): Promise<unknown> {
  const text = secretsOf(run).mask(question.text);
  if (!asker) {
    const onCommandLine = builtinFlag(run, "json") ? "cannotAskInJson" : "nobodyToAsk";
    const reason = run.seenWords?.[0] === CALL_ARGUMENT ? "cannotAskInCall" : onCommandLine;
    throw new UsageError(languageOf(run).builtinText(reason, { question: text }));
  }
  const answer = await askUntilAccepted(run, asker, { ...question, text }, (entry) => check(run, entry));
  return answer ? answer.accepted : defaultOf(run, question);
}

/** Asks for a value. With nobody to ask, its default stands. */
export async function ask(
  { run, ...command }: Caller,
  loadSignals: SignalLoader,
  text: string,
  settings: AskSettings = {},
) {
  const question = declareQuestion(command, text, settings);
  if (question.input.field.secret) rememberSecret(run, question.default);
  const asker = askerFor(run, loadSignals);
  return asker || question.default === undefined ? answerTo(run, question, asker) : defaultOf(run, question);
}

/** Asks a yes-or-no question. An empty answer is no, but an absent user's is never assumed. */
export async function confirm({ run, ...command }: Caller, loadSignals: SignalLoader, text: string): Promise<boolean> {
  return (await answerTo(run, declareQuestion(command, text, { default: false }), askerFor(run, loadSignals))) === true;
}
