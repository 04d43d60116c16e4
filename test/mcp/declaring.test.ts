// What `mcpServer` makes of a declaration: mistakes, names, kinds of command and kinds of value.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { Command, Env, SubCommand } from "clibind/auto";
import { mcpServer } from "clibind/mcp";
import { expect, onTestFinished, test } from "vitest";
import { project } from "../compile/support.js";
import { build } from "../process/built.js";
import { CLIBIND, node } from "../process/run.js";
import { feed } from "../support.js";
import { connect, textOf } from "./client.js";

const IMPORTS = `import { Command, Env, Option, Positional, SubCommand, types } from "clibind/auto"; import { mcpServer } from "clibind/mcp";`;

/** Builds a tool, with the SDK bundled into it, and connects to its server. */
async function serving(source, args = [], env = {}, files = {}) {
  const cwd = project({ "main.ts": `${IMPORTS} ${source}; new Tool().feed();`, ...files }, [
    "@modelcontextprotocol",
    "typescript",
    "zod",
  ]);
  expect(build(cwd)).toEqual({ status: 0, stdout: "", stderr: "" });
  const server = await connect(["dist/main.cjs", ...args, "mcp"], {
    cwd,
    env: { HOME: cwd, ...env },
  });
  onTestFinished(() => server.client.close());
  const { tools } = await server.client.listTools();
  return { ...server, cwd, schemas: Object.fromEntries(tools.map(({ name, inputSchema }) => [name, inputSchema])) };
}

test.each([
  [
    { tools: { "issue lst": "read" } },
    "'tools' lists 'issue lst', but there is no subcommand 'lst'. Did you mean 'list'?",
  ],
  [{ tools: { "hub issue list": "read" } }, "without the program's name"],
  [{ tools: { "issue list all": "read" } }, "there is no subcommand 'all'"],
  [{ tools: { issue: "read" } }, "which cannot run without a subcommand"],
  [{ tools: { mcp: "read" } }, "which is the server itself"],
  [{ tools: { "issue list": true } }, `'issue list' must be "read", "write" or "destructive"`],
  [{ tools: ["issue list"] }, "mcpServer has one setting"],
  [{ tools: { "issue list": "read" }, name: "x" }, "mcpServer has one setting"],
  [undefined, "mcpServer has one setting"],
])("%j is a DefinitionError", async (settings, message) => {
  class Issue extends Env {
    @SubCommand() list() {}
  }
  class Hub extends Env {
    @SubCommand() issue = Issue;
    @SubCommand() mcp = mcpServer(settings);
  }
  const error = await feed(Hub, "mcp").catch((thrown) => thrown);
  expect([error.name, error.message]).toEqual(["DefinitionError", expect.stringContaining(message)]);
  expect(error.message).toMatch(/^Hub\.mcp: /);
});

test("help describes the subcommand, and the argument of a call is unknown to anybody else", async () => {
  @Command({ name: "hub" })
  class Hub extends Env {
    @SubCommand() mcp = mcpServer({ tools: { "": "read" } });
  }
  expect((await feed(Hub, "--help")).stdout).toMatch(/mcp +Serve commands to AI agents over MCP/);
  const cwd = project({ "main.ts": `${IMPORTS} class Tool extends Env {} await new Tool().feed();` });
  const typed = node([CLIBIND, "run", "main.ts", "--clibind-mcp-call"], { cwd });
  expect(typed).toMatchObject({ status: 2, stderr: expect.stringContaining("unknown option") });
});

test.each(["module", "commonjs"])(
  "without the SDK, a %s tool runs, and serving is one line that names the package",
  (type) => {
    const cwd = project({
      "package.json": JSON.stringify({ type }),
      "main.ts": `${IMPORTS} class Tool extends Env { @SubCommand() hi() { console.log("hi"); } @SubCommand() mcp = mcpServer({ tools: { hi: "read" } }); } new Tool().feed();`,
      // The repository has the SDK, so the test hides it from Node.
      "hide.cjs": `const missing = () => { throw Object.assign(new Error("hidden"), { code: "MODULE_NOT_FOUND" }); };
      const Module = require("node:module"), resolve = Module._resolveFilename;
      Module._resolveFilename = (name, ...rest) => (name.startsWith("@modelcontext") ? missing() : resolve(name, ...rest));
      Module.register("data:text/javascript," + encodeURIComponent(\`export const resolve = (name, context, next) => name.startsWith("@modelcontext") ? (\${missing})() : next(name, context);\`));`,
    });
    const start = (name) => node(["--require", "./hide.cjs", CLIBIND, "run", "main.ts", name], { cwd });
    expect(start("hi")).toEqual({ status: 0, stdout: "hi\n", stderr: "" });
    expect(start("mcp")).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^main: clibind\/mcp needs .* Run: npm install @modelcontextprotocol\/server\n$/),
    });
  },
);

test("the root, a default subcommand, a function and a method with a schema are tools, under short and distinct names", async () => {
  const long = "a-subcommand-with-a-name-that-is-far-too-long";
  const { call, schemas } = await serving(
    `import { z } from "zod"; const Options = z.object({ cache: z.boolean().default(true).describe("Use the cache.") });
    class Remote extends Env { @Option() all = false; @SubCommand({ default: true }) show(name = "origin") { this.cli.print([this.all, name]); } }
    @Command({ name: "my.tool", json: true }) class Tool extends Env {
      @Option() host = "public"; @Option() loud = false; @Option({ env: "USER_NAME" }) user!: string;
      run() { this.cli.print({ ...this, remote: undefined, mcp: undefined }); }
      @SubCommand() remote = Remote;
      constructor() { super(); this.cli.subCommand("echo", "", (words) => this.cli.print(words), { nargs: [1, 2] }); }
      @SubCommand({ schema: Options }) build(options: z.infer<typeof Options>) { this.cli.print(options); this.cli.print(2); }
      @SubCommand("${long}") one() {} @SubCommand("${long}er") two() {}
      @SubCommand() mcp = mcpServer({ tools: { "": "read", remote: "read", echo: "read", build: "write", "${long}": "read", "${long}er": "read" } });
    }`,
    ["--host", "inner"],
    { USER_NAME: "ann" },
  );
  const names = Object.keys(schemas);
  expect([names.slice(0, 4), names.slice(4).map(({ length }) => length)]).toEqual([
    ["my_tool", "remote", "echo", "build"],
    [40, 40],
  ]);
  const data = (name, values) => call(name, values).then((result) => result.structuredContent ?? textOf(result));
  // What the starter has set, in whatever way, is no input.
  expect(Object.keys(schemas.my_tool.properties)).toEqual(["loud"]);
  expect(await data("my_tool", { loud: true })).toEqual({ host: "inner", loud: true, user: "ann" });
  expect(await data("remote", { all: true, name: "show" })).toEqual({ result: [true, "show"] });
  expect(await data("echo", { args: ["--host", "x"] })).toEqual({ result: ["--host", "x"] });
  expect(textOf(await call("echo", { args: [] }))).toContain("args: has too few items");
  expect(schemas.build.properties).toEqual({
    cache: { type: "boolean", default: true, description: "Use the cache." },
  });
  expect(await data("build", {})).toEqual({ results: [{ cache: true }, 2] });
});

test("each kind of value has a valid schema, and arrives as it was sent", async () => {
  const kinds = {
    color: ["@Option() color = true", false],
    cache: ['@Option("--no-cache") cache = true', false],
    verbose: ['@Option("-v", { count: true }) verbose = 0', 3],
    yaml: ['@Option("--yaml", { value: true }) yaml = false', true],
    empty: ['@Option() empty = "x"', ""],
    digits: ['@Option() digits = ""', "007"],
    ratio: ["@Option() ratio = 0", -1.5e-7],
    mask: ["@Option({ type: types.hex }) mask = 0", 255],
    wait: ["@Option({ type: types.duration }) wait = 0", "2s", 2000],
    pause: ["@Option({ type: types.duration }) pause = 0", 250],
    big: ["@Option() big = 0n", "9007199254740993"],
    when: ["@Option() when?: Date", "2020-01-02T03:04:05.000Z"],
    site: ["@Option() site?: URL", "https://example.com/"],
    jobs: ['@Option() jobs: number | "auto" = 1', "auto"],
    level: ["@Option() level: 1 | 2 = 1", 2],
    mode: ['@Option() mode: boolean | "fast" = false', true],
    point: ["@Option() point?: [string, number]", ["a", 1]],
    pairs: [
      "@Option() pairs: [string, number][] = []",
      [
        ["a", 1],
        ["b", 2],
      ],
    ],
    none: ['@Option() none = ["x"]', []],
    many: ['@Option({ nargs: "+" }) many: number[] = []', [1, 2]],
    unique: ["@Option() unique = new Set<string>()", ["a", "a"], ["a"]],
    define: ["@Option() define: Record<string, number> = {}", { "a=b": 1 }],
    data: ["@Option({ type: types.json }) data?: unknown", { a: [null, "1"] }],
    upper: ["@Option({ type: (text: string) => text.toUpperCase() }) upper?: string", "a", "A"],
    tags: ['tags: string[] = []; @Option("--tags") addTag(tag: string) { this.tags.push(tag); }', ["a", "b"]],
  };
  const each = (pick) => Object.fromEntries(Object.entries(kinds).map(([key, kind]) => [key, pick(kind)]));
  const { call, schemas } = await serving(`
    class All extends Env { ${Object.values(kinds)
      .map(([code]) => code)
      .join(";\n")}
      run() { this.cli.print({ ...this }); } }
    @Command({ json: true }) class Tool extends Env { @SubCommand() all = All; @SubCommand() mcp = mcpServer({ tools: { all: "read" } }); }`);
  const values = each(([, sent]) => sent);
  const validate = new Ajv({ strict: false }).compile(schemas.all);
  expect([validate(values), validate.errors]).toEqual([true, null]);
  const result = await call("all", values);
  expect(result.structuredContent, textOf(result)).toEqual(each(([, sent, bound = sent]) => bound));
  for (const key of Object.keys(kinds).filter((one) => one !== "data"))
    expect(textOf(await call("all", { [key]: null })), key).toContain(`${key}: must be of the type`);
  for (const [key, meaning] of Object.entries({ when: "2030-01-31", wait: "milliseconds", site: "URL" }))
    expect(schemas.all.properties[key].description).toContain(meaning);
  expect(textOf(await call("all", { big: 2 ** 60 }))).toContain("big: is too large to be exact");
});

test("a call after the tool has lost a field says so, and sets nothing else", async () => {
  const source = (field) =>
    `${IMPORTS} class Tool extends Env { @Option() ${field} = ""; run() {} @SubCommand() mcp = mcpServer({ tools: { "": "read" } }); } new Tool().feed();`;
  const cwd = project({ "main.ts": source("name") });
  const { call, client } = await connect([CLIBIND, "run", "main.ts", "mcp"], { cwd });
  onTestFinished(() => client.close());
  writeFileSync(join(cwd, "main.ts"), source("host"));
  expect(textOf(await call("main", { name: "x" }))).toContain("the tool has changed since its MCP server started");
});

test("the server knows what env files and config files will give a call", async () => {
  const files = {
    ".env": "TOKEN_FILE=token.txt\nTOOL_CONFIG=my.json\nDEPLOY_KEY=sesame123\n",
    "token.txt": "hunter2",
    "my.json": '{ "deploy": { "region": "eu", "replace": true } }',
    "key.pem": "",
  };
  const { call, schemas } = await serving(
    `import { InputFile, lazy } from "clibind/auto";
    class Deploy extends Env {
      @Option() region!: string; @Option() replace = false; @Option() name!: string; @Option({ standalone: true }) list = false;
      @Option({ min: 1 }) count = 0; @Option({ secret: true, env: "DEPLOY_KEY" }) key = ""; @Option() padding = 0;
      run() {
        if (this.list) return this.cli.print([this.region, this.get("extra")]);
        console.error("x".repeat(this.padding), this.key, "x".repeat(this.padding));
        return 1;
      }
    }
    @Command({ name: "tool", json: true, undeclared: true, envFiles: [".env"], secretFiles: true, builtins: { config: "--config= $TOOL_CONFIG" }, config: { discover: [{ user: "config.json" }] } })
    class Tool extends Env {
      @Option({ secret: true, env: "TOKEN" }) token = ""; @Option({ secret: true }) keyFile?: InputFile;
      @SubCommand() deploy = lazy(async () => Deploy);
      @SubCommand() cat(file: InputFile) { console.log(file.name); }
      @SubCommand() mcp = mcpServer({ tools: { deploy: "write", cat: "read" } });
    }
    @Command({ ignore: ["unknown-option", "unexpected-argument"] }) class First extends Env {} new First().parse()`,
    ["--key-file=key.pem", "--extra=kept"],
    {},
    files,
  );
  const { required, properties } = schemas.deploy;
  expect([required, properties.replace, properties.count]).toEqual([
    ["name"],
    { type: "boolean", description: "[default: from the user's settings]" },
    { type: "number", minimum: 1, description: "[default: 0]" },
  ]);
  expect((await call("deploy", { list: true })).structuredContent).toEqual({ result: ["eu", "kept"] });
  for (const padding of [0, 99_992])
    expect(textOf(await call("deploy", { name: "a", padding }))).not.toContain("sesame");
  for (const file of [...Object.keys(files), ".config/tool/config.json"])
    expect(textOf(await call("cat", { file })), file).toContain("may not be a file that the tool reads");
});
