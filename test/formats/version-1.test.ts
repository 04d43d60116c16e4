// What users have stored with a release must open in every later one. The files in each folder are never edited.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, Env, Group, Option, Positional, SubCommand, types } from "clibind";
import { describe } from "clibind/docs";
import { expect, test } from "vitest";
import { parse } from "../support.js";

class Log {
  @Option() level = "info";
}
class Up extends Env {
  @Option("-s", "how far", { min: 1 }) steps = 1;
  @Positional() files: string[] = [];
}
@Command({ name: "ship", version: "1", envPrefix: "SHIP", constraints: [{ atLeastOne: ["name", "host"] }] })
class Ship extends Env {
  @Option() name = "";
  @Option() dryRun = false;
  @Option() host: string[] = [];
  @Option({ type: [String, Number] }) peer?: [string, number];
  @Option({ type: types.map(Number) }) define = new Map();
  @Option({ type: types.duration }) wait = 0;
  @Group("log") log = new Log();
  @SubCommand("up", "go up") up = Up;
}

const cwd = join(import.meta.dirname, "v1");

test.each(["written.ini", "written.properties", "shown.ini", "shown.json"])(
  "version 1: %s still loads with the same values",
  (file) => {
    const ship = parse(Ship, ["up", "--config", file, ...(file.endsWith("properties") ? ["a b"] : [])], { cwd });
    expect(ship).toMatchObject({
      name: 'a "b" # c',
      dryRun: true,
      host: ["x", "y"],
      peer: ["my host", 1],
      define: new Map([["k", 2]]),
      wait: 90_000,
      log: { level: "warn" },
    });
    expect({ ...ship.cli.selected }).toEqual({ steps: 3, files: ["a b"] });
  },
);

test("version 1: the description keeps every key and its meaning", async () => {
  expect(await describe(Ship)).toMatchObject(JSON.parse(readFileSync(join(cwd, "description.json"), "utf8")));
});
