// The time and peak memory of streaming rows to a pipe: node bench/rows.mjs [rows] [runs]
// It compares `cli.print` with a hand-written loop that writes the same bytes. Each run is a fresh process.
import { once } from "node:events";
import { main, medians } from "./piped.mjs";

async function* rows(count) {
  for (let id = 0; id < count; id++) yield { id, title: `note number ${id}`, done: id % 2 === 0 };
}

const WRITERS = {
  async "cli.print"(count, format) {
    const { Env } = await import("../dist/index.js");
    class Rows extends Env {
      run() {
        return this.cli.print(rows(Number(count)));
      }
    }
    const tool = new Rows();
    tool.cli.command({ json: true });
    await tool.feed(format === "JSON" ? ["--json"] : []);
  },

  async "plain loop"(count, format) {
    let separator = "[";
    for await (const row of rows(Number(count))) {
      const line = format === "JSON" ? separator + JSON.stringify(row) : `${row.id}\t${row.title}\t${row.done}\n`;
      separator = ",";
      if (!process.stdout.write(line)) await once(process.stdout, "drain");
    }
    if (format === "JSON") process.stdout.write("]\n");
  },
};

async function compare(count = "1000000", runs = "3") {
  const table = {};
  for (const format of ["rows", "JSON"]) {
    Object.assign(table, await medians(format, WRITERS, [count, format], runs));
  }
  console.log(`${count} rows to a pipe, median of ${runs} runs, Node ${process.version}`);
  console.table(table);
}

await main(WRITERS, compare);
