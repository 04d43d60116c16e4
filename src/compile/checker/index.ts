// Asks TypeScript what syntax cannot prove. Nothing is loaded before the first question.

import type * as Ts from "typescript";
import { isPromise, type MaybePromise, runSteps, type Steps, waitFor } from "../../values/async.js";
import { typedName } from "../imports.js";
import type { Config } from "../project.js";
import type { Type } from "../types/type.js";
import { messageOfThrown } from "../unknown-values.js";
import { type Compiler, type Opened, slashed, startCompiler } from "./compilers.js";
import { TypeReader } from "./type-reader.js";

/** A declaration's type, and how TypeScript shows it. */
export interface Answer {
  readonly type: Type;
  readonly text: string;
}

/** The answers about one file, by the offsets of the declarations' names. */
export interface Answers {
  readonly byOffset: ReadonlyMap<number, Answer>;
  /** The files that they may have come from, less the installed packages. */
  readonly files: readonly string[];
  /** Why there are none. */
  readonly whyNone?: string;
}

/** The questions about one file. */
interface Questions {
  readonly path: string;
  readonly source: string;
  readonly config: Config;
  readonly offsets: readonly number[];
}

interface Session {
  readonly compiler: Compiler;
  /** The files that the project lacks, or that a host has changed on their way here. */
  readonly texts: Map<string, string>;
  opened?: Opened;
}

/** The outermost declaration whose name holds the offset. */
function declarationAt(node: Ts.Node & { readonly name?: Ts.Node }, offset: number): Ts.Node | undefined {
  const holds = (some: Ts.Node | undefined) => !!some && some.pos <= offset && offset < some.end;
  if (holds(node.name)) return node;
  return node.forEachChild((child) => (holds(child) ? declarationAt(child, offset) : undefined));
}

function* answer(session: Session, { path, source, config, offsets }: Questions): Steps<Answers> {
  // TypeScript drops a byte-order mark.
  const text = source.replace(/^\ufeff/, "");
  const name = slashed(typedName(path));
  let file = yield* waitFor(session.opened?.sourceFile(name));
  if (!session.opened || file?.text !== text) {
    session.opened = yield* session.compiler.open(config, session.texts.set(name, text));
    file = yield* waitFor(session.opened.sourceFile(name));
  }
  const { checker, files } = session.opened;
  const reader = new TypeReader(session.compiler.flags, checker);
  const byOffset = new Map<number, Answer>();
  for (const offset of offsets) {
    const node = file && declarationAt(file, offset - (source.length - text.length));
    const type = node && (yield* waitFor(checker.getTypeAtLocation(node)));
    if (type) byOffset.set(offset, { type: yield* reader.read(type), text: yield* reader.text(type) });
  }
  const own = files.filter((one) => !/\/node_modules\/|\/lib\.[^/]*\.d\.ts$/.test(one));
  return { byOffset, files: own };
}

/** TypeScript, for one build. Each project is opened once. */
export class Checker {
  readonly #sessions = new Map<string, Session>();
  #pending: PromiseLike<unknown> | undefined;
  #timer: NodeJS.Timeout | undefined;

  /** For a host that never says when its build has ended, it closes after this long without a question. */
  constructor(readonly idleMilliseconds?: number) {}

  /** Answers at once, except under Bun. There the questions wait their turn. */
  ask(questions: Questions): MaybePromise<Answers> {
    const start = () => runSteps(this.#ask(questions));
    const answers = this.#pending ? this.#pending.then(start, start) : start();
    if (isPromise(answers)) this.#pending = answers;
    return answers;
  }

  *#ask(questions: Questions): Steps<Answers> {
    const { path, config } = questions;
    const key = config.path ?? config.folder;
    const known = this.#sessions.get(key);
    clearTimeout(this.#timer);
    try {
      const compiler = known?.compiler ?? startCompiler(path, config);
      if (typeof compiler === "string") return { byOffset: new Map(), files: [], whyNone: compiler };
      const session = known ?? { compiler, texts: new Map() };
      this.#sessions.set(key, session);
      return yield* answer(session, questions);
    } catch (error) {
      this.close();
      // A Ctrl-C that the tool has survived may have ended the checker's process.
      if (known) return yield* this.#ask(questions);
      return {
        byOffset: new Map(),
        files: [],
        whyNone: `typescript failed (${messageOfThrown(error).split("\n")[0]})`,
      };
    } finally {
      clearTimeout(this.#timer);
      if (this.idleMilliseconds !== undefined)
        this.#timer = setTimeout(() => this.close(), this.idleMilliseconds).unref();
    }
  }

  /** Ends TypeScript's process, and forgets the files. A later question starts afresh. */
  close(): void {
    for (const { compiler } of this.#sessions.values()) compiler.close();
    this.#sessions.clear();
  }
}
