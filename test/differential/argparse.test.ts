// Arities, positionals and abbreviations against Python's argparse. What differs on purpose is in docs/coming-from.md,
// and is left out here: `--`, an unknown option where a value must follow, and `--name=a b` for two or more words.
import { execFileSync } from "node:child_process";
import { Command, Env, UsageError } from "clibind";
import fc from "fast-check";
import { expect, test } from "vitest";
import { host, lacks } from "../support.js";

const PYTHON = `
import argparse, json, sys

class Parser(argparse.ArgumentParser):
    def error(self, message):
        raise ValueError(message)

def read(case):
    parser = Parser(add_help=False)
    for name, nargs in case["options"]:
        if nargs == "flag": more = dict(action="store_true")
        elif nargs == "?": more = dict(nargs="?", const="implicit")
        elif nargs == "one": more = {}
        else: more = dict(nargs=nargs, action="extend")
        parser.add_argument("--" + name, **more)
    for name, nargs in case["positionals"]:
        parser.add_argument(name, nargs=None if nargs == "one" else nargs)
    try:
        return vars(parser.parse_intermixed_args(case["argv"]))
    except ValueError:
        return "refused"

json.dump([read(case) for case in json.load(sys.stdin)], sys.stdout)
`;

const NAMES = ["size", "sizes", "silent", "mode"];
const isOpen = (nargs) => nargs === "*" || nargs === "+";
const isList = (nargs) => isOpen(nargs) || typeof nargs === "number";

const value = fc.constantFrom("a", "b", "c", "-1", "-2.5", "", "-");
const option = fc
  .tuple(fc.constantFrom(...NAMES), fc.integer({ min: 2, max: 9 }), fc.constantFrom("", "", "", "=v"))
  .map(([name, length, tail]) => `--${name.slice(0, length)}${tail}`);

const cases = fc
  .record({
    options: fc.tuple(
      ...NAMES.map((name) => fc.tuple(fc.constant(name), fc.constantFrom("flag", "one", "?", "*", "+", 2, 3))),
    ),
    positionals: fc
      .array(fc.constantFrom("one", "?", "?", "*", "*", "+", 2), { maxLength: 3 })
      .filter((all) => all.filter(isOpen).length < 2)
      .map((all) => all.map((nargs, index) => [`p${index}`, nargs])),
    argv: fc.array(fc.oneof({ weight: 3, arbitrary: value }, { weight: 1, arbitrary: option }), { maxLength: 8 }),
  })
  .filter(
    ({ options, argv }) =>
      !options.some(
        ([name, nargs]) =>
          nargs > 1 && argv.some((word) => word.endsWith("=v") && `--${name}`.startsWith(word.slice(0, -2))),
      ),
  );

@Command({ abbreviations: true, builtins: { help: false, config: false, showConfig: false, completion: false } })
class Tool extends Env {}

function byClibind({ options, positionals, argv }) {
  const tool = new Tool();
  const settingsOf = (field, nargs) => ({
    field,
    type: isList(nargs) ? [String] : String,
    nargs: nargs === "one" ? undefined : nargs,
  });
  for (const [name, nargs] of options) {
    tool[name] = nargs === "flag" ? false : null;
    tool.cli.option(
      `--${name}`,
      nargs === "flag"
        ? { field: name }
        : { ...settingsOf(name, nargs), implicit: nargs === "?" ? "implicit" : undefined },
    );
  }
  for (const [name, nargs] of positionals) {
    tool[name] = nargs === "?" ? null : undefined;
    tool.cli.positional(settingsOf(name, nargs));
  }
  try {
    return { ...tool.parse(argv, host()) };
  } catch (error) {
    if (error instanceof UsageError) return "refused";
    throw error;
  }
}

test.skipIf(lacks("python3"))("agrees with argparse", () => {
  const samples = fc.sample(cases, { seed: 2, numRuns: 5000 });
  const expected = JSON.parse(
    execFileSync("python3", ["-c", PYTHON], { input: JSON.stringify(samples), encoding: "utf8" }),
  );
  for (const [index, sample] of samples.entries())
    expect(byClibind(sample), JSON.stringify(sample)).toEqual(expected[index]);
  expect(expected.filter((result) => result !== "refused").length).toBeGreaterThan(1000);
});
