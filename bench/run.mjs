// Compares the built package with other libraries, and prints the tables of docs/performance.md.
// Names given as arguments limit the libraries: npm run bench -- clibind cac
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { build } from "esbuild";
import clibind from "../dist/esbuild.js";
import { COMMANDS, LARGE, LAZY_MODULE, SMALL } from "./tools.mjs";

const TIME_LIMIT = 10_000;
const wanted = process.argv.slice(2);
process.chdir(import.meta.dirname);

// The package is copied, not linked, so that it is found the way the others are.
execFileSync("npm", ["install", "--prefix", ".", "--no-package-lock", "--silent"], { stdio: "inherit" });
for (const folder of ["out", "node_modules/clibind"]) rmSync(folder, { recursive: true, force: true });
for (const part of ["package.json", "dist"]) cpSync(`../${part}`, `node_modules/clibind/${part}`, { recursive: true });
mkdirSync("out");

const BUILD = {
  absWorkingDir: import.meta.dirname,
  target: "node20",
  format: "esm",
  platform: "node",
  plugins: [clibind()],
  logLevel: "error",
};

/** Writes a tool's source, and builds it as a package does: its library stays in node_modules. */
async function compile(name, text) {
  const stem = `./out/${name.replace(/\W+/g, "-")}`;
  writeFileSync(`${stem}.ts`, text);
  await build({ ...BUILD, entryPoints: [`${stem}.ts`], outfile: `${stem}.mjs` });
  return { name, source: `${stem}.ts`, file: `${stem}.mjs` };
}

/** The kilobytes of a tool and its library in one minified file. */
async function bundleSize({ file }) {
  const { outputFiles } = await build({ ...BUILD, entryPoints: [file], bundle: true, minify: true, write: false });
  return outputFiles[0].contents.length / 1000;
}

const compileAll = (tools, suffix) =>
  Promise.all(
    Object.entries(tools)
      .filter(([name]) => wanted.length === 0 || wanted.some((word) => name.startsWith(word)))
      .map(async ([name, text]) => ({ ...(await compile(name + suffix, text)), name })),
  );

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The medians of each tool. The tools take turns, so that a slow spell of the machine falls on all of them. */
function measure(tools, rounds, ...args) {
  const samples = tools.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, { file, words = [] }] of tools.entries()) {
      if (!samples[index]) continue;
      const result = spawnSync(process.execPath, ["measure.mjs", file, ...args, ...words], {
        encoding: "utf8",
        stdio: ["ignore", "pipe", "pipe", "pipe"],
        timeout: TIME_LIMIT,
      });
      if (result.status === 0) samples[index].push(JSON.parse(result.output[3]));
      else if (result.error?.code === "ETIMEDOUT") samples[index] = undefined;
      else throw new Error(`${file} failed:\n${result.stderr}`);
    }
  }
  return samples.map(
    (some) => some && { ms: median(some.map(({ ms }) => ms)), mib: median(some.map(({ mib }) => mib)) },
  );
}

function printTable(tools, columns) {
  const figure = (value) =>
    value === undefined ? `over ${TIME_LIMIT / 1000} s` : value >= 100 ? value.toFixed(0) : value.toPrecision(3);
  const rows = tools.map(({ name }, index) => [name, ...Object.values(columns).map((values) => figure(values[index]))]);
  const head = ["", ...Object.keys(columns)];
  for (const row of [head, head.map((_, index) => (index ? "--:" : "---")), ...rows])
    console.log(`| ${row.join(" | ")} |`);
  console.log();
}

const pick = (results, key, factor = 1) => results.map((result) => result && result[key] * factor);

console.log(`Node ${process.versions.node}, ${process.platform}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);

const small = await compileAll(SMALL, "");
const long = measure(small, 11, "long", 100_000);
printTable(small, {
  "cold, ms": pick(measure(small, 61, "cold", 0), "ms"),
  "warm, µs": pick(measure(small, 7, "warm", 0), "ms", 1000),
  "100,000 words, ms": pick(long, "ms"),
  "its peak memory, MiB": pick(long, "mib"),
  "bundle, kB": await Promise.all(small.map(bundleSize)),
});

// What a user does with the tool. The others have no config files or Tab, so they are timed on what they have.
writeFileSync("out/tool.ini", "jobs = 3\n");
const PATHS = {
  "a run": "-v a.ts",
  "--config": "--config out/tool.ini a.ts",
  "--help": "--help",
  "an error": "--nope",
  Tab: "--completion __complete fish --v",
};
const paths = small
  .filter(({ name }) => ["clibind", "commander 14", "commander 15", "cac"].includes(name))
  .flatMap(({ name, file }) =>
    Object.entries(PATHS)
      .filter(([path]) => name === "clibind" || path === "a run" || path === "--help")
      .map(([path, line]) => ({ name: `${name}: ${path}`, file, words: line.split(" ") })),
  );
printTable(paths, { "to the exit, ms": pick(measure(paths, 61, "path", 0), "ms") });

await compile("task", LAZY_MODULE);
const large = await compileAll(LARGE, " large");
const chosen = measure(large, 31, "cold", 0, COMMANDS[100]);
printTable(large, { "200 subcommands, cold, ms": pick(chosen, "ms"), "peak memory, MiB": pick(chosen, "mib") });

/** The median times of whole processes, Node's start included. They take turns. */
function wallTimes(commands) {
  const rounds = Array.from({ length: 11 }, () =>
    commands.map((args) => {
      const start = performance.now();
      execFileSync(process.execPath, args);
      return performance.now() - start;
    }),
  );
  return commands.map((_, index) => median(rounds.map((round) => round[index])));
}

/** A project in which one type of the tool is known only to this TypeScript. */
function askingProject(source, version) {
  const folder = `out/asking-${version}`;
  const compilerOptions = { strict: true, target: "es2022", module: "nodenext", types: ["node"] };
  mkdirSync(`${folder}/node_modules`, { recursive: true });
  symlinkSync(resolve(`node_modules/typescript-${version}`), `${folder}/node_modules/typescript`);
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  writeFileSync(
    `${folder}/tool.ts`,
    readFileSync(source, "utf8").replace('output = "out.js"', "output = process.cwd()"),
  );
  return `${folder}/tool.ts`;
}

// Running from source. tsx cannot compile annotations, so it gets the tool that has its types in settings.
const [plain, annotated] = ["clibind", "clibind/auto"].map((name) => small.find((tool) => tool.name === name));
if (annotated) {
  const run = (source) => ["node_modules/clibind/dist/bin.js", "run", source];
  const runners = {
    "the built file": [annotated.file],
    "clibind run": run(annotated.source),
    "clibind run, asking TypeScript 7": run(askingProject(annotated.source, 7)),
    "clibind run, asking TypeScript 5.9": run(askingProject(annotated.source, 5)),
    tsx: ["node_modules/tsx/dist/cli.mjs", plain.source],
  };
  printTable(
    Object.keys(runners).map((name) => ({ name })),
    { "whole process, ms": wallTimes(Object.values(runners)) },
  );
}
