// Text as people write it.
import { Command, Env, ExitError, Option, Positional, presets, SubCommand, types, UsageError } from "clibind";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { z } from "zod";
import { codes, config, feed, parse, refusal } from "../support.js";

@Command({ envPrefix: "T", config: { formats: { ".yaml": parseYaml } } })
class Tool extends Env {
  @Option() name = "";
  @Option("-r") recursive = false;
  @Option("-f") force = false;
  @Option() host: string[] = [];
  @Option({ separator: "," }) raw: string[] = [];
  @Option({ type: [BigInt] }) ids = [];
  @Option({ type: types.map(String) }) set = new Map();
  @Option({ nargs: "+" }) range: string[] = [];
  @Option({ type: Date }) at;
  @Option({ type: types.octal }) mode = 0;
  @Positional() files: string[] = [];
}

test.each([
  [{ T_HOST: " a , b," }, { host: ["a", "b"] }],
  [{ T_HOST: '["a,b", " c"]' }, { host: ["a,b", " c"] }],
  [{ T_HOST: "[::1],[::2]" }, { host: ["[::1]", "[::2]"] }],
  [{ T_IDS: "[12345678901234567890]" }, { ids: [12345678901234567890n] }],
  [{ T_RAW: " a, b," }, { raw: [" a", " b", ""] }],
])("reads a list from the environment variable %j", (env, fields) =>
  expect(parse(Tool, "", { env })).toMatchObject(fields),
);

test("a pasted dash is an unknown option, with the suggestion", () => {
  for (const [word, meant] of [
    ["—force", "--force"],
    ["–f", "-f"],
    ["–rf", "-rf"],
    ["—name=x", "--name"],
    ["––force", "--force"],
  ]) {
    expect(refusal(Tool, ["a", word])).toMatch(new RegExp(`^unknown-option: .*Did you mean '${meant}'\\?$`));
  }
  expect(parse(Tool, ["—notes", "—", "--", "—force"]).files).toEqual(["—notes", "—", "—force"]);
});

test("-5:10 can be any value of an option", () => {
  expect(parse(Tool, "--range -5:10 -3:4 -f")).toMatchObject({ range: ["-5:10", "-3:4"], force: true });
  expect(codes(Tool, "-5:10")).toEqual(["unknown-option"]);
});

test.each([
  ["c.ini", 'name = "bob"#note', { name: "bob" }],
  ["c.ini", "name = 'a;b' ;note", { name: "a;b" }],
  [
    "c.ini",
    "host =\n  a\n\n  # note\n\thttp://b?c=d\n  force\nname = x",
    { host: ["a", "http://b?c=d"], force: true, name: "x" },
  ],
  [
    "c.ini",
    "set =\n  a=1\n  b=2",
    {
      set: new Map([
        ["a", "1"],
        ["b", "2"],
      ]),
    },
  ],
  ["c.jsonc", '/* a\n */ {"name": "/*x*/", // b\n "host": ["h",],}', { name: "/*x*/", host: ["h"] }],
  ["c.yaml", "mode: 0o644\nname: '0755'", { mode: 0o644 }],
  ["c.ini", "at = 2030-01-31 09:30 +0200", { at: new Date("2030-01-31T07:30Z") }],
  ["c.ini", "at = 2030/1/31", { at: new Date("2030-01-31") }],
  ["c.ini", "at = 1 September 2030", { at: new Date("2030-09-01") }],
])("reads %s holding %j", (name, text, fields) => expect(parse(Tool, ...config(text, name))).toMatchObject(fields));

test.each([
  ["c.js", "export default {}", /config-invalid: .*script/],
  ["c.config.mts", "", /config-invalid: .*script/],
  ["c.yaml", "mode: 0644", /invalid-value: .*in quotes/],
  ["c.ini", "at = 3/4/2030", /invalid-value/],
  ["c.ini", "at = 31 Feb 2030", /does not exist/],
  ["c.ini", "host =\n  - a", /stray-line|unknown-option/],
  ["c.ini", "host =\n  nmae = x", /unknown-key/],
  ["c.json", '{"name": "x" /* open', /config-invalid/],
])("%s holding %j is refused", (name, text, expected) =>
  expect(refusal(Tool, ...config(text, name))).toMatch(expected),
);

test("a JSON section may have the name of a map's letter", () => {
  class Mixed extends Env {
    @Option("-g", { type: types.map(Number) }) globals = new Map();
    @Option("--g.level") level = "";
  }
  expect({ ...parse(Mixed, ...config('{"g": {"level": "x", "a": 1}}', "c.json")) }).toEqual({
    globals: new Map([["a", 1]]),
    level: "x",
  });
});

describe("a Standard Schema", () => {
  class Schemas extends Env {
    @Option({ type: z.number().int().min(1).default(8080) }) port;
    @Option({ type: v.optional(v.number(), 3) }) tries;
    @Option({ type: z.coerce.boolean() }) on;
    @Option({ type: z.coerce.string() }) name;
    @Option({ type: z.coerce.date() }) day;
    @Option({ type: z.boolean().default(false) }) off;
    @Option({ type: z.union([z.string(), z.number()]) }) either = "";
    @Option({
      type: z
        .string()
        .transform((text) => JSON.parse(text))
        .pipe(z.object({ db: z.object({ port: z.number() }) })),
    })
    nested;
    @Positional({ type: z.string().default("here") }) where;
  }

  test("supplies its default, but not what it coerces from nothing", () => {
    expect({ ...parse(Schemas) }).toEqual({ port: 8080, tries: 3, off: false, either: "", where: "here" });
    expect(new Schemas().usage()).toContain("[default: 8080]");
  });

  test("is offered each value that the string could mean, and a structured file's own value first", () => {
    expect(parse(Schemas, "--port 5 --tries 0x10 --on false --off yes --either 7")).toMatchObject({
      port: 5,
      tries: 16,
      on: false,
      off: true,
      either: "7",
    });
    expect(parse(Schemas, ...config('{"either": 7, "on": false}', "c.json"))).toMatchObject({ either: 7, on: false });
  });

  test("reports the most relevant reason, with its path", () => {
    expect(refusal(Schemas, "--port 0")).toMatch(/Too small/);
    expect(refusal(Schemas, ["--nested", '{"db": {"port": "x"}}'])).toMatch(/db\.port: /);
  });
});

describe("a secret", () => {
  @Command({ ...presets.gnu })
  class Login extends Env {
    @Option("-t", { secret: true }) @Env("TOKEN") token = "";
    @Option() port = 80;
    @Option() user = "";
    @Option({
      validate() {
        return `not with ${"hunter2"}`;
      },
    })
    other = "";
    @SubCommand() refuse() {
      throw new UsageError(`bad token ${this.token}`);
    }
    @SubCommand() fail() {
      throw new ExitError(`cannot log in with ${this.token}`);
    }
    @SubCommand() read() {
      this.get("user", Number);
    }
    override run() {}
  }

  test.each([
    "--port --token=hunter2",
    "--port -thunter2",
    "--port --token hunter2",
    "--tok=hunter2 --port hunter2",
    "--tokenhunter2",
    "--config --token=hunter2",
    "--user --token=hunter2 --show-config",
    "--token= hunter2",
    "-t hunter2 --other x",
    "-t hunter2 refuse",
    "-t hunter2 fail",
    "-t hunter2 --user hunter2 read",
    "-- --token=hunter2",
  ])("stays out of what %s prints", async (line) => {
    const { stdout, stderr } = await feed(Login, line);
    expect(stdout + stderr).not.toBe("");
    expect(stdout + stderr).not.toMatch(/hunter2/);
  });

  test("is marked as set or not set by --show-config", async () => {
    const line = async (env) => (await feed(Login, "--show-config", { env })).stdout.split("\n")[0];
    expect([await line({}), await line({ TOKEN: "x" })]).toEqual([
      "# token =  # secret, not set",
      "# token = ***  # secret, TOKEN",
    ]);
  });
});
