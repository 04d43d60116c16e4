// Stack traces and source maps name the file that the user wrote.
import { join } from "node:path";
import clibind from "clibind/vite";
import { describe, expect, test } from "vitest";
import { IMPORT, project } from "../compile/support.js";
import { CLIBIND, node } from "./run.js";

const TOOL = `${IMPORT}
class Tool extends Env {
  @Option() count = 1;
  run() { throw new Error("here"); }
}
new Tool().feed();`;

describe.each(["My Tools/é.ts", "100% #1/é.ts"])("the file %s", (file) => {
  test.each(["module", "commonjs"])("is named in a stack trace under clibind run, in %s", (type) => {
    const cwd = project({ "package.json": JSON.stringify({ type }), [file]: TOOL });
    expect(node([CLIBIND, "run", file], { cwd }).stderr).toContain(`(${join(cwd, file)}:4:17)`);
  });

  test("is named in the map that Vite and vitest get", async () => {
    const path = join(project({ [file]: TOOL }), file);
    const host = { meta: {}, addWatchFile() {}, warn() {} };
    const { map } = await clibind().transform.handler.call(host, TOOL, path);
    expect(JSON.parse(map).sources).toEqual([path]);
  });
});
