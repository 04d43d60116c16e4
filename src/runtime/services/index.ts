// What a program can ask of its run beyond the bound fields. Many programs ask for none of it.

import { findProgram, programsAfter, runProgram, startsThisProgram } from "../../host/programs.js";
import { abortOnSignals, dieIfInterrupted } from "../../host/signals.js";
import { occurrencesOf, textFor } from "../../resolve/texts.js";
import type { FileOperations } from "../../values/files.js";
import type { Run } from "../run.js";
import { check, checkFileFields } from "./file-checks.js";
import { get } from "./get.js";
import { lines, readable, size, stdinOfRun, text } from "./input-files.js";
import { close, writable, write } from "./output-files.js";
import { has, optionsOf, originOfField, positionalsOf } from "./queries.js";
import { receivedCall } from "./received-call.js";
import { workOf } from "./run-work.js";

/** The queries on a run, signals, and external programs. */
export const services = {
  get,
  has,
  originOfField,
  optionsOf,
  positionalsOf,
  occurrencesOf,
  textFor,
  stdinOfRun,
  checkFileFields,
  files: { check, size, readable, text, lines, writable, write, close } satisfies FileOperations,
  /** Makes a run wait for a promise that the program may forget to await. */
  track: (run: Run, promise: Promise<void>): Promise<void> => workOf(run).track(promise),
  receivedCall,
  abortOnSignals,
  dieIfInterrupted,
  programs: { findProgram, runProgram, programsAfter, startsThisProgram },
};

/** The interface of `services`. */
export type Services = typeof services;
