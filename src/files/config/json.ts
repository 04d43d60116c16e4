// A JSON reader of our own, because `JSON.parse` rounds big numbers, reports no line numbers, and quotes the file in its errors.

import type { Blanks, MessageKey } from "../../model/messages.js";
import { BadFile } from "../text-file.js";
import { type Node, NULL, nodeLimits } from "./tree.js";

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const LINE_COMMENT = /\/\/[^\r\n]*/y;
const ESCAPE = /["\\/bfnrt]|u[\da-fA-F]{4}/y;

class JsonReader {
  #at = 0;
  #line = 1;
  #lineStart = 0;
  readonly #check = nodeLimits();

  constructor(readonly text: string) {}

  read(): Node {
    if (this.#peek() === "") return NULL;
    const node = this.#value(0);
    if (this.#peek() !== "") this.#expected("jsonExpectedEnd");
    return node;
  }

  #fail(text: MessageKey, blanks?: Blanks): never {
    throw new BadFile("config-invalid", text, this.#line, { column: this.#at - this.#lineStart + 1, ...blanks });
  }

  #expected(text: MessageKey, blanks?: Blanks): never {
    const char = this.#peek();
    if (char === "") this.#fail("jsonEnds");
    return this.#fail(char === "/" || char === "#" ? "jsonComment" : text, blanks);
  }

  /** The next character that is neither white space nor part of a comment. */
  #peek(): string {
    for (let commentEnd = 0; ; this.#at++) {
      const char = this.text.charAt(this.#at);
      if (char === "\n" || (char === "\r" && this.text[this.#at + 1] !== "\n")) {
        this.#line++;
        this.#lineStart = this.#at + 1;
      } else if (this.#at >= commentEnd && char !== " " && char !== "\t" && char !== "\r") {
        commentEnd = char === "/" ? this.#commentEnd() : -1;
        if (commentEnd < 0) return char;
      }
    }
  }

  /** Where the comment that starts here ends, or -1 if none does. */
  #commentEnd(): number {
    const lineComment = this.#matches(LINE_COMMENT);
    if (lineComment) return this.#at + lineComment.length;
    const close = this.text.startsWith("/*", this.#at) ? this.text.indexOf("*/", this.#at + 2) : -1;
    return close < 0 ? -1 : close + 2;
  }

  #takes(char: string): boolean {
    const found = this.#peek() === char;
    if (found) this.#at++;
    return found;
  }

  #matches(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.text)?.[0];
  }

  #string(): string {
    const start = this.#at++;
    for (; this.text[this.#at] !== '"'; this.#at++) {
      if (!(this.text.charCodeAt(this.#at) >= 32)) this.#fail("jsonString");
      if (this.text[this.#at] !== "\\") continue;
      this.#at++;
      if (!this.#matches(ESCAPE)) this.#fail("jsonEscape");
    }
    return JSON.parse(this.text.slice(start, ++this.#at));
  }

  /** Reads the members up to the closing bracket. */
  #members(close: string, member: () => Node): Node[] {
    const items: Node[] = [];
    do {
      if (this.#takes(close)) return items;
      if (this.#peek() === ",") this.#fail("jsonTrailingComma");
      items.push(member());
    } while (this.#takes(","));
    return this.#takes(close) ? items : this.#expected("jsonExpectedComma", { close });
  }

  #value(depth: number): Node {
    const char = this.#peek();
    const line = this.#line;
    this.#check(char === "[" || char === "{" ? depth + 1 : depth, line);
    if (char === '"') return { kind: "text", text: this.#string(), line };
    if (this.#takes("[")) return { kind: "list", items: this.#members("]", () => this.#value(depth + 1)), line };
    if (this.#takes("{")) {
      const keys: string[] = [];
      const items = this.#members("}", () => {
        keys.push(this.#peek() === '"' ? this.#string() : this.#expected("jsonExpectedKey"));
        return this.#takes(":") ? this.#value(depth + 1) : this.#expected("jsonExpectedColon");
      });
      return { kind: "section", keys, items, line };
    }
    const word = ["true", "false", "null"].find((word) => this.text.startsWith(word, this.#at));
    const text = word ?? this.#matches(NUMBER) ?? this.#expected("jsonExpectedValue");
    this.#at += text.length;
    if (!word) return { kind: "number", text, line };
    return { kind: word === "null" ? "null" : "boolean", text, line };
  }
}

/** Reads JSON, which may have comments and trailing commas. */
export const parseJsonTree = (text: string): Node => new JsonReader(text).read();
