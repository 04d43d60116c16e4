// What the core calls when it has something to print. A successful, silent run calls none of it.

import type { Blanks, MessageKey } from "../model/messages.js";
import type { RunState } from "../model/run/results.js";
import { helpPage } from "./help/layout.js";
import { languageOf } from "./language.js";
import { answerRequest, reportFailure, reportNow, reportUsageError, reportWarnings } from "./output.js";
import { problemsOf } from "./problems.js";
import { maskedError } from "./secrets.js";
import { suggest } from "./suggest.js";

/** Help, error texts, `--show-config` and completion. */
export const presenter = {
  problemsOf,
  maskedError,
  helpPage,
  answerRequest,
  reportUsageError,
  reportFailure,
  reportNow,
  reportWarnings,
  suggest,
  builtinText: (run: RunState, key: MessageKey, blanks: Blanks): string => languageOf(run).builtinText(key, blanks),
};

/** The interface of `presenter`. */
export type Presenter = typeof presenter;
