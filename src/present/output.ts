// All that clibind itself prints: answers to built-in options, errors and warnings.
import { exit, streamOf, write, writeNow } from "../host.js";
import type { UsageError } from "../model/errors.js";
import type { Settings } from "../model/field-settings.js";
import type { Level, Run, Spot } from "../model/run.js";
import { choicesOf, leafOf } from "../model/run-queries.js";
import { programName } from "../read/config-files.js";
import { andThen } from "../values/async.js";
import { type Engine, replyToShell } from "./completion/candidates.js";
import { completionScript } from "./completion/scripts.js";
import { escaped } from "./escape.js";
import { builtinName, commandPath } from "./help/terms.js";
import { languageOf } from "./language.js";
import { placeText } from "./problems.js";
import { showConfig } from "./show-config/index.js";

const MAX_PRINTED = 20;

/** Whether the value of `--completion` or `--show-config` is one that it takes. If not, that is the one finding. */
export function checkRequest(run: Run): boolean {
  const value = run.requestValue;
  const entry = run.entries.findLast(
    ({ input, values }) => input?.builtin && input.builtin !== "config" && values[0] === value,
  );
  const choices = entry?.input?.settings.choices as string[] | undefined;
  if (value === undefined || !choices || choices.includes(value.toLowerCase())) return true;
  if (run.question) return true;
  run.findings = [
    { code: "invalid-value", text: "notChoice", blanks: { value, choices }, subject: entry?.name, spot: entry },
  ];
  return false;
}

/** The command's `usage()`, which the author may have overridden. */
function pageFor(run: Run, stream: "stdout" | "stderr"): string {
  run.page = stream;
  try {
    const page = leafOf(run).instance.usage();
    return page.endsWith("\n") ? page : `${page}\n`;
  } finally {
    run.page = undefined;
  }
}

function versionLine(run: Run): string {
  const depth = run.levels.findLastIndex(({ settings }) => settings.version !== undefined);
  return `${commandPath(run)
    .slice(0, depth + 1)
    .join(" ")} ${(run.levels[depth] as Level).settings.version}\n`;
}

function answerText(run: Run, engine: Engine): string | PromiseLike<string> {
  const value = run.requestValue?.toLowerCase();
  if (run.request === "version") return versionLine(run);
  if (run.request === "show-config") return showConfig(run, value === "json");
  if (run.request === "completion")
    return run.question ? replyToShell(run, engine) : completionScript(run, value as string);
  // The page of a command with a default subcommand is its own, which lists the others.
  const named = choicesOf(run).findLastIndex(({ by }) => by !== "default") + 1;
  if (named < run.levels.length) run.handler = undefined;
  run.levels.length = Math.min(run.levels.length, named + 1);
  return pageFor(run, "stdout");
}

export async function answer(run: Run, engine: Engine): Promise<number> {
  await write(run.host, "stdout", await answerText(run, engine));
  return 0;
}

export function answerAndExit(run: Run, engine: Engine): void {
  andThen(answerText(run, engine), (text) => writeNow(run.host, "stdout", text));
  exit(0);
}

function errorText(run: Run, { problems }: UsageError): string {
  const { say } = languageOf(run);
  const name = escaped(programName(run));
  // A message from `run` may have several lines.
  const lines = problems
    .slice(0, MAX_PRINTED)
    .map(({ message }) => `${name}: ${message.split("\n").map(escaped).join("\n")}\n`);
  if (problems.length > MAX_PRINTED)
    lines.push(`${name}: ${say("moreProblems", { count: problems.length - MAX_PRINTED })}\n`);
  if (problems.some(({ code }) => code === "missing-command")) return `${pageFor(run, "stderr")}\n${lines.join("")}`;
  const help = builtinName(run, "help");
  const isUnknownCommand = problems.some(({ code }) => code === "unknown-command");
  const path = commandPath(run).filter(
    (_, index) => !(isUnknownCommand && choicesOf(run)[index - 1]?.by === "default"),
  );
  return lines.join("") + (help ? `${say("tryHelp", { command: escaped([...path, help].join(" ")) })}\n` : "");
}

/** Prints a usage error, or hands it to `onError`, and gives the exit code. */
export async function complain(run: Run, error: UsageError): Promise<number> {
  const { onError, usageExitCode = 2 } = leafOf(run).settings;
  await (onError ? onError(error) : write(run.host, "stderr", errorText(run, error)));
  return usageExitCode;
}

export function complainAndExit(run: Run, error: UsageError): void {
  const { onError, usageExitCode = 2 } = leafOf(run).settings;
  if (onError) onError(error);
  else writeNow(run.host, "stderr", errorText(run, error));
  exit(usageExitCode);
}

/** Warns once about each deprecated option and subcommand that was used. */
export function warn(run: Run): void {
  const { say, pick } = languageOf(run);
  const warning = (name: string, { deprecated }: Settings, spot?: Spot): string[] => {
    if (!deprecated) return [];
    const text =
      deprecated === true ? say("deprecated", { name }) : say("deprecatedAdvice", { name, advice: pick(deprecated) });
    return [
      `${[programName(run), spot && name !== placeText(spot) && placeText(spot), text].filter(Boolean).join(": ")}\n`,
    ];
  };
  const firstUses = [...new Map(run.entries.toReversed().map((entry) => [entry.input, entry])).values()].reverse();
  const lines = [
    ...choicesOf(run).flatMap(({ subcommand }) => warning(subcommand.name, subcommand.settings)),
    ...firstUses.flatMap((entry) =>
      entry.input ? warning(escaped(entry.name) || placeText(entry), entry.input.settings, entry) : [],
    ),
  ];
  streamOf(run.host, "stderr").write(lines.join(""));
}
