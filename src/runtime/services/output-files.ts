// The methods of `OutputFile`.
import type { Writable } from "node:stream";
import { letSignalsArrive } from "../../host/io/reading.js";
import { targetOf } from "../../host/io/replacement.js";
import type { FileFacts, OutputData } from "../../values/files.js";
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

/** The file's output, which its first use opens. Files that lead to one place share one, so that neither loses the other's data. */
function outputOf(file: FileFacts): Output {
  const run = runOfFile(file);
  const known = outputs.get(file);
  // A file that is a constant may serve one run after another.
  if (known && (known.run === run || file.isBound)) return known;
  const [work, target] = [workOf(run), targetOfFile(file)];
  const output = work.outputs.get(target) ?? work.open(target, () => new Output(run, file, target));
  outputs.set(file, output);
  return output;
}

export async function write(file: FileFacts, data: OutputData): Promise<void> {
  const output = outputOf(file);
  const written = output.write(data);
  if (written) await workOf(output.run).track(written);
}

export function writable(file: FileFacts): Writable {
  const output = outputOf(file);
  const stream = output.writable();
  if (!output.isPending) return stream;
  // The file is not whole before what is piped into it has ended.
  return stream.on("pipe", () => {
    const piped = new Promise<void>((resolve, reject) => stream.once("unpipe", () => resolve()).once("error", reject));
    workOf(output.run)
      .track(piped)
      .catch(() => {});
  });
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
