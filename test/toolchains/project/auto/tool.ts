// One annotated tool for every host of the plug-ins.
import { Command, Env, Option, SubCommand } from "clibind/auto";
import type { Mode } from "./mode.js";

/** Scale numbers. */
@Command({ name: "tool" })
export class Tool extends Env {
  /** How hard to try. */
  @Option() mode?: Mode;
  @Option() port!: number;

  @SubCommand() scale(factor: number, ...numbers: bigint[]) {
    this.cli.stdout.write(`${[this.mode, this.port + 1, factor + 1, typeof numbers[0]]}\n`);
  }
}
