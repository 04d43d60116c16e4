import { Command, Env, Option, SubCommand } from "clibind";
import { describe, expect, test } from "vitest";
import { readBack } from "../sources/read-back.js";
import { parse } from "../support.js";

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
