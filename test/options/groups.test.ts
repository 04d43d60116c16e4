import { Command, Env, Group, Option, SubCommand } from "clibind";
import { expect, test } from "vitest";
import { codes, fault, feed, host, parse, refusal } from "../support.js";

class Rotation {
  @Option() maxSize = 1;
}
class Logging {
  seen = [];
  @Option("-l", { conflicts: ["off"] }) level = "info";
  @Option() off = false;
  @Option("--no-color") color = true;
  @Option("--note=") note(text: string) {
    this.seen.push(text);
  }
  @Group("rotate") rotation = new Rotation();
}
class Network {
  @Option({ requires: ["log.level"] }) port = 80;
}
@Command({ envPrefix: "APP" })
class Tool extends Env {
  @Group("log", { heading: "Logging" }) log = new Logging();
  @Group() net = new Network();
}

test("takes in a group's options, behind its prefix", () => {
  const tool = parse(Tool, "-l warn --no-log.color --log.rotate.max-size 5 --port 1 --log.note n");
  expect(tool).toMatchObject({
    log: { level: "warn", color: false, seen: ["n"], rotation: { maxSize: 5 } },
    net: { port: 1 },
  });
  expect([tool.get("log.level"), tool.cli.origin("log.rotation.maxSize")]).toEqual(["warn", { source: "argv" }]);
  expect(tool.parse([], host()).log.level).toBe("info");
});

test("reaches a group from config sections and environment variables", () => {
  const tool = parse(Tool, "--config c.ini", {
    env: { APP_LOG_ROTATE_MAX_SIZE: "9" },
    files: { "c.ini": "[log]\nlevel = warn\ncolor = no" },
  });
  expect(tool.log).toMatchObject({ level: "warn", color: false, rotation: { maxSize: 9 } });
});

test("resolves rules inside the group, then outside", () => {
  expect(codes(Tool, "-l warn --log.off")).toEqual(["conflict"]);
  expect(codes(Tool, "--port 1")).toEqual(["missing-dependency"]);
});

test("works in a subcommand, under its heading", async () => {
  class Root extends Env {
    @SubCommand() tool = Tool;
  }
  expect(parse(Root, "tool --log.level warn").cli.selected.log.level).toBe("warn");
  expect((await feed(Root, "tool -h")).stdout).toMatch(/^Logging:\n {2}-l, --log.level <level>/m);
});

test("@Command is refused on a member, and declares constraints on a group", () => {
  class OnMethod extends Env {
    @Command({ description: "x" }) status() {}
  }
  expect(fault(OnMethod)).toMatch(/OnMethod.status: .*@SubCommand/);
  @Command({ constraints: [{ allOrNone: ["cert", "key"] }] })
  class Tls {
    @Option() cert = "";
    @Option() key = "";
  }
  class Tool extends Env {
    @Group("tls") tls = new Tls();
  }
  expect(refusal(Tool, "--tls.cert c")).toBe("missing-dependency: --tls.cert needs --tls.key");
});
