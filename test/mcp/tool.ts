// The tool that the tests serve. It has every kind of input, and commands that misbehave.
import { spawn } from "node:child_process";
import { appendFileSync, existsSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import {
  Command,
  Env,
  ExitError,
  Group,
  type InputFile,
  lazy,
  Option,
  type OutputFile,
  Positional,
  SubCommand,
  types,
} from "clibind/auto";
import { mcpServer } from "clibind/mcp";

const forever = () => new Promise(() => setInterval(() => {}, 1000));

class Shared extends Env {
  @Option() host = "public";
}

class Log {
  @Option() level: "info" | "debug" = "info";
}

/** List issues. */
class List extends Shared {
  /** Stop after this many. */
  @Option({ type: types.integer, min: 1, max: 100 }) limit = 30;
  @Option() state: "open" | "closed" = "open";
  @Option("--label", { separator: "," }) labels: string[] = [];
  @Option({ secret: true }) apiKey = "";
  @Option({ hidden: true }) debug = false;
  @Group("log") log = new Log();

  override run() {
    const { host, limit, state, labels, log } = this;
    const { token, profile } = this.cli.parent(Hub);
    appendFileSync("ran.log", "list\n");
    console.log("noise");
    this.cli.print({ host, limit, state, labels, log, token, profile, argv: process.argv.slice(2) });
  }
}

class Issue extends Env {
  @Option() repo = "own";
  @SubCommand({ aliases: ["ls"] }) list = lazy(async () => List);
  /** Open an issue. */
  @SubCommand() create(title: string, { bodyText }: { bodyText?: string }) {
    this.cli.print([{ title, bodyText, repo: this.repo }]);
  }
  @SubCommand() delete(id: number) {
    throw new ExitError(`there is no issue ${id}`, { code: 3 });
  }
  @SubCommand() purge() {}
}

class Stop extends Env {
  @Positional() reason = "";
  @Positional({ afterDashes: true }) script: string[] = [];
  override run() {
    this.cli.print({ ...this, machine: this.cli.parent(Machine).machine });
  }
}

class Machine extends Env {
  @Positional({ leading: true }) machine!: string;
  @SubCommand() stop = Stop;
}

class Copy extends Env {
  @Positional() from!: InputFile;
  @Option() to?: OutputFile;
  @Option({ type: [types.path] }) more: string[] = [];
  override async run() {
    await this.to?.write(await this.from.text());
  }
}

class Exec extends Env {
  @Option() quiet = false;
  @Positional({ passthrough: true }) command: string[] = [];
}

class Misbehave extends Env {
  @SubCommand() async hang(name: string, { ignoresSignals }: { ignoresSignals: boolean }) {
    process.on("SIGTERM", () => {
      writeFileSync(`${name}.signal`, "SIGTERM");
      if (!ignoresSignals) process.exit(1);
    });
    const helper = spawn("sleep", ["100"], { stdio: "inherit" });
    writeFileSync(`${name}.pids`, JSON.stringify([process.pid, helper.pid]));
    await forever();
  }
  @SubCommand() exit(code: number) {
    console.log("so far");
    process.exit(code);
  }
  @SubCommand() crash() {
    throw new Error(`refused ${this.cli.parent(Hub).token}`);
  }
  @SubCommand() flood() {
    this.cli.print("é".repeat(5_000_000));
  }
  @SubCommand() async ask() {
    this.cli.print({ stdin: await this.cli.stdin.toArray() });
    await this.cli.confirm("Sure?");
  }
  /** Each call waits until all have started. */
  @SubCommand() async meet(id: number, count: number) {
    writeFileSync(`met-${id}`, "");
    for (let other = 0; other < count; other++) while (!existsSync(`met-${other}`)) await sleep(50);
    this.cli.print(id);
  }
}

/** Work with Hub. */
@Command({ name: "hub", version: "1.2.3", json: true, responseFiles: true, envFiles: [".env"] })
class Hub extends Shared {
  @Option({ secret: true, env: "HUB_TOKEN" }) token = "";
  @Option() profile = "";
  @SubCommand() issue = Issue;
  @SubCommand() vm = Machine;
  @SubCommand() copy = Copy;
  @SubCommand() exec = Exec;
  @SubCommand() bad = Misbehave;
  @SubCommand() mcp = mcpServer({
    tools: {
      "issue list": "read",
      "issue create": "write",
      "issue delete": "destructive",
      "vm stop": "write",
      copy: "write",
      exec: "write",
      ...Object.fromEntries(["hang", "exit", "crash", "flood", "ask", "meet"].map((name) => [`bad ${name}`, "read"])),
    },
  });
}

await new Hub().feed();
