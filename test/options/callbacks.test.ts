import { Env, Option, UsageError } from "clibind";
import { expect, test } from "vitest";
import { feed, parse } from "../support.js";

class Tool extends Env {
  calls = [];
  @Option() level = 0;
  @Option("-t") test() {
    this.calls.push(`test at ${this.level}`);
  }
  @Option("-e --expr= $EXPR") expr(text: string) {
    if (text === "bad") throw new UsageError("not that one");
    this.calls.push(text);
  }
  @Option({ type: [String, Number] }) pair(pair) {
    this.calls.push(pair);
  }
  @Option({ type: Number, nargs: "+" }) async wait(n: number) {
    await null;
    this.calls.push(n);
  }
  override run() {
    this.calls.push("run");
  }
}

test("calls once per value, in command-line order, after binding and before run", async () => {
  const { env } = await feed(Tool, "-e a --wait 1 2 -t --pair p 3 -e b --level 7");
  expect(env.calls).toEqual(["a", 1, 2, "test at 7", ["p", 3], "b", "run"]);
});

test("calls for an environment variable first, and not for a flag that is turned off", () => {
  expect(parse(Tool, "-t", { env: { EXPR: "e" } }).calls).toEqual(["e", "test at 0"]);
  expect(parse(Tool, "--test=false").calls).toEqual([]);
});

test("calls nothing when the command line is invalid", async () => {
  expect((await feed(Tool, "-t --level x")).env.calls).toEqual([]);
});

test("unbinds the fields when a callback refuses its value", async () => {
  expect(await feed(Tool, "--level 7 -e bad")).toMatchObject({ code: 2, env: { level: 0, calls: [] } });
});
