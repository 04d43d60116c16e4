// The methods of `OutputFile`.

import type { Writable } from "node:stream";
import { letSignalsArrive } from "../../host/io/reading.js";
import { isReplaced, targetOf } from "../../host/io/replacement.js";
import type { FileFacts, OutputData } from "../../values/files.js";
import type { Run } from "../run.js";
import { checkIfMadeByProgram } from "./file-checks.js";
import { fileError, runOfFile } from "./file-errors.js";
import { Output } from "./output.js";
import { workOf } from "./run-work.js";

const outputs = new WeakMap<FileFacts, Output>();

function targetOfFile(file: FileFacts): string {
  try {
    return file.path === "-" || file.path === "/dev/stdout" ? "-" : targetOf(file.path);
  } catch (error) {
    throw fileError(file, "cannotWriteFile", error);
  }
}

/** The files that are replaced when the process exits. Those of `parse` and those made outside any run share them. */
const waitingForExit = new Map<string, Output>();

/** Files that lead to one place share an output, so that neither loses the other's data. */
function openAt(run: Run, file: FileFacts, target: string): Output {
  const work = workOf(run);
  const waiting = run.canWait ? undefined : waitingForExit.get(target);
  const known = waiting?.isPending ? waiting : work.outputs.get(target);
  if (known) return known;
  const output = work.open(target, () => new Output(run, file, target), {
    isReplaced: target !== "-" && isReplaced(target),
  });
  if (!run.canWait) waitingForExit.set(target, output);
  return output;
}

/** The file's output, which its first use opens. */
function outputOf(file: FileFacts): Output {
  const run = runOfFile(file);
  const known = outputs.get(file);
  // A file that is a constant may serve one run after another.
  if (known && (known.run === run || file.isBound)) return known;
  checkIfMadeByProgram(file);
  const output = openAt(run, file, targetOfFile(file));
  outputs.set(file, output);
  return output;
}

export async function write(file: FileFacts, data: OutputData): Promise<void> {
  const output = outputOf(file);
  const written = output.write(data);
  if (written) await workOf(output.run).track(written);
}

export function writable(file: FileFacts): Writable {
  return outputOf(file).writable();
}

export async function close(file: FileFacts): Promise<void> {
  const output = outputs.get(file);
  if (!output) return;
  await output.settle();
  await letSignalsArrive();
  const work = workOf(output.run);
  // Standard output stays open for the rest of the run.
  if (output === work.outputs.get("-")) output.prepare();
  else if (output.failure || [...work.outputs.values()].includes(output)) work.close(output);
}
