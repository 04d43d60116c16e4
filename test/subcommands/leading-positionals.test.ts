import { Command, Env, Positional, SubCommand } from "clibind";
import { expect, test } from "vitest";
import { parse, refusal } from "../support.js";

test("a required positional that could not otherwise be filled comes before the subcommand", () => {
  class Vm extends Env {
    @Positional() id!: string;
    @SubCommand() stop = class extends Env {};
  }
  expect([parse(Vm, "web1 stop").id, parse(Vm, "stop stop").id]).toEqual(["web1", "stop"]);
  expect(refusal(Vm, "stop")).toBe("missing-required: <id> is required");

  class WithFile extends Env {
    @Positional() file!: string;
  }
  class Tool extends WithFile {
    @SubCommand() cat = class extends WithFile {};
  }
  const tool = parse(Tool, "cat f");
  expect([tool.file, tool.cli.selected.file]).toEqual(["f", "f"]);
});

test("a response file may hold the name that makes the word before it a leading positional", () => {
  @Command({ responseFiles: true })
  class Tool extends Env {
    @Positional({ leading: true, type: String, required: true }) machine;
    @SubCommand() stop() {}
  }
  expect(parse(Tool, "stop @words", { files: { words: "stop" } }).machine).toBe("stop");
});
