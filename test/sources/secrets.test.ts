import { Command, Env, ExitError, lazy, Option, Positional, presets, SubCommand, types, UsageError } from "clibind";
import { describe as describeTree, toJsonSchema, toMan, toMarkdown } from "clibind/docs";
import { parse as parseToml } from "smol-toml";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { z } from "zod";
import { feed } from "../support.js";

const formats = { ".toml": parseToml, ".yaml": parseYaml, ".raw": JSON.parse };
const loud = (text) => {
  throw new Error(`${text.toUpperCase()} is bad`);
};

@Command({ envPrefix: "T", config: { formats } })
class Tool extends Env {
  @Option("-t", { secret: true }) token = "hunter2-default";
  @Option("--spare [hunter2-spec]", { secret: true, implicit: "hunter2-implicit" }) spare = "";
  @Option({ secret: true }) pin = 0;
  @Option({ secret: true, choices: ["hunter2a", "hunter2b"] }) pick = "hunter2a";
  @Option({ secret: true, type: loud }) custom = "";
  @Option({ secret: true, type: z.literal("hunter2") }) schema = "";
  @Option({ secret: true, type: types.map(Number) }) keys = new Map();
  @Option({ secret: true, validate: (text) => `${text} is weak` }) weak = "";
  @Option({ secret: true, validate: () => "is too short" }) short = "";
  @Option() name = "";
  @Positional({ secret: true }) phrase = "";
}

test.each([
  "--help",
  "--token hunter2 hunter2 --keys hunter2=1 --show-config",
  "--token hunter2 hunter2 --keys hunter2=1 --show-config=json",
  "--pin hunter2",
  "--pick hunter2",
  "--custom hunter2",
  "--schema hunter2x",
  "--keys hunter2",
  "--weak hunter2",
  "--tokn hunter2 x",
  "two hunter2",
  "x --spare hunter2",
  "--name --token=hunter2",
  "--name -thunter2",
  "--completion __complete zsh --pick ''",
])("shows no secret for %s", async (argv) => {
  const { stdout, stderr } = await feed(Tool, argv, { env: { T_SPARE: "hunter2" } });
  expect(stdout + stderr).not.toBe("");
  expect(stdout + stderr).not.toMatch(/hunter2/i);
});

const BROKEN = [
  ["c.toml", 'token = "hunter2'],
  ["c.yaml", "token: *hunter2"],
  ["c.yaml", "token: [hunter2"],
  ["c.raw", '{"token": hunter2}'],
  ["c.json", '{"token": hunter2}'],
];

test.each([
  ...BROKEN,
  ["c.ini", "pin = hunter2"],
  ["c.ini", "tokn = hunter2"],
  ["c.ini", "tokn: hunter2"],
  ["c.ini", "tokn hunter2=="],
  ["c.ini", "hunter2"],
  ["c.json", '{"keys": {"hunter2": "x"}}'],
])("shows no secret for %s holding %s", async (file, text) => {
  const { code, stderr } = await feed(Tool, ["--config", file], { files: { [file]: text } });
  expect([code, stderr.includes(file), /hunter2/.test(stderr)]).toEqual([2, true, false]);
});

test.each(BROKEN)("shows no secret of a subcommand that is not loaded, for %s holding %s", async (file, text) => {
  @Command({ config: { formats } })
  class Root extends Env {
    @SubCommand() tool = lazy(async () => Tool);
    override run() {}
  }
  const { code, stderr } = await feed(Root, ["--config", file], { files: { [file]: text } });
  expect([code, /hunter2/.test(stderr)]).toEqual([2, false]);
});

test("keeps a validator's message that reveals nothing", async () => {
  expect((await feed(Tool, "--short hunter2")).stderr).toMatch(/--short: is too short/);
});

test("shows no secret in generated documents", async () => {
  for (const make of [describeTree, toJsonSchema, toMan, toMarkdown])
    expect(JSON.stringify(await make(Tool))).not.toMatch(/hunter2/);
});

test.each([true, false])(
  "a tuple's choices are in completion and the schema unless it is secret (%s)",
  async (secret) => {
    const word = { name: "word", parse: (text) => text, choices: ["hunter2"] };
    class Login extends Env {
      @Option({ type: [String, word], secret }) login;
    }
    const { stdout } = await feed(Login, ["--completion", "__complete", "fish", "--login", "me", ""]);
    const schema = JSON.stringify(await toJsonSchema(Login));
    expect([stdout.includes("hunter2"), schema.includes("hunter2")]).toEqual([!secret, !secret]);
  },
);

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
