// Waiting for a stream that is full.

import { readerHasGone } from "../host/quiet-end.js";
import type { Stream } from "../model/env.js";

/** A host's stream may be a Node stream, or have nothing but `write`. */
export interface OutputStream extends Stream {
  readonly destroyed?: boolean;
  readonly errored?: unknown;
  once?(event: string, listener: (error?: unknown) => void): unknown;
  off?(event: string, listener: (error?: unknown) => void): unknown;
}

/** The first of the events that end a wait, with its argument. */
function nextEvent(stream: OutputStream): Promise<{ event: string; error: unknown }> {
  return new Promise((resolve) => {
    const listeners = ["drain", "close", "error"].map((event) => ({
      event,
      listener(error: unknown) {
        for (const other of listeners) stream.off?.(other.event, other.listener);
        resolve({ event, error });
      },
    }));
    for (const { event, listener } of listeners) stream.once?.(event, listener);
  });
}

/** Resolves when the stream takes more, and rejects if it never will. */
export async function drained(stream: OutputStream): Promise<void> {
  const { event, error } = stream.destroyed ? { event: "error", error: stream.errored } : await nextEvent(stream);
  if (event === "drain") return;
  // `cli.stdout` knows best what its failure means, and says so by throwing at the next write.
  stream.write("");
  throw event === "error" && error ? error : readerHasGone();
}
