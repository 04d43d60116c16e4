import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as clibind from "clibind";
import * as docs from "clibind/docs";
import * as testing from "clibind/testing";
import { expect, test } from "vitest";

/** Every folder of src, each of which may import only from those before it. The entry points come last, with those of the parts. */
const LAYERS =
  "model host values declare scan resolve schemas gather files present print prompt runtime mcp compile loader command parts".split(
    " ",
  );

const sources = readdirSync("src", { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => ({ file, text: readFileSync(join("src", file), "utf8") }));

const layerOf = (file) => LAYERS.indexOf(file.includes("/") ? file.split("/")[0] : "parts");
const importsOf = ({ file, text }) =>
  [...text.matchAll(/from "(\.[^"]+)";$/gm)].map(([, path]) => join(dirname(file), path));
const isRunTime = ({ file }) => !/^(compile|loader|command)\/|^(esbuild|vite|jest|bin|register)\.ts$/.test(file);

test("every folder is a layer, and imports only from those before it", () => {
  expect(
    readdirSync("src")
      .filter((name) => !name.endsWith(".ts"))
      .sort(),
  ).toEqual(LAYERS.toSorted());
  const backwards = sources
    .filter(({ file }) => file !== "command/template.ts")
    .flatMap((source) =>
      importsOf(source)
        .filter((path) => layerOf(path) > layerOf(source.file))
        .map((path) => `${source.file} imports ${path}`),
    );
  expect(backwards).toEqual([]);
});

test("the presenter imports no reader of files, so that each part is built as one file", () => {
  const presenting = sources.filter(
    ({ file }) => /^(present|prompt)\//.test(file) && !file.startsWith("present/docs/"),
  );
  expect(presenting.flatMap(importsOf).filter((path) => path.startsWith("files/"))).toEqual([]);
});

test("no files import each other in a circle, but the public types, each of which mentions the others", () => {
  const imports = new Map(
    sources.map((source) => [source.file, importsOf(source).map((path) => path.replace(/js$/, "ts"))]),
  );
  function isInCircle(file) {
    const reached = new Set(imports.get(file));
    for (const next of reached) for (const further of imports.get(next) ?? []) reached.add(further);
    return reached.has(file);
  }
  expect([...imports.keys()].filter(isInCircle).sort()).toEqual([
    "model/command-settings.ts",
    "model/env.ts",
    "model/field-settings.ts",
  ]);
});

test("the run-time code never imports the compile step", () => {
  expect(
    sources
      .filter(isRunTime)
      .flatMap(importsOf)
      .filter((path) => /^(compile|loader|command)\//.test(path)),
  ).toEqual([]);
});

test("no folder has over a dozen files", () => {
  const folders = sources.map(({ file }) => dirname(file));
  expect(folders.filter((name) => folders.filter((other) => other === name).length > 12)).toEqual([]);
});

test("of the run-time code, only host/ touches the process or a built-in module", () => {
  const touching = sources
    .filter(isRunTime)
    .filter(({ text }) =>
      /(?<![\w/])process[.[]\w|"node:/.test(text.replace(/\/\*.*?\*\/|\/\/[^\n]*|import type [^;]*/gs, "")),
    );
  expect([...new Set(touching.map(({ file }) => file.split("/")[0]))]).toEqual(["host"]);
});

test("the exports are those that later releases keep", () => {
  expect([clibind, testing, docs].map((entry) => Object.keys(entry).sort().join(" "))).toEqual([
    "Command DefinitionError Env ExitError Group InputFile Option OutputFile Positional SubCommand UsageError lazy presets types",
    "invoke",
    "describe toJsonSchema toMan toMarkdown toSkill",
  ]);
  expect(Object.getOwnPropertyNames(clibind.Env.prototype).sort().join(" ")).toBe(
    "around cli constructor feed get has parse parseOrExit run usage",
  );
});
