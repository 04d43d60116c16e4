import { Command, Env, Option, SubCommand } from "clibind";
import { expect, test } from "vitest";
import { feed, folder, refusal } from "../support.js";

test("the error for an option on the wrong side of a subcommand says where it belongs, and does not also call it missing", () => {
  class Get extends Env {
    @Option("--output=?") output!: string;
  }
  class Tool extends Env {
    @Option("-D", { local: true }) debug = false;
    @SubCommand() fetch = Get;
  }
  expect(refusal(Tool, "fetch -D --output x")).toBe("unknown-option: option '-D' must come before 'fetch'");
  expect(refusal(Tool, "--output json fetch")).toBe("unknown-option: option '--output' must come after 'fetch'");
});

test("a suggestion never means the opposite", () => {
  class Tool extends Env {
    @Option() jobsLimit = 1;
    @Option() enableCache = "";
    @Option() minSize = 1;
    @Option() color = true;
    @SubCommand() install() {}
    @SubCommand() encrypt() {}
  }
  for (const line of [
    "--no-jobs-limit install",
    "--disable-cache install",
    "--max-size install",
    "uninstall",
    "decrypt",
  ])
    expect(refusal(Tool, line), line).not.toMatch(/Did you mean/);
  expect(refusal(Tool, "--nocolor install")).toMatch(/Did you mean '--no-color'/);
  expect(refusal(Tool, "instal")).toMatch(/Did you mean 'install'/);
});

test("the error for an unknown key in a known section does not suggest another section", async () => {
  class Log extends Env {
    @Option() lines = 10;
  }
  @Command({ name: "tool" })
  class Tool extends Env {
    @SubCommand() log = Log;
    @SubCommand() tag = Log;
  }
  const cwd = folder({ "c.ini": "[log]\ncolours = 1" });
  expect((await feed(Tool, "log --config c.ini", { cwd })).stderr).toMatch(/unknown key 'log.colours'\n/);
});
