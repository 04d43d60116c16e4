// The time and peak memory of streaming rows to a pipe: node bench/rows.mjs [rows] [runs]
// It compares `cli.print` with a hand-written loop that writes the same bytes. Each run is a fresh process.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { writeSync } from "node:fs";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

async function* rows(count) {
  for (let id = 0; id < count; id++) yield { id, title: `note number ${id}`, done: id % 2 === 0 };
}

const WRITERS = {
  async "cli.print"(count, isJson) {
    const { Env } = await import("../dist/index.js");
    class Rows extends Env {
      run() {
        return this.cli.print(rows(count));
      }
    }
    const tool = new Rows();
    tool.cli.command({ json: true });
    await tool.feed(isJson ? ["--json"] : []);
  },

  async "plain loop"(count, isJson) {
    let separator = "[";
    for await (const row of rows(count)) {
      const line = isJson ? separator + JSON.stringify(row) : `${row.id}\t${row.title}\t${row.done}\n`;
      separator = ",";
      if (!process.stdout.write(line)) await once(process.stdout, "drain");
    }
    if (isJson) process.stdout.write("]\n");
  },
};

/** Runs one writer in a child process, which reports its own use of resources on descriptor 3. */
async function measure(writer, format, count) {
  const start = performance.now();
  const command = [process.execPath, fileURLToPath(import.meta.url), "--child", writer, format, count];
  // What Node calls a pipe is a socket, where small writes cost more. The shell makes a real one.
  const child = spawn("bash", ["--norc", "-c", 'set -o pipefail; "$@" | cat', "bash", ...command], {
    env: { PATH: process.env.PATH },
    stdio: ["ignore", "pipe", "inherit", "pipe"],
  });
  const hash = createHash("sha1");
  child.stdout.on("data", (chunk) => hash.update(chunk));
  const [report, [code]] = await Promise.all([text(child.stdio[3]), once(child, "close")]);
  if (code !== 0) throw new Error(`${writer} ended with ${code}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(report);
  const ms = performance.now() - start;
  return { ms, cpuMs: (userCPUTime + systemCPUTime) / 1000, mib: maxRSS / 1024, digest: hash.digest("hex") };
}

async function compare(count = "1000000", runs = "3") {
  const table = {};
  for (const format of ["rows", "JSON"]) {
    const results = [];
    for (let run = 0; run < Number(runs); run++)
      for (const writer of Object.keys(WRITERS)) results.push({ writer, ...(await measure(writer, format, count)) });
    if (new Set(results.map(({ digest }) => digest)).size > 1) throw new Error(`The outputs as ${format} differ`);
    for (const writer of Object.keys(WRITERS)) {
      const own = results.filter((result) => result.writer === writer);
      const median = (key) => Math.round(own.map((result) => result[key]).sort((a, b) => a - b)[own.length >> 1]);
      table[`${format}, ${writer}`] = {
        "time (ms)": median("ms"),
        "CPU (ms)": median("cpuMs"),
        "peak (MiB)": median("mib"),
      };
    }
  }
  console.log(`${count} rows to a pipe, median of ${runs} runs, Node ${process.version}`);
  console.table(table);
}

if (process.argv[2] === "--child") {
  const [writer, format, count] = process.argv.slice(3);
  await WRITERS[writer](Number(count), format === "JSON");
  writeSync(3, JSON.stringify(process.resourceUsage()));
} else await compare(...process.argv.slice(2));
