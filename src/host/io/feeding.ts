// The stream of an output file, and whether something is still feeding it.
import type { Readable, Writable } from "node:stream";

/** A Node stream that hands each chunk to `write` at once. */
export function streamInto(write: (chunk: Uint8Array) => void): Writable {
  return new (process.getBuiltinModule("node:stream").Writable)({
    write(chunk: Uint8Array, _encoding, done) {
      try {
        write(chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
  });
}

/**
 * Watches a stream that the program writes to, and calls `onBreak` if it or one of its sources is destroyed early.
 * The function that it returns waits for the pipes and pipelines into the stream. The program need not end the stream.
 */
export function watchFeeding(stream: Writable, onBreak: () => void): () => Promise<void> {
  const sources = new Set<Readable>();
  let hasBeenPiped = false;
  let waiting: (() => void)[] = [];
  const wake = () => {
    for (const resolve of waiting) resolve();
    waiting = [];
  };
  stream.on("pipe", (source: Readable) => {
    hasBeenPiped = true;
    sources.add(source);
    source.once("close", () => {
      if (sources.delete(source) && source.readableEnded === false) onBreak();
      wake();
    });
  });
  stream.on("unpipe", (source: Readable) => {
    sources.delete(source);
    wake();
  });
  stream.on("close", () => {
    if (!stream.writableFinished) onBreak();
    wake();
  });
  stream.on("removeListener", wake);
  // A pipeline from an iterable does not pipe. It shows only by waiting for the stream to finish.
  const isFed = () => (hasBeenPiped ? sources.size > 0 : stream.listenerCount("finish") > 0);
  return async () => {
    while (!stream.closed && (stream.destroyed || isFed())) await new Promise<void>((resolve) => waiting.push(resolve));
    if (stream.closed && !stream.writableFinished) onBreak();
  };
}
