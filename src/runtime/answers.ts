// What the presenter needs the runtime to do, for help and for completion.

import { parts } from "#parts";
import { targetKind } from "../declare/subcommands.js";
import type { Env } from "../model/env.js";
import { MAX_TREE_DEPTH } from "../model/limits.js";
import { commandsOf, type Route, rootOf, routeUpTo } from "../model/run/route.js";
import type { RuntimeServices } from "../present/runtime-services.js";
import { runSteps } from "../values/async.js";
import { occupy } from "./instance/occupancy.js";
import { runOf } from "./instance/queries.js";
import { rewritten } from "./routing/argv.js";
import { enter, withHandler } from "./routing/enter.js";
import { routeOf } from "./routing/levels.js";
import { scanCommandLine } from "./routing/scan-command-line.js";
import type { Run } from "./run.js";
import { bindLeniently, startRun } from "./stages.js";

/** The route of a command's default subcommand, where that can be had without loading or waiting. */
function enterDefault(run: Run, route: Route): Route | undefined {
  const subcommand = route.handler ? undefined : route.lastClass.model.defaultCommand;
  if (!subcommand) return undefined;
  const choice = { subcommand, by: "default" } as const;
  const entered = commandsOf(run.route)[route.levels.length];
  if (entered?.choice?.subcommand.name === subcommand.name && entered.parent?.instance === route.lastClass.instance)
    return routeOf(entered.instance, { above: route, choice });
  const target = subcommand.target(route.lastClass.instance);
  const needsWaiting =
    targetKind(target) === "lazy" || (targetKind(target) === "command" && route.lastClass.settings.create);
  return needsWaiting ? undefined : (runSteps(enter({ host: run.host, route, canWait: false }, choice)) as Route);
}

/** The route through all the default subcommands below a command. */
function defaultRouteOf(run: Run, route: Route): Route | undefined {
  const next = route.last.depth < MAX_TREE_DEPTH ? enterDefault(run, route) : undefined;
  return next && (defaultRouteOf(run, next) ?? next);
}

/** Implements `Env.usage`. */
export function usageOfInstance(instance: Env): string {
  const { run, level } = runOf(instance, { isStrict: true });
  const { page } = run.services;
  const { parent } = level;
  // The level is made anew, as `cli` may have declared more since the run.
  const current = routeOf(instance, {
    above: parent && routeUpTo(run.route, parent),
    choice: level.choice,
    isTentative: true,
  });
  const handler = page?.route.lastClass === level ? page.route.handler : undefined;
  const route = handler ? withHandler(current, handler, handler.call) : current;
  return parts
    .presenter()
    .helpPage({ ...run, route }, { stream: page?.stream ?? "stdout", defaultRoute: defaultRouteOf(run, route) });
}

/** What the presenter can ask of the runtime, for one run. */
export function runtimeServicesFor(run: Run): RuntimeServices {
  return {
    page(route, stream) {
      occupy(run);
      run.services.page = { route, stream };
      try {
        return route.lastClass.instance.usage();
      } finally {
        run.services.page = undefined;
      }
    },
    treeBelow: (from) => parts.treeLoader()(from),
    rewrite: (words) => rewritten(words, routeUpTo(run.route, rootOf(run.route))),
    configReader: () => parts.readers().configReaderOf(run),
    programs: () => parts.services().programs,
    *scan(words) {
      const partial = startRun(rootOf(run.route).instance, run.host, run);
      run.services.partial = partial;
      run.isCompleting = true;
      partial.isCompleting = true;
      const line = yield* scanCommandLine(partial, words, { isPartial: true });
      partial.line = line;
      return {
        host: run.host,
        route: partial.route,
        line,
        programs: () => parts.services().programs,
        bind: () => bindLeniently(partial, line),
      };
    },
  };
}
