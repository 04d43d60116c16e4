// Lends the terminal's input to one question.
//
// A question never reads standard input itself. readline, and every library on top of it, swallows the lines that were
// typed ahead, and leaves its input paused so that the program could not read it afterwards. So each question gets a
// stream of its own, which is fed one line at a time and then thrown away.
import type { Readable } from "node:stream";
import type { Host } from "../model/env.js";
import { presses } from "./quiet-end.js";
import { stdinOf } from "./streams.js";

const CTRL_C = "\x03";
const CTRL_D = "\x04";
const CTRL_Z = "\x1a";

/** The event by which a question's stream says that the job is back after Ctrl-Z, and that it should be drawn again. */
export const CONTINUED = "continued";

/** A host's input need not be a real terminal. */
type TerminalInput = Readable & Partial<Pick<NodeJS.ReadStream, "isRaw" | "setRawMode">>;

const nextTurnOfEventLoop = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** The terminal's input, from when a question opens until `release`. */
export class Keyboard {
  /** What the question reads. */
  readonly keys: NodeJS.ReadStream;
  readonly #input: TerminalInput;
  readonly #cancel: () => void;
  readonly #wasRaw: boolean;
  readonly #wasFlowing: boolean | null;
  readonly #decoder = new (process.getBuiltinModule("node:string_decoder").StringDecoder)();
  #isListening = false;
  #isReleased = false;
  #wantsKeys = false;
  /** What was last put back into the input. */
  #typedAhead = "";

  /** `cancel` is called at Ctrl-C, and at the end of the input. */
  constructor(host: Host, cancel: () => void) {
    this.#input = stdinOf(host) as TerminalInput;
    this.#cancel = cancel;
    this.#wasRaw = this.#input.isRaw === true;
    this.#wasFlowing = this.#input.readableFlowing;
    // The wait lets a question that has had its line close, before it could be given the next one.
    const read = () => void setImmediate(() => this.#requestKeys());
    const keys = new (process.getBuiltinModule("node:stream").Readable)({ highWaterMark: 0, read }).on("resume", read);
    const setRawMode = (isRaw: boolean) => {
      if (!this.#isReleased) this.#input.setRawMode?.(isRaw);
      return Object.assign(keys, { isRaw });
    };
    this.keys = Object.assign(keys, { isTTY: true, isRaw: this.#wasRaw, setRawMode }) as NodeJS.ReadStream;
  }

  /** The input is left alone until the question reads, because a prompter may use `process.stdin` after all. */
  #requestKeys(): void {
    if (this.#isReleased) return;
    if (this.#input.readable === false) return this.#cancel();
    this.#wantsKeys = true;
    if (!this.#isListening) this.#input.on("readable", this.#passLine).on("end", this.#onEnd).on("error", this.#onEnd);
    this.#isListening = true;
    this.#passLine();
  }

  /** The last line may be the answer, so the question gets time to close first. */
  readonly #onEnd = (): void => void setImmediate(() => this.#isReleased || this.#cancel());

  /** Gives the question the keys up to the next Enter, and puts the rest back. */
  readonly #passLine = (): void => {
    const isReading = !this.keys.isPaused() || this.keys.listenerCount("readable") > 0;
    const chunk: Buffer | string | null = this.#wantsKeys && isReading ? this.#input.read() : null;
    if (chunk === null) return;
    // Enter is a carriage return to a question, and a line feed to a program that reads its input.
    const typed = this.#decoder.write(chunk).replace(/\r\n?/g, "\n");
    if (typed.includes(CTRL_C)) return this.#interrupt();
    const end = typed.indexOf("\n") + 1 || typed.length;
    this.#typedAhead = typed.slice(end);
    if (this.#typedAhead) this.#input.unshift(this.#typedAhead, "utf8");
    const line = typed.slice(0, end).replace("\n", "\r");
    if (line.includes(CTRL_Z)) this.#suspend();
    const keys = line.replaceAll(CTRL_Z, "");
    if (keys === "") return this.#passLine();
    this.#wantsKeys = false;
    this.keys.push(keys);
  };

  /** As the terminal would, Ctrl-C drops what was typed ahead. */
  #interrupt(): void {
    // The terminal has sent no signal, not even to a calling script. So at the end the whole process group gets one.
    if (this.#input === process.stdin) presses().interrupted = 0;
    this.#typedAhead = "";
    this.keys.push(CTRL_C);
    this.#cancel();
  }

  /** As the terminal would, Ctrl-Z stops the whole job, npm or a calling script included. `kill` returns after `fg`. */
  #suspend(): void {
    if (this.#input !== process.stdin || process.platform === "win32") return;
    process.stdin.setRawMode(false);
    process.kill(0, "SIGTSTP");
    process.stdin.setRawMode(this.keys.isRaw);
    this.keys.emit(CONTINUED);
  }

  /** While a question is open, Ctrl-D is only a key. If it was typed ahead for the program, it must end the input. */
  #applyEndOfInput(): void {
    if (!this.#typedAhead.endsWith(CTRL_D)) return;
    const lines = String(this.#input.read() ?? "").replace(CTRL_D, "");
    this.#input.unshift(lines, "utf8");
    this.#input.push(null);
  }

  /** Leaves the terminal and the stream as they were. */
  async release(): Promise<void> {
    const input = this.#input;
    this.#isReleased = true;
    this.#applyEndOfInput();
    if (input.isRaw !== this.#wasRaw && !input.destroyed) input.setRawMode?.(this.#wasRaw);
    input.off("readable", this.#passLine).off("end", this.#onEnd).off("error", this.#onEnd);
    if (this.#wasFlowing) return;
    // Node stops reading the terminal, and so lets the process end, one tick after a `pause` event. If the program began
    // to read before that, it would wait for ever. The first tick is for Node to notice that the listener has gone.
    process.nextTick(() => input.pause().emit("pause"));
    await nextTurnOfEventLoop();
    // A stream that stayed paused would not start for a new `data` listener.
    Reflect.set(input, "readableFlowing", this.#wasFlowing);
  }
}
