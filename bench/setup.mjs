// Installs the libraries, compiles the tools and prints tables, for the benchmarks that compare libraries.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { build } from "esbuild";
import clibind from "../dist/esbuild.js";

export const TIME_LIMIT = 10_000;
process.chdir(import.meta.dirname);

// The package is copied, not linked, so that it is found the way the others are.
execFileSync("npm", ["install", "--prefix", ".", "--no-package-lock", "--silent"], { stdio: "inherit" });
for (const folder of ["out", "node_modules/clibind"]) rmSync(folder, { recursive: true, force: true });
for (const part of ["package.json", "dist"]) cpSync(`../${part}`, `node_modules/clibind/${part}`, { recursive: true });
mkdirSync("out");

export const BUILD = {
  absWorkingDir: import.meta.dirname,
  target: "node20",
  format: "esm",
  platform: "node",
  plugins: [clibind()],
  logLevel: "error",
};

/** Writes a tool's source, and builds it as a package does: its library stays in node_modules. */
export async function compile(name, text) {
  const stem = `./out/${name.replace(/\W+/g, "-")}`;
  writeFileSync(`${stem}.ts`, text);
  await build({ ...BUILD, entryPoints: [`${stem}.ts`], outfile: `${stem}.mjs` });
  return { name, source: `${stem}.ts`, file: `${stem}.mjs` };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function printTable(tools, columns) {
  const figure = (value) =>
    value === undefined ? `over ${TIME_LIMIT / 1000} s` : value >= 100 ? value.toFixed(0) : value.toPrecision(3);
  const rows = tools.map(({ name }, index) => [name, ...Object.values(columns).map((values) => figure(values[index]))]);
  const head = ["", ...Object.keys(columns)];
  for (const row of [head, head.map((_, index) => (index ? "--:" : "---")), ...rows])
    console.log(`| ${row.join(" | ")} |`);
  console.log();
}

console.log(`Node ${process.versions.node}, ${process.platform}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
