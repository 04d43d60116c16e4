// A bad stored value must not lock the user out of the command that repairs it.
import { Command, Env, Group, Option, Positional, SubCommand, types } from "clibind/auto";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { feed, problems } from "../support.js";

/** For each type: its settings, a value that it refuses, one that it accepts, and what that one becomes. */
const TYPES = {
  number: [{ type: Number }, "many", "5", 5],
  range: [{ type: Number, max: 9 }, "5000", "5", 5],
  choice: [{ type: String, choices: ["a", "b"] }, "zebra", "a", "a"],
  boolean: [{ type: Boolean }, "maybe", "true", true],
  date: [{ type: Date }, "soon", "2030-01-31", new Date("2030-01-31")],
  file: [{ type: types.file }, "nowhere", "-", "-"],
  list: [{ type: [Number] }, "many", "5", [5]],
  set: [{ type: types.set(Number) }, "many", "5", new Set([5])],
  map: [{ type: types.map(Number) }, "k=many", "k=5", new Map([["k", 5]])],
  schema: [{ type: z.email() }, "nobody", "a@example.org", "a@example.org"],
  async: [{ type: async (text) => z.email().parse(text) }, "nobody", "a@example.org", "a@example.org"],
  validated: [
    { type: String, validate: (text) => (text === "evil" ? "evil is refused" : undefined) },
    "evil",
    "a",
    "a",
  ],
};

/** How each kind of storage holds a value for `--value`. */
const STORES = {
  "c.ini": (text) => ({ files: { "c.ini": `value = ${text}` } }),
  "c.json": (text) => ({ files: { "c.json": JSON.stringify({ value: text }) } }),
  ".env": (text) => ({ files: { ".env": `T_VALUE=${text}` } }),
  store: (text) => ({ files: {}, stored: { value: text } }),
};

function toolWith(settings, { stored, lower, standalone = "repair", more = {} } = {}) {
  class Config extends Env {
    @SubCommand() set() {}
  }
  @Command({
    name: "tool",
    envPrefix: "T",
    envFiles: [".env"],
    config: { discover: ["c.ini", "c.json"] },
    sources: [
      { name: "lower", read: () => lower },
      { name: "store", read: () => (typeof stored === "function" ? stored() : stored) },
    ],
    ...more,
  })
  class Tool extends Env {
    @Option(settings) value?;
    @Option() other = "";
    @Option({ standalone }) reset = false;
    @SubCommand({ standalone }) fix() {}
    @SubCommand({ standalone }) config = Config;
    @SubCommand() list() {}
  }
  return Tool;
}

describe.each(Object.entries(TYPES))("a bad %s", (_, [settings, bad, good, value]) => {
  test.each(Object.keys(STORES))("in %s is a warning beside a repair, and an error anywhere else", async (store) => {
    const { files, stored } = STORES[store](bad);
    const run = (line, more = {}) => feed(toolWith(settings, { stored, ...more }), line, { files });
    const [complaint] = (await run("list")).stderr.split("\n");
    expect(complaint).toContain(`tool: ${store}`);
    for (const line of ["fix", "config set", "--reset"]) {
      const { code, stderr, env } = await run(line);
      expect([code, stderr, env.value]).toEqual([0, `${complaint.replace(": ", ": warning: ")}\n`, undefined]);
      expect((await run(line, { lower: { value: good } })).env.value).toEqual(value);
      expect((await run(line, { standalone: true })).code).toBe(2);
    }
  });

  test("on the command line or in a real environment variable stays an error", async () => {
    expect((await feed(toolWith(settings), ["fix", `--value=${bad}`])).code).toBe(2);
    expect((await feed(toolWith(settings), "fix", { env: { T_VALUE: bad } })).code).toBe(2);
  });

  test.each([...Object.keys(STORES), "line"])("in %s is named if ignore drops a required field's", async (store) => {
    const { files, stored } = STORES[store]?.(bad) ?? { files: {} };
    const Tool = toolWith({ ...settings, required: true }, { stored, more: { ignore: ["invalid-value"] } });
    const typed = store === "line" ? [`--value=${bad}`] : [];
    const { code, stderr } = await feed(Tool, ["list", ...typed], { files });
    expect([code, stderr]).toEqual([2, expect.stringMatching(`${bad.replace("k=", "")}.*\\. --value is required`)]);
    expect((await feed(Tool, ["fix", ...typed], { files })).code).toBe(0);
  });
});

test.each([
  ["broken JSON", { "c.json": "{" }, undefined, /c.json:1: not valid JSON/],
  ["bad bytes", { "c.json": Buffer.of(0xff) }, undefined, /not valid UTF-8/],
  ["too deep a file", { "c.json": "[".repeat(99) }, undefined, /nested more than/],
  ["an unknown key", { "c.ini": "vlaue = 1" }, undefined, /unknown key 'vlaue'. Did you mean 'value'/],
  ["a stray line", { "c.ini": "what now" }, undefined, /c.ini:1: this line/],
  ["a list for one value", { "c.json": '{ "value": [1] }' }, undefined, /takes a single value/],
  ["a surplus argument", { "c.ini": "[--]\nextra" }, undefined, /unexpected argument 'extra'/],
  ["a source that throws", {}, () => Promise.reject(new Error("locked")), /store: cannot be read \(locked\)/],
  [
    "a getter that throws",
    {},
    () => Object.defineProperty({}, "value", { enumerable: true, get: () => z.never().parse(1) }),
    /store: cannot be read/,
  ],
  ["a source that returns a string", {}, () => "text", /store: /],
])("%s is a warning beside a repair, and the other sources still count", async (_, files, stored, message) => {
  const Tool = toolWith({ type: Number }, { stored, lower: { other: "kept" } });
  const { code, stderr, env } = await feed(Tool, "fix", { files });
  expect([code, env.other, stderr.split("\n").length]).toEqual([0, "kept", 2]);
  expect(stderr).toMatch(message);
  expect((await feed(Tool, "list", { files })).code).toBe(2);
});

test("stored values that conflict or repeat are dropped, in a group and a base class too", async () => {
  class Format {
    @Option({ conflicts: ["yaml"] }) xml = false;
    @Option() yaml = false;
  }
  class Common extends Env {
    @Option() size = 1;
  }
  class Fix extends Common {
    @Positional() numbers: number[] = [];
  }
  @Command({ repeat: "error" })
  class Tool extends Common {
    @Group() format = new Format();
    @SubCommand({ standalone: "repair", default: true }) fix = Fix;
  }
  const files = { "c.ini": "xml\nyaml\nsize = 2\nsize = 3\n[--]\nx" };
  const { code, stderr, env } = await feed(Tool, "--config c.ini 7", { files });
  expect([code, stderr.match(/warning/g).length]).toEqual([0, 3]);
  expect([{ ...env.format }, { ...env.cli.selected }]).toEqual([
    { xml: true, yaml: false },
    { size: 1, numbers: [7] },
  ]);
});

test("a warning keeps secrets, is JSON under --json, and stays out of --show-config's output", async () => {
  const Tool = toolWith({ type: Number, secret: true }, { stored: { value: "hunter2" }, more: { json: true } });
  expect((await feed(Tool, "fix --json")).stderr).toBe(`{"warning":"store: value: '***' is not a number"}\n`);
  const { code, stdout } = await feed(Tool, "fix --show-config");
  expect([code, stdout]).toEqual([0, expect.stringMatching(/# value = {2}# secret, not set/)]);
});

test("the error for a dropped value keeps the code missing-required, also for a rule", () => {
  @Command({ ignore: ["invalid-value"], constraints: [{ exactlyOne: ["size", "all"] }] })
  class Tool extends Env {
    @Option() size?: number;
    @Option() all = false;
  }
  expect(problems(Tool, "--size big")).toEqual([
    {
      code: "missing-required",
      message: "--size: 'big' is not a number. one of --size, --all is required",
      origin: { source: "argv" },
    },
  ]);
});
