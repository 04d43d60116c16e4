// Files with what 0.2 added to the formats. Version 1 of the description only gained keys. These are never edited.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe } from "clibind/docs";
import { expect, test } from "vitest";
import { parse } from "../support.js";
import { Sync } from "./sync.js";

const cwd = join(import.meta.dirname, "v2");

test.each(["written.ini", "written.jsonc", "written.env", "shown.ini", "shown.json"])(
  "version 2: %s still loads with the same values",
  (file) => {
    const words = file.startsWith("shown") ? [] : ["a", "--", "b"];
    expect(parse(Sync, ["--config", file, ...words], { cwd })).toMatchObject({
      archive: true,
      perms: true,
      exclude: [],
      host: ["x", "y"],
      since: new Date("2030-01-31"),
      name: "a # b",
      sources: ["a"],
      rest: ["b"],
    });
  },
);

test("version 2: the description keeps every key and its meaning", async () => {
  expect(await describe(Sync)).toMatchObject(JSON.parse(readFileSync(join(cwd, "description.json"), "utf8")));
});

test("version 2: a tool that the plug-in has built still runs", async () => {
  const { Built } = await import("./v2/built.mjs");
  const tool = new Built();
  await tool.feed("--level very-high --mode b --at 1 x --set k=2 go 3 4", { env: {} });
  expect({ ...tool }).toEqual({ level: 1, mode: ["b"], at: [1, "x"], set: { k: 2n }, got: [3, [4]] });
  expect((await describe(Built)).description).toBe("A built tool.");
});
