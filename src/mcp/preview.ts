// What a call will find in the environment and in files, read in the server with the code that the call will use.

import { fileReaders } from "../files/index.js";
import { gather } from "../gather/index.js";
import type { Environment } from "../gather/readers.js";
import { readEnvironment } from "../gather/variables.js";
import { ProblemCollector } from "../model/run/diagnostics.js";
import type { Layer } from "../model/run/layer.js";
import type { RunState } from "../model/run/results.js";
import type { Route } from "../model/run/route.js";
import { lineOfEntries } from "../runtime/routing/untyped-line.js";
import { runSteps } from "../values/async.js";

/** A run that has gathered its values. It has converted none, and has not called the author's own sources. */
export interface Preview extends RunState {
  readonly environment: Environment;
}

/** Problems are left for the call to report. */
export function previewOf({ host }: RunState, route: Route, commandLine: Layer): Preview {
  const context = { host, route, collector: new ProblemCollector() };
  const options = { isLenient: true, canWait: false, onAsync() {} };
  const gathered = runSteps(
    gather(lineOfEntries(commandLine), context, () => fileReaders, options),
  ) as Preview["gathered"];
  return { host, route, gathered, environment: readEnvironment(context, () => fileReaders) };
}
