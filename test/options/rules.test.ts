import { Command, Env, Option, Positional, SubCommand } from "clibind";
import { expect, test } from "vitest";
import { codes, feed, parse, refusal } from "../support.js";

@Command({ envPrefix: "T", constraints: [{ allOrNone: ["user", "pass"] }, { exactlyOne: ["json", "yaml", "csv"] }] })
class Tool extends Env {
  @Option() user = "";
  @Option() pass = "";
  @Option() json = false;
  @Option() yaml = false;
  @Option() csv = false;
  @Option({ conflicts: ["width"] }) raw = false;
  @Option({ requires: ["csv"] }) width = 80;
  @Option({ standalone: true }) license = false;
}

test.each([
  ["", "missing-required: one of --json, --yaml, --csv is required"],
  ["--no-json", "missing-required: one of --json, --yaml, --csv is required"],
  ["--json --yaml", "conflict: --yaml cannot be used with --json"],
  ["--json --user u", "missing-dependency: --user needs --pass"],
  ["--json --width 80", "missing-dependency: --width needs --csv"],
  ["--csv --raw --width 1", "conflict: --width cannot be used with --raw"],
])("refuses '%s'", (argv, expected) => {
  expect(refusal(Tool, argv)).toBe(expected);
});

test("lets the higher source win a conflict, and does not convert the loser", () => {
  const tool = parse(Tool, "--json --raw --config c.ini", {
    env: { T_YAML: "1", T_CSV: "1" },
    files: { "c.ini": "width = wide" },
  });
  expect(tool).toMatchObject({ json: true, yaml: false, csv: false, width: 80 });
  expect(tool.cli.origin("yaml")).toEqual({ source: "default" });
});

test("treats each file as a source, and all environment variables as one", () => {
  const files = { "a.ini": "json", "b.ini": "yaml", "both.ini": "json\nyaml" };
  expect(parse(Tool, "--config a.ini --config b.ini", { files })).toMatchObject({ json: false, yaml: true });
  expect(refusal(Tool, "--config both.ini", { files })).toBe("conflict: both.ini:2: yaml cannot be used with json");
  expect(refusal(Tool, "", { env: { T_JSON: "1", T_YAML: "1" } })).toBe("conflict: T_YAML cannot be used with T_JSON");
});

test("requires at least one option of a set, or allows at most one", () => {
  @Command({ constraints: [{ atLeastOne: ["json", "yaml"] }, { atMostOne: ["user", "pass"] }] })
  class Other extends Tool {}
  expect(parse(Other, "--json --yaml --user u").yaml).toBe(true);
  expect(codes(Other, "--user u --pass p")).toEqual(["conflict", "missing-required"]);
});

test("reports nothing as missing beside a standalone option", () => {
  class Needy extends Tool {
    @Positional() file!: string;
    @SubCommand() go() {}
  }
  expect(parse(Needy, "--license --user u").license).toBe(true);
  expect(codes(Needy, "--license --width x")).toEqual(["invalid-value"]);
  expect(codes(Needy, "--no-license")).toEqual(["missing-command"]);
});

test("checks choices, ranges and patterns on each value", () => {
  class Checked extends Env {
    @Option({ choices: ["http", "ssh", "a", "A"] }) kind: string[] = [];
    @Option({ min: 1, max: 9 }) n = 0;
    @Option({ choices: [16, 32] }) bits = 16;
    @Option({ pattern: /^\d+$/g }) pin: string[] = [];
    @Option({ type: Date, min: new Date("2030-01-01") }) day?: Date;
  }
  expect(parse(Checked, "--kind SSH --kind A -n 9 --bits 0x20 --pin 1 --pin 2")).toMatchObject({
    kind: ["ssh", "A"],
    n: 9,
    bits: 32,
    pin: ["1", "2"],
  });
  expect(
    refusal(Checked, "--kind htp -n 0 --bits 8 --pin x --day 2029-12-31").replaceAll("invalid-value: ", ""),
  ).toMatchInlineSnapshot(`
    "--kind: 'htp' is not one of http, ssh, a, A. Did you mean 'http'?
    -n: '0' is below the minimum, 1
    --bits: '8' is not one of 16, 32
    --pin: 'x' does not match /^\\d+$/g
    --day: '2029-12-31' is below the minimum, 2030-01-01"
  `);
});

test("validates the final value that the user set", async () => {
  class Validated extends Env {
    @Option({ validate: (tags) => (tags.length === 1 ? undefined : "give one tag") }) tag: string[] = [];
    @Option({ validate: async (name) => (name === "root" ? "is taken" : undefined) }) user = "root";
  }
  expect((await feed(Validated, "--tag a --tag b --user root")).stderr).toMatch(
    /^tool: --tag: give one tag\ntool: --user: is taken\n/,
  );
  expect((await feed(Validated)).code).toBe(0);
});

test("warns once of a deprecated option, naming where it was set", async () => {
  class Old extends Env {
    @Option({ deprecated: "use --level" }) fast = false;
    @Option({ deprecated: true }) slow = false;
  }
  const { stderr, code } = await feed(Old, "--fast --fast --config c.ini", { files: { "c.ini": "slow" } });
  expect([code, stderr]).toEqual([
    0,
    "tool: warning: '--fast' is deprecated: use --level\ntool: c.ini:1: warning: 'slow' is deprecated\n",
  ]);
});
