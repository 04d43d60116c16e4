// `clibind/clack`: a prompter on @clack/prompts.

import type * as Clack from "@clack/prompts";
import { ExitError } from "./model/errors.js";
import type { Prompter, PrompterContext, Question, Reply } from "./model/questions.js";
import { escaped, escapedLines } from "./present/escape.js";

/** What each of clack's prompts takes. */
interface Common {
  readonly message: string;
  readonly input: PrompterContext["stdin"];
  readonly output: PrompterContext["stderr"];
  readonly signal: AbortSignal;
}

async function loadClack(): Promise<typeof Clack> {
  try {
    const prompts = await import("@clack/prompts");
    // Version 1 added this prompt. Earlier versions draw on stdout, whatever they are told.
    if ("autocomplete" in prompts) return prompts;
  } catch (error) {
    if (!String((error as NodeJS.ErrnoException).code).endsWith("MODULE_NOT_FOUND")) throw error;
  }
  throw new ExitError("clibind/clack needs the package @clack/prompts, version 1. Run: npm install @clack/prompts@1");
}

/** The choices in the default of a list. It is one string, and a choice may itself hold the separator. */
function choicesIn(text: string, choices: readonly string[]): string[] {
  const longestFirst = choices.filter(Boolean).sort((a, b) => b.length - a.length);
  const found: string[] = [];
  for (let at = 0; at < text.length; ) {
    const choice = longestFirst.find((one) => text.startsWith(one, at));
    if (choice) found.push(choice);
    at += (choice?.length ?? 0) + 1;
  }
  return found;
}

/** Opens the prompt that suits the question. */
async function show(prompts: typeof Clack, question: Question, common: Common): Promise<Reply> {
  const { kind, choices = [], default: byDefault } = question;
  const options = choices.map((value) => ({ value, label: escaped(value) }));
  if (question.secret) return prompts.password(common);
  if (kind === "confirm") {
    const [active = "yes", inactive = "no"] = choices;
    const isYes = await prompts.confirm({ ...common, active, inactive, initialValue: byDefault === active });
    if (typeof isYes !== "boolean") return undefined;
    return isYes ? active : inactive;
  }
  if (kind === "one") return prompts.select({ ...common, options, initialValue: byDefault });
  if (kind === "many" && options.length > 0)
    return prompts.multiselect({
      ...common,
      options,
      initialValues: choicesIn(byDefault ?? "", choices),
      required: false,
    });
  return prompts.text({ ...common, placeholder: escaped(byDefault ?? "") });
}

/**
 * Asks with arrow keys, check boxes and masked secrets, on stderr. It needs the package `@clack/prompts`, which it loads
 * at the first question.
 *
 * @example
 * ```@Command({ prompter: clack }) class Create extends Env { @Option({ prompt: "Name" }) name = ""; }```
 */
export const clack: Prompter = async (question, { stdin, stderr, signal }) => {
  const prompts = await loadClack();
  if (signal.aborted) return undefined;
  if (question.problem) prompts.log.error(escapedLines(question.problem, "terminal"), { output: stderr });

  // clack never stops listening to a signal, and would draw again if that were aborted after the answer.
  const open = new AbortController();
  const cancel = () => open.abort();
  const reply = show(prompts, question, {
    message: escaped(question.text),
    input: stdin,
    output: stderr,
    signal: open.signal,
  });
  // At Ctrl-D on an empty line, readline pauses the input, and clack would wait for ever. A list has no line to edit.
  const cancelAtCtrlD = (character: string | undefined) => {
    if (character === "\x04" && (stdin.isPaused() || question.choices)) cancel();
  };
  stdin.on("keypress", cancelAtCtrlD);
  signal.addEventListener("abort", cancel);
  try {
    return await reply;
  } finally {
    stdin.off("keypress", cancelAtCtrlD);
    signal.removeEventListener("abort", cancel);
  }
};
