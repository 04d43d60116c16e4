// Env files, secret files, and the places where config files are looked for.
import { chmodSync, chownSync } from "node:fs";
import { join } from "node:path";
import { Command, Env, Group, Option, SubCommand, types } from "clibind";
import { describe as describeTree, toMan, toMarkdown } from "clibind/docs";
import { parse as parseDotenv } from "dotenv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { codes, fault, feed, folder, parse, refusal } from "../support.js";

class Db {
  @Option({ secret: true }) password = "";
}
class Up extends Env {
  @Option() steps = 1;
}
@Command({ name: "app", envPrefix: "APP", envFiles: [".env", ".env.local"], secretFiles: true })
class App extends Env {
  @Option() host = "";
  @Option() port = 80;
  @Option({ env: false }) user = "";
  @Group("db") db = new Db();
  @SubCommand({ default: true }) up = Up;
}

describe("env files", () => {
  test("rank below the real environment and above config files, the later above the earlier", async () => {
    const files = {
      ".env": "APP_HOST=a\nAPP_PORT=1\nAPP_USER=u\nAPP_STEPS=4",
      ".env.local": "\nAPP_HOST=b",
      "c.ini": "host = c",
    };
    const { env, stdout } = await feed(App, "--config c.ini --show-config", { files, env: { APP_PORT: "2" } });
    expect(stdout).toMatch(/^host = b {2}# .env.local:2: APP_HOST\nport = 2 {2}# APP_PORT\n# user =.*steps = 4/s);
    expect(env.cli.origin("host")).toEqual({ source: "env", name: "APP_HOST", file: ".env.local", line: 2 });
    expect(refusal(App, "", { files: { ".env": "APP_PORT=x" } })).toBe(
      "invalid-value: .env:1: APP_PORT: 'x' is not a number",
    );
  });

  test("warn of a value that is cut short and of a line that means nothing, and show neither", async () => {
    const { stderr, env } = await feed(App, "", {
      files: { ".env": "APP_HOST=ab#cd\nhunter2\nOTHER=a#b\nAPP_PORT=1 # fine" },
    });
    expect([env.host, stderr]).toEqual([
      "ab",
      expect.stringMatching(/^app: .env:2: warning: .*\napp: .env:1: APP_HOST: warning: .*quotes\n$/),
    ]);
    expect(stderr).not.toMatch(/hunter2|cd/);
  });

  test.each([
    ["a byte-order mark and CRLF", Buffer.from("\ufeffAPP_HOST=Zoë\r\nAPP_PORT=1\r\n")],
    ["CR", Buffer.from("APP_HOST=Zoë\rAPP_PORT=1")],
    ["UTF-16", Buffer.from("\ufeffAPP_HOST=Zoë\r\nAPP_PORT=1", "utf16le")],
  ])("are read with %s", (_what, bytes) =>
    expect(parse(App, "", { files: { ".env": bytes } })).toMatchObject({ host: "Zoë", port: 1 }),
  );

  test("have the limits of other files, and a folder named .env is skipped", () => {
    expect(codes(App, "", { files: { ".env": "\n".repeat(2 ** 24 + 1) } })).toEqual(["limit-exceeded"]);
    expect(parse(App, "", { files: { ".env/bin/python": "" } }).port).toBe(80);
  });

  test("can be passed to --config, where one that only names options is still INI", () => {
    const files = { "prod.env": "OTHER=1\nAPP_PORT=5", "old.env": "port = 6" };
    expect(["prod.env", "old.env"].map((file) => parse(App, ["--config", file], { files }).port)).toEqual([5, 6]);
  });

  test("are read as the dotenv package reads them", async () => {
    const { writeFileSync } = await import("node:fs");
    @Command({ envFiles: [".env"] })
    class Reader extends Env {
      @Env("A") a = "";
      @Env("B") b = "";
    }
    const cwd = folder();
    const value = fc.string({ unit: fc.constantFrom(...`ab "'\`#=\t\n$`, "\\n", '\\"', "é", "\r\n"), maxLength: 7 });
    const line = fc
      .tuple(fc.constantFrom("A=", "B=", "export A=", " B = ", "A: ", "# ", "", "C="), value)
      .map((parts) => parts.join(""));
    fc.assert(
      fc.property(fc.array(line, { maxLength: 4 }), (lines) => {
        const text = lines.join("\n");
        // dotenv lets a name and its `=` stand on different lines, which no file means.
        fc.pre(!/\w\s*\n\s*=/.test(text));
        writeFileSync(join(cwd, ".env"), text);
        const { A = "", B = "" } = parseDotenv(text);
        expect({ ...parse(Reader, "", { cwd }) }).toEqual({ a: A, b: B });
      }),
      { numRuns: Number(process.env.LAW_RUNS ?? 1500), seed: 3 },
    );
  });
});

test("X_FILE names the file of a secret, from the environment or an env file", async () => {
  const files = { pw: "s3cret\r\n", two: "a\n\n" };
  const tool = parse(App, "", { files, env: { APP_DB_PASSWORD_FILE: "pw", APP_HOST_FILE: "pw" } });
  expect([tool.db.password, tool.host, tool.cli.origin("db.password")]).toEqual([
    "s3cret",
    "",
    { source: "env", name: "APP_DB_PASSWORD_FILE" },
  ]);
  expect(parse(App, "", { files: { ...files, ".env": "APP_DB_PASSWORD_FILE=two" } }).db.password).toBe("a\n");
  expect(codes(App, "", { files, env: { APP_DB_PASSWORD_FILE: "pw", APP_DB_PASSWORD: "x" } })).toEqual(["conflict"]);
  expect(refusal(App, "", { files, env: { APP_DB_PASSWORD_FILE: "gone" } })).toBe(
    "config-unreadable: APP_DB_PASSWORD_FILE: no such file",
  );
  expect((await feed(App, "--help", { columns: 200 })).stdout).toContain(
    "[env: APP_DB_PASSWORD, APP_DB_PASSWORD_FILE]",
  );
});

describe("discovery", () => {
  @Command({
    name: "tool",
    config: { discover: [{ user: "config.ini" }, { upward: "package.json", key: "tool" }, { upward: "tool.json" }] },
  })
  class Tool extends Env {
    @Option() who = "nobody";
    @Option({ type: types.path }) out;
  }
  const read = (files, at, prepare = () => {}) => {
    const root = folder({ ...files, [`${at}/.keep`]: "" });
    prepare(root);
    return { root, ...parse(Tool, "", { cwd: join(root, at), env: { HOME: join(root, "home") } }) };
  };
  const named = (who) => JSON.stringify({ who });

  test("takes the nearest file, up to the repository's root or the home folder", () => {
    expect(read({ "home/tool.json": named("far"), "home/a/tool.json": named("near") }, "home/a/b").who).toBe("near");
    expect(read({ "home/tool.json": named("home") }, "home/a").who).toBe("home");
    expect(read({ "tool.json": named("above") }, "home/a").who).toBe("nobody");
    expect(read({ "home/tool.json": named("outside"), "home/repo/.git": "gitdir: x" }, "home/repo/a").who).toBe(
      "nobody",
    );
  });

  test("takes a key from the nearest file that has it, and resolves paths from there", () => {
    const files = {
      "home/package.json": '{"name": "x", "tool": {"out": "dist"}}',
      "home/a/package.json": "{}",
      "home/a/b/package.json": "{broken",
    };
    const { root, out } = read({ ...files, "home/.config/tool/config.ini": "out = no" }, "home/a/b");
    expect(out).toBe(join(root, "home/dist"));
  });

  test("skips a folder with the file's name, and a folder that cannot be read", () => {
    const files = { "home/tool.json": named("home"), "home/a/tool.json/x": "" };
    expect(read(files, "home/a/b", (root) => chmodSync(join(root, "home/a/b"), 0o300)).who).toBe("home");
  });

  test.skipIf(process.getuid() !== 0)("skips a file that another user owns", () => {
    const files = { "home/tool.json": named("mine"), "home/a/tool.json": named("theirs") };
    expect(read(files, "home/a", (root) => chownSync(join(root, "home/a/tool.json"), 4321, 4321)).who).toBe("mine");
  });

  test("is described in help and the manuals", async () => {
    for (const text of [new Tool().usage(), await toMarkdown(Tool), await toMan(Tool)])
      expect(text).toMatch(/config\/tool\/config.ini.*package.json.*tool.json/s);
    expect((await describeTree(Tool)).configFiles).toHaveLength(3);
    expect(await toMarkdown(App)).toContain("`.env.local`");
  });

  test("refuses a place that it does not know", () => {
    @Command({ config: { discover: [{ upwards: "x" }] } })
    class Wrong extends Env {}
    expect(fault(Wrong)).toMatch(/'discover' must be/);
  });
});

test("defaultText replaces the default in help, and --config can be required", async () => {
  @Command({ builtins: { config: "--config=?" } })
  class Tool extends Env {
    @Option({ defaultText: "the number of cores" }) jobs = 64;
  }
  expect(new Tool().usage()).toMatch(/^Usage: .* --config <file>.*\[default: the number of cores\]/s);
  expect(JSON.stringify(await describeTree(Tool))).not.toContain("64");
  expect(refusal(Tool, "")).toBe("missing-required: --config is required");
  expect((await feed(Tool, "--show-config")).code).toBe(0);
});
