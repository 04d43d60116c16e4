import { join } from "node:path";
import { Command, Env, Option, SubCommand } from "clibind";
import { expect, test } from "vitest";
import { folder, parse, refusal } from "../support.js";
import { Ship } from "./ship.js";

const files = {
  "a.ini": "name = a\nport = 1\nhost = a\ndefine = x=1\ndefine = y=1",
  "etc/b.ini": "\nport = 2\nhost = b\nout = build\ndefine = x=2",
};
const both = "--config a.ini --config etc/b.ini";

test("ranks the command line, environment variables, later files, earlier files and the default", () => {
  const ship = parse(Ship, `${both} -n`, { files, env: { SHIP_DRY_RUN: "no", SHIP_HOST: "p,q", SHIP_NAME: "" } });
  expect(ship).toMatchObject({ dryRun: true, host: ["p", "q"], port: 2, name: "a", define: new Map([["x", 2]]) });
  expect(["dryRun", "host", "port", "mask"].map((field) => ship.cli.origin(field))).toEqual([
    { source: "argv" },
    { source: "env", name: "SHIP_HOST" },
    { source: "config", file: "etc/b.ini", line: 2 },
    { source: "default" },
  ]);
});

test("appends lists and maps from all sources, and can put files above environment variables", () => {
  @Command({ merge: "append", precedence: "config" })
  class Tool extends Ship {
    @Option({ merge: "replace" }) tag: string[] = [];
  }
  const tool = parse(Tool, `${both} --host z --tag t`, {
    files,
    env: { SHIP_HOST: "e", SHIP_PORT: "3", SHIP_TAG: "u" },
  });
  expect(tool).toMatchObject({
    host: ["z", "b", "a", "e"],
    port: 2,
    tag: ["t"],
    define: new Map([
      ["x", 2],
      ["y", 1],
    ]),
  });
});

test("resolves a relative path from the file that set it", () => {
  const cwd = folder(files);
  expect([parse(Ship, both, { cwd }).out, parse(Ship, "", { cwd, env: { SHIP_OUT: "o" } }).out]).toEqual([
    join(cwd, "etc/build"),
    join(cwd, "o"),
  ]);
});

test("discovers files only when asked, and only without --config", () => {
  const cwd = folder({ ...files, "ship.ini": "port = 7" });
  expect(parse(Ship, "", { cwd }).port).toBe(80);
  @Command({ config: { discover: true } })
  class ByName extends Ship {}
  expect(["", "--config a.ini", "--config NONE"].map((argv) => parse(ByName, argv, { cwd }).port)).toEqual([7, 1, 80]);
  @Command({ config: { discover: ["~/a.ini", "gone.ini", "etc/b.ini"] } })
  class Listed extends Ship {}
  expect(parse(Listed, "", { cwd, env: { HOME: cwd } })).toMatchObject({ name: "a", port: 2 });
});

test("says why a named file cannot be read", () => {
  expect(refusal(Ship, "--config gone.ini --config etc --config=", { files })).toBe(
    'config-unreadable: gone.ini: no such file\nconfig-unreadable: etc: is a directory, not a file\nconfig-unreadable: "": no such file',
  );
});

test("reads environment variables for every kind of field", () => {
  const env = {
    SHIP_VERBOSE: "2",
    SHIP_NO_COLOR: "1",
    SHIP_PEER: "h 1",
    SHIP_POINT: "1,2,3,4",
    SHIP_DEFINE: "a=1,b=2",
    SHIP_LOG_LEVEL: "warn",
  };
  expect(parse(Ship, "", { env })).toMatchObject({
    verbose: 2,
    color: false,
    peer: ["h", 1],
    point: [
      [1, 2],
      [3, 4],
    ],
    define: new Map([
      ["a", 1],
      ["b", 2],
    ]),
    log: { level: "warn" },
  });
  expect(refusal(Ship, "", { env: { SHIP_POINT: "1,2,3" } })).toBe(
    "invalid-value: SHIP_POINT: takes 2 values at a time, and got 3",
  );
});

test("names an environment variable after its field, and reads only those of the chosen commands", () => {
  class Deploy extends Env {
    @Env({ required: true }) apiToken!: string;
    @Option("--region=?") @Env("AWS_REGION") region!: string;
  }
  @Command({ envPrefix: "APP" })
  class Tool extends Env {
    @SubCommand() deploy = Deploy;
    @SubCommand() status() {}
  }
  expect(parse(Tool, "status").cli.path).toEqual(["status"]);
  expect(refusal(Tool, "deploy")).toBe(
    "missing-required: APP_API_TOKEN is required\nmissing-required: --region is required. Give it, or set AWS_REGION",
  );
  const env = { APP_API_TOKEN: "t", APP_REGION: "a", AWS_REGION: "b" };
  expect({ ...parse(Tool, "deploy", { env }).cli.selected }).toEqual({ apiToken: "t", region: "b" });
});

test("refuses an environment variable with too many items, rather than cutting the list short", () => {
  const env = (items) => ({ env: { SHIP_HOST: `${"a,".repeat(items - 1)}a` } });
  expect(parse(Ship, "", env(1_000_000)).host).toHaveLength(1_000_000);
  expect(refusal(Ship, "", env(1_200_000))).toBe("limit-exceeded: SHIP_HOST: more than 1,000,000 words");
});
