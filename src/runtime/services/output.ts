// One output of a run: a file that is being replaced, or the standard output.
import type { Writable } from "node:stream";
import { Batcher, type Chunk, streamInto, whenReady } from "../../host/io/batching.js";
import { Replacement } from "../../host/io/replacement.js";
import { quietEnd } from "../../host/quiet-end.js";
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

  get isBusy(): boolean {
    return this.#busy !== undefined;
  }

  #attempt<T>(call: () => T): T {
    try {
      return call();
    } catch (error) {
      // As on stdout, it is no failure that the reader of a pipe has gone.
      this.#refusal =
        codeOf(error) === "EPIPE" ? quietEnd("The reader has gone", 0) : fileError(this.file, "cannotWriteFile", error);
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
    } finally {
      this.#flushStdout();
    }
  }

  /** The program may print something else next, which must come after this. */
  #flushStdout(): void {
    if (this.#stdout) this.#batcher.flush();
  }

  /** Returns a promise only if there is something to wait for. */
  write(data: OutputData): Promise<void> | undefined {
    if (isChunk(data) && !this.#busy) {
      const isPassedOn = this.#add(data);
      this.#flushStdout();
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
    return this.#stdout ?? streamInto((chunk) => this.#add(chunk));
  }

  /** Resolves once the writes that are under way have ended. */
  async settle(): Promise<void> {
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

  /** Leaves the old file as it was. A device or pipe has none, and gets the rest of what was written. */
  discard(): void {
    try {
      if (!this.isPending) this.#batcher.flush();
    } catch {
      // The run has failed already.
    }
    this.#batcher.drop();
    this.#replacement?.discard();
    this.#end();
  }

  #end(): void {
    this.#refusal ??= new Error(`'${this.file.name}' is closed, and cannot be written any more`);
  }
}
