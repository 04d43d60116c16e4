// Writes what clibind itself has to say, so that none of it is lost if the process exits next.
import type { Host } from "../model/env.js";
import { codeOf, isNodeStream, noteFailure, pause, type StreamName, streamOf, watchOf } from "./streams.js";

/** Writes, and resolves once the text has left the process. */
export async function write(host: Host, name: StreamName, text: string): Promise<void> {
  const isOwn = host[name] === undefined || host[name] === process[name];
  const stream = streamOf(isOwn ? {} : host, name);
  stream.write(text);
  if (!isOwn || !isNodeStream(stream)) return;
  noteFailure(watchOf(stream), stream.errored);
  if (stream.writableLength > 0) await new Promise((done) => stream.write("", done));
}

/** Writes all of the text before it returns. Node's streams would leave what a pipe cannot take for later. */
export function writeNow(host: Host, name: StreamName, text: string): void {
  const stream = streamOf(host, name);
  if (stream !== process[name] || stream.isTTY) return void stream.write(text);
  for (let rest = Buffer.from(text); rest.length > 0; ) {
    try {
      rest = rest.subarray(process.getBuiltinModule("node:fs").writeSync(name === "stdout" ? 1 : 2, rest));
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") return noteFailure(watchOf(stream), error as Error);
      pause();
    }
  }
}
