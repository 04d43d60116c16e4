import { join } from "node:path";
import { Env, Option, types } from "clibind";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { codes, feed, folder, parse, refusal } from "../support.js";

const toolOf = (type) =>
  class Tool extends Env {
    @Option({ type }) value;
  };
const read = (type, text, world?) => parse(toolOf(type), [`--value=${text}`], world).value;

const TABLE = [
  ["String", String, { "": "", " a ": " a ", "007": "007" }, []],
  [
    "Number",
    Number,
    {
      "-1.5": -1.5,
      ".5": 0.5,
      "5.": 5,
      "+3": 3,
      "3E2": 300,
      "1_000.5": 1000.5,
      "010": 10,
      "0X1f": 31,
      "-0o17": -15,
      "0b11": 3,
      "0x1.8p1": 3,
      "0x1p-1074": 5e-324,
      "1e300": 1e300,
      "0e999": 0,
      "9007199254740994": 2 ** 53 + 2,
    },
    [
      "",
      " ",
      " 1",
      "1 ",
      "12px",
      "1,5",
      "NaN",
      "Infinity",
      "1e999",
      "1e-999",
      "9007199254740993",
      "9007199254740993.0",
      "0x20000000000001",
      "1__0",
      "_1",
      "1_",
      "1_.5",
      "0x",
      "0b2",
      ".",
      "e3",
      "--1",
      "１",
    ],
  ],
  [
    "integer",
    types.integer,
    { "3e2": 300, "1.0": 1, "-0x10": -16, "1_0": 10 },
    ["1.5", "1e-1", "1e23", "1.0000000000000000001", "9007199254740993"],
  ],
  [
    "BigInt",
    BigInt,
    { "9007199254740993": 9007199254740993n, "1e30": 10n ** 30n, "-0xff": -255n },
    ["", "1.5", "1n", "1e999999999"],
  ],
  ["hex", types.hex, { ff: 255, "0xFF": 255, "0b1": 0xb1, "1e3": 0x1e3, "-a": -10 }, ["g", "0x", "1.8"]],
  ["octal", types.octal, { "755": 0o755, "0o17": 15, "0644": 0o644 }, ["8", "0x1"]],
  [
    "Boolean",
    Boolean,
    { TRUE: true, yes: true, On: true, "1": true, false: false, NO: false, off: false, "0": false },
    ["", "y", "2"],
  ],
  [
    "Date",
    Date,
    {
      "2028-02-29": new Date(Date.UTC(2028, 1, 29)),
      "2030-01-31T09:30": new Date(2030, 0, 31, 9, 30),
      "2030-01-31T09:30:01.5+02:00": new Date(Date.UTC(2030, 0, 31, 7, 30, 1, 500)),
      "0050-01-01": new Date("0050-01-01"),
    },
    [
      "2030-02-29",
      "2030-04-31T00:00Z",
      "2030-13-01",
      "2030-01-01T24:00",
      "2030-01-01T10:60",
      "03/04/2030",
      "March 4, 2030",
      "1700000000",
      "2030-1-1",
      "",
    ],
  ],
  ["URL", URL, { "https://example.com/a b": new URL("https://example.com/a%20b") }, ["example.com", ""]],
  [
    "json",
    types.json,
    { '{"a":[1,"9007199254740993"]}': { a: [1, "9007199254740993"] }, null: null },
    ["{", "", "[9007199254740993]", "1e999"],
  ],
  [
    "duration",
    types.duration,
    { "1h30m": 5_400_000, "1d 2s": 86_402_000, "1.1s": 1100, "250ms": 250, "0.5ms": 0.5, "1m1ms": 60_001 },
    ["", "5", "0", "1M", "1m1h", "1s1s", "-1s", "soon"],
  ],
  [
    "bytes",
    types.bytes,
    { "512": 512, "10MB": 1e7, "4KiB": 4096, "1.5 kb": 1500, "2B": 2 },
    ["", "10M", "1.5", "1.1KiB", "-1", "4QB", "9999999PiB1"],
  ],
];

describe.each(TABLE)("%s", (_name, type, good, bad) => {
  test.each(Object.entries(good))("reads '%s'", (text, value) => {
    expect(read(type, text)).toEqual(value);
  });
  if (bad.length > 0) {
    test.each(bad)("refuses '%s'", (text) => {
      expect(codes(toolOf(type), [`--value=${text}`])).toEqual(["invalid-value"]);
    });
  }
});

test("takes the type from the initial value", () => {
  class Tool extends Env {
    @Option() big = 0n;
    @Option() day = new Date(0);
    @Option() url = new URL("https://example.com");
    @Option() sizes = [1];
  }
  expect({ ...parse(Tool, "--big 1 --day 2030-01-01 --url file:/x --sizes 2") }).toEqual({
    big: 1n,
    day: new Date("2030-01-01"),
    url: new URL("file:/x"),
    sizes: [2],
  });
});

test("makes paths absolute, and checks those that must exist", () => {
  const cwd = folder({ "dir/a.txt": "" });
  const world = { cwd, env: { HOME: "/home/ann" } };
  expect(["x/../y", "~/z", "~z", "-"].map((text) => read(types.path, text, world))).toEqual([
    join(cwd, "y"),
    "/home/ann/z",
    join(cwd, "~z"),
    "-",
  ]);
  expect([read(types.file, "dir/a.txt", world), read(types.directory, "dir", world)]).toEqual([
    join(cwd, "dir/a.txt"),
    join(cwd, "dir"),
  ]);
  expect(refusal(toolOf(types.file), "--value dir", world)).toMatch(/'dir' is not an existing file/);
  expect(refusal(toolOf(types.directory), "--value gone", world)).toMatch(/not an existing directory/);
  expect(codes(toolOf(types.path), "--value=")).toEqual(["invalid-value"]);
});

test("calls a function with the string alone, and reports what it throws", () => {
  expect(read((...args) => args, "x")).toEqual(["x"]);
  expect(
    refusal(
      toolOf((text) => new RegExp(text)),
      ["--value=("],
    ),
  ).toMatch(/--value: '\(' is not valid: Invalid regular expression/);
  expect(refusal(toolOf(Number.parseInt), "--value x")).toMatch(/'x' is not a number/);
  expect(
    refusal(
      toolOf((text) => types.integer.parse(text) * 2),
      "--value x",
    ),
  ).toMatch(/'x' is not a whole number/);
});

test("lets a reusable type check its choices and shape the help", async () => {
  const onOff = {
    name: "switch",
    choices: ["on", "off"],
    parse: (text) => text === "on",
    format: (on) => (on ? "on" : "off"),
  };
  class Tool extends Env {
    @Option({ type: onOff }) light = false;
  }
  expect(parse(Tool, "--light ON").light).toBe(true);
  expect(refusal(Tool, "--light dim")).toMatch(/not one of on, off/);
  expect((await feed(Tool, "-h")).stdout).toMatch(/--light <switch> +\[choices: on, off\] \[default: off\]/);
});

test("reads a JSON array as the whole of an array field", () => {
  class Tool extends Env {
    @Option({ type: types.json }) data = [];
  }
  expect(parse(Tool, "--data [1,[2]]").data).toEqual([1, [2]]);
});

test.each([
  ["zod", z.coerce.number().max(9, "too big"), z.string().refine(async (text) => text !== "root", "is taken")],
  [
    "valibot",
    v.pipe(v.string(), v.transform(Number), v.maxValue(9, "too big")),
    v.pipeAsync(
      v.string(),
      v.checkAsync(async (text) => text !== "root", "is taken"),
    ),
  ],
])("takes a Standard Schema from %s", async (_name, digit, user) => {
  expect(read([digit], "7")).toEqual([7]);
  expect(refusal(toolOf(digit), "--value 10")).toBe("invalid-value: --value: '10' is not valid: too big");
  expect((await feed(toolOf([user]), "--value ann --value bob")).env.value).toEqual(["ann", "bob"]);
  expect((await feed(toolOf(user), "--value root")).stderr).toMatch(/is taken/);
});

test("the choices of a custom type match by their format, and a range holds beside choices", () => {
  class Version {
    constructor(readonly text) {}
  }
  const type = { name: "version", parse: (text) => new Version(text.replace(/^v/, "")), format: ({ text }) => text };
  const [one, two] = [new Version("1"), new Version("2")];
  class Tool extends Env {
    @Option({ type, choices: [one, two] }) api = new Version("1");
    @Option({ choices: [1, 5, 9], max: 5 }) size = 1;
  }
  expect(parse(Tool, "--api v2").api).toBe(two);
  expect(refusal(Tool, "--api 3")).toMatch(/not one of 1, 2/);
  expect(codes(Tool, "--size 9")).toEqual(["invalid-value"]);
});

test("initial paths are expanded, need not exist, and show as written", async () => {
  class Tool extends Env {
    @Option({ type: types.file }) cache = "~/.cache/t";
    @Option({ type: [types.path] }) more = ["a", "-", ""];
  }
  const world = { env: { HOME: "/home/u" }, cwd: "/w" };
  expect({ ...parse(Tool, "", world) }).toEqual({ cache: "/home/u/.cache/t", more: ["/w/a", "-", ""] });
  expect((await feed(Tool, "--help", world)).stdout).toContain("[default: ~/.cache/t]");
});
