// A source may unlock a keychain or call a server, so it is read only for a run that needs its values.
import { setTimeout as sleep } from "node:timers/promises";
import { Command, Env, ExitError, Group, lazy, Option, Positional, SubCommand } from "clibind/auto";
import { describe, expect, test, vi } from "vitest";
import { parse as parseYaml } from "yaml";
import { feed, parse } from "../support.js";

function toolWith(read, settings = {}) {
  class Common extends Env {
    @Option({ max: 9, validate: (port) => (port === 7 ? "is unlucky" : undefined) }) port = 1;
  }
  class Up extends Common {
    @Positional() steps = 1;
    override run() {}
  }
  @Command({ name: "tool", version: "1", envPrefix: "T", sources: [{ name: "vault", read }], ...settings })
  class Tool extends Common {
    @Option() token!: string;
    @Option({ conflicts: ["quiet"] }) loud = false;
    @Option() quiet = false;
    @SubCommand() up = Up;
    @SubCommand() later = lazy(async () => Up);
    @SubCommand() down(steps = 1, { force }: { force: boolean }) {
      void [steps, force];
    }
  }
  return Tool;
}

const files = { "broken.json": "{", "stray.ini": "prot = 1", "high.ini": "port = 99" };
const MISTAKES = ["--nope", "--port", "--port x", "--port 99", "--port 7", "x", "1 2", "--loud --quiet"].concat(
  Object.keys(files).map((name) => `--config ${name}`),
  "--config missing.ini",
);

describe.each(["up", "later", "down"])("under the subcommand %s", (command) => {
  test.each(["", "--show-config", "--port 2 3"])("a source is read once for '%s'", async (rest) => {
    const read = vi.fn(() => ({ token: "t" }));
    expect((await feed(toolWith(read), `${command} ${rest}`)).code).toBe(0);
    expect(read).toHaveBeenCalledOnce();
  });

  test.each(MISTAKES)("no source is read after the mistake %s, and nothing is called missing", async (mistake) => {
    const read = vi.fn(() => ({ token: "t" }));
    const { code, stderr } = await feed(toolWith(read), `${command} ${mistake}`, { files });
    expect([code, read.mock.calls.length]).toEqual([2, 0]);
    expect(stderr).not.toMatch(/required/);
    expect(stderr.match(/^tool: /gm)).toHaveLength(1);
  });
});

test.each(["", "nope", "--help", "help up", "--version", "--completion bash"])(
  "no source is read for '%s', which runs nothing",
  async (line) => {
    const read = vi.fn();
    const { stdout, stderr } = await feed(toolWith(read), line);
    expect(read).not.toHaveBeenCalled();
    expect(stdout + stderr).toMatch(line === "" ? /Usage:.*a command is needed/s : /tool/);
  },
);

test("a mistake that is ignored, or that a higher source overrides, does not keep a source from being read", async () => {
  const read = () => ({ token: "t", port: 3 });
  expect((await feed(toolWith(read, { ignore: ["invalid-value"] }), "up --port x")).env.token).toBe("t");
  const Above = toolWith(read, { sources: [{ name: "vault", above: "env", read }] });
  expect((await feed(Above, "up --config high.ini", { files, env: { T_PORT: "x" } })).env.port).toBe(3);
});

test("each value is converted and validated once, and a list that a source completes is validated whole", () => {
  const [type, validate] = [vi.fn(String), vi.fn()];
  @Command({ sources: [{ name: "vault", read: () => ({ tags: ["b"] }) }] })
  class Tool extends Env {
    @Option({ type, validate }) name = "";
    @Positional({ type, validate }) file = "";
    @Option({ merge: "append", validate: (tags) => (tags.length < 2 ? "too few" : undefined) }) tags: string[] = [];
  }
  expect(parse(Tool, "--name n f --tags a").tags).toEqual(["a", "b"]);
  expect([type.mock.calls, validate.mock.calls]).toEqual(Array(2).fill([["n"], ["f"]]));
});

describe("an abort ends the run quietly", () => {
  const PLACES = {
    source: (read) => [{ sources: [{ name: "vault", read }] }, {}],
    type: (type) => [{}, { type }],
    validate: (validate) => [{}, { validate }],
  };
  const cases = Object.keys(PLACES).flatMap((place) =>
    [[], ["config-unreadable", "invalid-value"]].map((ignore) => [place, ignore]),
  );

  test.each(cases)("in a %s, with ignore: %j", async (place, ignore) => {
    const stop = new AbortController();
    const [command, option] = PLACES[place](() => {
      setImmediate(() => stop.abort());
      return sleep(60_000, undefined, { signal: stop.signal });
    });
    @Command({ ...command, ignore })
    class Tool extends Env {
      @Option(option) name = "";
      override run = () => expect.unreachable();
    }
    expect(await feed(Tool, "--name x", { signal: stop.signal })).toMatchObject({ code: 130, stderr: "" });
  });

  test("only if it is the run's own: a source's time-out is a failure", async () => {
    const Tool = toolWith(() => sleep(60_000, undefined, { signal: AbortSignal.abort() }));
    expect((await feed(Tool, "up")).stderr).toMatch(/vault: cannot be read/);
  });
});

describe("a secret of a subcommand that was not chosen", () => {
  class Deploy extends Env {
    @Option({ secret: true }) token = "";
  }
  class Credentials {
    @Option({ secret: true }) token = "";
  }
  class Grouped extends Env {
    @Group() credentials = new Credentials();
  }
  class Nested extends Env {
    @SubCommand() deploy = Deploy;
  }
  const holding = (target) => (settings) => {
    @Command(settings)
    class Tool extends Env {
      @SubCommand() deploy = target();
      @SubCommand() status() {
        throw new ExitError("refused hunter2");
      }
    }
    return Tool;
  };
  const DECLARED = {
    class: holding(() => Deploy),
    instance: holding(() => new Deploy()),
    "instance with a group": holding(() => new Grouped()),
    "instance with subcommands": holding(() => new Nested()),
    method(settings) {
      class Tool extends holding(() => () => {})(settings) {
        @SubCommand({ parameters: { token: { secret: true } } }) login({ token }: { token?: string }) {
          void token;
        }
      }
      return Tool;
    },
  };
  const UNKNOWN = {
    "lazy class": holding(() => lazy(async () => Deploy)),
    "class with a group": holding(() => Grouped),
    "class with subcommands": holding(() => Nested),
  };
  const PARSERS = {
    JSON: () => JSON.parse('{"deploy":{"token": hunter2}}'),
    YAML: () => parseYaml("deploy:\n  token: [hunter2\nx"),
  };

  test.each(Object.entries({ ...DECLARED, ...UNKNOWN }))("in a %s is not quoted by a parser", async (_, make) => {
    for (const read of Object.values(PARSERS)) {
      const { stderr } = await feed(make({ sources: [{ name: "vault", read }] }), "status");
      expect(stderr).toMatch(/vault: cannot be read/);
      expect(stderr).not.toMatch(/hunter2/);
    }
    const settings = { config: { formats: { ".data": PARSERS.JSON } } };
    const { stderr } = await feed(make(settings), "status --config c.data", { files: { "c.data": "hunter2" } });
    expect(stderr).toMatch(/not a valid .data file\n/);
  });

  test.each(Object.entries(DECLARED))("in a %s is masked where an environment variable holds it", async (_, make) => {
    const world = { env: { T_TOKEN: "hunter2" } };
    const read = ({ env }) => Promise.reject(new Error(`refused ${env.T_TOKEN}`));
    for (const sources of [[], [{ name: "vault", read }]])
      expect((await feed(make({ envPrefix: "T", sources }), "status", world)).stderr).toMatch(/refused \*\*\*/);
  });

  test("a tool that can have no secret shows the parser's message, and any other its position", async () => {
    const sources = [{ name: "vault", read: () => JSON.parse('{"a": 1 "b"}') }];
    expect((await feed(holding(() => () => {})({ sources }), "status")).stderr).toMatch(/Expected ','/);
    expect((await feed(DECLARED.class({ sources }), "status")).stderr).toMatch(/\(SyntaxError at position 8\)/);
  });
});

test("a source is read when its positionals would send a refused argument to another field", () => {
  @Command({ sources: [{ name: "store", read: () => ({ "--": ["5"] }) }] })
  class Tool extends Env {
    @Positional() files!: string[];
    @Positional() port!: number;
  }
  expect({ ...parse(Tool, "x y") }).toEqual({ files: ["x", "y"], port: 5 });
});
