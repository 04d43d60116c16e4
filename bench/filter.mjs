// The time and peak memory of a filter that writes to a pipe: node bench/filter.mjs [megabytes] [runs]
// It compares `InputFile` and `OutputFile` with a readline loop that writes the same bytes. Each run is a fresh process.
// A tenth of the input is measured too, to show whether memory grows with the input.
import { once } from "node:events";
import { createReadStream, mkdtempSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { main, medians } from "./piped.mjs";

/** It matches one line in four. */
const PATTERN = "ERROR";
const LEVELS = ["INFO", "DEBUG", "INFO", "ERROR"];

/** Lines of a log, a thousand at a time, until there are that many bytes. */
function* log(bytes) {
  for (let id = 0, written = 0; written < bytes; ) {
    let chunk = "";
    for (const end = id + 1000; id < end; id++)
      chunk += `${LEVELS[id % LEVELS.length]} request ${id} for /notes/${id % 997} was answered in ${id % 89} ms\n`;
    written += chunk.length;
    yield chunk;
  }
}

const FILTERS = {
  // This is `Sift` of docs/files.md, declared without decorators so that Node runs it as it is.
  async clibind(path) {
    const { Env, InputFile, OutputFile } = await import("../dist/index.js");
    class Sift extends Env {
      pattern;
      files = [InputFile.stdin];
      output = OutputFile.stdout;

      async *matches() {
        for (const file of this.files) {
          for await (const line of file.lines()) if (this.pattern.test(line)) yield `${line}\n`;
        }
      }

      async run() {
        await this.output.write(this.matches());
      }
    }
    const tool = new Sift();
    tool.cli
      .positional({ field: "pattern", type: RegExp, required: true })
      .positional({ field: "files", type: InputFile })
      .option("-o", { field: "output", type: OutputFile });
    await tool.feed([PATTERN, path]);
  },

  async "readline loop"(path) {
    const pattern = new RegExp(PATTERN);
    for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity })) {
      if (pattern.test(line) && !process.stdout.write(`${line}\n`)) await once(process.stdout, "drain");
    }
  },
};

/** A path in a temporary folder that is removed at exit, also after an error or Ctrl-C. */
function temporaryPath() {
  const folder = mkdtempSync(join(tmpdir(), "clibind-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(128 + constants.signals[signal]));
  return join(folder, "input.log");
}

async function compare(megabytes = "1000", runs = "3") {
  if (!(megabytes > 0 && runs >= 1)) throw new Error("Usage: node bench/filter.mjs [megabytes] [runs]");
  const path = temporaryPath();
  const table = {};
  for (const size of [megabytes / 10, Number(megabytes)]) {
    await writeFile(path, log(size * 1e6));
    Object.assign(table, await medians(`${size} MB`, FILTERS, [path], runs));
  }
  console.log(`One line in four from a file to a pipe, median of ${runs} runs, Node ${process.version}`);
  console.table(table);
}

await main(FILTERS, compare);
