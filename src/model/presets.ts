import type { CommandSettings } from "./command-settings.js";

/**
 * Ready-made command settings that read the command line as other parsers do.
 *
 * @example
 * ```@Command({ ...presets.gnu, name: "tool" }) class Tool extends Env {}```
 */
export const presets: {
  /** The rules of `getopt_long`: long names can be abbreviated, and any next argument can be a value. */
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
