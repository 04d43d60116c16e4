import { Env, ExitError, Option } from "clibind";
import { expect, test, vi } from "vitest";
import { feed } from "../support.js";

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

const running = (run) => Object.assign(new (class extends Env {})(), { run });

test("an ExitError is one line and an exit code, and passes through around", async () => {
  const cause = new Error("why");
  expect(
    await feed(
      running(() => {
        throw new ExitError("it is down", { cause });
      }),
    ),
  ).toMatchObject({ code: 1, stderr: "tool: it is down\n" });
  expect(await feed(running(() => Promise.reject(new ExitError("", { code: 69 }))))).toMatchObject({
    code: 69,
    stderr: "",
  });
  expect(new ExitError("x", { cause }).cause).toBe(cause);
});

test.each([
  [256, 255],
  [512, 255],
  [0.5, 255],
  [Number.NaN, 255],
  [7, 7],
])("when run returns %s, the exit code is %s", async (returned, code) => {
  expect((await feed(running(() => returned))).code).toBe(code);
});
