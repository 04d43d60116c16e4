// All that clibind itself prints: answers to built-in options, errors and warnings.

import { exitCode, programName } from "../host/process.js";
import { streamOf } from "../host/streams.js";
import { write, writeNow } from "../host/write-text.js";
import { ExitError, type UsageError } from "../model/errors.js";
import type { Settings } from "../model/field-settings.js";
import type { Blanks, MessageKey } from "../model/messages.js";
import type { ProblemCollector, StageContext, UserMessage } from "../model/run/diagnostics.js";
import type { Location } from "../model/run/layer.js";
import { entriesOf, type RunState } from "../model/run/results.js";
import { choicesOf, deprecationOf, type Route, routeUpTo } from "../model/run/route.js";
import { runSteps, type Steps, waitFor } from "../values/async.js";
import { replyToShell } from "./completion/candidates.js";
import { detectedShell } from "./completion/detect-shell.js";
import { completionScript } from "./completion/scripts.js";
import { describeTree } from "./docs/describe.js";
import { wholeTreeHelp } from "./docs/whole-tree-help.js";
import {
  type Destination,
  destinationOf,
  escaped,
  escapedLines,
  escapedProse,
  jsonText,
  withoutCodes,
} from "./escape.js";
import { builtinName, shownPath } from "./help/terms.js";
import { jsonError, jsonWarning, usesJsonMessages } from "./json-messages.js";
import { type Language, languageOf } from "./language.js";
import { problemsOf, userMessageText } from "./problems.js";
import type { RuntimeServices } from "./runtime-services.js";
import { secretsOf } from "./secrets.js";
import { toIni } from "./show-config/ini.js";
import { toJson } from "./show-config/json.js";

/** The state that printing needs. `canWait` is false in a synchronous run, which cannot wait for a write to finish. */
type PrintingRun = RunState & StageContext & { readonly canWait: boolean };

const MAX_PRINTED = 20;

const destinationFor = ({ host }: RunState, stream: "stdout" | "stderr"): Destination =>
  destinationOf(streamOf(host, stream));

function pageFor(run: RunState, stream: "stdout" | "stderr", runtime: RuntimeServices): string {
  // An overridden `usage()` may return any string, so the page is escaped here too.
  const page = escapedProse(runtime.page(run.route, stream), destinationFor(run, stream));
  return page.endsWith("\n") ? page : `${page}\n`;
}

/**
 * The route without the default subcommands at its end, which the user did not type. So `tool --help` shows the page of
 * `tool`, which lists all its subcommands.
 */
function namedRoute(route: Route): Route {
  const level = route.levels[choicesOf(route).findLastIndex(({ by }) => by !== "default") + 1];
  return level ? routeUpTo(route, level) : route;
}

function versionLine(run: RunState): string {
  const level = run.route.levels.findLast(({ settings }) => settings.version !== undefined) ?? run.route.lastClass;
  const destination = destinationFor(run, "stdout");
  const name = escaped(shownPath({ ...run, route: routeUpTo(run.route, level) }).join(" "), destination);
  return `${name} ${escapedProse(withoutCodes(`${level.settings.version}`), destination)}\n`;
}

/** The output of the built-in option that the user passed, such as `--help` or `--version`. */
function* answerText(run: PrintingRun, runtime: RuntimeServices): Steps<string> {
  const { name, entry, question } = run.line?.request ?? {};
  const value = entry?.values[0]?.toLowerCase() ?? "";
  if (name === "version") return versionLine(run);
  if (name === "show-config") {
    const wantsJson = value ? value === "json" : usesJsonMessages(run);
    return wantsJson ? toJson(run, runtime.configReader()) : toIni(run, runtime.configReader());
  }
  if (name === "completion")
    return question
      ? yield* replyToShell(question, runtime)
      : completionScript(run, runtime, value || detectedShell(run));
  const named = { ...run, route: namedRoute(run.route) };
  if (value === "all") return wholeTreeHelp(yield* runtime.treeBelow(named));
  if (value !== "json") return pageFor(named, "stdout", runtime);
  // As for `describe`, the description depends neither on the environment nor on the rest of the command line.
  const host = { ...run.host, env: {} };
  const tree = yield* runtime.treeBelow({ host, route: named.route, canWait: run.canWait });
  return `${jsonText(describeTree(tree, undefined), destinationFor(run, "stdout"), 2)}\n`;
}

/** Prints the output of a built-in option, and returns the exit code. A synchronous run writes it at once. */
export function* answerRequest(run: PrintingRun, runtime: RuntimeServices): Steps<number> {
  yield* writeToStream(run, "stdout", yield* answerText(run, runtime));
  return 0;
}

function* writeToStream({ host, canWait }: PrintingRun, stream: "stdout" | "stderr", text: string): Steps<void> {
  if (canWait) yield write(host, stream, text);
  else writeNow(host, stream, text);
}

/** Each message with the program's name in front. A message from the author's `run` may have several lines. */
function messageLines(run: RunState, messages: readonly string[]): string {
  const more =
    messages.length > MAX_PRINTED
      ? [languageOf(run).builtinText("moreProblems", { count: messages.length - MAX_PRINTED })]
      : [];
  const destination = destinationFor(run, "stderr");
  const name = escaped(programName(run), destination);
  return [...messages.slice(0, MAX_PRINTED), ...more]
    .map((message) => `${name}: ${escapedLines(message, destination)}\n`)
    .join("");
}

function errorText(run: RunState, { problems }: UsageError, runtime: RuntimeServices): string {
  const lines = messageLines(
    run,
    problems.map(({ message }) => message),
  );
  if (problems.some(({ code }) => code === "missing-command")) return `${pageFor(run, "stderr", runtime)}\n${lines}`;
  const isAboutParent =
    ["completion", "help"].includes(run.line?.request?.name ?? "") ||
    problems.some(({ code }) => code === "unknown-command");
  const route = isAboutParent ? namedRoute(run.route) : run.route;
  // An external command would take `--help` itself.
  const helpRun = { ...run, route: route.handler?.external ? routeUpTo(route, route.lastClass) : route };
  const help = builtinName(helpRun, "help");
  if (!help) return lines;
  const destination = destinationFor(run, "stderr");
  const command = escaped([...shownPath(helpRun), help].join(" "), destination);
  return `${lines}${escapedLines(languageOf(run).builtinText("tryHelp", { command }), destination)}\n`;
}

/** Prints a usage error, or hands it to `onError`, and returns the exit code. */
export function* reportUsageError(run: PrintingRun, error: UsageError, runtime: RuntimeServices): Steps<number> {
  const { onError, usageExitCode = 2 } = run.route.lastClass.settings;
  const handled = onError?.(error);
  if (onError && run.canWait) yield* waitFor(handled);
  if (onError) return usageExitCode;
  const text = usesJsonMessages(run)
    ? jsonError(run, error.message, usageExitCode, error.problems)
    : errorText(run, error, runtime);
  yield* writeToStream(run, "stderr", text);
  return usageExitCode;
}

/** Prints a failure, and returns its exit code. */
export function* reportFailure(run: PrintingRun, { message, code }: ExitError): Steps<number> {
  if (usesJsonMessages(run) && (message || code !== 0))
    yield* writeToStream(run, "stderr", jsonError(run, message, exitCode(code)));
  else if (message) yield* writeToStream(run, "stderr", messageLines(run, [message]));
  return code;
}

/** One warning for each deprecated option and subcommand that was used. */
function deprecationsIn(run: RunState, { localize }: Language): UserMessage[] {
  const warning = (name: string, deprecated: Settings["deprecated"], location?: Location): UserMessage[] => {
    if (!deprecated) return [];
    return [
      deprecated === true
        ? { text: "deprecated", blanks: { name }, location }
        : { text: "deprecatedAdvice", blanks: { name, advice: localize(deprecated) }, location },
    ];
  };
  const firstUses = [
    ...new Map(
      entriesOf(run)
        .toReversed()
        .map((entry) => [entry.input, entry]),
    ).values(),
  ].reverse();
  return [
    ...run.route.levels.flatMap((level) => warning(level.choice?.subcommand.name ?? "", deprecationOf(level))),
    ...firstUses.flatMap(({ input, name, source, line }) =>
      input
        ? warning(name || (source.variable ?? ""), input.settings.deprecated, {
            source: { ...source, variable: undefined },
            line,
          })
        : [],
    ),
  ];
}

/** Prints the warnings. With `deprecations`, it also warns of each deprecated option and subcommand that was used. */
export function reportWarnings(
  run: PrintingRun,
  warnings: ProblemCollector["warnings"],
  { deprecations }: { deprecations: boolean },
): void {
  const language = languageOf(run);
  const secrets = secretsOf(run);
  const userMessages = [
    ...warnings.filter((one) => !("code" in one)),
    ...(deprecations ? deprecationsIn(run, language) : []),
  ];
  const skipped = problemsOf(
    run,
    warnings.filter((one) => "code" in one),
  );
  const texts = [
    ...skipped.map(({ message }) => language.builtinText("problemAsWarning", { problem: message })),
    ...userMessages.map((userMessage) => userMessageText(userMessage, language, secrets)),
  ];
  if (texts.length > 0)
    streamOf(run.host, "stderr").write(
      usesJsonMessages(run) ? texts.map((text) => jsonWarning(run, text)).join("") : messageLines(run, texts),
    );
}

/** Prints a failure at once, for a caller that cannot throw it: an event handler, or a process that is exiting. */
export function reportNow(run: RunState & StageContext, key: MessageKey, blanks: Blanks, code = 1): void {
  const message = secretsOf(run).mask(languageOf(run).builtinText(key, blanks));
  runSteps(reportFailure({ ...run, canWait: false }, new ExitError(message, { code })));
}
