#!/usr/bin/env node
// Counts lines, words or characters. Plain JavaScript: no decorators and no build step.
//   node samples/count.mjs --unit words README.md
import { readFileSync } from "node:fs";
import { Env, types } from "clibind";

const PATTERNS = { lines: /\n/g, words: /\S+/g, characters: /./gsu };

class Count extends Env {
  unit = "lines";
  total = false;
  files = ["-"];

  constructor() {
    super();
    this.cli
      .command({ name: "count", description: "Count lines, words or characters." })
      .option("-u $COUNT_UNIT", "what to count", { field: "unit", choices: Object.keys(PATTERNS) })
      .option("-t", "print only the sum", { field: "total" })
      .positional("the files to read, or - for standard input", { field: "files", type: types.file });
  }

  run() {
    const counts = this.files.map(
      (file) => readFileSync(file === "-" ? 0 : file, "utf8").match(PATTERNS[this.unit])?.length ?? 0,
    );
    if (this.total) console.log(counts.reduce((a, b) => a + b));
    else for (const [index, file] of this.files.entries()) console.log(`${counts[index]}\t${file}`);
  }
}

await new Count().feed();
