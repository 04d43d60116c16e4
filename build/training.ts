// Two small tools, which the build runs to learn what a successful start calls. They shape the layout of the built
// files and nothing else: whatever they leave out still works, and is loaded when it is first called.
import { Command, Env, lazy, Option, Positional, SubCommand, types } from "../src/index.js";

/** What nearly every tool does. These functions are compiled along with the main file. */
export async function plain(): Promise<number> {
  @Command({ name: "copy", version: "1.0.0", description: "Copy files." })
  class Copy extends Env {
    @Option("-f", "overwrite") force = false;
    @Option("-t --target=", "where to copy") target = ".";
    @Option("--depth", "levels to follow") depth = 1;
    @Option("-x", "names to skip") exclude: string[] = [];
    @Positional("what to copy") files: string[] = [];
  }
  return new Copy().feed(["-f", "-t", "out", "--depth=2", "-x", "a", "-x", "b", "c", "d"]);
}

/** What many tools do. These functions stay in the main file, and are compiled when they are called. */
export async function typical(): Promise<number> {
  class Serve extends Env {
    @Option("-p", "port", { type: types.integer, min: 1 }) @Env("PORT") port = 80;
    @Option({ choices: ["fast", "safe"] }) mode = "safe";
    @Option("-v", { count: true }) verbose = 0;
    @Option() dryRun = false;
    @Positional() root!: string;
    override run() {
      return this.cli.stdout ? 0 : 1;
    }
  }
  class Tool extends Env {
    @Option("--token=?") token!: string;
    @SubCommand("serve", "serve files") serve = lazy(async () => ({ default: Serve }));
    @SubCommand() list(_words: string[]) {}
  }
  class Legacy extends Env {
    quiet = false;
  }
  Option("-q")(Legacy.prototype, "quiet");
  new Legacy().parse([]);
  new Tool().parse(["list", "--token", "t"]);
  return new Tool().feed(["--token=t", "serve", "-vv", "--mode", "fast", "site"], { env: { PORT: "8080" } });
}
