// `sources`, beside the other features.
import { Command, Env, Group, Option, Positional, SubCommand, types } from "clibind";
import { expect, test, vi } from "vitest";
import { fault, feed, parse, refusal } from "../support.js";

function toolWith(...reads) {
  class Common extends Env {
    @Option({ env: "REGION" }) region = "north";
  }
  class Database {
    @Option() host = "local";
  }
  class Up extends Common {
    @Option({ min: 1 }) steps = 1;
    @Positional() files: string[] = [];
    run() {}
  }
  const sources = reads.map((read, index) => ({ name: ["vault", "profile"][index], read }));
  @Command({ name: "tool", version: "1", sources })
  class Tool extends Common {
    @Option({ secret: true, prompt: true }) token = "";
    @Option({ type: types.path }) out = "";
    @Group("db") db = new Database();
    @SubCommand({ default: true }) up = Up;
  }
  return Tool;
}

test("a source ranks between files and defaults, the later over the earlier", () => {
  const Tool = toolWith(
    () => ({ region: "vault", db: { host: "vault" }, out: "o", up: { steps: 2 } }),
    () => ({ region: "profile", db: { host: "profile" } }),
  );
  const tool = parse(Tool, "--config c.ini", { files: { "c.ini": "region = file" } });
  expect([tool.region, tool.cli.selected.region, tool.db.host, tool.cli.selected.steps]).toEqual([
    "file",
    "file",
    "profile",
    2,
  ]);
  expect(tool.out).toMatch(/^\/.*\/o$/);
  expect(tool.cli.origin("out")).toEqual({ source: "custom", name: "vault" });
});

test("a source can see what is missing and what is set, also by an earlier source", () => {
  const seen = [];
  const Tool = toolWith(
    () => ({ token: "hunter2" }),
    ({ missing, get, env, cwd }) => void seen.push(missing, get("region"), get("token"), get("steps"), env, cwd),
  );
  parse(Tool, "--out o", { env: { REGION: "west" }, cwd: "/" });
  expect(seen).toEqual([["db.host", "up.steps"], "west", "hunter2", "1", { REGION: "west" }, "/"]);
});

test("a source's keys and values are checked as a file's are, and the message names the source", () => {
  expect(
    refusal(
      toolWith(() => ({ up: { steps: 0 } })),
      "",
    ),
  ).toMatch(/^invalid-value: vault: /);
  expect(
    refusal(
      toolWith(() => ({ regoin: "x" })),
      "",
    ),
  ).toMatch(/^unknown-\w+: vault: .*regoin/);
  expect(
    refusal(
      toolWith(() => "text"),
      "",
    ),
  ).toMatch(/^config-\w+: vault: /);
});

test("an error that a source throws is reported without secrets", async () => {
  const Tool = toolWith(async ({ get }) => Promise.reject(new Error(`locked for ${get("token")}`)));
  const { code, stderr } = await feed(Tool, "--token hunter2");
  expect([code, stderr]).toEqual([2, expect.stringMatching(/vault.*locked for \*\*\*/)]);
});

test("a source is read once, before prompts, and not for help, the version or completion", async () => {
  const read = vi.fn(async () => ({ token: "hunter2", region: "west" }));
  const Tool = toolWith(read);
  for (const argv of ["--help", "help up", "--version", "--completion __complete fish --r"]) await feed(Tool, argv);
  expect(read).not.toHaveBeenCalled();
  expect((await feed(Tool, "", { ask: () => expect.unreachable() })).env.token).toBe("hunter2");
  expect(read).toHaveBeenCalledOnce();
  expect((await feed(Tool, "--show-config")).stdout).toMatch(
    /region = west {2}# vault\n# token = \*\*\* {2}# secret, vault/,
  );
});

test("an async source needs feed", () => {
  expect(fault(toolWith(async () => ({})))).toMatch(/source 'vault' needs feed/);
});

test("a source's get takes the keys that missing lists, and knows the positionals", () => {
  const seen = [];
  class Add extends Env {
    @Option() user = "guest";
    @Positional({ env: "NAME", secret: true }) name = "";
  }
  const read = ({ get }) => void seen.push(["user", "add.user", "name"].map(get));
  @Command({ secretFiles: true, sources: [{ name: "own", read }] })
  class Tool extends Env {
    @Option() user = "";
    @SubCommand() add = Add;
  }
  parse(Tool, "--user admin add typed", { env: { NAME_FILE: "nowhere" } });
  expect(seen).toEqual([["admin", "guest", "typed"]]);
});

test("a promise, a function or an instance among a source's values is refused", () => {
  for (const token of [Promise.resolve("a"), () => "a", new (class Key {})()])
    expect(
      refusal(
        toolWith(() => ({ token })),
        "",
      ),
    ).toMatch(/^config-invalid: vault: 'token' holds a (Promise|Function|Key)/);
});

test("a parser's error does not quote a secret", () => {
  expect(
    refusal(
      toolWith(() => JSON.parse(`{"token": 'hunter2'}`)),
      "",
    ),
  ).toBe("config-unreadable: vault: cannot be read (SyntaxError)");
});
