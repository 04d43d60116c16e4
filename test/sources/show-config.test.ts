import { Env, Option, Positional } from "clibind";
import { expect, test } from "vitest";
import { config, feed, parse } from "../support.js";
import { readBack } from "./read-back.js";
import { Ship } from "./ship.js";

const argv = [
  "up",
  "--steps=3",
  "--name",
  ' "a" # b',
  "--peer",
  "my host",
  "1",
  "-Da=1",
  "-vv",
  "--no-color",
  "--trace",
  "--mask=ff",
  "--big=9007199254740993",
];
const world = () => ({ env: { SHIP_HOST: "x,y;z" }, files: { "c.ini": "\nport = 9" } });

test("prints INI, with each origin", async () => {
  expect((await feed(Ship, [...argv, "--config=c.ini", "--show-config"], world())).stdout).toMatchInlineSnapshot(`
    "name = ' "a" # b'  # command line
    port = 9  # c.ini:2
    # dry-run = false  # default
    verbose = 2  # command line
    color = false  # command line
    trace  # command line
    host = x  # SHIP_HOST
    host = "y;z"  # SHIP_HOST
    peer = "my host" 1  # command line
    # point =  # default
    define = a=1  # command line
    mask = ff  # command line
    # wait = 0s  # default
    big = 9007199254740993  # command line
    # since =  # not set
    # data =  # not set
    # out =  # not set
    # log.level = info  # default

    [up]
    steps = 3  # command line
    "
  `);
});

test("prints JSON", async () => {
  expect(
    (await feed(Ship, [...argv, "--config=c.ini", "--show-config=json"], world())).stdout.replace(/\s+/g, " "),
  ).toMatchInlineSnapshot(
    `"{ "name": " \\"a\\" # b", "port": 9, "dry-run": false, "verbose": 2, "color": false, "trace": "on", "host": [ "x", "y;z" ], "peer": [ "my host", 1 ], "point": [], "define": { "a": 1 }, "mask": 255, "wait": 0, "big": "9007199254740993", "log": { "level": "info" }, "up": { "steps": 3 } } "`,
  );
});

test("comments out what INI cannot hold, and a whole list for one such item", async () => {
  const { stdout } = await feed(Ship, ["--name=a\nport = 1", "--host=ok", "--host=a\rb", "--show-config"]);
  expect(stdout).toContain("# name = a\\nport = 1  # command line; INI cannot hold this value");
  expect(parse(Ship, ...config(stdout))).toMatchObject({ name: "none", port: 80, host: ["local"] });
});

test("works while required values are missing, but not with invalid ones", async () => {
  class Needy extends Env {
    @Option("--key=?") key!: string;
    @Option() n = 1;
    @Positional() file!: string;
  }
  expect(await feed(Needy, "--show-config")).toMatchObject({
    code: 0,
    stdout: "# key =  # not set\n# n = 1  # default\n",
  });
  expect(await feed(Needy, "--show-config -n x")).toMatchObject({ code: 2, stdout: "" });
  expect((await feed(Needy, "--show-config=xml")).stderr).toMatch(/'xml' is not one of ini, json/);
});

test("leaves out of JSON a default that would count as set", async () => {
  class Tool extends Env {
    @Option({ requires: ["user"] }) format = "text";
    @Option() user = "";
    @Option({ min: 1 }) jobs = 0;
    @Option() retries = 3;
  }
  expect(JSON.parse((await feed(Tool, "--show-config=json")).stdout)).toEqual({ retries: 3 });
});

test("shows undeclared options too", async () => {
  expect((await feed(Env, "-a --size 4 x --show-config")).stdout).toBe(
    "a = true  # command line\nsize = 4  # command line\n\n[--]\nx\n",
  );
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
