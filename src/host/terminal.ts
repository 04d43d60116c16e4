// Opening a question on the terminal, and reading a line from it.
import type { Host, Stream } from "../model/env.js";
import type { PrompterContext } from "../model/questions.js";
import { CONTINUED, Keyboard } from "./keyboard.js";
import { variable } from "./process.js";
import { INTERRUPTED, quietEnd } from "./quiet-end.js";
import { streamOf } from "./streams.js";

/** Whether a person is there to answer. Standard input is looked at last, as touching it has a cost. */
export function isInteractive(host: Host): boolean {
  if (variable(host, "CI") || streamOf(host, "stderr").isTTY !== true) return false;
  const input = host.stdin ?? process.stdin;
  return typeof input === "object" && "isTTY" in input && input.isTTY === true;
}

/** A Node stream that passes its text to `write`, and has the size of `screen`. */
function writableOn(screen: Stream, write: (text: string) => unknown): NodeJS.WriteStream {
  const output = new (process.getBuiltinModule("node:stream").Writable)({
    decodeStrings: false,
    write(text, _encoding, done) {
      write(String(text));
      done();
    },
  });
  return Object.defineProperties(output, {
    isTTY: { value: screen.isTTY },
    columns: { get: () => screen.columns || undefined },
  }) as NodeJS.WriteStream;
}

/** Prompt libraries need a Node stream, and a host's may have nothing but `write`. */
function nodeStreamOf(host: Host, name: "stdout" | "stderr"): NodeJS.WriteStream {
  const stream = streamOf(host, name);
  return "pipe" in stream ? (stream as NodeJS.WriteStream) : writableOn(stream, (text) => stream.write(text));
}

/** Lends the terminal to `ask`, and restores it however that ends. Ctrl-C and the end of input abort the controller. */
export async function withTerminal<T>(
  host: Host,
  controller: AbortController,
  ask: (context: PrompterContext) => Promise<T>,
): Promise<T> {
  const keyboard = new Keyboard(host, () => controller.abort(cancelled()));
  try {
    return await ask({
      stdin: keyboard.keys,
      stdout: nodeStreamOf(host, "stdout"),
      stderr: nodeStreamOf(host, "stderr"),
      signal: controller.signal,
    });
  } finally {
    await keyboard.release();
  }
}

/** A line that the user has entered. */
export interface TypedLine {
  readonly text: string;
  readonly hadArrowKey: boolean;
}

const ARROW_KEYS = ["up", "down", "left", "right"];

/** Shows the prompt and reads a line, with editing. Resolves to `undefined` if the user cancels. */
export function readTerminalLine(
  { stdin, stderr, signal }: PrompterContext,
  prompt: string,
  { secret }: { secret: boolean },
): Promise<TypedLine | undefined> {
  const output = writableOn(stderr, (text) => secret || stderr.write(text));
  const reader = process
    .getBuiltinModule("node:readline")
    .createInterface({ input: stdin, output, prompt, terminal: true, historySize: 0 });
  // The terminal's own echo is off by now, so nothing typed after the prompt can show.
  const show = () => {
    if (secret) stderr.write(prompt);
    reader.prompt(true);
  };
  show();

  let line: TypedLine | undefined;
  let hadArrowKey = false;
  const noteKey = (_character: unknown, { name = "" }: { name?: string }) => {
    hadArrowKey ||= ARROW_KEYS.includes(name);
  };
  const close = () => reader.close();
  stdin.on("keypress", noteKey).on(CONTINUED, show);
  signal.addEventListener("abort", close);
  reader.on("line", (text) => {
    line = { text, hadArrowKey };
    close();
  });
  return new Promise((resolve) => {
    reader.once("close", () => {
      stdin.off("keypress", noteKey).off(CONTINUED, show);
      signal.removeEventListener("abort", close);
      if (secret || !line) stderr.write("\n");
      resolve(line);
    });
  });
}

/** What ends a run whose question was cancelled. */
export const cancelled = (): Error => quietEnd("The question was cancelled", INTERRUPTED);
