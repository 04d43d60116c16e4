// Many small writes as few large ones.
import type { Writable } from "node:stream";

export type Chunk = string | Uint8Array;

/** Strings are gathered up to this length. */
const BATCH = 2 ** 16;

/** Gathers strings, and passes them on when there are enough or when the program has nothing more for now. */
export class Batcher {
  #text = "";
  #idle: NodeJS.Immediate | undefined;
  /** What a write threw while nobody was there to catch it. */
  #failure: { readonly error: unknown } | undefined;

  constructor(readonly passOn: (chunk: Chunk) => void) {}

  /** Returns whether data was passed on, after which a long loop should let the event loop turn. */
  add(chunk: Chunk): boolean {
    if (typeof chunk !== "string") {
      this.flush();
      this.passOn(chunk);
      return true;
    }
    this.#text += chunk;
    if (this.#text.length >= BATCH || this.#failure) {
      this.flush();
      return true;
    }
    this.#idle ??= setImmediate(() => this.#flushWhenIdle());
    return false;
  }

  #flushWhenIdle(): void {
    this.#idle = undefined;
    try {
      this.flush();
    } catch (error) {
      this.#failure = { error };
    }
  }

  flush(): void {
    const [text, failure] = [this.#text, this.#failure];
    this.drop();
    if (failure) throw failure.error;
    if (text) this.passOn(text);
  }

  /** Forgets what has not been passed on. */
  drop(): void {
    clearImmediate(this.#idle);
    [this.#text, this.#idle, this.#failure] = ["", undefined, undefined];
  }
}

/** Lets the event loop turn, and waits until a stream that is full has room again or has failed. */
export function whenReady(stream: Writable | undefined): Promise<void> {
  return new Promise((resolve) => {
    if (!stream?.writableNeedDrain) return void setImmediate(resolve);
    const done = () => {
      stream.off("drain", done).off("error", done);
      setImmediate(resolve);
    };
    stream.on("drain", done).on("error", done);
  });
}
