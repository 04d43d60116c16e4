// Reading a line from a terminal.
import type { Host } from "../model/env.js";
import { variable } from "./process.js";
import { INTERRUPTED, presses, quietEnd } from "./quiet-end.js";
import { stdinOf, streamOf } from "./streams.js";

/** Whether a person is there to answer. Standard input is looked at last, as touching it has a cost. */
export function isInteractive(host: Host): boolean {
  if (variable(host, "CI") || streamOf(host, "stderr").isTTY !== true) return false;
  const input = host.stdin ?? process.stdin;
  return typeof input === "object" && "isTTY" in input && input.isTTY === true;
}

/** Lines that were pasted ahead of their questions. */
const typedAhead = new WeakMap<object, string[]>();

/** Shows the prompt and reads a line, with editing. Ctrl-C and the end of input cancel. */
export function readTerminalLine(host: Host, prompt: string, { secret }: { secret: boolean }): Promise<string> {
  const input = stdinOf(host);
  const stderr = streamOf(host, "stderr");
  const lines = typedAhead.get(input) ?? [];
  typedAhead.set(input, lines);
  if (lines.length > 0 || input.readable === false) {
    stderr.write(`${prompt}${secret ? "" : (lines[0] ?? "")}\n`);
    return lines.length > 0 ? Promise.resolve(lines.shift() as string) : Promise.reject(cancelled());
  }

  // What follows the first line of a paste may be the answer to a secret question.
  let echoes = !secret;
  const output = new (process.getBuiltinModule("node:stream").Writable)({
    decodeStrings: false,
    write(text, _encoding, done) {
      if (echoes) stderr.write(String(text));
      done();
    },
  });
  Object.defineProperty(output, "columns", { get: () => stderr.columns || undefined });
  const reader = process
    .getBuiltinModule("node:readline")
    .createInterface({ input, output, prompt, terminal: true, historySize: 0 });
  // The terminal's own echo is off by now, so nothing typed after the prompt can show.
  const show = () => {
    if (secret) stderr.write(prompt);
    reader.prompt(true);
  };
  show();
  // As the terminal would, Ctrl-Z stops the whole job, npm or a calling script included. `kill` returns after `fg`.
  reader.on("SIGTSTP", () => {
    if (input !== process.stdin) return;
    process.stdin.setRawMode(false);
    process.kill(0, "SIGTSTP");
    process.stdin.setRawMode(true);
    show();
  });

  return new Promise((resolve, reject) => {
    reader.on("line", (line) => {
      lines.push(line);
      echoes = false;
      queueMicrotask(() => reader.close());
    });
    reader.on("SIGINT", () => {
      lines.length = 0;
      // The terminal has sent no signal, not even to a calling script. So at the end the whole process group gets one.
      if (input === process.stdin) presses().interrupted = 0;
      reader.close();
    });
    reader.once("close", () => {
      if (secret || lines.length === 0) stderr.write("\n");
      if (lines.length === 0) reject(cancelled());
      else resolve(lines.shift() as string);
    });
  });
}

/** What ends a run whose question was cancelled. */
export const cancelled = (): Error => quietEnd("The question was cancelled", INTERRUPTED);
