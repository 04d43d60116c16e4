// What a run has begun and must finish or give up when it ends: its output files, and writes that nobody has awaited.
import { parts } from "#parts";
import { letSignalsArrive } from "../../host/io/reading.js";
import { currentExitCode, setExitCode } from "../../host/process.js";
import { INTERRUPTED, quietCodeOf } from "../../host/quiet-end.js";
import { beforeProcessEnds } from "../../host/signals.js";
import { stdoutFailure } from "../../host/streams.js";
import { ExitError } from "../../model/errors.js";
import type { Run } from "../run.js";
import { messageOf } from "./file-errors.js";
import type { Output } from "./output.js";

const TERMINATED = 143;

export class RunWork {
  /** The outputs that are open, by their targets. */
  readonly outputs = new Map<string, Output>();
  readonly #unfinished = new Set<Promise<unknown>>();
  #isEnding = false;
  #stopGuarding: (() => void) | undefined;

  constructor(readonly run: Run) {}

  /** Makes the run wait for the promise before it ends. If the program has not awaited it, its failure is the run's. */
  track(promise: Promise<void>): Promise<void> {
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
  open(target: string, make: () => Output): Output {
    if (target !== "-") this.#stopGuarding ??= beforeProcessEnds((code) => this.#endWithProcess(code));
    try {
      const output = make();
      this.outputs.set(target, output);
      return output;
    } finally {
      this.#unguardIfIdle();
    }
  }

  /** Replaces one file before the run ends. */
  close(output: Output): void {
    try {
      output.prepare();
      output.commit();
      for (const [target, other] of this.outputs) if (other === output) this.outputs.delete(target);
    } finally {
      this.#unguardIfIdle();
    }
  }

  #unguardIfIdle(): void {
    if ([...this.outputs.keys()].some((target) => target !== "-")) return;
    this.#stopGuarding?.();
    this.#stopGuarding = undefined;
  }

  /** Replaces every file. None is replaced unless all of them could be written. */
  #commit(): void {
    const outputs = [...this.outputs.values()].filter(({ failure }) => quietCodeOf(failure) !== 0);
    for (const output of outputs) output.prepare();
    for (const output of outputs) output.commit();
  }

  /** Why the files that are still waiting will not be replaced, unless the program has said why by failing. */
  #lossAt(code: number): { key: "outputInterrupted" | "outputCutShort"; blanks: { name: string } } | undefined {
    const names = [...this.outputs.values()].filter(({ isPending }) => isPending).map(({ file }) => file.name);
    const blanks = { name: names.join("', '") };
    if (names.length === 0) return undefined;
    if (code === INTERRUPTED || code === TERMINATED) return { key: "outputInterrupted", blanks };
    return code === 0 ? { key: "outputCutShort", blanks } : undefined;
  }

  /** Ends a `feed` whose command has returned this code. */
  async finish(code: number): Promise<number> {
    const { run } = this;
    this.#isEnding = true;
    if (code !== 0 || run.isCutShort) return this.#giveUp(code);
    const signal = run.services.signal ?? run.host.signal;
    const wasAborted = signal?.aborted;
    while (this.#unfinished.size > 0) await Promise.all(this.#unfinished).catch((error) => this.#failWith(error));
    if (this.#stopGuarding) await letSignalsArrive();
    if (signal?.aborted && !wasAborted) return this.#giveUp(quietCodeOf(signal.reason) ?? INTERRUPTED);
    // A command may also fail by setting `process.exitCode`, or because its stdout is full.
    const ownCode = currentExitCode() === run.exitCodeBefore ? undefined : currentExitCode();
    const failure = ownCode ?? quietCodeOf(stdoutFailure(run.host));
    if (failure && this.#stopGuarding) return failure;
    this.#commit();
    return code;
  }

  #failWith(error: unknown): never {
    const code = quietCodeOf(error);
    if (code !== undefined) this.#giveUp(code);
    throw error;
  }

  #giveUp(code: number): number {
    const loss = this.#lossAt(code);
    if (loss) throw new ExitError(messageOf(this.run, loss.key, loss.blanks), { code: code || 1 });
    return code;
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
        .reportNow(run, "refusedBecause", { reason: error instanceof Error ? error.message : String(error) });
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
