import { Env, Option, Positional } from "clibind";
import { describe } from "clibind/docs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { feed } from "../support.js";

/** With an empty settings object, a declaration goes the long way round. */
function toolOf({ spec, initial, rest }, ...settings) {
  class Tool extends Env {
    @Option(spec, "an option", ...settings) dryRun = structuredClone(initial);
    @Positional("a positional", ...settings) restWords = structuredClone(rest);
  }
  return Tool;
}

const outcome = (Tool, argv) =>
  feed(Tool, argv, { env: {} }).then(
    async ({ env, ...result }) => ({
      ...result,
      fields: { ...env },
      options: env.cli.options,
      occurrences: env.cli.occurrences,
      description: await describe(Tool),
    }),
    String,
  );

test("the short cut for plain fields changes nothing", async () => {
  const initial = fc.constantFrom(undefined, false, true, 1, "x", [], ["x"]);
  const definition = fc.record({
    spec: fc.constantFrom(undefined, "", "-n", "--dry", "-n --dry=", "--dry-run="),
    initial,
    rest: initial,
  });
  const word = fc.constantFrom(
    "-n",
    "-n5",
    "--dry",
    "--dry-run",
    "--dry=no",
    "--dry-run=2",
    "--no-dry",
    "5",
    "on",
    "",
    "--",
    "-h",
    "--show-config",
  );
  await fc.assert(
    fc.asyncProperty(definition, fc.array(word, { maxLength: 4 }), async (fields, argv) => {
      expect(await outcome(toolOf(fields), argv)).toEqual(await outcome(toolOf(fields, {}), argv));
    }),
    { seed: 6, numRuns: 1000 },
  );
});
