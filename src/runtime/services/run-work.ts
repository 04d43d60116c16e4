// What a run has begun and must finish or give up when it ends: its output files, and writes that nobody has awaited.

import { parts } from "#parts";
import { letSignalsArrive } from "../../host/io/reading.js";
import { currentExitCode, setExitCode } from "../../host/process.js";
import { INTERRUPTED, quietCodeOf } from "../../host/quiet-end.js";
import { beforeProcessEnds } from "../../host/signals.js";
import { stdoutFailure } from "../../host/streams.js";
import { ExitError } from "../../model/errors.js";
import type { MessageKey } from "../../model/messages.js";
import type { Run } from "../run.js";
import { messageOf } from "./file-errors.js";
import type { Output } from "./output.js";

/** The exit codes of SIGHUP, SIGINT, SIGQUIT and SIGTERM. */
const SIGNAL_CODES = [129, INTERRUPTED, 131, 143];

/** How many files a message names. */
const MOST_NAMES = 3;

function reasonFor(code: number): MessageKey {
  if (SIGNAL_CODES.includes(code)) return "outputInterrupted";
  return code === 0 ? "outputCutShort" : "outputFailed";
}

export class RunWork {
  /** The outputs that are open, by their targets. */
  readonly outputs = new Map<string, Output>();
  readonly #unfinished = new Set<Promise<unknown>>();
  #isEnding = false;
  #stopGuarding: (() => void) | undefined;

  constructor(readonly run: Run) {}

  /** Makes the run wait for the promise before it ends. If the program has not awaited it, its failure is the run's. */
  track(promise: Promise<void>): Promise<void> {
    if (this.run.phase === "ended") return promise;
    this.#unfinished.add(promise);
    return promise.then(
      () => void this.#unfinished.delete(promise),
      (error: unknown) => {
        if (this.#isEnding) return;
        this.#unfinished.delete(promise);
        throw error;
      },
    );
  }

  /** Opens an output. The guard comes first, so that no signal can fall between a temporary file and its guard. */
  open(target: string, make: () => Output, { isReplaced }: { isReplaced: boolean }): Output {
    if (isReplaced) this.#stopGuarding ??= beforeProcessEnds((code) => this.#endWithProcess(code));
    try {
      const output = make();
      this.outputs.set(target, output);
      return output;
    } finally {
      if (!this.outputs.has(target)) this.#unguardIfIdle();
    }
  }

  /** Replaces one file before the run ends. One that is not whole is left for the end of the run to report. */
  close(output: Output): void {
    if (output.isIncomplete && output.isPending) return;
    try {
      output.prepare();
      output.commit();
      for (const [target, other] of this.outputs) if (other === output) this.outputs.delete(target);
    } finally {
      this.#unguardIfIdle();
    }
  }

  get #pending(): Output[] {
    return [...this.outputs.values()].filter(({ isPending }) => isPending);
  }

  #unguardIfIdle(): void {
    for (const { isPending } of this.outputs.values()) if (isPending) return;
    this.#stopGuarding?.();
    this.#stopGuarding = undefined;
  }

  /** Replaces every file. None is replaced unless all of them could be written. */
  #commit(): void {
    const outputs = [...this.outputs.values()].filter(({ failure }) => quietCodeOf(failure) !== 0);
    for (const output of outputs) output.prepare();
    if (this.#pending.some(({ isIncomplete }) => isIncomplete)) this.#giveUp(1, "outputIncomplete");
    for (const output of outputs) output.commit();
  }

  /** Ends a `feed` whose command has returned this code. */
  async finish(code: number): Promise<number> {
    const { run } = this;
    this.#isEnding = true;
    if (run.ending === "error") return code;
    if (code !== 0 || run.ending) return this.#giveUp(code);
    const signal = run.services.signal ?? run.host.signal;
    const wasAborted = signal?.aborted;
    for (const output of this.outputs.values()) this.#unfinished.add(output.settle());
    while (this.#unfinished.size > 0) await this.#awaitUnfinished();
    const hasPending = this.#pending.length > 0;
    if (hasPending) await letSignalsArrive();
    // A command that returns after an abort has succeeded, but nothing shows that its files are whole.
    if (signal?.aborted && (hasPending || !wasAborted)) return this.#giveUp(quietCodeOf(signal.reason) ?? INTERRUPTED);
    // The failure of stdout has been reported. `process.exitCode` says nothing of a run on another host.
    if (hasPending && quietCodeOf(stdoutFailure(run.host))) return 1;
    const processCode = run.host.stdout ? undefined : currentExitCode();
    if (hasPending && processCode) return this.#giveUp(processCode);
    this.#commit();
    return code;
  }

  async #awaitUnfinished(): Promise<void> {
    const promises = [...this.#unfinished];
    this.#unfinished.clear();
    try {
      await Promise.all(promises);
    } catch (error) {
      const code = quietCodeOf(error);
      if (code !== undefined) this.#giveUp(code);
      throw error;
    }
  }

  /** Says why the files that are still waiting will not be replaced, if there are any. */
  #giveUp(code: number, key = reasonFor(code)): number {
    const names = this.#pending.map(({ file }) => file.name);
    if (names.length === 0) return code;
    const name = names.length > MOST_NAMES ? [...names.slice(0, MOST_NAMES), "…"] : names;
    throw new ExitError(messageOf(this.run, key, { name: name.join("', '") }), { code: code || 1 });
  }

  /** Removes the temporary files that are left. */
  discard(): void {
    this.#isEnding = true;
    for (const output of this.outputs.values()) output.discard();
    this.outputs.clear();
    this.#unguardIfIdle();
  }

  /** After `parse`, the end of the process is the end of the run. During `feed`, it means that the run was cut short. */
  #endWithProcess(code: number): void {
    const { run } = this;
    const isWhole = !run.canWait && !stdoutFailure(run.host) && this.#unfinished.size === 0;
    try {
      if (code === 0 && isWhole) this.#commit();
      else this.#giveUp(code);
    } catch (error) {
      parts
        .presenter()
        .reportNow(
          run,
          "refusedBecause",
          { reason: error instanceof Error ? error.message : String(error) },
          code || 1,
        );
      if (code === 0) setExitCode(1);
    }
    this.discard();
  }
}

/** The work of a run, which is set up at the first need. */
export function workOf(run: Run): RunWork {
  run.services.work ??= new RunWork(run);
  return run.services.work as RunWork;
}
