// The packed package, installed in a temporary folder, under each toolchain.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { checkTypes, KINDS } from "../types/check.js";
import { install, must, ROOT, run, scratch } from "./setup.js";

const cwd = scratch();
/** A folder with no node_modules above it, where a bundle must stand on its own. */
const elsewhere = scratch();
const NODE = process.execPath;
const bin = (name) => join(cwd, "node_modules/.bin", name);
const tscOf = (version) => join(cwd, `node_modules/typescript-${version}/bin/tsc`);
const nodeOf = (version) =>
  join(elsewhere, `node-${version}/node_modules/node-${process.platform}-${process.arch}/bin/node`);
let tarball: string;

beforeAll(() => {
  tarball = install(cwd);
  for (const version of ["latest", "20.16"]) {
    mkdirSync(join(elsewhere, `node-${version}`));
    must(join(elsewhere, `node-${version}`), [
      "npm",
      "install",
      "--prefix",
      ".",
      `node-${process.platform}-${process.arch}@${version}`,
    ]);
  }
});

const OPTIONS = {
  standard: {},
  legacy: { experimentalDecorators: true, emitDecoratorMetadata: true },
  "legacy without metadata": { experimentalDecorators: true },
};

/** A folder with the tool and a tsconfig.json. */
function project(name, compilerOptions) {
  const folder = join(cwd, name.replace(/\W+/g, "-"));
  mkdirSync(folder);
  cpSync(join(cwd, "tool.ts"), join(folder, "tool.ts"));
  const base = { target: "es2022", module: "nodenext", strict: true, types: ["node"] };
  writeFileSync(
    join(folder, "tsconfig.json"),
    JSON.stringify({ compilerOptions: { ...base, ...compilerOptions }, files: ["tool.ts"] }),
  );
  return folder;
}

function compiled(name, version, compilerOptions) {
  const folder = project(name, compilerOptions);
  must(folder, [NODE, tscOf(version)]);
  return folder;
}

/** Uses the tool in ways that need every part of the package. Without metadata, an unknown type must be refused. */
function expectWorks(folder, command, hasMetadata) {
  const tool = (line, env?) => run(folder, [...command, ...line.split(" ")], env);
  const line = `build a b -v --hidden 2 --wait 1s --note n --config ${join(cwd, "tool.ini")}`;
  expect(tool(line, { TOOL_JOBS: "8" })).toEqual({
    status: 0,
    stdout: '[true,8,2,"007",1000,"warn",["n"],"a",["b"]]\n',
    stderr: "",
  });
  expect(tool("build --help").stdout).toMatch(/^Usage: tool build \[options\] <entry> \[files...\].*parallel jobs/s);
  expect(tool("build a --jbos=1")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean '--jobs'?"),
  });
  expect(tool("untyped").stdout).toBe(hasMetadata ? "80\n" : "true\n");
}

describe.each([5, 6, 7])("TypeScript %i", (version) => {
  test.each(Object.keys(KINDS))("%s decorators bind", (kind) => {
    expectWorks(compiled(`tsc ${version} ${kind}`, version, OPTIONS[kind]), [NODE, "tool.js"], kind === "legacy");
  });

  test.each(Object.keys(KINDS))("%s decorators reject wrong declarations", (kind) => {
    checkTypes(tscOf(version), cwd, kind, ["--skipLibCheck"]);
  });

  test.each(Object.keys(KINDS))("%s decorators run the README's example, with the tsconfig of tsc --init", (kind) => {
    const folder = join(cwd, `readme-${version}-${kind}`);
    mkdirSync(folder);
    writeFileSync(
      join(folder, "pack.ts"),
      /```ts.*\n([\s\S]*?)```/.exec(readFileSync(join(ROOT, "README.md"), "utf8"))[1],
    );
    must(folder, [NODE, tscOf(version), "--init"]);
    // Its target is esnext, for which tsc leaves standard decorators as they are, and Node cannot run those.
    must(folder, [NODE, tscOf(version), ...KINDS[kind], ...(kind === "standard" ? ["--target", "es2022"] : [])]);
    for (const start of [
      [NODE, "pack.js"],
      [bin("tsx"), "pack.ts"],
    ])
      expect(must(folder, [...start, "-j", "2", "a.ts"])).toMatch(/a\.ts.* 2 /);
  });
});

test.each(Object.keys(OPTIONS))("%s decorators without useDefineForClassFields", (kind) => {
  expectWorks(
    compiled(`assign ${kind}`, 5, { ...OPTIONS[kind], useDefineForClassFields: false }),
    [NODE, "tool.js"],
    kind === "legacy",
  );
});

test.each(Object.keys(KINDS))("%s decorators compiled to CommonJS", (kind) => {
  const folder = project(`commonjs ${kind}`, OPTIONS[kind]);
  writeFileSync(join(folder, "package.json"), "{}");
  must(folder, [NODE, tscOf(5)]);
  expectWorks(folder, [NODE, "tool.js"], kind === "legacy");
});

describe.each(Object.keys(KINDS))("%s decorators", (kind) => {
  const isLegacy = kind === "legacy";

  test("tsx, which emits no metadata", () => {
    expectWorks(project(`tsx ${kind}`, OPTIONS[kind]), [bin("tsx"), "tool.ts"], false);
  });

  test("swc", () => {
    const folder = project(`swc ${kind}`, {});
    const transform = isLegacy ? { legacyDecorator: true, decoratorMetadata: true } : { decoratorVersion: "2022-03" };
    const options = { jsc: { target: "es2022", parser: { syntax: "typescript", decorators: true }, transform } };
    const script = `console.log(require("@swc/core").transformFileSync("tool.ts", ${JSON.stringify(options)}).code)`;
    writeFileSync(join(folder, "tool.js"), must(folder, [NODE, "--input-type=commonjs", "-e", script]));
    expectWorks(folder, [NODE, "tool.js"], isLegacy);
  });

  // With conditions of its own, esbuild ignores "module", as some bundlers always do.
  test.each([
    ["esm", []],
    ["cjs", []],
    ["esm", ["--conditions=other"]],
    ["cjs", ["--conditions=other"]],
  ])("a minified single-file %s bundle %j", (format, flags) => {
    const name = `bundle-${kind}-${format}-${flags.length}`;
    const folder = isLegacy ? compiled(name, 5, OPTIONS[kind]) : project(name, {});
    const file = join(elsewhere, `${name}.${format === "esm" ? "mjs" : "cjs"}`);
    must(folder, [
      bin("esbuild"),
      isLegacy ? "tool.js" : "tool.ts",
      "--bundle",
      "--minify",
      "--platform=node",
      "--target=node20",
      `--format=${format}`,
      `--outfile=${file}`,
      ...flags,
    ]);
    expectWorks(elsewhere, [NODE, file], isLegacy);
  });

  test("Bun", () => {
    expectWorks(project(`bun ${kind}`, OPTIONS[kind]), [bin("bun"), "tool.ts"], isLegacy);
  });

  test("a bundle by Bun", () => {
    const file = join(elsewhere, `bun-${kind}.mjs`);
    must(project(`bun build ${kind}`, OPTIONS[kind]), [
      bin("bun"),
      "build",
      "tool.ts",
      "--target=node",
      `--outfile=${file}`,
    ]);
    expectWorks(elsewhere, [NODE, file], isLegacy);
  });

  test("Deno", () => {
    const folder = project(`deno ${kind}`, {});
    writeFileSync(
      join(folder, "deno.json"),
      JSON.stringify({ compilerOptions: OPTIONS[kind], nodeModulesDir: "manual" }),
    );
    writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module", dependencies: { clibind: "*" } }));
    expectWorks(folder, [bin("deno"), "run", "--quiet", "--allow-read", "--allow-env", "tool.ts"], isLegacy);
  });

  test.each(["latest", "20.16"])("Node %s", (version) => {
    expectWorks(compiled(`node ${version} ${kind}`, 5, OPTIONS[kind]), [nodeOf(version), "tool.js"], isLegacy);
  });
});

test.each(["reflect-metadata", "reflect-metadata-old"])(
  "beside the application's own %s, loaded before or after",
  (copy) => {
    const folder = compiled(copy, 5, OPTIONS.legacy);
    const own =
      'class Own {}; Reflect.metadata("k", 1)(Own); if (Reflect.getMetadata("k", Own) !== 1) process.exit(9);';
    const orders = [
      [copy, "./tool.js"],
      ["clibind", copy, "./tool.js"],
      ["./tool.js", copy],
    ];
    for (const [index, modules] of orders.entries()) {
      writeFileSync(join(folder, `main${index}.js`), `${modules.map((name) => `import "${name}";`).join("")}${own}`);
      expectWorks(folder, [NODE, `main${index}.js`], true);
    }
  },
);

test("reflect-metadata is not loaded for a program that emits no metadata", () => {
  expect(
    must(cwd, [NODE, "--input-type=module", "-e", 'import "clibind"; console.log(typeof Reflect.getMetadata)']),
  ).toBe("undefined\n");
});

test("plain JavaScript, through all three entry points", () => {
  expect(must(cwd, [NODE, "plain.cjs"])).toBe("80 true\n");
});

test("publint and are-the-types-wrong find nothing", () => {
  expect(run(cwd, [bin("publint"), "run", tarball, "--strict"])).toMatchObject({ status: 0 });
  expect(run(cwd, [bin("attw"), tarball])).toMatchObject({ status: 0 });
});

test("installs from a git URL", () => {
  const source = join(elsewhere, "source");
  const files = must(ROOT, ["git", "ls-files", "--cached", "--others", "--exclude-standard"]).trim().split("\n");
  for (const file of files) cpSync(join(ROOT, file), join(source, file));
  must(source, ["git", "init", "--quiet"]);
  must(source, ["git", "add", "."]);
  must(source, [
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "--quiet",
    "-m",
    "The working tree",
  ]);
  const user = join(elsewhere, "user");
  mkdirSync(user);
  cpSync(join(cwd, "plain.cjs"), join(user, "plain.cjs"));
  must(user, ["npm", "install", "--prefix", ".", `git+file://${source}`]);
  expect(must(user, [NODE, "plain.cjs"])).toBe("80 true\n");
});
