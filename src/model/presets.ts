import type { CommandSettings } from "./command-settings.js";

/** Command settings that make up a dialect. Use one as `@Command({ ...presets.gnu, name: "x" })`. */
export const presets: {
  /** The rules of `getopt_long`: abbreviations, and any next word as a value. */
  readonly gnu: CommandSettings;
  /** cliop's forgiving rules, which a plain `new Env()` starts from. */
  readonly cliop: CommandSettings;
} = {
  gnu: { abbreviations: true, greedy: true },
  cliop: {
    undeclared: true,
    bare: true,
    greedy: true,
    repeat: "first",
    merge: "append",
    precedence: "config",
    config: { discover: true },
    builtins: { help: "--help" },
    ignore: ["config-unreadable", "stray-line", "unexpected-argument"],
  },
};
