// The called process's end of the pipe from its MCP server. The call is one line of JSON on descriptor 3.

import { type Call, GRACE_MILLISECONDS } from "../../model/run/call.js";
import { isWindows, processWide } from "../process.js";
import { codeOf, pause } from "../streams.js";

const DESCRIPTOR = 3;

function readLine(): string {
  const chunks: Buffer[] = [];
  while (chunks.at(-1)?.at(-1) !== "\n".charCodeAt(0)) {
    const chunk = Buffer.allocUnsafe(65536);
    try {
      const size = process.getBuiltinModule("node:fs").readSync(DESCRIPTOR, chunk);
      if (size === 0) break;
      chunks.push(chunk.subarray(0, size));
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      pause();
    }
  }
  return Buffer.concat(chunks).toString();
}

/** The server keeps the pipe open, so its end means that the server was killed before it could end this process group. */
function endWithServer(): void {
  const { Socket } = process.getBuiltinModule("node:net");
  const pipe = new Socket({ fd: DESCRIPTOR, readable: true, writable: false });
  const signalGroup = (signal: NodeJS.Signals) => process.kill(isWindows() ? process.pid : -process.pid, signal);
  pipe.on("error", () => {});
  pipe.on("close", () => {
    setTimeout(() => signalGroup("SIGKILL"), GRACE_MILLISECONDS).unref();
    signalGroup("SIGTERM");
  });
  pipe.resume().unref();
}

/** The call that this process was started for, if any. A program may parse its arguments more than once. */
export function readCall(): Call | undefined {
  const known = processWide<{ call?: Call }>("call", {});
  if (known.call) return known.call;
  try {
    known.call = JSON.parse(readLine());
    endWithServer();
  } catch {
    // Somebody typed the argument, and it is reported as an unknown option.
  }
  return known.call;
}
