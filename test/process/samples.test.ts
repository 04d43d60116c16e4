import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { folder } from "../support.js";
import { CLIBIND, node, ROOT, shell } from "./run.js";

const sample = (file, args, options?) => node([CLIBIND, "run", join(ROOT, "samples", file), ...args], options);

test("args shows how a command line is read", () => {
  const cwd = folder({ "args.ini": "[db]\nhost = h" });
  expect(sample("args.ts", ["-a", "--size", "4", "one"], { cwd }).stdout).toBe(
    'option a = "true"\noption size = "4"\noption db.host = "h" (from args.ini:2)\npositional 1 = "one"\n',
  );
});

test("calc has method and class subcommands", () => {
  expect(sample("calc.ts", ["add", "1", "-2.5", "0x10"])).toEqual({ status: 0, stdout: "14.5\n", stderr: "" });
  expect(sample("calc.ts", ["base", "--to=2", "5"]).stdout).toBe("101\n");
  expect(sample("calc.ts", ["divide", "1", "0"])).toEqual({
    status: 2,
    stdout: "",
    stderr: "calc: cannot divide by zero\nTry 'calc divide --help'.\n",
  });
});

test("the README's first command runs a sample", () => {
  const [, line] = /^npm ci && (.*?) +#/m.exec(readFileSync(join(ROOT, "README.md"), "utf8"));
  expect(shell(line)).toMatchObject({ status: 0, stdout: expect.stringMatching(/\n3\n$/) });
});

test("notes takes its settings from a file and from environment variables", () => {
  const cwd = folder({ "notes.ini": readFileSync(join(ROOT, "samples/notes/notes.ini")) });
  const notes = (line, env = {}) =>
    sample("notes/main.ts", line.split(" ").filter(Boolean), { cwd, env: { HOME: cwd, ...env } });
  notes("add buy milk");
  notes("add -t work call back", { NOTES_AUTHOR: "me" });
  expect(notes("tag rename inbox shop").status).toBe(0);
  expect(notes("").stdout).toBe('1\tbuy milk\t["shop","café"]\tZoë Brontë\n2\tcall back\t["work"]\tme\n');
  expect(JSON.parse(notes("-n 1 --json").stdout)).toEqual([{ id: 2, text: "call back", tags: ["work"], author: "me" }]);
  expect(notes("rm 1 7")).toMatchObject({ status: 2, stderr: expect.stringContaining("there is no note 7") });
  notes("rm 1");
  expect(JSON.parse(readFileSync(join(cwd, "my notes.json"), "utf8"))).toMatchObject([{ id: 2 }]);
});

test("count runs as plain JavaScript", () => {
  const count = (args, env?) => node(["samples/count.mjs", ...args], { input: "a b\nc\n", env }).stdout;
  expect([count([]), count(["-t"], { COUNT_UNIT: "WORDS" })]).toEqual(["2\t-\n", "3\n"]);
});

test("retry takes its types from metadata", () => {
  expect(node(["node_modules/typescript/bin/tsc", "-p", "samples/retry"])).toMatchObject({ status: 0, stdout: "" });
  const result = node(["samples/retry/out/retry.js", "-n2", "-w", "1ms", "sh", "-c", "echo try; exit 7"]);
  expect(result).toEqual({ status: 7, stdout: "try\ntry\n", stderr: "retry: try 1 of 2 failed\n" });
});

test("create takes a tsyringe container, under legacy decorators with metadata", () => {
  const source = `import "reflect-metadata"; import { container, injectable, singleton } from "tsyringe"; import { Command, Env, Option, SubCommand } from "clibind";
    @singleton() class Database { name = "main"; }
    @injectable() class Up extends Env {
      @Option() steps!: number;
      constructor(private database: Database) { super(); }
      run() { console.log(this.database.name, this.steps + 1); }
    }
    @Command({ create: (Class) => container.resolve(Class) }) class Tool extends Env { @SubCommand() up = Up; }
    await new Tool().feed();`;
  const options = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  expect(node(["--input-type=module", "-e", ts.transpile(source, options), "up", "--steps", "2"])).toEqual({
    status: 0,
    stdout: "main 3\n",
    stderr: "",
  });
});
