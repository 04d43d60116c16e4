import { join } from "node:path";
import { Command, Env } from "clibind";
import { parse as parseDotenv } from "dotenv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { codes, feed, folder, parse, refusal } from "../support.js";
import { App } from "./app.js";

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
