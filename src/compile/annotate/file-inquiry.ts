// Collects what one pass over a file finds: its questions for the checker, its errors and its warnings.

import type * as ESTree from "oxc-parser";
import type { Answer, Answers } from "../checker/index.js";
import type { Inquiry } from "../members/typed.js";
import { type Mistake, mistakeAt } from "../mistakes.js";

export class FileInquiry implements Inquiry {
  readonly mistakes: Mistake[] = [];
  readonly warnings: Mistake[] = [];
  /** The offsets of the names whose types only the checker knows. */
  readonly questions = new Set<number>();

  constructor(
    readonly source: string,
    readonly answers: Answers,
  ) {}

  ask(name: ESTree.Node): Answer | undefined {
    this.questions.add(name.start);
    return this.answers.byOffset.get(name.start);
  }

  get whyNone(): string {
    return this.answers.whyNone ?? "typescript gave no answer";
  }

  readonly complain: Inquiry["complain"] = (node, text) => {
    this.mistakes.push(mistakeAt(this.source, node.start, text));
  };

  readonly warn: Inquiry["warn"] = (node, text) => {
    this.warnings.push(mistakeAt(this.source, node.start, text));
  };
}
