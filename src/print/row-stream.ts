// Prints the rows of an async iterable as they come.

import type { QuestionResources } from "../model/run/results.js";
import { drained, type OutputStream } from "./drain.js";
import { CHUNK, inChunks, type ListFormat } from "./format.js";

/** A table's columns and widths come from this many rows, or from those within this long of the first. */
const FIRST_ROWS = 1000;
const FIRST_ROWS_MS = 200;

/** How long a source that never really waits may keep timers and signal handlers from running. */
const MAX_BUSY_MS = 20;

/** How long to wait for a source to close. A generator cannot close in the middle of an `await`, which may never end. */
const CLOSING_MS = 1000;

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** An async iterable. A Node stream also has `destroy`. */
export type RowSource = AsyncIterable<unknown> & { readonly destroy?: unknown; readonly readable?: unknown };

/** Closes a source that is not at its end. It never throws. */
async function close(source: RowSource, iterator: AsyncIterator<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    // The iterator of a Node stream would do this too, but only after the next row.
    if (source.readable === true && typeof source.destroy === "function") source.destroy();
    await Promise.race([iterator.return?.(), new Promise((resolve) => (timer = setTimeout(resolve, CLOSING_MS)))]);
  } catch {
    // The caller throws the reason for closing.
  } finally {
    clearTimeout(timer);
  }
}

/** One call of `cli.print` with an async iterable. */
export class RowStream {
  #heldRows = 0;
  #heldCharacters = 0;
  #firstRowsTimer: NodeJS.Timeout | undefined;
  #nextFlush: NodeJS.Immediate | undefined;
  #drained: Promise<void> | undefined;
  #watchedSignal: AbortSignal | undefined;
  #isSourceOpen = true;
  #canWrite = true;
  #hasFailed = false;
  /** Ends the call from outside its loop, which may be waiting for a row or for the reader. */
  #fail: (error: unknown) => void = () => {};

  constructor(
    readonly format: ListFormat,
    readonly stdout: OutputStream,
    readonly currentSignal: () => AbortSignal | undefined,
  ) {}

  async print(source: RowSource, resources: QuestionResources): Promise<void> {
    const iterator = source[Symbol.asyncIterator]();
    const writeHeldRows = () => this.#heldRows > 0 && this.#flushOrFail();
    resources.beforeQuestion = (resources.beforeQuestion ?? new Set()).add(writeHeldRows);
    try {
      await new Promise((resolve, reject) => {
        this.#fail = (error) => {
          this.#hasFailed = true;
          reject(error);
        };
        this.#copyRows(iterator).then(resolve, this.#fail);
      });
    } catch (error) {
      this.#cancelTimers();
      if (this.#canWrite) this.#flushOrFail(this.format.ending("broken off"));
      if (this.#isSourceOpen) await close(source, iterator);
      throw error;
    } finally {
      resources.beforeQuestion.delete(writeHeldRows);
      this.#watchedSignal?.removeEventListener("abort", this.#onAbort);
    }
  }

  async #copyRows(iterator: AsyncIterator<unknown>): Promise<void> {
    let lastTurn = performance.now();
    this.#checkSignal();
    while (!this.#hasFailed) {
      let next: IteratorResult<unknown>;
      try {
        next = await iterator.next();
      } catch (error) {
        this.#isSourceOpen = false;
        throw error;
      }
      if (this.#hasFailed) return;
      this.#isSourceOpen = !next.done;
      // This comes before the end too: a source that stops early because of the abort has not given a whole list.
      this.#checkSignal();
      if (next.done) {
        this.#flush(this.format.ending("whole"));
        this.#canWrite = false;
        return this.#drained;
      }
      this.#hold(next.value);
      if (this.#drained) await this.#drained;
      if (performance.now() - lastTurn > MAX_BUSY_MS) {
        await nextTurn();
        lastTurn = performance.now();
      }
    }
  }

  readonly #onAbort = () => this.#fail(this.#watchedSignal?.reason);

  /** The run has no signal until the program asks for one, which it may do at any row. */
  #checkSignal(): void {
    if (this.#watchedSignal) return;
    this.#watchedSignal = this.currentSignal();
    this.#watchedSignal?.throwIfAborted();
    this.#watchedSignal?.addEventListener("abort", this.#onAbort);
  }

  /** Adds a row, and sees to it that the row is written even if no other follows. */
  #hold(row: unknown): void {
    this.#heldCharacters += this.format.add(row);
    this.#heldRows++;
    if (this.format.dependsOnNextRows) {
      if (this.#heldRows >= FIRST_ROWS) this.#flush();
      else this.#firstRowsTimer ??= setTimeout(() => this.#flushOrFail(), FIRST_ROWS_MS);
    } else if (this.#heldRows >= FIRST_ROWS || this.#heldCharacters >= CHUNK) this.#flush();
    else this.#nextFlush ??= setImmediate(() => this.#flushOrFail());
  }

  #cancelTimers(): void {
    clearTimeout(this.#firstRowsTimer);
    clearImmediate(this.#nextFlush);
    this.#nextFlush = undefined;
  }

  #flush(ending = ""): void {
    this.#cancelTimers();
    this.#heldRows = 0;
    this.#heldCharacters = 0;
    let isFull = false;
    try {
      for (const chunk of inChunks(this.format.take(), [ending])) isFull = this.stdout.write(chunk) === false;
    } catch (error) {
      this.#canWrite = false;
      throw error;
    }
    if (isFull && this.stdout.once && !this.#hasFailed) this.#drained ??= this.#waitForReader();
  }

  /** For callers that have nobody to throw to. Only the first failure of a call counts. */
  #flushOrFail(ending?: string): void {
    try {
      this.#flush(ending);
    } catch (error) {
      this.#fail(error);
    }
  }

  async #waitForReader(): Promise<void> {
    try {
      await drained(this.stdout);
      this.#drained = undefined;
    } catch (error) {
      this.#canWrite = false;
      this.#fail(error);
    }
  }
}
