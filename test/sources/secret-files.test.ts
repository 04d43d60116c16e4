import { Command, Env, Option } from "clibind";
import { expect, test } from "vitest";
import { codes, feed, parse, refusal } from "../support.js";
import { App } from "./app.js";

test("a secret's file is not read when the command line overrides it", () => {
  @Command({ secretFiles: true })
  class Tool extends Env {
    @Option({ secret: true, env: "KEY" }) key = "";
  }
  const world = { env: { KEY_FILE: "nowhere" }, files: {} };
  expect(parse(Tool, "--key typed", world).key).toBe("typed");
  expect(codes(Tool, "", world)).toEqual(["config-unreadable"]);
});

test("after an empty secret file, the next environment variable counts", () => {
  @Command({ secretFiles: true })
  class Tool extends Env {
    @Option("$A $B", { secret: true }) token = "";
  }
  expect(parse(Tool, "", { env: { A_FILE: "empty", B: "next" }, files: { empty: "" } }).token).toBe("next");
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
