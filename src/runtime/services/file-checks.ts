// What is checked of an `InputFile` or `OutputFile` before the run.

import { checkReadable, checkWritable } from "../../host/io/replacement.js";
import { pathKind } from "../../host/paths.js";
import { codeOf, describeSystemError } from "../../host/streams.js";
import type { Field } from "../../model/declared/command.js";
import { givesFile, mainInput } from "../../model/declared/queries.js";
import { ExitError } from "../../model/errors.js";
import { report } from "../../model/run/diagnostics.js";
import type { Resolved } from "../../model/run/results.js";
import { isSharedWithParent, type Level, slotOf, takesPartInRun } from "../../model/run/route.js";
import { finalValue } from "../../resolve/defaults.js";
import { hasStandalone } from "../../resolve/rules.js";
import { type FileFacts, fileFactsOf } from "../../values/files.js";
import { entriesIn, setAsArray } from "../../values/lists.js";
import { refusalOf, refuse } from "../../values/refusal.js";
import type { Run } from "../run.js";
import { messageOf, runOfFile } from "./file-errors.js";

/** Standard input cannot be opened again by name when it is a socket. */
export const isStdin = ({ kind, path }: FileFacts): boolean =>
  kind === "inputFile" && (path === "-" || path === "/dev/stdin");

/** Refuses a file that cannot be read, or written. */
export function check(file: FileFacts): void {
  const { kind, name, path } = file;
  if (path === "-" || isStdin(file)) return;
  if (name === "" || name.includes("\0")) refuse("notPath");
  if (pathKind(path) === "directory" || /[\\/]$/.test(name)) refuse("directoryAsFile");
  try {
    (kind === "inputFile" ? checkReadable : checkWritable)(path);
  } catch (error) {
    const isMissing = codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";
    if (isMissing) refuse(kind === "inputFile" ? "notFile" : "folderMissing");
    refuse(kind === "inputFile" ? "fileNotReadable" : "fileNotWritable", { reason: describeSystemError(error) });
  }
}

/** Checks a file that no run has checked, at its first use. It is too late for a usage error. */
export function checkIfMadeByProgram(file: FileFacts): void {
  try {
    if (!file.isBound) check(file);
  } catch (cause) {
    const { text, blanks } = refusalOf(cause, file.name);
    throw new ExitError(messageOf(runOfFile(file), text, blanks));
  }
}

/** The files in a field's value, or in the arguments of a callback's calls. */
function filesIn(field: Field, value: unknown): FileFacts[] {
  const values = field.callback && Array.isArray(value) ? value.map((call) => call.value) : [value];
  const items = values.flatMap((one) =>
    field.map && one ? entriesIn(one).map(([, item]) => item) : [setAsArray(one)],
  );
  return items.flat(2).flatMap((item) => fileFactsOf(item) ?? []);
}

function fileFieldsOf({ route }: Run): { level: Level; field: Field }[] {
  return route.levels.flatMap((level) =>
    level.model.fields
      .filter((field) => mainInput(field).converters.some(givesFile))
      .map((field) => ({ level, field })),
  );
}

/** Reports a default that cannot be used. What the user has set was checked when it was converted. */
function checkDefaults(run: Run, field: Field, files: readonly FileFacts[]): void {
  for (const file of files) {
    try {
      check(file);
    } catch (error) {
      report(run, { code: "invalid-value", ...refusalOf(error, file.name), subject: mainInput(field).label, field });
    }
  }
}

/** Reports the default files that cannot be used, and two fields that are both set to the standard input. */
export function checkFileFields(run: Run, resolved: Resolved): void {
  let readsStdin: string | undefined;
  for (const { level, field } of fileFieldsOf(run)) {
    const resolution = resolved[slotOf(level, field)];
    const entry = resolution?.entries.find(({ source, extra }) => source.countsAsSet && !extra?.implied);
    if (resolution?.isRefused || isSharedWithParent(level, field)) continue;
    const files = filesIn(field, finalValue(level, field, resolved, run.host));
    const isInUse = takesPartInRun(run.route, level, field) && !hasStandalone(resolved) && !run.line?.request;
    if (!entry && isInUse) checkDefaults(run, field, files);
    if (!entry || !files.some(isStdin)) continue;
    const { label } = mainInput(field);
    if (readsStdin)
      report(run, {
        code: "conflict",
        text: "stdinTwice",
        blanks: { name: readsStdin, other: label },
        location: entry,
      });
    readsStdin ??= label;
  }
}

/** The name of the option or positional that holds a file, if a field does. */
export function labelOfFile(run: Run, file: FileFacts): string | undefined {
  const holder = fileFieldsOf(run).find(({ level, field }) => {
    const values = [field.access?.get(level.instance), run.resolved?.[slotOf(level, field)]?.value];
    return values.some((value) => filesIn(field, value).includes(file));
  });
  return holder && mainInput(holder.field).label;
}
