// The commands that a server offers: each listed path, checked and loaded.

import { programName } from "../host/process.js";
import { DefinitionError } from "../model/errors.js";
import type { RunState } from "../model/run/results.js";
import { canRunWithoutSubcommand, choicesOf, type Route, rootOf, routeUpTo } from "../model/run/route.js";
import { suggest } from "../present/suggest.js";
import { enter, settleLeading } from "../runtime/routing/enter.js";
import type { Steps } from "../values/async.js";
import { isObject } from "../values/objects.js";
import type { McpAccess, McpServerSettings } from "./settings.js";

/** One command that a client can call. */
export interface Tool {
  readonly name: string;
  readonly access: McpAccess;
  /** The route to the listed command. */
  readonly listed: Route;
  /** The route that runs, which goes on through default subcommands. */
  readonly route: Route;
}

const ACCESS: readonly unknown[] = ["read", "write", "destructive"] satisfies McpAccess[];

/** Clients put the server's name in front, and many models take no more than 64 characters in all. */
const MAX_NAME = 40;

function refuse({ route }: RunState, text: string): never {
  throw new DefinitionError(`${route.last.choice?.subcommand.where ?? "mcpServer"}: ${text}`);
}

/** `issue_list`. A name that is too long or taken ends in a hash of the path, so that it is the same at each start. */
function nameOf(words: readonly string[], taken: readonly Tool[]): string {
  const name = words.join("_").replace(/[^\w-]/g, "_");
  if (name.length <= MAX_NAME && !taken.some((tool) => tool.name === name)) return name;
  const hash = [...words.join(" ")].reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) >>> 0, 0);
  const ending = `_${hash.toString(36)}`;
  return name.slice(0, MAX_NAME - ending.length) + ending;
}

function* listedRoute(server: RunState, path: string): Steps<Route> {
  let route = routeUpTo(server.route, rootOf(server.route));
  for (const name of path.match(/\S+/g) ?? []) {
    const run = { host: server.host, route, canWait: true };
    yield* settleLeading(run, name);
    const names = route.handler ? new Map() : route.lastClass.model.commandNames;
    const subcommand = names.get(name);
    if (!subcommand) {
      const meant = suggest(name, [...names.keys()]);
      const hint = meant
        ? `Did you mean '${meant}'?`
        : "Write the path from the root command, without the program's name";
      refuse(server, `'tools' lists '${path}', but there is no subcommand '${name}'. ${hint}`);
    }
    route = yield* enter(run, { subcommand, by: "word" });
  }
  return route;
}

function* throughDefaults(server: RunState, route: Route): Steps<Route> {
  const run = { host: server.host, route, canWait: true };
  if (!route.handler) yield* settleLeading(run);
  const subcommand = route.handler ? undefined : route.lastClass.model.defaultCommand;
  return subcommand ? yield* throughDefaults(server, yield* enter(run, { subcommand, by: "default" })) : route;
}

/** Loads the listed commands. Throws a `DefinitionError` for one that does not exist or cannot run. */
export function* toolsOf(server: RunState, settings: McpServerSettings): Steps<Tool[]> {
  const unknown = Object.keys(settings ?? {}).find((key) => key !== "tools");
  if (
    unknown ||
    !isObject(settings?.tools) ||
    Array.isArray(settings.tools) ||
    Object.keys(settings.tools).length === 0
  )
    refuse(server, `mcpServer has one setting, which lists the commands to serve: { tools: { "issue list": "read" } }`);
  const tools: Tool[] = [];
  for (const [path, access] of Object.entries(settings.tools)) {
    if (!ACCESS.includes(access)) refuse(server, `in 'tools', '${path}' must be "read", "write" or "destructive"`);
    const listed = yield* listedRoute(server, path);
    const route = yield* throughDefaults(server, listed);
    if (route.last.model === server.route.last.model)
      refuse(server, `'tools' lists '${path}', which is the server itself`);
    if (!route.handler && !canRunWithoutSubcommand(route))
      refuse(server, `'tools' lists '${path}', which cannot run without a subcommand. List each of its subcommands`);
    const words = choicesOf(listed).map(({ subcommand }) => subcommand.name);
    tools.push({ name: nameOf(words.length > 0 ? words : [programName(server)], tools), access, listed, route });
  }
  return tools;
}
