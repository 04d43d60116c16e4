// Runs a command until it succeeds. It is compiled with experimentalDecorators and emitDecoratorMetadata, so that a
// field's annotation is its type.
//   npx tsc -p samples/retry && node samples/retry/out/retry.js -n 5 --wait 2s git fetch --all
import { spawnSync } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { Command, Env, Option, Positional, types } from "clibind";

@Command({ name: "retry", description: "Run a command until it succeeds." })
class Retry extends Env {
  @Option("-n [3]", "how often to try", { min: 1 }) tries!: number;
  @Option("-w", "the pause between tries", { type: types.duration }) wait = 1000;
  @Option("-q", "do not report failed tries") quiet?: boolean;
  @Positional("the command to run") command!: string;
  @Positional("its arguments", { passthrough: true }) args!: string[];

  override async run() {
    for (let attempt = 1; ; attempt++) {
      const { status, error } = spawnSync(this.command, this.args, { stdio: "inherit" });
      if (error) console.error(`retry: ${error.message}`);
      if (error || status === 0 || attempt >= this.tries) return error ? 127 : (status ?? 1);
      if (!this.quiet) console.error(`retry: try ${attempt} of ${this.tries} failed`);
      await setTimeout(this.wait);
    }
  }
}

await new Retry().feed();
