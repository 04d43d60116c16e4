import { Env, ExitError, Option } from "clibind";
import { expect, test, vi } from "vitest";

test("parseOrExit reports a callback's ExitError as feed does", () => {
  class Tool extends Env {
    @Option() check() {
      throw new ExitError("no login", { code: 69 });
    }
  }
  const exit = vi.spyOn(process, "exit").mockImplementation(() => {});
  const write = vi.fn();
  new Tool().parseOrExit("--check", { program: "tool", stderr: { write } });
  expect([exit.mock.calls, write.mock.calls[0][0]]).toEqual([[[69]], "tool: no login\n"]);
  exit.mockRestore();
});
