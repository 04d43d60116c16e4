// Runs one call of an MCP server, as another process of the same program.

import type { ChildProcess } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import type { Host } from "../../model/env.js";
import { CALL_ARGUMENT, type Call, GRACE_MILLISECONDS } from "../../model/run/call.js";
import { environmentOf, isWindows } from "../process.js";

/** How long to wait for the output of a process that has ended. One that it started may keep the pipes open for ever. */
const LAST_OUTPUT_MILLISECONDS = 1000;

/** The start of what a process wrote to a stream. */
export interface Output {
  readonly text: string;
  readonly totalBytes: number;
  readonly isCut: boolean;
}

export interface Outcome {
  /** The exit code, or the name of the signal that ended it. */
  readonly status: number | string;
  readonly stdout: Output;
  readonly stderr: Output;
}

/** The arguments that make `process.execPath` start this program again. */
function startingArguments(): string[] {
  const script = process.argv[1] ?? "";
  const isExecutable = /^(\/\$bunfs|B:.~BUN)/.test(script) || process.getBuiltinModule("node:sea")?.isSea();
  return isExecutable ? [] : [...process.execArgv.filter((flag) => !/^--(inspect|watch)/.test(flag)), script];
}

/** Keeps the first bytes of a stream, and reads on so that the writer is not held up. */
function capture(stream: Readable | null, limit: number): () => Output {
  const decoder = new (process.getBuiltinModule("node:string_decoder").StringDecoder)();
  let [text, totalBytes] = ["", 0];
  stream?.on("data", (chunk: Buffer) => {
    if (totalBytes < limit) text += decoder.write(chunk.subarray(0, limit - totalBytes));
    totalBytes += chunk.length;
  });
  return () => ({ text: totalBytes > limit ? text : text + decoder.end(), totalBytes, isCut: totalBytes > limit });
}

/** Signals the process and those that it has started. */
function signalGroup(child: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (isWindows() || !child.pid) child.kill(signal);
    else process.kill(-child.pid, signal);
  } catch {
    // They have all ended.
  }
}

/** Resolves when the process has ended. An abort of `signal` ends it. */
export function runCall(
  call: Call,
  { host, cwd, signal, maxBytes }: { host: Host; cwd: string; signal: AbortSignal; maxBytes: number },
): Promise<Outcome> {
  signal.throwIfAborted();
  const { spawn } = process.getBuiltinModule("node:child_process");
  const child = spawn(process.execPath, [...startingArguments(), CALL_ARGUMENT], {
    cwd,
    env: environmentOf(host),
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    // In a session of its own it has no terminal to ask on, and can be ended together with its children.
    detached: !isWindows(),
    windowsHide: true,
  });
  const [stdout, stderr] = [capture(child.stdout, maxBytes), capture(child.stderr, maxBytes)];
  (child.stdio?.[3] as Writable | undefined)?.on("error", () => {}).write(`${JSON.stringify(call)}\n`);

  const timers: NodeJS.Timeout[] = [];
  const stop = () => {
    signalGroup(child, "SIGTERM");
    timers.push(setTimeout(() => signalGroup(child, "SIGKILL"), GRACE_MILLISECONDS));
  };
  const closePipes = () => {
    for (const stream of child.stdio) stream?.destroy();
  };
  signal.addEventListener("abort", stop);
  child.on("exit", () => timers.push(setTimeout(closePipes, LAST_OUTPUT_MILLISECONDS)));
  return new Promise<Outcome>((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (code, name) => resolve({ status: code ?? String(name), stdout: stdout(), stderr: stderr() }));
  }).finally(() => {
    signal.removeEventListener("abort", stop);
    timers.forEach(clearTimeout);
    // What it started may have ignored SIGTERM.
    if (signal.aborted) signalGroup(child, "SIGKILL");
  });
}
