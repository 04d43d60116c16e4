// Where two features meet.
import { Command, Env, ExitError, Group, lazy, Option, Positional, SubCommand, types } from "clibind";
import { describe, expect, test, vi } from "vitest";
import { codes, feed, folder, parse } from "../support.js";

/** The tool as it is bound from what `--show-config` printed, in both formats. */
async function readBack(Tool, line, world = {}, path = "") {
  const tools = [];
  for (const format of ["ini", "json"]) {
    const { stdout } = await feed(Tool, `${path} --show-config=${format} ${line}`, world);
    tools.push(parse(Tool, `${path} --config saved.${format}`, { files: { [`saved.${format}`]: stdout } }));
  }
  return tools;
}

describe("implies", () => {
  class Build extends Env {
    @Option({ implies: { minify: true, level: 3 } }) release = false;
    @Option({ implies: { target: "web" } }) browser = false;
    @Option({ implies: { strip: true } }) minify = false;
    @Option() strip = false;
    @Option() level = 0;
    @Option() target = "node";
    @Option({ conflicts: ["minify", "target"] }) debug = false;
  }

  test("an overridden option implies nothing, and --show-config writes it as turned off", async () => {
    const [line, world] = ["--config c.ini --debug", { files: { "c.ini": "release = true" } }];
    const values = { release: true, minify: false, strip: false, level: 3, debug: true };
    for (const tool of [parse(Build, line, world), ...(await readBack(Build, line, world))])
      expect(tool).toMatchObject(values);
  });

  test("--show-config comments an option out if what it implies was overridden and cannot be turned off", async () => {
    for (const tool of await readBack(Build, "--config c.ini --debug", { files: { "c.ini": "browser = true" } }))
      expect(tool).toMatchObject({ browser: false, target: "node", debug: true });
  });

  test("an implication belongs to the option, not to the field", () => {
    class Tool extends Env {
      @Option("--json", { value: "json", implies: { quiet: true } }) @Option("--yaml", { value: "yaml" }) format =
        "text";
      @Option({ implies: { format: "yaml" } }) kube = false;
      @Option() quiet = false;
    }
    expect(["--json", "--yaml", "--kube"].map((line) => parse(Tool, line).quiet)).toEqual([true, false, false]);
  });

  test("a shared option that overrode a subcommand's implication still does when read back from --show-config", async () => {
    class Common extends Env {
      @Option() level = 0;
    }
    class Up extends Common {
      @Option({ implies: { level: 3 } }) fast = false;
    }
    class Tool extends Common {
      @SubCommand() up = Up;
    }
    for (const tool of await readBack(Tool, "--fast --level 1", {}, "up")) expect(tool.level).toBe(1);
  });
});

test("--show-config never moves one positional's value to another", async () => {
  class Copy extends Env {
    @Positional({ env: "FROM" }) from = ".";
    @Positional({ env: "TO" }) to = "out";
  }
  for (const tool of await readBack(Copy, "a", { env: { TO: "b" } }))
    expect(tool).toMatchObject({ from: "a", to: "b" });
  for (const tool of await readBack(Copy, "", { env: { TO: "b" } })) expect(tool.from).toBe(".");
});

describe("discovery in several places", () => {
  const finding = (...discover) => {
    @Command({ name: "tool", merge: "append", config: { discover } })
    class Tool extends Env {
      @Option() tag: string[] = [];
    }
    return Tool;
  };

  test("a file that two places lead to is read once", () => {
    const Tool = finding("t.ini", { upward: "t.ini" }, "./t.ini");
    expect(parse(Tool, "", { files: { "t.ini": "tag = a" } }).tag).toEqual(["a"]);
  });

  test("of several names the nearest folder wins, and in it the first name", () => {
    const Tool = finding({ upward: ["a.ini", "b.ini", "c.ini"] });
    const root = folder({ ".git": "", "a.ini": "tag = far", "in/b.ini": "tag = b", "in/c.ini": "tag = c" });
    expect(parse(Tool, "", { cwd: `${root}/in` }).tag).toEqual(["b"]);
  });

  test("a secret's file is not read when the command line overrides it", () => {
    @Command({ secretFiles: true })
    class Tool extends Env {
      @Option({ secret: true, env: "KEY" }) key = "";
    }
    const world = { env: { KEY_FILE: "nowhere" }, files: {} };
    expect(parse(Tool, "--key typed", world).key).toBe("typed");
    expect(codes(Tool, "", world)).toEqual(["config-unreadable"]);
  });
});

test("under a standalone subcommand, the parents' required options are neither missing nor prompted for", async () => {
  class Login extends Env {
    @Option({ type: String, required: true }) user;
    run() {}
  }
  class Tool extends Env {
    @Option({ type: String, required: true, prompt: true }) token;
    @SubCommand({ standalone: true }) login = Login;
    @SubCommand() list() {}
  }
  expect((await feed(Tool, "login --user me", { ask: () => expect.unreachable() })).code).toBe(0);
  expect([codes(Tool, "login"), codes(Tool, "list")]).toEqual([["missing-required"], ["missing-required"]]);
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

test("a built-in option before another subcommand's name does not load the lazy default subcommand", async () => {
  const load = vi.fn(async () => ({ default: class extends Env {} }));
  class Tool extends Env {
    @SubCommand({ default: true }) serve = lazy(load);
    @SubCommand() build() {}
  }
  expect((await feed(Tool, "--config c.ini build", { files: { "c.ini": "" } })).code).toBe(0);
  expect(load).not.toHaveBeenCalled();
});

test("--no-x turns off the nearest command's x, and an option without its value leaves a path absolute", () => {
  class Up extends Env {
    @Option() tag = ["up"];
    @Option({ type: types.path, nargs: "?" }) log = "up.log";
  }
  class Tool extends Env {
    @Option() tag = true;
    @SubCommand() up = Up;
  }
  const tool = parse(Tool, "up --no-tag --log", { cwd: "/" });
  expect([tool.tag, { ...tool.cli.selected }]).toEqual([true, { tag: [], log: "/up.log" }]);
});

describe("a default subcommand", () => {
  const toolWith = (settings) => {
    class Serve extends Env {
      @Option("-p") port = "0";
      @Option("-x") extra = false;
      @Positional({ passthrough: true }) rest: string[] = [];
      run() {}
    }
    @Command({ name: "tool", ...settings })
    class Tool extends Env {
      @SubCommand({ default: true }) serve = Serve;
      @SubCommand() build() {}
    }
    return Tool;
  };

  test.each([
    {},
    { ignore: ["unknown-option"] },
    { undeclared: true },
    { ignore: ["unknown-option"], external: () => 0 },
  ])("gets the value of its option, whatever it looks like, under %o", (settings) => {
    for (const word of ["build", "serve", "80"])
      expect(parse(toolWith(settings), ["-p", word]).cli.selected.port).toBe(word);
  });

  test("does not take another subcommand's name after an ignored flag", () => {
    expect(parse(toolWith({ ignore: ["unknown-option"] }), "-x build").cli.path).toEqual(["build"]);
  });

  test("does not run after the word help", async () => {
    expect((await feed(toolWith({}), "help -h build")).stdout).toMatch(/^Usage: tool build/);
  });

  test("leaves a leading positional its argument", () => {
    class Tool extends toolWith({}) {
      @Positional({ leading: true }) site = "";
    }
    expect(parse(Tool, "-p 1 build").site).toBe("build");
  });
});

test("after an empty secret file, the next environment variable counts", () => {
  @Command({ secretFiles: true })
  class Tool extends Env {
    @Option("$A $B", { secret: true }) token = "";
  }
  expect(parse(Tool, "", { env: { A_FILE: "empty", B: "next" }, files: { empty: "" } }).token).toBe("next");
});

test("--show-config leaves out an option that implies an overridden value through a chain", async () => {
  @Command({ envPrefix: "T" })
  class Tool extends Env {
    @Option() mode = "";
    @Option({ implies: { second: true } }) first = false;
    @Option({ implies: { mode: "fast" } }) second = false;
    @Option({ conflicts: ["mode"] }) exact = false;
  }
  for (const tool of await readBack(Tool, "--exact", { env: { T_FIRST: "1" } }))
    expect(tool).toMatchObject({ mode: "", exact: true });
});

test("parseOrExit reports a callback's ExitError as feed does", () => {
  class Tool extends Env {
    @Option() check() {
      throw new ExitError("no login", { code: 69 });
    }
  }
  const exit = vi.spyOn(process, "exit").mockImplementation(() => {});
  const write = vi.fn();
  new Tool().parseOrExit("--check", { program: "tool", stderr: { write } });
  expect([exit.mock.calls, write.mock.calls[0][0]]).toEqual([[[69]], "tool: no login\n"]);
  exit.mockRestore();
});

test("a response file may hold the name that makes the word before it a leading positional", () => {
  @Command({ responseFiles: true })
  class Tool extends Env {
    @Positional({ leading: true, type: String, required: true }) machine;
    @SubCommand() stop() {}
  }
  expect(parse(Tool, "stop @words", { files: { words: "stop" } }).machine).toBe("stop");
});
