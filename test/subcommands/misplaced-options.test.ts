import { Command, Env, Option, SubCommand } from "clibind/auto";
import { expect, test } from "vitest";
import { feed } from "../support.js";

test.each(["--json", "--js"])(
  "under abbreviations, the error for %s before a subcommand that has its own says where it belongs",
  async (word) => {
    @Command({ json: true, abbreviations: true })
    class Tool extends Env {
      @Option() jobs = 1;
      @SubCommand() list(_options: { json: boolean }) {}
    }
    expect((await feed(Tool, `${word} list`)).stderr).toContain("must come after 'list'");
  },
);
