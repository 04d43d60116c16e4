// One tool for every toolchain. It prints what it bound, with each value's type.
import { Command, DefinitionError, Env, Group, lazy, Option, Positional, SubCommand, types } from "clibind";

class Logging {
  @Option() level = "info";
}

class Base extends Env {
  @Option("-v") verbose = false;
}

class Build extends Env {
  @Positional({ type: String }) entry!: string;
  @Positional() files: string[] = [];
  override run() {
    const tool = this.cli.parent(Tool);
    console.log(
      JSON.stringify([
        tool.verbose,
        tool.jobs,
        tool.secret(),
        tool.out,
        tool.wait,
        tool.log.level,
        tool.calls,
        this.entry,
        this.files,
      ]),
    );
  }
}

/** Only metadata can tell this field's type. */
class Untyped extends Env {
  @Option() port!: number;
}

@Command({ name: "tool", version: "1.0.0" })
class Tool extends Base {
  calls: string[] = [];
  @Option("-j", "parallel jobs") @Env("TOOL_JOBS") jobs = 1;
  @Option() private readonly hidden: number = 0;
  @Option({ type: String }) out?: string;
  @Option({ type: types.duration }) wait = 0;
  @Group("log") log = new Logging();
  @Option("--note=") note(text: string) {
    this.calls.push(text);
  }
  @SubCommand("build", "build things") build = lazy(async () => Build);
  @SubCommand() untyped() {
    try {
      console.log(JSON.stringify(new Untyped().parse(["--port", "80"]).port));
    } catch (error) {
      console.log(
        error instanceof DefinitionError && error.message.includes("@Option({ type: Number }) port?: number"),
      );
    }
  }
  secret() {
    return this.hidden;
  }
}

void new Tool().feed();
