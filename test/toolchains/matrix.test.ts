// The packed package, installed in a temporary folder, under each toolchain.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkTypes, KINDS } from "../types/check.js";
import { must, ROOT, run } from "./commands.js";
import { bin, cwd, elsewhere, NODE, nodeOf, tarball } from "./installed.js";

const tscOf = (version) => join(cwd, `node_modules/typescript-${version}/bin/tsc`);
const README_EXAMPLE = /```ts.*\n([\s\S]*?)```/.exec(readFileSync(join(ROOT, "README.md"), "utf8"))[1];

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
    writeFileSync(join(folder, "pack.ts"), README_EXAMPLE);
    must(folder, [NODE, tscOf(version), "--init", ...KINDS[kind]]);
    must(folder, [NODE, tscOf(version), "--noEmit", "--types", "node"]);
    expect(must(folder, [bin("clibind"), "run", "pack.ts", "build", "a.ts", "-j", "2"])).toMatch(/a\.ts.* 2 /);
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

/** Runs a module's text with Node, or with another runtime. */
function script(folder, text, runtime = NODE) {
  writeFileSync(join(folder, "script.mjs"), text);
  return must(folder, [runtime, "script.mjs"]);
}

describe.each(["ESM", "CommonJS"])("a bundle of a tool that is %s", (format) => {
  const BUNDLERS = {
    ncc(folder, out) {
      must(folder, [bin("ncc"), "build", "tool.js", "--out", out]);
      return "index.js";
    },
    Rollup(folder, out) {
      script(
        folder,
        `import { rollup } from "rollup"; import resolve from "@rollup/plugin-node-resolve"; import commonjs from "@rollup/plugin-commonjs";
        const bundle = await rollup({ input: "tool.js", plugins: [resolve(), ${format === "ESM" ? "" : "commonjs()"}], onwarn() {} });
        await bundle.write({ file: "${out}/tool.mjs" });`,
      );
      return "tool.mjs";
    },
    webpack(folder, out) {
      script(
        folder,
        `import webpack from "webpack";
        webpack({ mode: "production", target: "node", entry: "./tool.js", output: { path: "${out}", filename: "tool.cjs" } }, (error, stats) => {
          if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
        });`,
      );
      return "tool.cjs";
    },
  };

  test.each(Object.keys(BUNDLERS))("by %s", (name) => {
    const folder = project(`${name} ${format}`, OPTIONS.legacy);
    writeFileSync(join(folder, "package.json"), JSON.stringify({ type: format === "ESM" ? "module" : "commonjs" }));
    must(folder, [NODE, tscOf(5)]);
    const out = join(elsewhere, `${name}-${format}`);
    expectWorks(out, [NODE, BUNDLERS[name](folder, out)], true);
  });
});

describe.each(Object.keys(KINDS))("clibind/auto with %s decorators", (kind) => {
  function annotated(name) {
    const folder = join(cwd, `auto-${kind}-${name.replace(/\W+/g, "-")}`);
    cpSync(join(cwd, "auto"), folder, { recursive: true });
    const compilerOptions = { target: "esnext", experimentalDecorators: kind === "legacy" };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    return folder;
  }

  function expectAnnotationsWork(folder, command) {
    const tool = (line) => run(folder, [...command, ...line.split(" ")]);
    expect(tool("scale 2 3 --mode fast --port 1")).toEqual({ status: 0, stdout: "fast,2,3,bigint\n", stderr: "" });
    expect(tool("--help").stdout).toMatch(/Scale numbers.*How hard to try. \[choices: fast, safe\]/s);
  }

  const ESBUILD = 'import clibind from "clibind/esbuild";';
  const VITE = 'import clibind from "clibind/vite";';
  test.each([
    [
      "esbuild",
      `${ESBUILD} import { build } from "esbuild"; await build({ entryPoints: ["main.ts"], bundle: true, format: "esm", platform: "node", outdir: "out", plugins: [clibind()] });`,
    ],
    [
      "tsup",
      `${ESBUILD} import { build } from "tsup"; await build({ entry: ["main.ts"], format: "esm", outDir: "out", outExtension: () => ({ js: ".js" }), esbuildPlugins: [clibind()] });`,
    ],
    [
      "Bun's bundler",
      `${ESBUILD} await Bun.build({ entrypoints: ["main.ts"], target: "node", outdir: "out", plugins: [clibind()] });`,
    ],
    [
      "Rolldown",
      `${VITE} import { build } from "rolldown"; await build({ input: "main.ts", platform: "node", output: { dir: "out" }, plugins: [clibind()] });`,
    ],
    // Rollup knows no TypeScript, so it starts from the file that the plug-in compiles.
    [
      "Rollup",
      `${VITE} import { rollup } from "rollup"; const bundle = await rollup({ input: "tool.ts", external: ["clibind"], plugins: [clibind()] });
      await bundle.write({ file: "out/main.js", footer: "new Tool().feed();" });`,
    ],
  ])("under %s", (name, text) => {
    const folder = annotated(name);
    script(folder, text, name.startsWith("Bun") ? bin("bun") : NODE);
    expectAnnotationsWork(folder, [NODE, "out/main.js"]);
  });

  test("under Bun, preloaded", () => {
    const folder = annotated("bun");
    writeFileSync(join(folder, "preload.ts"), `${ESBUILD} Bun.plugin(clibind());`);
    expectAnnotationsWork(folder, [bin("bun"), "--preload", "./preload.ts", "main.ts"]);
  });

  test("under vitest", () => {
    const folder = annotated("vitest");
    writeFileSync(join(folder, "vitest.config.ts"), `${VITE} export default { plugins: [clibind()] };`);
    expect(must(folder, [bin("vitest"), "run"])).toContain("1 passed");
  });

  test.each(["module", "commonjs"])("under clibind run on the newest Node, in a %s package", (type) => {
    const folder = annotated(`newest ${type}`);
    writeFileSync(join(folder, "package.json"), JSON.stringify({ type }));
    expectAnnotationsWork(folder, [nodeOf("latest"), bin("clibind"), "run", "main.ts"]);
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
  expect(run(cwd, [bin("attw"), tarball, "--exclude-entrypoints", "register"])).toMatchObject({ status: 0 });
});

/** A git repository of the working tree. */
function repository() {
  const source = join(elsewhere, "source");
  if (existsSync(source)) return source;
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
  return source;
}

test.each(["tarball", "git URL"])("from an empty folder to an installed tool, with a %s", (from) => {
  const user = join(elsewhere, from.replace(" ", "-"));
  mkdirSync(user);
  must(user, ["npm", "init", "-y"]);
  const clibind = from === "tarball" ? join(cwd, tarball) : `git+file://${repository()}`;
  must(user, ["npm", "install", clibind, "esbuild", "oxc-parser", "typescript"]);
  must(user, ["npx", "tsc", "--init"]);
  writeFileSync(join(user, "pack.ts"), README_EXAMPLE);
  expect(must(user, ["npx", "clibind", "run", "pack.ts", "build", "a.ts", "-j", "2"])).toMatch(/a\.ts.* 2 /);

  const made = `${user}-new/greet`;
  must(user, ["npx", "clibind", "new", made]);
  const tool = readFileSync(join(made, "src/tool.ts"), "utf8")
    .replace("times?: number;", '$& format?: import("esbuild").Format;')
    .replace("{ times = 1 }", "{ times = 1, format }")
    .replace("${name}", "${format ?? name}");
  writeFileSync(join(made, "src/tool.ts"), tool);
  for (const step of ["install", "test", "run build", "pack"]) must(made, ["npm", ...step.split(" ")]);
  must(made, ["npm", "install", "--global", "--prefix", `${user}-global`, "./greet-0.1.0.tgz"]);
  expect(must(elsewhere, [`${user}-global/bin/greet`, "hello", "you"])).toBe("Hello, you!\n");
  for (const start of [[`${user}-global/bin/greet`], ["npm", "start", "--silent", "--"]]) {
    expect(must(made, [...start, "hello", "-t2", "--format=cjs"])).toBe("Hello, cjs!\nHello, cjs!\n");
    expect(run(made, [...start, "hello", "--format=amd"]).status).toBe(2);
  }
});
