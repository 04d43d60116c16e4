import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { node, ROOT } from "../process/run.js";
import { checkTypes, KINDS } from "./check.js";

test.each(Object.keys(KINDS))(
  "%s decorators: a wrong declaration does not compile, and the error names the fix",
  (kind) => {
    checkTypes(join(ROOT, "node_modules/typescript/bin/tsc"), join(ROOT, "test/types"), kind, ["--skipLibCheck"]);
  },
);

test("the public types have no any, and every setting has TSDoc", () => {
  const faults = [];
  let settings = 0;
  for (const name of readdirSync(join(ROOT, "dist")).filter((file) => file.endsWith(".d.ts"))) {
    const visit = (node) => {
      if (node.kind === ts.SyntaxKind.AnyKeyword) faults.push(`any in ${node.parent.getText()}`);
      if (ts.isPropertySignature(node) && node.parent.name?.text.endsWith("Settings")) {
        settings++;
        if (!node.jsDoc) faults.push(`no TSDoc on ${node.getText()}`);
      }
      node.forEachChild(visit);
    };
    visit(ts.createSourceFile(name, readFileSync(join(ROOT, "dist", name), "utf8"), ts.ScriptTarget.Latest, true));
  }
  expect([faults, settings > 60]).toEqual([[], true]);
});

test("the type of an answer follows the settings of cli.ask", () => {
  const flags = "--noEmit --strict --skipLibCheck --target es2022 --module nodenext --types node".split(" ");
  expect(node(["node_modules/typescript/bin/tsc", ...flags, "test/types/answers.ts"]).stdout).toBe("");
});
