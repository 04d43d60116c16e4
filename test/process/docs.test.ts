// Runs the README and the docs. A block with `file=name` is written to the page's folder, where each TypeScript or
// JavaScript file is type-checked and becomes a command. In a `console` block, each `$` line must print what follows it.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { blocksOf, install, PAGES, projectOf, textOf } from "./pages.js";
import { node, ROOT, shell } from "./run.js";

const PACKED = ["README.md", ...JSON.parse(textOf("package.json")).files];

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
      .filter(({ file }) => /^(src\/|test\/)?[^/]+\.ts$/.test(file))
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
  test("names each file where a rendered page shows it", () => {
    const isNamed = ({ file, text }) => {
      const before = textOf(page).split(` file=${file}\n`)[0].split("```").at(-2);
      return `${before}${text.split("\n")[0]}`.includes(basename(file));
    };
    expect(files.filter((block) => !isNamed(block)).map(({ file }) => file)).toEqual([]);
  });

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

test("the docs name every setting and error code, and run an example of every setting", () => {
  const source = (name) => textOf(`src/model/${name}.ts`);
  const settings = ["field-settings", "command-settings"].flatMap((name) => [
    ...source(name).matchAll(/^ {2}readonly (\w+)\?:/gm),
  ]);
  expect(
    settings.map(([, name]) => name).filter((name) => !textOf("docs/reference.md").includes(`\`${name}\``)),
  ).toEqual([]);
  const examples = PAGES.flatMap(blocksOf)
    .flatMap(({ file, text }) => (/\.(ts|mjs)$/.test(file) ? text : []))
    .join("");
  expect(settings.map(([, name]) => name).filter((name) => !RegExp(`\\b${name}(: |\\(|,| })`).test(examples))).toEqual(
    [],
  );
  const codes = [...source("errors").matchAll(/"([a-z]+-[a-z]+)"/g)].map(([, code]) => code);
  expect(codes.filter((code) => !textOf("docs/errors.md").includes(`| \`${code}\` |`))).toEqual([]);
  expect([settings.length > 60, codes.length > 15]).toEqual([true, true]);
});
