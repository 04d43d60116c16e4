import { spawnSync } from "node:child_process";
import { Env, Positional, UsageError } from "clibind";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../support.js";

class Tool extends Env {
  @Positional() words: string[] = [];
}

function byClibind(text) {
  try {
    return parse(Tool, `-- ${text}`).words;
  } catch (error) {
    if (error instanceof UsageError) return "refused";
    throw error;
  }
}

test("splits a string as sh does", () => {
  // Nothing here expands or starts another command.
  const text = fc.string({
    unit: fc.constantFrom(..."ab é\t'\"", "\\\\", "\\'", '\\"', "\\ ", "\\a", "\\\n"),
    maxLength: 8,
  });
  fc.assert(
    fc.property(text, (line) => {
      const { status, stdout } = spawnSync("sh", ["-c", `printf '%s\\0' first ${line}`], { encoding: "utf8" });
      expect(byClibind(line)).toEqual(status === 0 ? stdout.split("\0").slice(1, -1) : "refused");
    }),
    { seed: 5, numRuns: 600 },
  );
});
