// What a user waits for, as whole processes: node bench/start.mjs [rounds]
// A tool is "built" if `clibind build` made it. Otherwise it imports its library from node_modules.
import { execFileSync, spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { compile, median, printTable } from "./setup.mjs";
import { COMMANDS, LARGE, SMALL } from "./tools.mjs";

const rounds = Number(process.argv[2] ?? 41);
const LINES = {
  "a run": "-v a.ts",
  "`--config`": "--config out/tool.ini a.ts",
  "`--help`": "--help",
  "an error": "--nope",
  Tab: "--completion __complete fish --v",
};

// Without a package.json of their own, the tools would have the benchmark's dependencies, which are not bundled.
writeFileSync("out/package.json", '{ "type": "module" }');
writeFileSync("out/tool.ini", "jobs = 3\n");
writeFileSync("out/empty.cjs", "");

/** The files that start a tool, unbuilt and built. */
async function toolOf(name, text) {
  const { source, file } = await compile(name, `${text}\nawait main(process.argv.slice(2));`);
  const build = () => {
    execFileSync(process.execPath, ["node_modules/clibind/dist/bin.js", "build", source, "--out-dir", "out/built"]);
    return source.replace("out/", "out/built/").replace(/ts$/, "cjs");
  };
  return { unbuilt: file, build };
}

function time({ file, line, isFirstStart }) {
  const cache = resolve(isFirstStart ? "out/empty-cache" : "out/cache");
  if (isFirstStart) rmSync(cache, { recursive: true, force: true });
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [file, ...line.split(" ")], {
    env: { XDG_CACHE_HOME: cache },
  });
  const isErrorExpected = line === LINES["an error"];
  if (status !== 0 || stderr.includes("unknown option") !== isErrorExpected)
    throw new Error(`${file} ${line} ended with ${status}:\n${stderr}`);
  return performance.now() - start;
}

const rows = [{ name: "An empty script", file: "out/empty.cjs", line: "" }];
const add = (name, file, uses) =>
  rows.push(...uses.map((use) => ({ name: `${name}: ${use}`, file, line: LINES[use] })));

const own = await toolOf("clibind", SMALL.clibind);
const built = own.build();
add("clibind, built", built, Object.keys(LINES));
rows.push({ name: "clibind, built: the first run", file: built, line: LINES["a run"], isFirstStart: true });
add("clibind, unbuilt", own.unbuilt, Object.keys(LINES));
for (const name of ["cac", "commander 14", "commander 15"]) {
  const { unbuilt, build } = await toolOf(name, SMALL[name]);
  add(name, unbuilt, ["a run", "`--help`"]);
  if (name === "commander 14") add(`${name}, built`, build(), ["a run", "`--help`"]);
}
for (const name of ["stricli", "yargs", "oclif (its parser alone)"])
  add(name, (await toolOf(name, SMALL[name])).unbuilt, ["a run"]);
for (const name of ["clibind", "commander 14", "stricli"]) {
  const { unbuilt, build } = await toolOf(`${name} large`, LARGE[name]);
  const [label, file] = name === "clibind" ? ["clibind, built", build()] : [name, unbuilt];
  rows.push({ name: `${label}: 200 subcommands`, file, line: `${COMMANDS[100]} -v a.ts` });
}

// The first round fills the caches. The rows take turns, so that a slow spell of the machine falls on all of them.
const samples = Array.from({ length: rounds + 1 }, () => rows.map(time)).slice(1);
printTable(rows, { "whole process, ms": rows.map((_, index) => median(samples.map((round) => round[index]))) });
