// How a law is checked. LAW_RUNS and LAW_SEED make the search longer, or different.
import { UsageError } from "clibind";
import fc from "fast-check";
import { expect } from "vitest";
import { parse } from "../support.js";
import { casesOf, lineOf, plans, valuesOf } from "./trees.js";

const numRuns = Number(process.env.LAW_RUNS ?? 200);
const seed = Number(process.env.LAW_SEED ?? 11);

export const cases = casesOf(plans);

/** Checks a law. `check` tells whether the run put it to the test, which most must. A failure names the line, as classes do not print. */
export async function law(arbitraries, check) {
  let tested = 0;
  const property = fc.asyncProperty(...arbitraries, async (one, ...rest) => {
    try {
      if (await check(one, ...rest)) tested++;
    } catch (error) {
      error.message = `${JSON.stringify([lineOf(one), rest, one.tree.plan])}\n${error.message}`;
      throw error;
    }
  });
  const { failed, errorInstance } = await fc.check(property, { numRuns, seed, endOnFailure: true, unbiased: true });
  if (failed) throw errorInstance;
  expect(tested / numRuns).toBeGreaterThan(0.5);
}

/** The bound tool, or the problems. */
export function attempt(Root, words, world?) {
  try {
    return { tool: parse(Root, words, world) };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { problems: error.problems };
  }
}

/** The values of a line, or the codes of its problems. */
export function outcomeOf(Root, words, world?) {
  const { tool, problems } = attempt(Root, words, world);
  return tool ? { values: valuesOf(tool) } : { codes: problems.map(({ code }) => code).sort() };
}

const JUNK = [
  "--",
  "-",
  "--nope",
  "-Z",
  "—root-xx",
  "--root-xx",
  "--no-root-xx",
  "--base-xx=",
  "--no-base-xx",
  "-5",
  "build",
  "serve",
  "help",
  "extra1",
  "extra2",
  "-ab",
];
export const junk = fc.array(fc.tuple(fc.nat(9), fc.constantFrom(...JUNK)), { maxLength: 2 });
export const spoiled = (words, additions) =>
  additions.reduce((line, [at, word]) => line.toSpliced(at % (line.length + 1), 0, word), words);
