// Coverage tools read their hints from the compiled code.
import { join } from "node:path";
import clibind from "clibind/vite";
import { expect, test } from "vitest";
import { project } from "./support.js";

async function compiledByVite(source) {
  const path = join(project({ "main.ts": source }), "main.ts");
  const host = { meta: {}, addWatchFile() {}, warn() {} };
  return (await clibind().transform.handler.call(host, source, path)).code;
}

test.each(["clibind", "clibind/auto"])("a file that imports %s keeps each hint before its code", async (from) => {
  const code = await compiledByVite(`import { Env, SubCommand } from "${from}";
    export class Tool extends Env {
      /* v8 ignore next */
      plain() {}
      /* istanbul ignore next */
      @SubCommand() async decorated() {}
      run() {
        // c8 ignore next
        first();
        /* istanbul ignore else: never happens */
        if (second()) return "/* v8 ignore next */";
      }
    }`);
  expect(code).toMatch(/\/\* v8 ignore next .*\s+plain\(/);
  expect(code).toMatch(/\/\* istanbul ignore next .*\s+async decorated\(/);
  expect(code).toMatch(/\/\/ c8 ignore next .*\s+first\(/);
  expect(code).toMatch(/\/\* istanbul ignore else: never happens .*\s+if \(second/);
  expect(code).toContain('return "/* v8 ignore next */";');
});
