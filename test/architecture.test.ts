import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as clibind from "clibind";
import * as docs from "clibind/docs";
import * as testing from "clibind/testing";
import { expect, test } from "vitest";

const STAGES = ["model", "host.ts", "values", "declare", "read", "bind", "present"];

const sources = readdirSync("src", { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => ({ file, text: readFileSync(join("src", file), "utf8") }));

function stageOf(file) {
  const index = STAGES.indexOf(file.split(/[\\/]/)[0].replace(/\.js$/, ".ts"));
  return index < 0 ? STAGES.length : index;
}

test("each stage imports only from those before it", () => {
  const backwards = sources.flatMap(({ file, text }) =>
    [...text.matchAll(/from "(\.[^"]+)"/g)]
      .filter(([, path]) => stageOf(join(dirname(file), path)) > stageOf(file))
      .map(([, path]) => `${file} imports ${path}`),
  );
  expect(backwards).toEqual([]);
});

test("only host.ts touches the process or a built-in module", () => {
  const touching = sources.filter(({ text }) =>
    /\bprocess[.[]\w|"node:/.test(text.replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, "")),
  );
  expect(touching.map(({ file }) => file)).toEqual(["host.ts"]);
});

test("the exports are those that later releases keep", () => {
  expect([clibind, testing, docs].map((entry) => Object.keys(entry).sort().join(" "))).toEqual([
    "Command DefinitionError Env Group Option Positional SubCommand UsageError lazy presets types",
    "invoke",
    "describe toJsonSchema toMan toMarkdown",
  ]);
  expect(Object.getOwnPropertyNames(clibind.Env.prototype).sort().join(" ")).toBe(
    "around cli constructor feed get has parse parseOrExit run usage",
  );
});
