// Runs the README and the docs. A block with `file=name` is written to the page's folder, where each TypeScript or
// JavaScript file is type-checked and becomes a command. In a `console` block, each `$` line must print what follows it.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import clibind from "clibind/esbuild";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { folder } from "../support.js";
import { CLIBIND, node, ROOT, shell } from "./run.js";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");

const PACKED = ["README.md", ...JSON.parse(textOf("package.json")).files];

const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(\w*)(?: file=(\S+))?\n(.*?)^```$/gms)].map(([, language, file, text]) => ({
    language,
    file,
    text,
  }));

function projectOf(files) {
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
async function install(files, cwd) {
  const programs = files.map(({ file }) => file).filter((file) => /^[\w-]+\.(ts|mjs)$/.test(file));
  const entryPoints = programs.filter((file) => file.endsWith(".ts"));
  await build({ absWorkingDir: cwd, entryPoints, outdir: "out", target: "node20", plugins: [clibind()] });
  const commands = programs.map((file) => [
    file.replace(/\.\w+$/, ""),
    join(cwd, file.replace(/(.*)\.ts$/, "out/$1.js")),
  ]);
  for (const [name, path] of [...commands, ["clibind", CLIBIND]]) {
    writeFileSync(join(cwd, "bin", name), `#!/bin/sh\nexec "${process.execPath}" "${path}" "$@"\n`, { mode: 0o755 });
  }
}

/** The anchors of a page's headings, as GitHub makes them. */
const anchorsOf = (page) =>
  [...textOf(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("the examples of all pages type-check", () => {
  const files = PAGES.flatMap((page) =>
    blocksOf(page)
      .filter(({ file }) => /^[^/]+\.ts$/.test(file))
      .map(({ file, text }) => ({ file: `${basename(page, ".md")}/${file}`, text })),
  );
  const flags = "--noEmit --strict --skipLibCheck --target es2022 --module nodenext --types node".split(" ");
  expect(
    node([join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, ...files.map(({ file }) => file)], {
      cwd: projectOf(files),
    }).stdout,
  ).toBe("");
  expect(files.length).toBeGreaterThan(30);
});

describe.each(PAGES)("%s", (page) => {
  const blocks = blocksOf(page);
  const files = blocks.filter(({ file }) => file);
  const sessions = blocks
    .filter(({ language }) => language === "console")
    .flatMap(({ text }) => text.split(/^\$ /m).slice(1));

  test("has no block that goes untested, and no broken link", () => {
    expect(blocks.filter(({ language, file }) => !file && !["console", "sh", "text"].includes(language))).toEqual([]);
    for (const [, path, anchor] of textOf(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]+))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(join(ROOT, target)), target).toBe(true);
      expect(
        PACKED.some((name) => `${target}/`.startsWith(`${name}/`)),
        `${target} is packed`,
      ).toBe(true);
      if (anchor) expect(anchorsOf(target)).toContain(anchor);
    }
  });

  if (files.length === 0) return;
  test("prints what it shows", async () => {
    const cwd = projectOf(files);
    await install(files, cwd);
    const env = { PATH: `${cwd}/bin:${ROOT}/node_modules/.bin:${process.env.PATH}`, HOME: cwd, NO_COLOR: "1" };
    expect(sessions.length).toBeGreaterThan(0);
    for (const session of sessions) {
      const [, command, output] = /^(.*?)\n(.*)$/s.exec(session);
      expect.soft(shell(`exec 2>&1; ${command}`, { cwd, env }).stdout, command).toBe(output);
    }
  });
});

test("the docs name every setting and error code", () => {
  const source = (name) => textOf(`src/model/${name}.ts`);
  const settings = ["field-settings", "command-settings"].flatMap((name) => [
    ...source(name).matchAll(/^ {2}readonly (\w+)\?:/gm),
  ]);
  expect(
    settings.map(([, name]) => name).filter((name) => !textOf("docs/reference.md").includes(`\`${name}\``)),
  ).toEqual([]);
  const codes = [...source("errors").matchAll(/"([a-z]+-[a-z]+)"/g)].map(([, code]) => code);
  expect(codes.filter((code) => !textOf("docs/errors.md").includes(`| \`${code}\` |`))).toEqual([]);
  expect([settings.length > 60, codes.length > 15]).toEqual([true, true]);
});
