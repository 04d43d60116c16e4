// A filter that aligns lines into columns.
//   npx clibind run samples/columns.ts -s : -r 3,4 /etc/passwd
import { readFile } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { Command, Env, Option, Positional, types } from "clibind/auto";

/** Align lines into columns. */
@Command({
  name: "columns",
  examples: [["columns -s , -r 2 prices.csv", "split at commas, and right-align the second column"]],
})
class Columns extends Env {
  /** What stands between fields, if not white space. */
  @Option("-s") separator?: string;
  /** Spaces between columns. */
  @Option("-g", { type: types.integer, min: 0, placeholder: "n" }) gap = 2;
  /** Columns to right-align. */
  @Option("-r", { type: types.integer, min: 1, separator: ",", placeholder: "column" }) right: number[] = [];
  /** The file to read, or - for standard input. */
  @Positional({ type: types.file }) file = "-";

  override async run() {
    const input = this.file === "-" ? await text(this.cli.stdin) : await readFile(this.file, "utf8");
    const lines = input === "" ? [] : input.replace(/\r?\n$/, "").split(/\r?\n/);
    const rows = lines.map((line) => (this.separator ? line.split(this.separator) : line.trim().split(/\s+/)));
    const widths: number[] = [];
    for (const row of rows) {
      for (const [index, cell] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, cell.length);
    }
    const align = (cell: string, index: number) =>
      this.right.includes(index + 1) ? cell.padStart(widths[index] ?? 0) : cell.padEnd(widths[index] ?? 0);
    for (const row of rows) this.cli.stdout.write(`${row.map(align).join(" ".repeat(this.gap)).trimEnd()}\n`);
  }
}

await new Columns().feed();
