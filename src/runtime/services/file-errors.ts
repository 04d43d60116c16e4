// The run that a file belongs to, and the words for what goes wrong with one.
import { parts } from "#parts";
import { emptyModel } from "../../declare/build.js";
import { currentRun } from "../../host/current-run.js";
import { describeSystemError } from "../../host/streams.js";
import type { Env } from "../../model/env.js";
import { ExitError } from "../../model/errors.js";
import type { Blanks, MessageKey } from "../../model/messages.js";
import { levelUnder, routeTo } from "../../model/run/route.js";
import type { FileFacts } from "../../values/files.js";
import { newRun, type Run } from "../run.js";

let outsideAnyRun: Run | undefined;

/** The run that made the file, else the one that uses it. Outside any run, a file is the process's, as after `parse`. */
export function runOfFile({ run }: FileFacts): Run {
  const own = [run, currentRun()].find((one): one is Run => !!one && (one as Run).phase !== "ended");
  if (own) return own;
  const level = {
    instance: {} as Env,
    model: emptyModel(""),
    initials: [],
    settings: {},
    choice: undefined,
    shared: undefined,
  };
  outsideAnyRun ??= newRun(routeTo(levelUnder(undefined, level)), {}, { canWait: false });
  return outsideAnyRun;
}

export function messageOf(run: Run, key: MessageKey, blanks: Blanks): string {
  return parts.presenter().builtinText(run, key, blanks);
}

/** A failure of the system while the file is in use, as one line. */
export function fileError(file: FileFacts, key: "cannotReadFile" | "cannotWriteFile", cause: unknown): ExitError {
  return new ExitError(messageOf(runOfFile(file), key, { name: file.name, reason: describeSystemError(cause) }), {
    cause,
  });
}
