// The file that `clibind run` starts.
import { describe, expect, test } from "vitest";
import { IMPORT, project } from "../compile/support.js";
import { CLIBIND, node } from "./run.js";

describe.each([
  ["an ESM package", '{"type": "module"}', ""],
  ["a CommonJS package", "{}", ""],
  ["a CommonJS package, with a top-level await", "{}", "await "],
])("in %s", (_what, manifest, wait) => {
  test("a script whose name has a dot is TypeScript, and its types are read", () => {
    const cwd = project(
      {
        "package.json": manifest,
        "deploy.prod": `${IMPORT} const ZONES = { eu: 1, us: 2 };
          class Deploy extends Env { @Option() zone?: Uppercase<keyof typeof ZONES>; run() { console.log(this.zone); } }
          ${wait}new Deploy().feed();`,
      },
      ["typescript"],
    );
    const deploy = (zone) => node([CLIBIND, "run", "deploy.prod", "--zone", zone], { cwd });
    expect(deploy("EU")).toEqual({ status: 0, stdout: "EU\n", stderr: "" });
    expect(deploy("mars")).toMatchObject({ status: 2, stderr: expect.stringContaining("US") });
  });

  test.each([[[CLIBIND, "run"]], [["--import", "clibind/register"]]])(
    "import.meta.main is true in it, and false in what it imports (%#)",
    (words) => {
      const cwd = project({
        "package.json": manifest,
        "main.ts": `import { isMain } from "./other.js"; console.log(${wait}import.meta.main, isMain);`,
        "other.ts": "export const isMain: boolean = import.meta.main;",
      });
      expect(node([...words, "main.ts"], { cwd })).toEqual({ status: 0, stdout: "true false\n", stderr: "" });
    },
  );
});
