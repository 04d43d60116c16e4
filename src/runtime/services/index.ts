// What a program can ask of its run beyond the bound fields. Many programs ask for none of it.
import { findProgram, programsAfter, runProgram, startsThisProgram } from "../../host/programs.js";
import { abortOnSignals, dieIfInterrupted } from "../../host/signals.js";
import { occurrencesOf, textFor } from "../../resolve/texts.js";
import { get } from "./get.js";
import { has, optionsOf, originOfField, positionalsOf } from "./queries.js";

/** The queries on a run, signals, and external programs. */
export const services = {
  get,
  has,
  originOfField,
  optionsOf,
  positionalsOf,
  occurrencesOf,
  textFor,
  abortOnSignals,
  dieIfInterrupted,
  programs: { findProgram, runProgram, programsAfter, startsThisProgram },
};

/** The interface of `services`. */
export type Services = typeof services;
