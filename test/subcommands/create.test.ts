import { Command, Env, lazy, SubCommand } from "clibind";
import { describe } from "clibind/docs";
import { expect, test } from "vitest";
import { feed, parse } from "../support.js";

test("create makes every subcommand below, lazy ones too, and may be async", async () => {
  class Up extends Env {
    constructor(readonly db) {
      super();
    }
    override run() {
      return this.db.size;
    }
  }
  class Schema extends Env {
    @SubCommand() up = lazy(async () => Up);
  }
  @Command({ create: async (Class) => new Class({ size: 4 }) })
  class Tool extends Env {
    @SubCommand() schema = Schema;
  }
  expect((await feed(Tool, "schema up")).code).toBe(4);
  expect((await describe(Tool)).subcommands[0].subcommands[0].name).toBe("up");
  expect(() => parse(Tool, "schema")).toThrow(/async 'create' needs feed/);
  @Command({ create: () => ({}) })
  class Wrong extends Tool {}
  await expect(feed(Wrong, "schema")).rejects.toThrow(/must return an instance of Env/);
});
