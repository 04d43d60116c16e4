// Runs the README and the docs. A block with `file=name` is written to the page's folder, where each TypeScript or
// JavaScript file is type-checked and becomes a command. In a `console` block, each `$` line must print what follows it.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { folder } from "../support.js";
import { node, ROOT, shell, TSX } from "./run.js";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");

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
  for (const { file } of files.filter(({ file }) => /\.(ts|mjs)$/.test(file))) {
    const script = `#!/bin/sh\nexec "${process.execPath}" ${TSX.join(" ")} "${join(cwd, file)}" "$@"\n`;
    writeFileSync(join(cwd, "bin", basename(file).replace(/\.\w+$/, "")), script, { mode: 0o755 });
  }
  return cwd;
}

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
      if (anchor) expect(textOf(target)).toMatch(new RegExp(`^#+ ${anchor.replaceAll("-", ".")}$`, "im"));
    }
  });

  if (files.length === 0) return;
  test("compiles, and prints what it shows", () => {
    const cwd = projectOf(files);
    const sources = files.map(({ file }) => file).filter((file) => /^[^/]+\.ts$/.test(file));
    const flags = "--noEmit --strict --skipLibCheck --target es2022 --module nodenext --types node".split(" ");
    expect(node([join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, ...sources], { cwd }).stdout).toBe("");
    const env = { PATH: `${cwd}/bin:${ROOT}/node_modules/.bin:${process.env.PATH}`, HOME: cwd, NO_COLOR: "1" };
    expect(sessions.length).toBeGreaterThan(0);
    for (const session of sessions) {
      const [, command, output] = /^(.*?)\n(.*)$/s.exec(session);
      expect.soft(shell(`exec 2>&1; ${command}`, { cwd, env }).stdout, command).toBe(output);
    }
  });
});

test("the README's sample command works", () => {
  const [, command] = /^npm ci && npx tsx (.*)$/m.exec(textOf("README.md"));
  expect(node([...TSX, ...command.split(" ")])).toMatchObject({ status: 0, stdout: "3\n" });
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
