import { Env, SubCommand } from "clibind";
import ts from "typescript";
import { expect, test } from "vitest";
import { project } from "../compile/support.js";
import { feed } from "../support.js";
import { node, shell } from "./run.js";
import { tool } from "./script.js";

test("the arguments are right under node -e and -p, and in a packaged Electron app", () => {
  const code = 'new (require("clibind").Env)().parseOrExit().cli.positionals.join()';
  expect(node(["-p", code, "a", "b"]).stdout).toBe("a,b\n");
  expect(node([`--eval=console.log(${code})`, "a", "b"]).stdout).toBe("a,b\n");
  const cwd = project({ "t.cjs": `process.versions.electron = "30"; process.argv.splice(1, 1); console.log(${code})` });
  expect(node(["t.cjs", "a", "b"], { cwd }).stdout).toBe("a,b\n");
});

test("a deleted working folder does no harm", () => {
  const cwd = tool(
    "",
    'const env = new Env(); env.cli.option("--out=", { type: types.path }); console.log(env.parseOrExit().get("out", types.path));',
  );
  expect(shell(`mkdir gone; cd gone; rmdir ../gone; node ${cwd}/t.mjs --out /a/../b`, { cwd })).toEqual({
    status: 0,
    stdout: "/b\n",
    stderr: "",
  });
});

test("--frozen-intrinsics does no harm, where tsc can give decorators no metadata", () => {
  const source = `import { Env, Option } from "clibind";
    class Base extends Env { @Option("-a") @Env("A") a = 1; @Option() b = 1; }
    class T extends Base { @Option("-c") b = 2; }
    for (const _ of [1, 2]) console.log(JSON.stringify(new T().parse("-c 4", { env: { A: "3" } })));`;
  const cwd = project({
    "t.mjs": ts.transpile(source, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 }),
  });
  expect(node(["--no-warnings", "--frozen-intrinsics", "t.mjs"], { cwd })).toEqual({
    status: 0,
    stdout: '{"a":3,"b":4}\n{"a":3,"b":4}\n',
    stderr: "",
  });
});

test("behind npm's Windows shim, the script's name is neither the program's nor a link", async () => {
  class Tool extends Env {
    @SubCommand() index() {}
  }
  const { stderr } = await feed(Tool, "", { program: "C:\\npm\\node_modules\\@scope\\pack\\dist\\index.js" });
  expect(stderr).toMatch(/pack: a command is needed/);
});
