// The pages of the manual, and projects made of their code blocks.
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import clibind from "clibind/esbuild";
import { build } from "esbuild";
import { folder } from "../support.js";
import { CLIBIND, ROOT } from "./run.js";

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
export const textOf = (page) => readFileSync(join(ROOT, page), "utf8");

export const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(\w*)(?: file=(\S+))?\n(.*?)^```$/gms)].map(([, language, file, text]) => ({
    language,
    file,
    text,
  }));

export function projectOf(files) {
  const cwd = folder({
    "package.json": '{ "type": "module" }',
    ...Object.fromEntries(files.map(({ file, text }) => [file, text])),
  });
  for (const name of ["bin", "node_modules"]) mkdirSync(join(cwd, name));
  for (const name of readdirSync(join(ROOT, "node_modules")).filter((name) => name[0] !== "."))
    symlinkSync(join(ROOT, "node_modules", name), join(cwd, "node_modules", name));
  symlinkSync(ROOT, join(cwd, "node_modules/clibind"));
  return cwd;
}

/** Compiles the page's programs, and makes a command of each. */
export async function install(files, cwd) {
  const programs = files.map(({ file }) => file).filter((file) => /^[\w-]+\.(ts|mjs)$/.test(file));
  const entryPoints = programs.filter((file) => file.endsWith(".ts"));
  await build({ absWorkingDir: cwd, entryPoints, outdir: "out", target: "node20", plugins: [clibind()] });
  const commands = programs.map((file) => [
    file.replace(/\.\w+$/, ""),
    join(cwd, file.replace(/(.*)\.ts$/, "out/$1.js")),
  ]);
  // A page about a whole project has its tool in src, under the name that its @Command gives.
  const tool = files.find(({ file }) => file === "src/tool.ts");
  if (tool) {
    const options = { entryPoints: ["src/main.ts"], bundle: true, packages: "external", format: "esm" };
    await build({ ...options, absWorkingDir: cwd, outdir: "out", target: "node20", plugins: [clibind()] });
    commands.push([/name: "(\w+)"/.exec(tool.text)[1], join(cwd, "out/main.js")]);
  }
  for (const [name, path] of [...commands, ["clibind", CLIBIND]]) {
    writeFileSync(join(cwd, "bin", name), `#!/bin/sh\nexec "${process.execPath}" "${path}" "$@"\n`, { mode: 0o755 });
  }
}
