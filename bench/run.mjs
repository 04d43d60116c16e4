// Compares the built package with other libraries, and prints the tables of docs/performance.md.
// Names given as arguments limit the libraries: npm run bench -- clibind cac
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { BUILD, compile, median, printTable, TIME_LIMIT } from "./setup.mjs";
import { COMMANDS, LARGE, LAZY_MODULE, SMALL } from "./tools.mjs";

const wanted = process.argv.slice(2);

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

/** The medians of each tool. The tools take turns, so that a slow spell of the machine falls on all of them. */
function measure(tools, rounds, ...args) {
  const samples = tools.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, { file }] of tools.entries()) {
      if (!samples[index]) continue;
      const result = spawnSync(process.execPath, ["measure.mjs", file, ...args], {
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

const pick = (results, key, factor = 1) => results.map((result) => result && result[key] * factor);

const small = await compileAll(SMALL, "");
const long = measure(small, 11, "long", 100_000);
printTable(small, {
  "warm, µs": pick(measure(small, 7, "warm", 0), "ms", 1000),
  "100,000 words, ms": pick(long, "ms"),
  "its peak memory, MiB": pick(long, "mib"),
  "bundle, kB": await Promise.all(small.map(bundleSize)),
});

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
