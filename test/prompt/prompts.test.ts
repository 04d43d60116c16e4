import { PassThrough } from "node:stream";
import * as clack from "@clack/prompts";
import { Command, Env, ExitError, Group, Option, Positional, SubCommand } from "clibind";
import { expect, test, vi } from "vitest";
import { codes, fault, feed, parse } from "../support.js";

/** A host that gives these answers in turn, and keeps the questions. */
function person(...answers) {
  const asked = [];
  return {
    asked,
    ask: async (question) => asked.push(question) && (answers.length > 0 ? answers.shift() : expect.unreachable()),
  };
}

class Account {
  @Option("--password=?", {
    prompt: true,
    secret: true,
    validate: (text) => (text.length < 4 ? `${text} is short` : undefined),
  })
  password;
}
class Login extends Env {
  @Positional("Your name.", { prompt: true }) user!: string;
  @Option({ prompt: "Where?", choices: ["eu", "us"] }) @Env("REGION") region = "eu";
  @Option({ prompt: true }) remember = true;
  @Option({ prompt: true }) scopes: string[] = [];
  @Group() account = new Account();
}
class Tool extends Env {
  @Option({ standalone: true }) license = false;
  @SubCommand() login = Login;
  @SubCommand() async drop() {
    return (await this.cli.confirm("Drop it?")) ? 0 : 1;
  }
}

test("prompts in order for what no source set, and prompts again with the reason", async () => {
  const host = person("", " ann ", "moon", "US", "maybe", "n", "a, b", "abc", " long ");
  const { env, code } = await feed(Tool, "login", host);
  expect([code, { ...env.cli.selected }]).toEqual([
    0,
    { user: "ann", region: "us", remember: false, scopes: ["a", "b"], account: { password: " long " } },
  ]);
  expect(host.asked).toEqual([
    { text: "Your name", kind: "text", name: "user", secret: false },
    { text: "Your name", kind: "text", name: "user", secret: false, problem: "an answer is needed" },
    { text: "Where?", kind: "one", name: "region", secret: false, choices: ["eu", "us"], default: "eu" },
    expect.objectContaining({ problem: "'moon' is not one of eu, us" }),
    { text: "remember", kind: "confirm", name: "remember", secret: false, choices: ["yes", "no"], default: "yes" },
    expect.objectContaining({ problem: "answer yes or no" }),
    { text: "scopes", kind: "many", name: "scopes", secret: false },
    { text: "password", kind: "secret", name: "account.password", secret: true },
    { text: "password", kind: "secret", name: "account.password", secret: true, problem: "the value is not accepted" },
  ]);
  expect([env.cli.selected.cli.origin("user"), env.cli.selected.get("region")]).toEqual([{ source: "prompt" }, "US"]);
});

test("an empty answer takes the default, and a value from a source skips the prompt", async () => {
  const { env } = await feed(Tool, "login ann --password word --scopes x", { ...person(""), env: { REGION: "us" } });
  expect([env.cli.selected.remember, env.cli.selected.cli.origin("remember")]).toEqual([true, { source: "default" }]);
});

test.each([
  ["login --no-input", 2],
  ["--no-input login", 2],
  ["--no-input login ann --password word", 0],
  ["login --typo", 2],
  ["login --help", 0],
  ["login --show-config", 0],
  ["login --license", 0],
  ["--completion __complete zsh login ''", 0],
])("asks nothing for %s", async (line, code) => expect((await feed(Tool, line, person())).code).toBe(code));

test("only a command with prompts has --no-input, and parse never asks", async () => {
  expect(codes(Tool, "--no-input drop")).toEqual(["unknown-option"]);
  expect(codes(Tool, "login", person())).toEqual(["missing-required", "missing-required"]);
  expect((await feed(Tool, "login --help")).stdout).toMatch(/\[asked for\].*--no-input/s);
});

test("does not prompt for what another option excludes, and converts each value once", async () => {
  let checks = 0;
  @Command({ constraints: [{ exactlyOne: ["token", "key"] }] })
  class Either extends Env {
    @Option({ validate: () => void checks++ }) key = "";
    @Option({ prompt: true }) token = "";
    @Option({ prompt: true }) note = "";
  }
  expect([(await feed(Either, "--key k", person("hi"))).env.note, checks]).toEqual(["hi", 1]);
  expect((await feed(Either, "", person("t", ""))).env.token).toBe("t");
});

test("a cancelled prompt exits with 130, and binds nothing", async () => {
  const { code, stderr, env } = await feed(Tool, "login", person("ann", Symbol("cancel")));
  expect([code, stderr, env.cli.selected.user]).toEqual([130, "", undefined]);
});

test("confirm is never assumed", async () => {
  const answers = [["Y"], ["what", "no"], [""]];
  expect(await Promise.all(answers.map(async (some) => (await feed(Tool, "drop", person(...some))).code))).toEqual([
    0, 1, 1,
  ]);
  expect(await feed(Tool, "drop")).toMatchObject({ code: 2, stderr: expect.stringContaining("'Drop it?'") });
});

test("a constant cannot be asked for", () => {
  class Wrong extends Env {
    @Option({ value: 1, prompt: true }) one = 0;
  }
  expect(fault(Wrong)).toMatch(/'value' cannot go with 'prompt'/);
  expect(parse(Login, "ann --password word").user).toBe("ann");
});

test("host.ask takes @clack/prompts", async () => {
  const keys = ["ann\r", "\x1b[B\r", "\r", "\r", "word\r"];
  const ask = ({ text: message, secret, choices }) => {
    const streams = { input: new PassThrough(), output: new PassThrough().resume() };
    setImmediate(() => streams.input.write(keys.shift()));
    if (choices) return clack.select({ message, options: choices.map((value) => ({ value })), ...streams });
    return (secret ? clack.password : clack.text)({ message, ...streams });
  };
  expect((await feed(Tool, "login", { ask })).env.cli.selected).toMatchObject({
    user: "ann",
    region: "us",
    remember: true,
    account: { password: "word" },
  });
});

test("noInput adds its option to a command that only confirms", async () => {
  @Command({ builtins: { noInput: "--batch" } })
  class Tool extends Env {
    run = async () => Number(!(await this.cli.confirm("Go on?")));
  }
  const ask = vi.fn(() => "y");
  expect([(await feed(Tool, "", { ask })).code, (await feed(Tool, "--batch", { ask })).code]).toEqual([0, 2]);
  expect(ask).toHaveBeenCalledOnce();
});

test("a prompt in a shared group is asked once, and its secret answer is masked", async () => {
  class Account {
    @Option({ type: String, required: true, secret: true, prompt: true }) key;
  }
  const account = new Account();
  class Up extends Env {
    @Group("account") account = account;
    run() {
      throw new ExitError(`refused ${account.key}`);
    }
  }
  class Tool extends Env {
    @Group("account") account = account;
    @SubCommand() up = Up;
  }
  const ask = vi.fn(() => "hunter2");
  const { code, stderr } = await feed(Tool, "up", { ask });
  expect([code, stderr, ask.mock.calls.length]).toEqual([1, "tool: refused ***\n", 1]);
});
