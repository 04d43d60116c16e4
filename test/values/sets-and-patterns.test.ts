import { Env, Option, Positional, types } from "clibind";
import { expect, test } from "vitest";
import { fault, feed, parse, refusal } from "../support.js";

test("types.set drops items that are equal in value", () => {
  class Tool extends Env {
    @Option({ type: types.set(Number) }) id = new Set([1]);
    @Option({ type: types.set(Date) }) day?: Set<Date>;
    @Positional({ type: types.set(types.path) }) files!: Set<string>;
  }
  const tool = parse(Tool, "--id 2 --id 0x2 --id 3 --day 2030-01-31 --day 2030/1/31 a ./a", { cwd: "/w" });
  expect({ ...tool }).toEqual({
    id: new Set([2, 3]),
    day: new Set([new Date("2030-01-31")]),
    files: new Set(["/w/a"]),
  });
  expect(tool.get("id", types.set(Number))).toEqual(new Set([2, 3]));
  expect({ ...parse(Tool, "--no-id") }).toEqual({ id: new Set(), files: new Set() });
});

test("a run gets a copy of an initial set, and of an implied one", () => {
  const [initial, all] = [new Set(["a"]), new Set(["a", "b"])];
  class Tool extends Env {
    @Option({ type: types.set(), choices: ["a", "b"] }) tags = initial;
    @Option({ implies: { tags: all } }) all = false;
  }
  for (const line of ["", "--all"]) parse(Tool, line).tags.clear();
  expect([initial.size, all.size, parse(Tool, "--all").tags]).toEqual([1, 2, all]);
});

test("the initial value of a set must be a Set, and its items must be among the choices", () => {
  class Tool extends Env {
    @Option({ type: types.set() }) list = [];
    @Option({ type: types.set(), choices: ["a"] }) tags = new Set(["b"]);
  }
  expect(fault(Tool)).toMatch(/list: types.set needs a Set.*tags: the initial value 'b' is not one of/s);
});

test("a RegExp is built from the argument as typed, and a default with flags is not written down without them", async () => {
  class Tool extends Env {
    @Option({ type: RegExp }) only?: RegExp;
    @Option() skip = /a+/;
    @Option() title = /^x/i;
  }
  expect(parse(Tool, "--only /api/ --skip b")).toMatchObject({ only: /\/api\//, skip: /b/ });
  expect(refusal(Tool, "--skip (")).toMatch(/^invalid-value: --skip: '\(' is not valid: .*Unterminated group/);
  expect((await feed(Tool, "--help")).stdout).toMatch(/default: a\+.*default: \/\^x\/i/s);
  expect(JSON.parse((await feed(Tool, "--show-config=json")).stdout)).toEqual({ skip: "a+" });
});
