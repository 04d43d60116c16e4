// Unions, sets, patterns, templates and brands, and a method's options, in every place that a value passes through.
import { Ajv } from "ajv";
import { Command, Env, Group, Option, Positional, SubCommand, types } from "clibind/auto";
import { describe as describeTree, toJsonSchema, toMan } from "clibind/docs";
import { describe, expect, test } from "vitest";
import { codes, feed, parse, refusal } from "../support.js";

type Id = number & { readonly brand: "id" };
enum Level {
  Low,
  VeryHigh,
}

interface Values {
  jobs?: number | "auto";
  key?: string | number;
  map?: boolean | string;
  speed?: boolean | "fast";
  tags?: Set<"aa" | "bb">;
  from?: string | string[];
  match?: RegExp;
  width?: `${number}px`;
  id?: Id;
  level?: Level | "off";
}

/** The name, the text, the same in JSON, the value, a text that is refused, and what help and Tab show. */
const ROWS = [
  ["jobs", "31337", 31337, 31337, "many", "<number>, auto", "auto"],
  ["jobs", "AUTO", "auto", "auto", "many", "<number>, auto", "auto"],
  ["key", "0x7a69", 31337, 31337, undefined, "--key <key>"],
  ["key", "main", "main", "main", undefined, "--key <key>"],
  ["map", "inline", "inline", "inline", undefined, "--map[=<map>]", "false"],
  ["map", "off", false, false, undefined, "--map[=<map>]", "true"],
  ["speed", "fast", "fast", "fast", "slow", "true, false, fast", "fast"],
  ["speed", "yes", true, true, "slow", "true, false, fast", "fast"],
  ["tags", "bb", ["bb", "bb"], new Set(["bb"]), "cc", "aa, bb", "bb"],
  ["from", "here", "here", ["here"], undefined, "--from <from>"],
  ["match", "^ab+c", "^ab+c", /^ab+c/, "((((", "--match <match>"],
  ["width", "2.5px", "2.5px", "2.5px", "wide", "form: <number>px"],
  ["id", "31337", 31337, 31337, "bobby", "--id <number>"],
  ["level", "very-high", "very-high", Level.VeryHigh, "1111", "low, very-high, off", "very-high"],
];

/** The same options on a class and on a method, each the default subcommand. `got` gives what was bound. */
function toolsWith(settings) {
  let got: Values;
  class Sub extends Env {
    @Option(settings) jobs?: number | "auto";
    @Option(settings) key?: string | number;
    @Option(settings) map?: boolean | string;
    @Option(settings) speed?: boolean | "fast";
    @Option(settings) tags?: Set<"aa" | "bb">;
    @Option(settings) from?: string | string[];
    @Option(settings) match?: RegExp;
    @Option(settings) width?: `${number}px`;
    @Option(settings) id?: Id;
    @Option(settings) level?: Level | "off";
    run() {
      got = Object.fromEntries(Object.entries(this).filter(([, value]) => value !== undefined));
    }
  }
  @Command({ envPrefix: "T", envFiles: [".env"] })
  class WithClass extends Env {
    @SubCommand({ default: true }) go = Sub;
  }
  @Command({ envPrefix: "T", envFiles: [".env"] })
  class WithMethod extends Env {
    @SubCommand({ default: true, parameters: Object.fromEntries(ROWS.map(([name]) => [name, settings])) })
    go(values: Values) {
      got = values;
    }
  }
  return { class: WithClass, method: WithMethod, got: () => got };
}

describe.each(["class", "method"])("on a %s", (kind) => {
  async function bound(settings, argv, world?) {
    const tools = toolsWith(settings);
    const { stderr } = await feed(tools[kind], argv, world);
    return stderr || tools.got();
  }

  describe.each(ROWS)("%s = %s", (name, text, json, value, bad, help, offer) => {
    const Tool = toolsWith({})[kind];
    const variable = `T_${name.toUpperCase()}`;
    const option = `--${name}=${text}`;

    test("means the same from every source", async () => {
      const fromFile = (file, content) => bound({}, ["--config", file], { files: { [file]: content } });
      const all = [
        await bound({}, ["go", option]),
        await bound({}, [option]),
        await bound({}, [], { env: { [variable]: text } }),
        await bound({}, [], { files: { ".env": `${variable}=${text}` } }),
        await fromFile("c.ini", `[go]\n${name} = ${text}`),
        await fromFile("c.json", JSON.stringify({ go: { [name]: json } })),
        await bound({ prompt: true }, [], { ask: (question) => (question.text === name ? text : "") }),
      ];
      expect(all).toEqual(all.map(() => ({ [name]: value })));
      if (bad) expect(codes(Tool, [`--${name}=${bad}`])).toEqual(["invalid-value"]);
    });

    test.each(["ini", "json"])("reads back from --show-config=%s", async (format) => {
      const { stdout } = await feed(Tool, [option, `--show-config=${format}`]);
      expect(await bound({}, `--config c.${format}`, { files: { [`c.${format}`]: stdout } })).toEqual({
        [name]: value,
      });
    });

    test("is in help, completion, the man page and the JSON Schema", async () => {
      for (const line of ["--help", "go --help"])
        expect((await feed(Tool, line, { columns: 200 })).stdout).toContain(help);
      expect((await toMan(Tool)).replaceAll("\\-", "-")).toContain(`--${name}`);
      const tab = async (typed) => (await feed(Tool, ["--completion", "__complete", "fish", "go", typed])).stdout;
      expect(await tab("--")).toContain(`--${name}`);
      if (offer) expect(await tab(`--${name}=`)).toContain(`--${name}=${offer}`);
      const fits = new Ajv({ strict: false }).compile(await toJsonSchema(Tool));
      expect([fits({ go: { [name]: json } }), fits({ go: { [name]: {} } })]).toEqual([true, false]);
      if (bad && name !== "match") expect(fits({ go: { [name]: bad } })).toBe(false);
    });

    test("stays out of all output as a secret", async () => {
      const Secret = toolsWith({ secret: true })[kind];
      expect(await bound({ secret: true }, [option])).toEqual({ [name]: value });
      const lines = [
        [option, "--show-config"],
        [option, "--show-config=json"],
        [`--${name}=${bad ?? text}`, "--nope"],
        ["--help"],
      ];
      expect(JSON.stringify([await describeTree(Secret), await toJsonSchema(Secret)])).not.toMatch(/auto|very-high/);
      for (const line of lines) {
        const { stdout, stderr } = await feed(Secret, line);
        for (const part of [text, bad, "auto", "very-high"].filter(Boolean))
          expect(stdout + stderr).not.toContain(part);
      }
    });
  });
});

test("a flag may take an optional value", async () => {
  class Tool extends Env {
    @Option("-m", { choices: ["inline", "file"], conflicts: ["fast"] }) map: boolean | string = false;
    @Option("--no-color", { env: "NO_COLOR" }) color: boolean | "auto" = "auto";
    @Option() speed: boolean | "fast" = true;
    @Option() cache: false | string = ".cache";
    @Option() fast = false;
    @Positional() files: string[] = [];
  }
  expect(parse(Tool, "-m a --speed b --no-cache --no-color")).toMatchObject({
    map: true,
    speed: true,
    cache: false,
    color: false,
    files: ["a", "b"],
  });
  expect(parse(Tool, "--speed fast --cache c --no-map --fast", { env: { NO_COLOR: "x" } })).toMatchObject({
    speed: "fast",
    cache: "c",
    map: false,
    color: false,
    files: [],
  });
  expect([codes(Tool, "--map=other"), codes(Tool, "--map --fast"), codes(Tool, "--cache")]).toEqual([
    ["invalid-value"],
    ["conflict"],
    ["missing-value"],
  ]);
  expect((await feed(Tool, "-h")).stdout).toContain("--[no-]speed[=<speed>]");
});

test("a union tries literals, numbers, booleans and strings in that order, and checks what it gets", () => {
  class Limits {
    @Option({ min: 1 }) jobs: number | "auto" = "auto";
  }
  class Tool extends Env {
    @Group() limits = new Limits();
    @Option() any: (string | number | boolean | "1")[] = [];
    @Option() when?: Date | "now";
    @Option() place?: string | URL;
  }
  const words = ["1", "no", "x", "12345678901234567891"].map((word) => `--any=${word}`);
  expect(parse(Tool, [...words, "--when=2030-01-31", "--place=c://d"])).toMatchObject({
    any: [1, "no", "x", "12345678901234567891"],
    when: new Date("2030-01-31"),
    place: "c://d",
  });
  expect(refusal(Tool, "--jobs 0 --when 2030-02-30")).toMatch(/below the minimum.*does not exist/s);
  expect(refusal(Tool, "--jobs auot")).toBe(
    "invalid-value: --jobs: 'auot' is not one of <number>, auto. Did you mean 'auto'?",
  );
});

test("a default that would read back as another value is not written down", async () => {
  class Tool extends Env {
    @Option() key: string | number = "007";
    @Option() from: string | string[] = "here";
    @Option() level: Level | "off" = Level.VeryHigh;
  }
  expect(JSON.parse((await feed(Tool, "--show-config=json")).stdout)).toEqual({ level: "very-high" });
  expect((await describeTree(Tool)).options.map((option) => option.default)).toEqual(["007", "here", "very-high"]);
  expect((await toJsonSchema(Tool)).properties.key.default).toBeUndefined();
  expect(parse(Tool, "").from).toBe("here");
});

test("a template literal type accepts what TypeScript would", () => {
  class Tool extends Env {
    @Option() at?: `${string}:${number}`;
    @Option() tag?: `v${bigint}.${bigint}`;
  }
  expect({ ...parse(Tool, "--at db:5432 --tag v1.20") }).toEqual({ at: "db:5432", tag: "v1.20" });
  for (const word of ["--at=db", "--at=db:", "--at=a:b:1", "--tag=v1.x", "--tag=v1", "--tag=1.2"])
    expect(codes(Tool, [word])).toEqual(["invalid-value"]);
  expect(refusal(Tool, "--at db")).toBe("invalid-value: --at: 'db' is not of the form <text>:<number>");
});

test("a custom function still returns the whole value of a set, or of a one-or-many field", () => {
  class Tool extends Env {
    @Option({ type: (text) => new Set(text.split("+")) }) tags = new Set<string>();
    @Option({ type: (text) => text.toUpperCase() }) from?: string | string[];
  }
  expect({ ...parse(Tool, "--tags a --tags b+c --from x") }).toEqual({ tags: new Set(["b", "c"]), from: "X" });
});

test("a custom type keeps what else the annotation says", async () => {
  class Tool extends Env {
    @Option({ type: types.duration }) wait: number | "never" = "never";
    @Option({ type: types.path }) out: string | false = "dist";
    @Option({ type: String }) width?: `${number}px`;
    @Option({ type: (text) => text.split(",") }) rows?: string[][];
    @Option({ type: (text) => text.split(";").map((row) => row.split(",")) }) table?: string[][];
    @Option() quiet?: true;
    @SubCommand({ default: true, parameters: { ids: { type: types.hex } } }) go({ ids }: { ids?: Set<number> }) {
      return ids?.size;
    }
  }
  expect(parse(Tool, "--wait 1s --out a --rows a,b --rows c --table a,b;c", { cwd: "/w" })).toMatchObject({
    wait: 1000,
    out: "/w/a",
    rows: [["a", "b"], ["c"]],
    table: [["a", "b"], ["c"]],
  });
  expect(parse(Tool, "--wait never --no-out --quiet")).toMatchObject({ wait: "never", out: false, quiet: true });
  expect([codes(Tool, "--width wide"), (await feed(Tool, "--ids f --ids 0xf --ids 1")).code]).toEqual([
    ["invalid-value"],
    2,
  ]);
  expect((await feed(Tool, "-h")).stdout).toMatch(/--quiet\n/);
  expect(JSON.parse((await feed(Tool, "--wait=never --no-out --show-config=json")).stdout)).toEqual({
    wait: "never",
    out: false,
  });
});
