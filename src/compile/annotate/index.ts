// Turns a file that imports `clibind/auto` into one that imports `clibind`: each decorated member's annotation is
// written down as data, in one more argument of its decorator.

import { type Steps, waitFor } from "../../values/async.js";
import type { Answers, Checker } from "../checker/index.js";
import { checkFile } from "../checks/index.js";
import { applyEdits, type Edit, type Mapped } from "../edits.js";
import { CompileError, type Mistake } from "../mistakes.js";
import { hasParser } from "../peers.js";
import type { Project } from "../project.js";
import { isInstalled } from "../project-files.js";
import { type Module, parseModule } from "../syntax/scopes.js";
import { AUTO } from "./auto-imports.js";
import { FileInquiry } from "./file-inquiry.js";
import { editsOfFile } from "./walk.js";

/** What compiling one file needs, and what it reports to its host. */
export interface Job {
  readonly project: Project;
  readonly checker: Checker;
  /** Receives the other files that the result depends on. */
  readonly watched: Set<string>;
  readonly warnings: Mistake[];
  /** Set if the program is known to start with this file. */
  readonly isEntry?: boolean;
}

const NO_ANSWERS: Answers = { byOffset: new Map(), files: [] };

/** Reports what is surely a mistake. An error ends the file's compilation, as later ones would only follow from it. */
function reportMistakes(module: Module, job: Job): void {
  if (isInstalled(module.path)) return;
  const inquiry = new FileInquiry(module.source, NO_ANSWERS);
  checkFile(module, inquiry, job.isEntry === true);
  const inOrder = (mistakes: Mistake[]) => mistakes.sort((a, b) => a.line - b.line || a.column - b.column);
  if (inquiry.mistakes.length > 0) throw new CompileError(module.path, inOrder(inquiry.mistakes));
  job.warnings.push(...inOrder(inquiry.warnings));
}

/** The edits that write a file's annotations down. There are none if it does not import `clibind/auto`. */
function* annotationEdits(path: string, source: string, job: Job): Steps<readonly Edit[]> {
  const isAuto = source.includes(AUTO);
  // A program that imports only plain `clibind` need not have the parser installed.
  if (!isAuto && !(/["']clibind["']/.test(source) && hasParser())) return [];
  const module = parseModule(path, source, job.project);
  reportMistakes(module, job);
  if (!isAuto) return [];
  const pass = (answers: Answers) => {
    const inquiry = new FileInquiry(source, answers);
    return { inquiry, edits: editsOfFile(module, inquiry) };
  };
  // The first pass finds the questions for the checker. Most files have none.
  const first = pass(NO_ANSWERS);
  const offsets = [...first.inquiry.questions];
  const answers =
    offsets.length > 0
      ? yield* waitFor(job.checker.ask({ path, source, config: job.project.config, offsets }))
      : undefined;
  const { edits, inquiry } = answers ? pass(answers) : first;
  const { mistakes, warnings } = inquiry;
  for (const file of [...module.known.keys(), ...(answers?.files ?? []), ...job.project.files])
    if (file !== path) job.watched.add(file);
  job.warnings.push(...warnings);
  if (mistakes.length > 0) throw new CompileError(path, mistakes);
  return edits;
}

/** The file with its annotations written down and `moreEdits` made, or `undefined` if nothing changes. */
export function* annotate(
  path: string,
  source: string,
  job: Job,
  moreEdits: readonly Edit[] = [],
): Steps<Mapped | undefined> {
  const edits = [...(yield* annotationEdits(path, source, job)), ...moreEdits];
  return edits.length > 0 ? applyEdits(path, source, edits) : undefined;
}
