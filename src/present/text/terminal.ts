// What help and tables need to know about the terminal that they are written to.

import { environmentOf, variable } from "../../host/process.js";
import type { Host, Stream } from "../../model/env.js";

/** Whether to use colour. The environment variables mean the same as in Node. */
export function hasColors(host: Host, stream: Stream): boolean {
  const forced = environmentOf(host).FORCE_COLOR;
  if (forced !== undefined) return ["", "1", "2", "3", "true"].includes(forced);
  const isRefused = variable(host, "NO_COLOR") ?? variable(host, "NODE_DISABLE_COLORS");
  return stream.isTTY === true && !isRefused && variable(host, "TERM") !== "dumb";
}

/** How many cells a line may take. */
export function terminalWidth(host: Host, stream: Stream): number {
  const known = [host.columns, stream.columns, Number(variable(host, "COLUMNS"))].find(
    (width) => width !== undefined && width >= 1,
  );
  return Math.floor(known ?? 80);
}
