// All that clibind itself prints: answers to built-in options, errors and warnings.

import { commandPath, programName } from "../host/process.js";
import { streamOf, write, writeNow } from "../host/streams.js";
import type { Request } from "../model/env.js";
import type { ExitError, UsageError } from "../model/errors.js";
import type { Settings } from "../model/field-settings.js";
import type { Remark } from "../model/run/diagnostics.js";
import type { Location } from "../model/run/layer.js";
import { entriesOf, type RunState } from "../model/run/results.js";
import { choicesOf, deprecationOf, type Route, routeUpTo } from "../model/run/route.js";
import { andThen, type Soon } from "../values/async.js";
import { replyToShell } from "./completion/candidates.js";
import { completionScript } from "./completion/scripts.js";
import type { Engine } from "./engine.js";
import { escaped } from "./escape.js";
import { builtinName } from "./help/terms.js";
import { type Language, languageOf } from "./language.js";
import { remarkText } from "./problems.js";
import { secretsOf } from "./secrets.js";
import { toIni } from "./show-config/ini.js";
import { toJson } from "./show-config/json.js";

const MAX_PRINTED = 20;

function pageFor(route: Route, stream: "stdout" | "stderr", engine: Engine): string {
  const page = engine.page(route, stream);
  return page.endsWith("\n") ? page : `${page}\n`;
}

/** The route as far as it was named. The page of a command with a default subcommand is its own, which lists the others. */
function namedRoute(route: Route): Route {
  const level = route.levels[choicesOf(route).findLastIndex(({ by }) => by !== "default") + 1];
  return level ? routeUpTo(route, level) : route;
}

function versionLine(run: RunState): string {
  const level = run.route.levels.findLast(({ settings }) => settings.version !== undefined) ?? run.route.leaf;
  return `${commandPath({ ...run, route: routeUpTo(run.route, level) }).join(" ")} ${level.settings.version}\n`;
}

/** How each built-in option is answered. `value` is what was given with it. */
const ANSWERS: Readonly<Record<Request, (run: RunState, engine: Engine, value: string) => Soon<string>>> = {
  help: (run, engine) => pageFor(namedRoute(run.route), "stdout", engine),
  version: versionLine,
  "show-config": (run, _engine, format) => (format === "json" ? toJson(run) : toIni(run)),
  completion: (run, engine, shell) =>
    run.line?.request?.question ? replyToShell(run.line.request.question, engine) : completionScript(run, shell),
};

function answerText(run: RunState, engine: Engine): Soon<string> {
  const request = run.line?.request;
  return ANSWERS[request?.name ?? "help"](run, engine, request?.entry?.values[0]?.toLowerCase() ?? "");
}

/** Prints the answer to the run's built-in option, and gives the exit code. */
export async function answer(run: RunState, engine: Engine): Promise<number> {
  await write(run.host, "stdout", await answerText(run, engine));
  return 0;
}

/** Prints the answer in full before it returns. */
export function answerNow(run: RunState, engine: Engine): void {
  andThen(answerText(run, engine), (text) => writeNow(run.host, "stdout", text));
}

/** Each message behind the program's name. One from `run` may have several lines. */
function messageLines(run: RunState, messages: readonly string[]): string {
  const more =
    messages.length > MAX_PRINTED
      ? [languageOf(run).say("moreProblems", { count: messages.length - MAX_PRINTED })]
      : [];
  const name = escaped(programName(run));
  return [...messages.slice(0, MAX_PRINTED), ...more]
    .map((message) => `${name}: ${message.split("\n").map(escaped).join("\n")}\n`)
    .join("");
}

function errorText(run: RunState, { problems }: UsageError, engine: Engine): string {
  const lines = messageLines(
    run,
    problems.map(({ message }) => message),
  );
  if (problems.some(({ code }) => code === "missing-command"))
    return `${pageFor(run.route, "stderr", engine)}\n${lines}`;
  const isAboutParent = problems.some(({ code }) => code === "unknown-command");
  const route = isAboutParent ? namedRoute(run.route) : run.route;
  // An external command would take `--help` itself.
  const there = { ...run, route: route.handler?.external ? routeUpTo(route, route.leaf) : route };
  const help = builtinName(there, "help");
  return (
    lines +
    (help ? `${languageOf(run).say("tryHelp", { command: escaped([...commandPath(there), help].join(" ")) })}\n` : "")
  );
}

/** Prints a usage error, or hands it to `onError`, and gives the exit code. */
export async function complain(run: RunState, error: UsageError, engine: Engine): Promise<number> {
  const { onError, usageExitCode = 2 } = run.route.leaf.settings;
  await (onError ? onError(error) : write(run.host, "stderr", errorText(run, error, engine)));
  return usageExitCode;
}

/** Like `complain`, but it prints in full before it returns. */
export function complainNow(run: RunState, error: UsageError, engine: Engine): number {
  const { onError, usageExitCode = 2 } = run.route.leaf.settings;
  if (onError) onError(error);
  else writeNow(run.host, "stderr", errorText(run, error, engine));
  return usageExitCode;
}

/** Prints a failure, and gives its exit code. */
export async function fail(run: RunState, { message, code }: ExitError): Promise<number> {
  if (message) await write(run.host, "stderr", messageLines(run, [secretsOf(run).mask(message)]));
  return code;
}

/** One warning for each deprecated option and subcommand that was used. */
function deprecationsIn(run: RunState, { pick }: Language): Remark[] {
  const warning = (name: string, deprecated: Settings["deprecated"], location?: Location): Remark[] => {
    if (!deprecated) return [];
    return [
      deprecated === true
        ? { text: "deprecated", blanks: { name }, location }
        : { text: "deprecatedAdvice", blanks: { name, advice: pick(deprecated) }, location },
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

/** Prints warnings, and with `deprecations` those about what is deprecated. */
export function warn(run: RunState, warnings: readonly Remark[], { deprecations }: { deprecations: boolean }): void {
  const language = languageOf(run);
  const secrets = secretsOf(run);
  const all = [...warnings, ...(deprecations ? deprecationsIn(run, language) : [])];
  if (all.length > 0)
    streamOf(run.host, "stderr").write(
      messageLines(
        run,
        all.map((remark) => remarkText(remark, language, secrets)),
      ),
    );
}
