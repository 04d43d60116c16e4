// Small tools that the build runs to learn which functions a successful start calls. They shape the layout of the
// built files and nothing else: whatever they leave out still works, and is loaded when it is first called.
import { Command, Env, lazy, Option, Positional, SubCommand, types } from "../src/index.js";

/** What nearly every tool does. These functions are compiled along with the main file. */
export async function plain(): Promise<number> {
  @Command({ name: "copy", version: "1.0.0", description: "Copy files." })
  class Copy extends Env {
    @Option("-f", "overwrite") force = false;
    @Option("-t --target=", "where to copy") target?: string;
    @Option("--depth", "levels to follow") depth = 1;
    @Option("-x", "names to skip") exclude: string[] = [];
    @Option("-q", "say nothing") quiet = false;
    @Positional("what to copy") files: string[] = [];
    override async run() {}
  }
  const { argv } = process;
  process.argv = ["node", "copy", "-f", "-t", "out", "--depth=2", "-x", "a", "-x", "b", "c", "d"];
  return new Copy().feed().finally(() => {
    process.argv = argv;
  });
}

/** What many tools do. These functions stay in the main file, and are compiled when they are called. */
export async function usual(): Promise<number> {
  class Serve extends Env {
    @Option("-v") verbose = false;
    @Option("-n") dryRun = false;
    @Option() mount: string[] = [];
    @Positional() root!: string;
    @Positional() index = "index.html";
    override run() {
      return this.cli.parent(Tool).quiet || !this.cli.stdout ? 1 : 0;
    }
  }
  class Tool extends Env {
    quiet = false;
    @SubCommand("serve", "serve files") serve = lazy(async () => ({ default: Serve }));
    @SubCommand() list(_words: string[]) {}
  }
  // This is how a legacy decorator is applied.
  Option("-q")(Tool.prototype, "quiet");
  new Tool().parse(["list", "x"]);
  return new Tool().feed(["serve", "-vn", "--no-quiet", "site"]);
}

/** What tools with settings and variables do. These functions make up one chunk. */
export async function common(): Promise<number> {
  @Command({ name: "serve", envPrefix: "SERVE", examples: ["serve site"] })
  class Serve extends Env {
    @Option("-p", "port", { type: types.integer, min: 1 }) @Env("PORT") port = 80;
    @Option({ choices: ["fast", "safe"] }) mode = "safe";
    @Option("-v", { count: true }) verbose = 0;
    @Option("--token=?") token!: string;
    @Option("--no-color") color = true;
    @Positional({ required: true }) pages: string[] = [];
  }
  return new Serve().feed(["--token=t", "-vv", "--mode", "fast", "--no-color", "page"], { env: { PORT: "8080" } });
}
