// Compares programs that write the same bytes to a pipe. Each run is a fresh process of the benchmark's own script.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { writeSync } from "node:fs";
import { text } from "node:stream/consumers";

/** Runs one program in a child process, which reports its own use of resources on descriptor 3. */
async function measure(name, args) {
  const start = performance.now();
  const command = [process.execPath, process.argv[1], "--child", name, ...args];
  // What Node calls a pipe is a socket, where small writes cost more. The shell makes a real one.
  const child = spawn("bash", ["--norc", "-c", 'set -o pipefail; "$@" | cat', "bash", ...command], {
    env: { PATH: process.env.PATH },
    stdio: ["ignore", "pipe", "inherit", "pipe"],
  });
  const hash = createHash("sha1");
  child.stdout.on("data", (chunk) => hash.update(chunk));
  const [report, [code]] = await Promise.all([text(child.stdio[3]), once(child, "close")]);
  if (code !== 0) throw new Error(`${name} ended with ${code}`);
  if (child.stdout.bytesRead === 0) throw new Error(`${name} wrote nothing`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(report);
  const ms = performance.now() - start;
  return { name, ms, cpuMs: (userCPUTime + systemCPUTime) / 1000, mib: maxRSS / 1024, digest: hash.digest("hex") };
}

/** Lets the programs take turns with these arguments. Returns a table row of medians for each. */
export async function medians(label, programs, args, runs) {
  const results = [];
  for (let run = 0; run < runs; run++)
    for (const name of Object.keys(programs)) results.push(await measure(name, args));
  if (new Set(results.map(({ digest }) => digest)).size > 1) throw new Error(`The outputs for ${label} differ`);
  const rows = Object.keys(programs).map((name) => {
    const own = results.filter((result) => result.name === name);
    const median = (key) => Math.round(own.map((result) => result[key]).sort((a, b) => a - b)[own.length >> 1]);
    return [
      `${label}, ${name}`,
      { "time (ms)": median("ms"), "CPU (ms)": median("cpuMs"), "peak (MiB)": median("mib") },
    ];
  });
  return Object.fromEntries(rows);
}

/** Runs one of the programs in a child process, and `compare` in the process that the user has started. */
export async function main(programs, compare) {
  const [first, name, ...args] = process.argv.slice(2);
  if (first !== "--child") return compare(...process.argv.slice(2));
  await programs[name](...args);
  writeSync(3, JSON.stringify(process.resourceUsage()));
}
