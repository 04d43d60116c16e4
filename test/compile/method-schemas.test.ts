// `@SubCommand({ schema })`, with zod, which has a JSON Schema, and with zod/mini and valibot, which have none.
import { Command, Env, Option, SubCommand, types } from "clibind/auto";
import { describe as describeTree, toJsonSchema } from "clibind/docs";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import * as zod3 from "zod/v3";
import { fault, feed, parse } from "../support.js";
import { buildWarnings, compiled, IMPORT } from "./support.js";

const SCHEMAS = {
  zod: z.object({
    name: z.string().min(3, "is too short").describe("What to call it."),
    cache: z.boolean().default(true),
    force: z.boolean(),
    port: z.number().max(9000, "is too high").default(8080),
    tags: z.array(z.string()).optional(),
  }),
  "zod/mini": mini.object({
    name: mini.string().check(mini.minLength(3, "is too short")),
    cache: mini._default(mini.boolean(), true),
    force: mini.boolean(),
    port: mini._default(mini.number().check(mini.lte(9000, "is too high")), 8080),
    tags: mini.optional(mini.array(mini.string())),
  }),
  "zod 3": zod3.object({
    name: zod3.string().min(3, "is too short"),
    cache: zod3.boolean().default(true),
    force: zod3.boolean(),
    port: zod3.number().max(9000, "is too high").default(8080),
    tags: zod3.array(zod3.string()).optional(),
  }),
  valibot: v.object({
    name: v.pipe(v.string(), v.minLength(3, "is too short")),
    cache: v.optional(v.boolean(), true),
    force: v.boolean(),
    port: v.optional(v.pipe(v.number(), v.maxValue(9000, "is too high")), 8080),
    tags: v.optional(v.array(v.string())),
  }),
};

type Options = { name: string; cache: boolean; force: boolean; port: number; tags?: string[] };
const DEFAULTS = { cache: true, force: false, port: 8080 };

function toolWith(schema, { command = {}, ...settings } = {}) {
  @Command({ name: "tool", envPrefix: "T", ...command })
  class Tool extends Env {
    got;
    @Option() verbose = false;
    @SubCommand({ schema, ...settings }) build(options: Options) {
      this.got = options;
    }
  }
  return Tool;
}

async function got(Tool, line, world?) {
  const { env, stderr } = await feed(Tool, line, world);
  return env.got ?? stderr.replace(/Try .*\n/, "");
}

/** How each source sets `--port`, and how a message names that place. */
const ORIGINS = {
  "command line": (port) => [`--port ${port}`, {}, "--port"],
  variable: (port) => ["", { env: { T_PORT: `${port}` } }, "T_PORT"],
  INI: (port) => ["--config c.ini", { files: { "c.ini": `[build]\nport = ${port}` } }, "c.ini:2: build.port"],
  JSON: (port) => ["--config c.json", { files: { "c.json": `{"build":{"port":${port}}}` } }, "c.json:1: build.port"],
  source: (port) => ["", { env: { STORED: `${port}` } }, "store: build.port"],
};
const sources = [{ name: "store", read: ({ env }) => env.STORED && { build: { port: Number(env.STORED) } } }];

describe.each(Object.entries(SCHEMAS))("with %s", (library, schema) => {
  const Tool = toolWith(schema, { command: { sources } });

  test("what is not set gets the schema's default, and a plain flag is false", async () => {
    expect(await got(Tool, "build --name abc")).toEqual({ name: "abc", ...DEFAULTS });
    expect(await got(toolWith(schema, { default: true }), "--name abc --no-cache --force --tags a")).toEqual({
      ...{ name: "abc", cache: false, force: true, port: 8080, tags: ["a"] },
    });
  });

  test.each(Object.entries(ORIGINS))("a value from the %s goes through the schema", async (_, origin) => {
    const [line, world] = origin(1);
    expect((await got(Tool, `build --name abc ${line}`, world)).port).toBe(1);
    const [badLine, badWorld, place] = origin(9999);
    expect(await got(Tool, `build --name abc ${badLine}`, badWorld)).toBe(`tool: ${place}: is too high\n`);
  });

  test("every problem is reported once, and nothing is bound", async () => {
    const Plain = toolWith(schema);
    expect(await got(Plain, "build --port 9999")).toBe(
      "tool: --port: is too high\ntool: --name is required. Give it, or set T_NAME\n",
    );
    const { env, stderr } = await feed(Plain, "--verbose build --name a --port x");
    expect([env.verbose, stderr]).toEqual([false, expect.stringMatching(/'x' is not a number\n.*too short\nTry/)]);
    expect(() => parse(Plain, "build --name a")).toThrow("--name: is too short");
  });

  test("help, the description and --show-config say what is required, and the defaults that can be known", async () => {
    const help = (await feed(Tool, "build --help", { columns: 200 })).stdout;
    expect(help.match(/--[\w-]+(?=.*\[required\])/g)).toEqual(["--name"]);
    const [{ options }] = (await describeTree(Tool)).subcommands;
    expect(options.filter(({ required }) => required).map(({ names }) => names[0])).toEqual(["--name"]);
    const { stdout } = await feed(Tool, "build --show-config");
    expect(stdout).toContain("# force = false  # default");
    if (library === "zod/mini" || library === "zod 3") return;
    expect(help).toMatch(/--\[no-\]cache.*--port.*\[default: 8080\]/s);
    expect(stdout).toContain("# port = 8080  # default");
    expect(JSON.stringify(await toJsonSchema(Tool))).toContain('"default":8080');
    expect(help.includes("What to call it.")).toBe(library === "zod");
  });

  test.each(["ini", "json"])("--show-config=%s reads back", async (format) => {
    const { stdout } = await feed(Tool, `build --name abc --no-cache --show-config=${format}`);
    const again = await got(Tool, `build --config c.${format}`, { files: { [`c.${format}`]: stdout } });
    expect(again).toEqual({ ...DEFAULTS, name: "abc", cache: false });
  });

  test("a refused answer is asked again, and a value that ignore or a repair drops takes the default", async () => {
    const ask = vi.fn().mockReturnValueOnce("a").mockReturnValueOnce("abc");
    expect((await got(toolWith(schema, { parameters: { name: { prompt: true } } }), "build", { ask })).name).toBe(
      "abc",
    );
    expect(ask.mock.lastCall[0].problem).toMatch(/is too short/);
    const Ignoring = toolWith(schema, { command: { ignore: ["invalid-value"] } });
    expect((await got(Ignoring, "build --name abc --port 9999")).port).toBe(8080);
    expect(await got(Ignoring, "build --name a")).toMatch(/is too short. --name is required/);
    const Repairing = toolWith(schema, { standalone: "repair", command: { sources } });
    expect((await got(Repairing, "build --name abc", { env: { STORED: "9999" } })).port).toBe(8080);
  });
});

test.each([
  [
    "zod",
    z.object({
      size: z.string().transform((text) => text.length),
      tags: z.string().transform((text) => new Set(text.split("+"))),
      ids: z.array(z.string().transform((text) => text.length)),
      level: z.enum(["low", "high"]).transform((level) => Number(level === "high")),
      since: z.date(),
    }),
  ],
  [
    "valibot",
    v.objectAsync({
      size: v.pipeAsync(
        v.string(),
        v.transformAsync(async (text) => text.length),
      ),
      tags: v.pipe(
        v.string(),
        v.transform((text) => new Set(text.split("+"))),
      ),
      ids: v.array(
        v.pipe(
          v.string(),
          v.transform((text) => text.length),
        ),
      ),
      level: v.pipe(
        v.picklist(["low", "high"]),
        v.transform((level) => Number(level === "high")),
      ),
      since: v.date(),
    }),
  ],
])("with %s, the user types the input of a transform, and the method gets its output", async (_, schema) => {
  class Tool extends Env {
    got;
    @SubCommand({ schema }) pack(options: {
      size: number;
      tags: Set<string>;
      ids: number[];
      level: number;
      since: Date;
    }) {
      this.got = options;
    }
  }
  expect(await got(Tool, "pack --size abc --tags a+b --ids xy --level high --since 2030-01-31")).toEqual({
    ...{ size: 3, tags: new Set(["a", "b"]), ids: [2], level: 1, since: new Date("2030-01-31") },
  });
  expect((await feed(Tool, ["--completion", "__complete", "fish", "pack", "--level", ""])).stdout).toMatch(/low\nhigh/);
});

test("a rule over several options is a usage error, runs once, and shows no secret", async () => {
  const isSound = vi.fn(({ user, token }) => user !== token);
  const schema = z
    .object({ user: z.string(), token: z.string(), host: z.string().optional() })
    .refine(isSound, { error: ({ input }) => `${input.token} is the user's name` })
    .refine(({ user, host }) => user !== "root" || host, { path: ["host"], error: "root needs one" });
  class Tool extends Env {
    got;
    @SubCommand({ schema, parameters: { token: { secret: true } } })
    login(options: { user: string; token: string; host?: string }) {
      this.got = options;
    }
  }
  expect(await got(Tool, "login --user me --token hunter2")).toEqual({ user: "me", token: "hunter2" });
  expect(isSound).toHaveBeenCalledOnce();
  expect(await got(Tool, "login --user hunter2 --token hunter2")).toBe("tool: *** is the user's name\n");
  expect(await got(Tool, "login --user root --token hunter2")).toBe("tool: --host: root needs one\n");
});

test("the method's own default beats the schema's, and a path is still made absolute", async () => {
  const schema = z.object({ port: z.number().default(1), jobs: z.number(), out: z.string().default("x") });
  class Tool extends Env {
    got;
    @SubCommand({ schema, parameters: { out: { type: types.path } } })
    serve({ port = Number("2"), jobs = 3, out = "dist" }: { port?: number; jobs?: number; out?: string }) {
      this.got = [port, jobs, out];
    }
  }
  expect(await got(Tool, "serve", { cwd: "/work" })).toEqual([2, 3, "/work/dist"]);
  expect((await feed(Tool, "serve --help")).stdout.match(/default: \w+/g)).toEqual(["default: 3", "default: dist"]);
});

test("a schema needs an object of options, and an async one needs feed", () => {
  class Bare extends Env {
    @SubCommand({ schema: SCHEMAS.zod }) build() {}
  }
  expect(fault(Bare)).toMatch(/'schema' needs a method whose last parameter holds its options/);
  expect(fault(toolWith({}))).toMatch(/'schema' must be a Standard Schema/);
  const Slow = toolWith(SCHEMAS.zod.refine(async () => true));
  expect(fault(Slow, "build --name abc")).toMatch(/an async schema needs feed/);
});

const project = (method) => ({
  "main.ts": `${IMPORT} import { z } from "zod"; import * as v from "valibot";
    class Size { constructor(readonly text: string) {} }
    const S = z.object({ cache: z.boolean().default(true) });
    const Sized = S.extend({ size: z.string().transform((text) => new Size(text)) }).transform((all) => ({ ...all, made: 1 }));
    const V = v.object({ cache: v.optional(v.boolean(), true) });
    type Alias = z.infer<typeof S>;
    interface Extended extends Alias { more?: string }
    export class Tool extends Env { got: unknown; ${method} }`,
});
const PACKAGES = ["zod", "valibot", "typescript"];

test("the options may be inferred from the schema, even where no argument could spell its output", async () => {
  const method = "@SubCommand({ schema: Sized }) build(options: z.infer<typeof Sized>) { this.got = options; }";
  const { Tool } = await compiled(project(method), PACKAGES);
  expect(await got(Tool, "build --size 1k")).toEqual({ cache: true, size: { text: "1k" }, made: 1 });
  expect(await got(Tool, "build --size 1k --made 2")).toMatch(/unknown option '--made'/);
});

test("options that are inferred from a schema, without that schema, are a build warning", async () => {
  const types = ["z.infer<typeof S>", "z.output<typeof S>", "Readonly<Alias>", "Extended", "v.InferOutput<typeof V>"];
  const methods = types
    .map((type, index) => `@SubCommand() build${index}(options: ${type}) {}`)
    .concat(
      "@SubCommand({ schema: S }) checked(options: Alias) {}",
      "@SubCommand() part(options: { cache: z.infer<typeof S>['cache'] }) {}",
    );
  const warnings = await buildWarnings(project(methods.join("\n")), PACKAGES);
  expect(warnings.map((text) => /schema: (\w+)/.exec(text)?.[1])).toEqual(["S", "S", "S", "S", "V"]);
});

describe("the default of an option under a schema", () => {
  const toolFor = (schema, settings = {}) => {
    class Tool extends Env {
      got;
      @SubCommand({ schema, parameters: { value: settings } }) build(options: { value: number }) {
        this.got = options.value;
      }
    }
    return Tool;
  };
  let counter = 0;

  test.each([
    ["a plain one", z.object({ value: z.number().default(5) }), "5"],
    ["one after a transform", z.object({ value: z.string().transform(Number).default(5) }), "5"],
    [
      "one behind a reference",
      z.object({ value: z.number().default(5).meta({ id: "Five" }) }).meta({ id: "All" }),
      "5",
    ],
    ["a fallback", v.object({ value: v.fallback(v.number(), 5) }), "5"],
    ["a function", v.object({ value: v.optional(v.number(), () => 5) }), "5"],
    ["one that changes", z.object({ value: z.number().default(() => 5 + ++counter * 1e-9) }), undefined],
  ])("applies, is shown if it is steady, and is not saved: %s", async (_, schema, shown) => {
    const Tool = toolFor(schema);
    expect(await got(Tool, "build")).toBeCloseTo(5);
    expect(/default: (.*)\]/.exec((await feed(Tool, "build --help")).stdout)?.[1]).toBe(shown);
    expect((await feed(Tool, "build --show-config=json")).stdout).toBe("{}\n");
    if (shown) expect(await got(Tool, "build --no-value")).toMatch(/unknown option/);
  });

  test("is made absolute if it is a path", async () => {
    const Tool = toolFor(z.object({ value: z.string().default("dist") }), { type: types.path });
    expect(await got(Tool, "build", { cwd: "/work" })).toBe("/work/dist");
  });

  test("is the method's own where it has one, and the schema's rules see that", async () => {
    const schema = z
      .object({ from: z.string().transform(Number), to: z.number().default(10) })
      .refine(({ from, to }) => from <= to, "from is above to");
    class Tool extends Env {
      got;
      @SubCommand({ schema }) range({ from = 8, to = 100 }: { from?: number; to?: number }) {
        this.got = [from, to];
      }
    }
    expect([await got(Tool, "range"), await got(Tool, "range --from 20")]).toEqual([
      [8, 100],
      [20, 100],
    ]);
    expect(await got(Tool, "range --to 5")).toBe("tool: from is above to\n");
  });
});

test.each([
  ["a rule without a path", (schema) => schema.refine(({ port }) => port !== 7, "not 7")],
  [
    "a rule about another option",
    (schema) => schema.refine(({ port }) => port !== 7, { path: ["tags"], error: "not 7" }),
  ],
  ["a transform that throws", (schema) => schema.transform((all) => (all.port === 7 ? new URL("not 7") : all))],
])("%s is a usage error, and a warning for a stored value beside a repair", async (_, extend) => {
  const Tool = toolWith(extend(SCHEMAS.zod), { standalone: "repair", command: { sources } });
  expect((await feed(Tool, "build --name abc --port 7")).code).toBe(2);
  const { env, stderr } = await feed(Tool, "build --name abc", { env: { STORED: "7" } });
  expect([env.got.port, stderr]).toEqual([8080, expect.stringMatching(/^tool: warning: store: build.port: /)]);
});
