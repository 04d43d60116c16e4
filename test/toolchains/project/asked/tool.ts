// A tool whose types only TypeScript knows. 日本語 😀
import { Env, lazy, Option, SubCommand } from "clibind/auto";
import type { Format } from "esbuild";
import type { Config, Options } from "./config.js";
import { defaults } from "./config.js";

export class Tool extends Env {
  @Option() format?: Format;
  @Option() encoding?: BufferEncoding;
  @Option() level = defaults.level;
  @Option() ports = defaults.ports;
  @Option() all?: Config["all"];
  @Option() pair?: Config["pair"];
  @Option() sizes?: Config["sizes"];
  @Option() limits?: Config["limits"];

  @SubCommand() go(folder = process.cwd(), { force, jobs = 1 }: Omit<Options, "hidden">, tool: Tool) {
    const { format, level, ports, all, pair, sizes = [], limits } = tool;
    this.cli.stdout.write(
      `${[folder, force, jobs + 1, format, level, ports[0] + 1, all, pair?.[1], ...sizes, limits?.k]}\n`,
    );
  }

  @SubCommand() late = lazy(() => import("./late.js"));
}
