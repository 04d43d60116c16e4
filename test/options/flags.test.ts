import { Env, Group, Option } from "clibind";
import { expect, test } from "vitest";
import { codes, config, parse } from "../support.js";

test("--no-x stores false on a field that starts true or also has --x, unless the field is noX", () => {
  class Log {
    @Option("--no-wrap") wraps = true;
  }
  class Tool extends Env {
    @Option("--no-color", { value: false }) color = true;
    @Option("--no-cache") useCache = true;
    @Option("--sort") @Option("--no-sort") sorted = false;
    @Option("--no-index") noIndex = false;
    @Option("--no-verify") skipChecks = false;
    @Group("log") log = new Log();
  }
  expect(parse(Tool, "--no-color --no-cache --sort --no-sort --no-index --no-verify --no-log.wrap")).toMatchObject({
    color: false,
    useCache: false,
    sorted: false,
    noIndex: true,
    skipChecks: true,
    log: { wraps: false },
  });
  expect(parse(Tool, "--log.no-wrap").log.wraps).toBe(false);
  expect(parse(Tool, ...config("color = false\ncache = off"))).toMatchObject({ color: false, useCache: false });
});

test("any NO_COLOR that is not empty turns colour off, however it is declared", () => {
  class Tool extends Env {
    @Option("--no-color $NO_COLOR") color = true;
    @Option("--paint") @Env("NO_COLOR") paint = true;
    @Env("NO_COLOR") plain = false;
  }
  for (const NO_COLOR of ["1", "0", "false", "please"]) {
    expect({ ...parse(Tool, "", { env: { NO_COLOR } }) }).toEqual({ color: false, paint: false, plain: true });
  }
  expect({ ...parse(Tool, "", { env: { NO_COLOR: "" } }) }).toEqual({ color: true, paint: true, plain: false });
});

test("a flag that stores false counts as set, one that is turned off lets a lower source through, and a count of 0 is not set", () => {
  class Tool extends Env {
    @Option("--json", { value: "json" }) @Option("--yaml", { value: "yaml" }) format = "text";
    @Option("--drop", { value: false, requires: ["force"] }) keep = true;
    @Option() force = false;
    @Option("-v", { count: true, conflicts: ["force"] }) @Env("V") verbose = 0;
  }
  const files = { y: "yaml", j: "json" };
  expect(["y", "j"].map((file) => parse(Tool, `--json=false --config ${file}`, { files }).format)).toEqual([
    "yaml",
    "text",
  ]);
  expect(codes(Tool, "--drop")).toEqual(["missing-dependency"]);
  expect(parse(Tool, "--force --verbose=00").force).toBe(true);
  expect(parse(Tool, "--config f", { files: { f: "force" }, env: { V: "0" } }).force).toBe(true);
});
