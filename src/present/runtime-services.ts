// What the presenter needs the runtime to do. It is handed in, because the runtime comes later in the order of imports.

import type { ConfigReader } from "../gather/readers.js";
import type { programsAfter, startsThisProgram } from "../host/programs.js";
import type { ParsedLine, RunState } from "../model/run/results.js";
import type { Route } from "../model/run/route.js";
import type { Steps } from "../values/async.js";
import type { CommandNode } from "./docs/node.js";

/** An unfinished command line, scanned by the real parser. */
export interface PartialRun extends RunState {
  readonly line: ParsedLine;
  /** Binds the fields that the command line has set so far. */
  bind(): Steps<void>;
  programs: RuntimeServices["programs"];
}

/** The runtime's services for one run. */
export interface RuntimeServices {
  /** The `usage()` of a route's last command, which the author may have overridden. */
  page(route: Route, stream: "stdout" | "stderr"): string;
  /** Loads and checks all the subcommands below the last command of a run. */
  treeBelow(run: RunState & { readonly canWait: boolean }): Steps<CommandNode>;
  /** Applies the root command's `rewrite` setting to the words. */
  rewrite(words: readonly string[]): readonly string[];
  /** Loads the config file reader, with which `--show-config` checks what it writes. */
  configReader(): ConfigReader;
  programs(): { programsAfter: typeof programsAfter; startsThisProgram: typeof startsThisProgram };
  scan(words: readonly string[]): Steps<PartialRun>;
}
