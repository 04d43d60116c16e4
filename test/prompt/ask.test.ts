import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { Command, Env, ExitError, Group, Option, SubCommand, types } from "clibind";
import { clack } from "clibind/clack";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { feed } from "../support.js";

/** A host that gives these answers in turn, and keeps the questions. */
function person(...answers) {
  const asked = [];
  const ask = async (question) => asked.push(question) && (answers.length > 0 ? answers.shift() : expect.unreachable());
  return { asked, ask };
}

/** A host whose streams claim to be a terminal, on which these keys have been typed. */
function fakeTerminal(keys = "") {
  const stdin = Object.assign(new PassThrough(), { isTTY: true });
  stdin.write(keys);
  return { stdin, stderr: { isTTY: true, write() {} } };
}

/** Runs `work` as a command's `run`, and adds its result to what `invoke` returns. */
async function running(work, world = {}, { line = "", settings = {} } = {}) {
  let value: unknown;
  @Command({ json: true, builtins: { noInput: "--no-input" }, ...settings })
  class Tool extends Env {
    async run() {
      value = await work(this.cli);
    }
  }
  return { ...(await feed(Tool, line, world)), value };
}

const asking = (settings, world?, how?) => running((cli) => cli.ask("Value", settings), world, how);

describe("cli.ask", () => {
  test.each([
    [undefined, " ann ", "text", "ann"],
    [{ default: 80 }, "8", "text", 8],
    [{ default: 80 }, "", "text", 80],
    [{ default: true }, "n", "confirm", false],
    [{ type: Boolean }, "Y", "confirm", true],
    [{ choices: ["eu", "us"] }, "US", "one", "us"],
    [{ choices: [80, 443] }, "443", "one", 443],
    [{ many: true }, "a, b", "many", ["a", "b"]],
    [{ many: true }, "", "many", []],
    [{ many: true, type: Number }, ["1", "2"], "many", [1, 2]],
    [{ default: [1] }, "2,3", "many", [2, 3]],
    [{ default: ["a"] }, [], "many", []],
    [{ many: true }, ["a, b", "[1]"], "many", ["a, b", "[1]"]],
    [{ type: types.set(Number) }, "1, 1", "many", new Set([1])],
    [{ type: types.set(Number) }, "", "many", new Set()],
    [{ type: types.map(Number) }, "a=1", "text", new Map([["a", 1]])],
    [{ type: [String, Number] }, "a 1", "text", ["a", 1]],
    [{ type: z.string().default("x") }, "", "text", "x"],
    [{ type: async (word) => word.length }, "abc", "text", 3],
    [{ secret: true }, " pw ", "secret", " pw "],
  ])("with %o reads %j", async (settings, answer, kind, expected) => {
    const host = person(answer);
    expect([(await asking(settings, host)).value, host.asked[0].kind]).toEqual([expected, kind]);
  });

  test.each([
    [{ type: Number, min: 1 }, "0", "1"],
    [{ type: types.integer, max: 5 }, "1.5", "1"],
    [{ type: String, choices: ["east", "west"] }, "eest", "east"],
    [{ type: String, pattern: /^a/ }, "b", "a"],
    [{ type: String, validate: async (name) => (name === "root" ? "it is taken" : undefined) }, "root", "ann"],
    [{ type: String, secret: true, validate: (word) => (word === "abcd" ? `${word} is weak` : "") }, "abcd", "x"],
  ])("with %o refuses %j in the words that a field would", async (settings, wrong, right) => {
    class Tool extends Env {
      @Option({ ...settings, prompt: true }) value;
    }
    const [forField, forAsk] = [person(wrong, right), person(wrong, right)];
    await feed(Tool, "", forField);
    await asking(settings, forAsk);
    expect(forAsk.asked[1].problem).toBe(forField.asked[1].problem);
    expect(forAsk.asked[1].problem).toMatch(/\w/);
  });

  test("without a default, an empty answer is asked again", async () => {
    const host = person("", "ann");
    await asking({}, host);
    expect(host.asked[1]).toEqual({ text: "Value", kind: "text", secret: false, problem: "an answer is needed" });
  });

  test.each([
    ["", {}, "cannot ask 'Value' without a terminal"],
    ["--no-input", person(), "cannot ask 'Value' without a terminal"],
    ["--json", person(), "cannot ask 'Value' with --json"],
  ])("with nobody to ask (%j), the default stands or the run is refused", async (line, world, message) => {
    expect((await asking({ default: 80 }, world, { line })).value).toBe(80);
    for (const settings of [{}, { many: true }])
      expect(await asking(settings, world, { line })).toMatchObject({
        code: 2,
        stderr: expect.stringContaining(message),
      });
  });

  test("a secret's default is not shown, and it and the answer are masked in later errors", async () => {
    const host = person("hunter2");
    const { stderr } = await running(async (cli) => {
      const token = await cli.ask("Token", { secret: true, default: "sesame" });
      throw new ExitError(`${token} is not sesame`);
    }, host);
    expect([host.asked, stderr]).toEqual([[{ text: "Token", kind: "secret", secret: true }], "tool: *** is not ***\n"]);
  });

  test.each([
    [{ defualt: 1 }, "'defualt' is not a setting of cli.ask. Did you mean 'default'?"],
    [{ env: "X" }, "'env' is not a setting of cli.ask"],
    ["eu", "it needs a string, and then at most a settings object"],
    [{ many: 1 }, "the setting 'many' must be true or false"],
    [{ many: true, default: "a" }, "'many' needs an array as the default"],
    [{ choices: ["a"], default: "b" }, "the default 'b' is not one of its choices"],
    [{ choices: [] }, "the setting 'choices' must be"],
    [{ min: 1 }, "'min' needs a number field"],
    [{ default: 1, min: 2, max: 1 }, "'min' is above 'max'"],
    [{ default: {} }, "a default or a choice of this kind needs a 'type'"],
    [{ type: "number" }, "'type' must be the type itself"],
  ])("%o is a DefinitionError, even with nobody to ask", (settings, message) =>
    expect(asking(settings)).rejects.toMatchObject({
      name: "DefinitionError",
      message: expect.stringContaining(`Tool.cli.ask('Value'): ${message}`),
    }),
  );
});

describe("questions that are asked at the same time", () => {
  const both = (cli) => Promise.all([cli.ask("Port", { type: Number }), cli.confirm("Sure?")]);

  test("take turns, and a refused answer keeps its turn", async () => {
    const host = person("x", "8", "y");
    expect((await running(both, host)).value).toEqual([8, true]);
    expect(host.asked.map(({ text }) => text)).toEqual(["Port", "Port", "Sure?"]);
  });

  test("are all cancelled with the first", async () => {
    const host = person(undefined);
    expect([(await running(both, host)).code, host.asked.length]).toEqual([130, 1]);
  });

  test("may come from a validate function", async () => {
    const work = (cli) =>
      cli.ask("File", { validate: async () => ((await cli.confirm("Replace?")) ? "" : "it exists") });
    expect((await running(work, person("a", "n", "b", "y"))).value).toBe("b");
  });

  test("do not keep a later question from being asked after a cancel that the program caught", async () => {
    const work = (cli) => cli.ask("Name").catch(() => cli.confirm("Quit?"));
    expect((await running(work, person(undefined, "y"))).value).toBe(true);
  });
});

describe("a field's question", () => {
  class Tool extends Env {
    @Option({ prompt: true, separator: "," }) tags = ["old"];
  }

  test("takes an array whose items are not split again", async () => {
    const { env } = await feed(Tool, "", person(["a,b", "c"]));
    expect([env.tags, env.get("tags")]).toEqual([
      ["a,b", "c"],
      ["a,b", "c"],
    ]);
  });

  test("takes an empty array as no items, and spaces after commas", async () => {
    expect((await feed(Tool, "", person([]))).env.tags).toEqual([]);
    expect((await feed(Tool, "", person("a, b"))).env.tags).toEqual(["a", "b"]);
  });

  test("is asked again after an empty array if it is required, and an array cancels it if it is no list", async () => {
    class Needs extends Env {
      @Option({ prompt: true, required: true }) tags: string[] = [];
      @Option({ prompt: true }) name = "";
    }
    const host = person([], ["a"], ["b"]);
    expect([(await feed(Needs, "", host)).code, host.asked[1].problem]).toEqual([130, "an answer is needed"]);
  });

  test("has the field's name, with its group's", async () => {
    class Database {
      @Option({ prompt: true }) userName = "";
    }
    class Grouped extends Env {
      @Group("db") database = new Database();
    }
    const host = person("");
    await feed(Grouped, "", host);
    expect(host.asked[0].name).toBe("database.userName");
  });
});

describe("a prompter", () => {
  test("is inherited by subcommands, and gets Node streams and a signal", async () => {
    const prompter = vi.fn(() => "ann");
    @Command({ prompter })
    class Tool extends Env {
      @SubCommand() async greet() {
        this.cli.print(await this.cli.ask("Name"));
      }
    }
    expect((await feed(Tool, "greet", fakeTerminal())).stdout).toBe("ann\n");
    const stream = expect.objectContaining({ pipe: expect.any(Function) });
    expect(prompter.mock.calls).toEqual([
      [
        { text: "Name", kind: "text", secret: false },
        { stdin: stream, stdout: stream, stderr: stream, signal: expect.any(AbortSignal) },
      ],
    ]);
  });

  test("is not called if the host has an ask", async () => {
    const settings = { prompter: () => expect.unreachable() };
    expect((await asking({}, { ...fakeTerminal(), ...person("ann") }, { settings })).value).toBe("ann");
  });

  test("has clibind listen for signals only while its question is open", async () => {
    const before = process.listenerCount("SIGTERM");
    const added = () => String(process.listenerCount("SIGTERM") - before);
    const work = async (cli) => [await cli.ask("Name"), added()];
    expect((await running(work, fakeTerminal(), { settings: { prompter: added } })).value).toEqual(["1", "0"]);
  });

  test.each([
    ["on a terminal", () => fakeTerminal()],
    ["as the host's ask", (ask) => ({ ask })],
  ])("that never answers does not hold up an aborted run, %s", async (_where, worldWith) => {
    const controller = new AbortController();
    const prompter = () => new Promise(() => controller.abort());
    const world = { ...worldWith(prompter), signal: controller.signal };
    expect(await asking({}, world, { settings: { prompter } })).toMatchObject({ code: 130, stderr: "" });
  });
});

describe.each([
  ["the built-in prompts", {}],
  ["clack", { prompter: clack }],
])("on a host's terminal, %s", (_name, settings) => {
  test("read one line for each question, and leave the rest", async () => {
    const world = fakeTerminal("ann\r\nbob\nrest\n");
    world.stdin.end();
    const work = async (cli) => [await cli.ask("First"), await cli.ask("Second"), await text(cli.stdin)];
    expect((await running(work, world, { settings })).value).toEqual(["ann", "bob", "rest\n"]);
  });

  test("cancel when the input ends", async () => {
    const world = fakeTerminal("an");
    world.stdin.end();
    expect((await asking({}, world, { settings })).code).toBe(130);
  });

  test("keep the default of a list whose choices hold commas, and escape what they show", async () => {
    const list = { choices: ["a", "a, b", "\x1b[2Jc"], default: ["a, b"] };
    const { value, stderr } = await asking(list, fakeTerminal("\r"), { settings });
    expect([value, stderr.includes("\\x1b[2Jc")]).toEqual([["a, b"], true]);
  });
});

test.each([
  [{ choices: ["eu", "us"], default: "eu" }, "2", "us", "Value\n  1) eu\n  2) us\n", "Type a number or a name [eu]: "],
  [{ choices: [2, 1] }, "1", 1, "", "Value (2, 1): "],
  [{ choices: ["a", "b", "c"], many: true }, "3, a", ["c", "a"], "  3) c\n", "(several allowed, separated by ','): "],
  [{ choices: ["a,b", "c"], many: true }, "1 2", ["a,b", "c"], "  1) a,b\n", "several allowed"],
  [{ choices: ["a", "b"] }, "3\r0\rb", "b", "'3' is not one of a, b\n", "'0' is not one of a, b\n"],
  [{ choices: ["a"], default: ["a"] }, "[]", [], "  1) a\n", "[a]: "],
  [{ default: false }, "1", true, "", "Value (yes, no) [no]: "],
])("the built-in prompt for %o takes %j", async (settings, line, expected, ...shown) => {
  const { value, stderr } = await asking(settings, fakeTerminal(`${line}\r`));
  expect(value).toEqual(expected);
  for (const part of shown) expect(stderr).toContain(part);
});
