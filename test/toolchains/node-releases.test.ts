// The loader on the releases of Node that OTHER_NODES lists, whose module hooks differ. .ci/run installs them.
import { delimiter } from "node:path";
import { describe, expect, test } from "vitest";
import { must, runLater } from "./commands.js";
import { bin, cwd, projectWith } from "./installed.js";

const NODES = (process.env.OTHER_NODES ?? "").split(delimiter).filter(Boolean);

const TOOL = {
  "main.ts": `import axios from "axios"; import express from "express"; import { cosmiconfig } from "cosmiconfig";
    import { Env, Option } from "clibind/auto"; import { twice } from "./twice.js";
    class Tool extends Env {
      @Option() count?: number;
      run() { console.log(twice(this.count), typeof axios.get, typeof express(), typeof cosmiconfig); }
    }
    new Tool().feed();`,
  "twice.ts": "export const twice = (count: number) => count + count;",
};

if (NODES.length === 0) test("other releases of Node", ({ skip }) => skip("OTHER_NODES lists no path of a Node"));

describe.each(NODES.map((node) => [must(cwd, [node, "--version"]).trim(), node]))("on Node %s", (_version, node) => {
  test.each(["module", "commonjs"])("a tool imports axios, express and cosmiconfig, in %s", async (type) => {
    const folder = projectWith({ ...TOOL, "package.json": { type } });
    const by = (...words) => runLater(folder, [node, ...words, "main.ts", "--count", "2"]);
    for (const outcome of await Promise.all([by(bin("clibind"), "run"), by("--import", "clibind/register")]))
      expect(outcome).toEqual({ status: 0, stdout: "4 function function function\n", stderr: "" });
  });
});
