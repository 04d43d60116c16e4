// presets.gnu against the getopt command of util-linux. The words leave out what differs on purpose, which
// docs/coming-from.md lists: negative numbers, a boolean attached to a flag, and --no- forms.
import { spawnSync } from "node:child_process";
import { Command, Env, Positional, presets, UsageError } from "clibind";
import fc from "fast-check";
import { expect, test } from "vitest";
import { host, lacks } from "../support.js";

const LETTERS = ["a", "b", "c", "d"];
const LONG = ["all", "alpha", "alp", "beta"];
const COLONS = { flag: "", value: ":", optional: "::" };

const definition = fc
  .array(fc.record({ kind: fc.constantFrom(...Object.keys(COLONS)), short: fc.boolean(), long: fc.boolean() }), {
    minLength: 4,
    maxLength: 4,
  })
  .map((options) =>
    options.map(({ kind, short, long }, index) => ({
      kind,
      letter: (short || !long) && LETTERS[index],
      name: long && LONG[index],
    })),
  );

const plain = fc.constantFrom("x", "two words", "", "-", "k=v", "=y");
const word = fc.oneof(
  { weight: 3, arbitrary: plain },
  { weight: 1, arbitrary: fc.constantFrom("--", "-z", "--zeta") },
  {
    weight: 4,
    arbitrary: fc
      .tuple(
        fc.array(fc.constantFrom(...LETTERS), { minLength: 1, maxLength: 3 }),
        fc.constantFrom("", "", "", "x", "=x"),
      )
      .map(([letters, tail]) => `-${letters.join("")}${tail}`),
  },
  {
    weight: 4,
    arbitrary: fc
      .tuple(fc.constantFrom(...LONG), fc.integer({ min: 1, max: 7 }), fc.constantFrom("", "", "=x", "="))
      .map(([name, length, tail]) => `--${name.slice(0, length)}${tail}`),
  },
);

function byGetopt(options, inOrder, argv) {
  const spell = (key) => options.filter((option) => option[key]).map((option) => option[key] + COLONS[option.kind]);
  const args = ["-q", "-o", (inOrder ? "+" : "") + spell("letter").join(""), "-l", spell("name").join(), "--", ...argv];
  const { status, stdout } = spawnSync("getopt", args, { encoding: "utf8", env: { PATH: process.env.PATH } });
  if (status === 1) return "refused";
  // It prints the options, then --, then the positionals. Only values are quoted.
  return [...stdout.matchAll(/'([^']*)'|(\S+)/g)].map(([, value, name]) => {
    const index = options.findIndex((option) => name === `-${option.letter}` || name === `--${option.name}`);
    return index < 0 ? (value ?? name) : index;
  });
}

function byClibind(options, inOrder, argv) {
  const builtins = { help: false, config: false, showConfig: false, completion: false };
  @Command({ ...presets.gnu, builtins, order: inOrder ? "options-first" : "mixed" })
  class Tool extends Env {
    @Positional() rest: string[] = [];
  }
  const tool = new Tool();
  for (const { kind, letter, name } of options) {
    const names = [letter && `-${letter}`, name && `--${name}`].filter(Boolean);
    tool.cli.option({ names, ...(kind !== "flag" && { type: String }), ...(kind === "optional" && { implicit: "" }) });
  }
  try {
    tool.parse(argv, host());
  } catch (error) {
    if (error instanceof UsageError) return "refused";
    throw error;
  }
  const used = tool.cli.occurrences.flatMap(({ name, values }) => {
    const index = options.findIndex((option) => name === (option.name || option.letter));
    return options[index].kind === "flag" ? [index] : [index, values[0] ?? ""];
  });
  return [...used, "--", ...tool.rest];
}

test.skipIf(lacks("getopt", ["--test"], 4))("agrees with getopt", () => {
  let accepted = 0;
  fc.assert(
    fc.property(definition, fc.boolean(), fc.array(word, { maxLength: 5 }), (options, inOrder, argv) => {
      const expected = byGetopt(options, inOrder, argv);
      expect(byClibind(options, inOrder, argv)).toEqual(expected);
      if (expected !== "refused") accepted++;
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(accepted).toBeGreaterThan(300);
});
