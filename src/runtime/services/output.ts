// One output of a run: a file that is being replaced, or the standard output.

import type { Writable } from "node:stream";
import { Batcher, type Chunk, whenReady } from "../../host/io/batching.js";
import { streamInto, watchFeeding } from "../../host/io/feeding.js";
import { Replacement } from "../../host/io/replacement.js";
import { readerHasGone } from "../../host/quiet-end.js";
import { codeOf } from "../../host/streams.js";
import { writableFor } from "../../host/writable.js";
import type { FileFacts, OutputData } from "../../values/files.js";
import type { Run } from "../run.js";
import { stdoutOf } from "../stdout.js";
import { fileError } from "./file-errors.js";

const isChunk = (data: unknown): data is Chunk => typeof data === "string" || ArrayBuffer.isView(data);

function asChunk(item: unknown): Chunk {
  if (isChunk(item)) return item;
  throw new TypeError(`OutputFile.write takes strings and bytes, and got ${item === null ? "null" : typeof item}`);
}

/** What one run writes to one place, through however many `OutputFile` objects. */
export class Output {
  readonly #batcher = new Batcher((chunk) => this.#passOn(chunk));
  readonly #stdout: Writable | undefined;
  readonly #replacement: Replacement | undefined;
  /** The write of an iterable that is under way. Later writes wait for it, so that the order is that of the calls. */
  #busy: Promise<void> | undefined;
  /** Why nothing more can be written. */
  #refusal: Error | undefined;
  /** The failure of a write. Even if the program catches it, the file is not whole. */
  failure: Error | undefined;
  /** Set if an iterable or a stream that was being written broke off. */
  isIncomplete = false;
  /** For each stream that has been handed out, resolves once nothing is feeding it. */
  readonly #streamsAtRest: (() => Promise<void>)[] = [];

  /** `target` is the path at the end of the file's links, or `-`. */
  constructor(
    readonly run: Run,
    readonly file: FileFacts,
    target: string,
  ) {
    if (target === "-") this.#stdout = writableFor(stdoutOf(run));
    else this.#replacement = this.#attempt(() => new Replacement(target));
  }

  /** Whether the old file is still in place, and a new one waits beside it. */
  get isPending(): boolean {
    return this.#replacement?.isPending === true;
  }

  #attempt<T>(call: () => T): T {
    try {
      return call();
    } catch (error) {
      // As on stdout, it is no failure that the reader of a pipe has gone.
      this.#refusal = codeOf(error) === "EPIPE" ? readerHasGone() : fileError(this.file, "cannotWriteFile", error);
      this.failure ??= this.#refusal;
      this.#replacement?.discard();
      throw this.#refusal;
    }
  }

  #passOn(chunk: Chunk): void {
    if (this.#refusal) throw this.#refusal;
    if (this.#stdout) this.#stdout.write(chunk);
    else this.#attempt(() => this.#replacement?.write(typeof chunk === "string" ? Buffer.from(chunk) : chunk));
  }

  #add(chunk: Chunk): boolean {
    if (this.#refusal) throw this.#refusal;
    return this.#batcher.add(chunk);
  }

  async #writeAll(data: OutputData): Promise<void> {
    try {
      // An iterable that never waits must still let signals be heard.
      for await (const item of isChunk(data) ? [data] : data)
        if (this.#add(asChunk(item))) await whenReady(this.#stdout);
    } catch (error) {
      this.isIncomplete = true;
      throw error;
    } finally {
      this.#flushUnlessPending();
    }
  }

  /** Somebody may be waiting for it at the end of a pipe, and the program may print something else next. */
  #flushUnlessPending(): void {
    if (!this.isPending) this.#batcher.flush();
  }

  /** Returns a promise only if there is something to wait for. */
  write(data: OutputData): Promise<void> | undefined {
    if (isChunk(data) && !this.#busy) {
      const isPassedOn = this.#add(data);
      this.#flushUnlessPending();
      return isPassedOn || this.#stdout?.writableNeedDrain ? whenReady(this.#stdout) : undefined;
    }
    const written = (this.#busy ?? Promise.resolve()).then(() => this.#writeAll(data));
    const busy = written
      .catch(() => {})
      .then(() => {
        if (this.#busy === busy) this.#busy = undefined;
      });
    this.#busy = busy;
    return busy.then(() => written);
  }

  writable(): Writable {
    if (this.#stdout) return this.#stdout;
    // A failure of the write is kept in `failure`, so nobody need wait for it here.
    const stream = streamInto((chunk) => void this.write(chunk)?.catch(() => {}));
    this.#streamsAtRest.push(watchFeeding(stream, () => (this.isIncomplete = true)));
    return stream;
  }

  /** Resolves once the writes and pipes that are under way have ended. */
  async settle(): Promise<void> {
    for (const atRest of this.#streamsAtRest) await atRest();
    while (this.#busy) await this.#busy;
  }

  /** Does all that can fail for lack of space, and leaves the old file in place. */
  prepare(): void {
    if (this.failure) throw this.failure;
    this.#batcher.flush();
    this.#attempt(() => this.#replacement?.sync());
  }

  commit(): void {
    this.#attempt(() => this.#replacement?.commit());
    this.#end();
  }

  /** Leaves the old file as it was. */
  discard(): void {
    this.#batcher.drop();
    this.#replacement?.discard();
    this.#end();
  }

  #end(): void {
    this.#refusal ??= new Error(`'${this.file.name}' is closed, and cannot be written any more`);
  }
}
