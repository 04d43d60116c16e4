// Files with what 0.3 added to the formats: a tool as the plug-in built it, and what that printed. These are never edited.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe } from "clibind/docs";
import { expect, test } from "vitest";
import { feed } from "../support.js";
import { Built } from "./v3/built.mjs";

const cwd = join(import.meta.dirname, "v3");
const stored = (name) => readFileSync(join(cwd, name), "utf8");

const LINE = "--jobs auto --tags a --tags b --match a+ --width 3px --color deploy prod -f --replicas 3";

test.each([LINE, "--config shown.ini deploy", "--config shown.json deploy"])(
  "version 3: %s still prints the stored result",
  async (line) => {
    expect(await feed(Built, `${line} --json`, { cwd })).toMatchObject({ stdout: stored("result.json"), stderr: "" });
  },
);

test("version 3: the description keeps every key and its meaning", async () => {
  expect(await describe(Built)).toMatchObject(JSON.parse(stored("description.json")));
});

test("version 3: an error keeps its keys and codes", async () => {
  const withoutWords = (text) => JSON.parse(text, (key, value) => (key === "message" ? typeof value : value));
  const { stderr } = await feed(Built, "deploy prod --replicas 0 --json");
  expect(withoutWords(stderr)).toMatchObject(withoutWords(stored("error.json")));
});

test.each([
  [["nushell", "deploy", "'a b'", "--rep"], "words\n\n--replicas\tHow many.\n"],
  [["powershell", "=deploy", "='a%20b'", "=--rep", "=--rep"], "words\n\n--replicas\t--replicas\tHow%20many.\n"],
])("version 3: a saved completion script's request %j gets its reply", async (words, reply) => {
  expect((await feed(Built, ["--completion", "__complete", ...words])).stdout).toBe(reply);
});
