// What only some programs ask of the system, as the core sees it.

import { findProgram, runProgram } from "./programs.js";
import { abortCode, abortOnSignals, dieIfInterrupted } from "./signals.js";
import { stdinOf } from "./streams.js";

/** Signals, standard input and other programs. */
export const system = { abortOnSignals, abortCode, dieIfInterrupted, stdinOf, findProgram, runProgram };

/** The interface of `system`. */
export type System = typeof system;
