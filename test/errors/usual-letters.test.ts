// A letter that other tools have is not accepted, but its error names the option that was meant.
import { Command, Env, Option } from "clibind";
import { invoke } from "clibind/testing";
import { expect, test } from "vitest";

class Plain extends Env {}

@Command({ version: "1.0.0" })
class Versioned extends Env {}

class Verbose extends Versioned {
  @Option() verbose = false;
}

test.each([
  ["-V", ". Did you mean '--version'?", Versioned],
  ["-v", ". Did you mean '--version'?", Versioned],
  ["-v", ". Did you mean '--verbose'?", Verbose],
  ["-?", ". Did you mean '--help'?", Plain],
  ["-V", "", Plain],
])("%s is an unknown option%s", async (letter, hint, Tool) => {
  const { code, stderr } = await invoke(Tool, [letter]);
  expect(code).toBe(2);
  expect(stderr).toContain(`unknown option '${letter}'${hint}\n`);
});
