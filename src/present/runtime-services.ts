// What the presenter needs the runtime to do. It is handed in, because the runtime comes later in the order of imports.

import type { ConfigReader } from "../gather/readers.js";
import type { programsAfter, startsThisProgram } from "../host/programs.js";
import type { ParsedLine, RunState } from "../model/run/results.js";
import type { Route } from "../model/run/route.js";
import type { Steps } from "../values/async.js";

/** An unfinished line, scanned by the real parser. */
export interface PartialRun extends RunState {
  readonly line: ParsedLine;
  /** Binds the fields as far as the line allows. */
  bind(): Steps<void>;
  programs: RuntimeServices["programs"];
}

/** The runtime's services for one run. */
export interface RuntimeServices {
  /** The `usage()` of a route's last command, which the author may have overridden. */
  page(route: Route, stream: "stdout" | "stderr"): string;
  /** The words as the root's `rewrite` makes them. */
  rewrite(words: readonly string[]): readonly string[];
  /** Loads the readers of files, which `--show-config` writes for. */
  configReader(): ConfigReader;
  programs(): { programsAfter: typeof programsAfter; startsThisProgram: typeof startsThisProgram };
  scan(words: readonly string[]): Steps<PartialRun>;
}
