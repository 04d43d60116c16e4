import { Env, Option } from "clibind/auto";
import type { Platform } from "esbuild";

export default class Late extends Env {
  @Option() platform?: Platform;

  override run() {
    console.log(this.platform);
  }
}
