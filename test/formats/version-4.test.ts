// Files with what 0.4 added to the formats: fields that are files, and the defaults of methods. These are never edited.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { feed } from "../support.js";
import { Built } from "./v4/built.mjs";

const cwd = join(import.meta.dirname, "v4");
const printed = async (line) => JSON.parse((await feed(Built, line, { cwd })).stdout);

test.each(["--input - --output - --more /dev/null list 5", "--config shown.ini list", "--config shown.json list"])(
  "version 4: %s still binds the files",
  async (line) => {
    expect(await printed(`${line} --json`)).toEqual({ limit: 5, input: "-", output: "-", more: ["/dev/null"] });
  },
);

test("version 4: an overriding method and an object of defaults keep their own values", async () => {
  expect(await printed("list --json")).toMatchObject({ limit: 20 });
  expect(await printed("pack --json")).toEqual({ format: "zip", level: 1 });
});

test("version 4: the description keeps every key and its meaning", async () => {
  expect(await printed("--help=json")).toMatchObject(JSON.parse(readFileSync(join(cwd, "description.json"), "utf8")));
});
