// The checker of each TypeScript, asked from each host.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { must, run } from "./commands.js";
import { bin, cwd, elsewhere, NODE, nodeOf } from "./installed.js";

let count = 0;

/** The tool in a folder that has this TypeScript or none, and the other packages that it needs. */
function project(version, { tsconfig = true, type = "module" } = {}) {
  const folder = join(elsewhere, `asked-${count++}`);
  cpSync(join(cwd, "asked"), folder, { recursive: true });
  mkdirSync(join(folder, "node_modules"));
  const link = (name, to = name) => symlinkSync(join(cwd, "node_modules", to), join(folder, "node_modules", name));
  for (const name of ["clibind", "esbuild", "vite", "vitest", "@types"]) link(name);
  if (version) link("typescript", `typescript-${version}`);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type }));
  const compilerOptions = { strict: true, target: "es2022", module: "nodenext", types: ["node"] };
  if (tsconfig) writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  return folder;
}

/** Runs a build script, which must end by itself, and gives the command that starts what it built. */
function built(folder, script, runtime = NODE) {
  writeFileSync(join(folder, "make.mjs"), script);
  const { status, stderr } = run(folder, [runtime, "make.mjs"]);
  // On a busy machine, Rolldown remarks on how long the plug-in took.
  expect([status, stderr.replace(/\[PLUGIN_TIMINGS\].*?Learn more.*?\n+/s, "")]).toEqual([0, ""]);
  return [NODE, "out/main.js"];
}

const ESBUILD = 'import clibind from "clibind/esbuild";';
const HOSTS = {
  "clibind run": () => [NODE, bin("clibind"), "run", "main.ts"],
  "clibind run on the newest Node": () => [nodeOf("latest"), bin("clibind"), "run", "main.ts"],
  esbuild: (folder) =>
    built(
      folder,
      `${ESBUILD} import { build } from "esbuild"; await build({ entryPoints: ["main.ts"], bundle: true, format: "esm", platform: "node", outdir: "out", plugins: [clibind()] });`,
    ),
  Vite: (folder) =>
    built(
      folder,
      'import clibind from "clibind/vite"; import { build } from "vite"; await build({ logLevel: "warn", build: { ssr: "main.ts", outDir: "out" }, plugins: [clibind()] });',
    ),
  "Bun's bundler": (folder) =>
    built(
      folder,
      `${ESBUILD} await Bun.build({ entrypoints: ["main.ts"], target: "node", outdir: "out", plugins: [clibind()] });`,
      bin("bun"),
    ),
  "Bun, preloaded"(folder) {
    writeFileSync(join(folder, "preload.mjs"), `${ESBUILD} Bun.plugin(clibind());`);
    return [bin("bun"), "--preload", "./preload.mjs", "main.ts"];
  },
};

const LINE =
  "go here --jobs 2 --format cjs --level very-high --ports 80 --all=some --pair 2030-01-31 a:b --sizes 1px --sizes 1px --limits k=a+";

function expectAnswers(folder, command) {
  const tool = (line) => run(folder, [...command, ...line.split(" ")], { COLUMNS: "200" });
  expect(tool(LINE)).toEqual({ status: 0, stdout: "here,false,3,cjs,5,81,some,a:b,1px,/a+/\n", stderr: "" });
  expect(tool("go --help").stdout).toMatch(
    /--force +Skip the checks.*choices: cjs, esm, iife.*choices: ascii, base64.*choices: low, very-high/s,
  );
}

describe.each([5, 6, 7])("TypeScript %i", (version) => {
  describe.each([true, false])("with a tsconfig: %s", (tsconfig) => {
    test.each(Object.keys(HOSTS))("%s", (host) => {
      const folder = project(version, { tsconfig });
      expectAnswers(folder, HOSTS[host](folder));
    });
  });

  test("clibind run in a CommonJS package", () => {
    expectAnswers(project(version, { type: "commonjs" }), HOSTS["clibind run"]());
  });

  test("vitest ends by itself", () => {
    const folder = project(version);
    writeFileSync(
      join(folder, "vitest.config.mjs"),
      'import clibind from "clibind/vite"; export default { plugins: [clibind()] };',
    );
    writeFileSync(
      join(folder, "tool.test.ts"),
      'import { expect, test } from "vitest"; import { Tool } from "./tool.js"; test("binds", () => expect(new Tool().parse("go --ports 1").ports).toEqual([1]));',
    );
    expect(run(folder, [bin("vitest"), "run"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("1 passed"),
      stderr: "",
    });
  });
});

test.each([NODE, nodeOf("latest")])(
  "the tool's stdin and Ctrl-C stay its own, and no process outlives it, under %s",
  async (node) => {
    const folder = project(7);
    writeFileSync(
      join(folder, "main.ts"),
      `import { Tool } from "./tool.js"; import { once } from "node:events";
    const pressed = once(process, "SIGINT");
    process.stdin.on("data", (text) => console.log("read", String(text)));
    await pressed; process.stdin.destroy(); await new Tool().feed("late --platform node");`,
    );
    // As a terminal does, the signal goes to the whole process group.
    const child = spawn(node, [bin("clibind"), "run", "main.ts"], { cwd: folder, detached: true });
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => {
        output += text;
      });
    child.stdin.write("all");
    await vi.waitFor(() => expect(output).toBe("read all\n"), { timeout: 60_000 });
    process.kill(-child.pid, "SIGINT");
    expect([await once(child, "close"), output]).toEqual([[0, null], "read all\nnode\n"]);
    await vi.waitFor(() =>
      expect(run(folder, ["pgrep", "--runstates", "R,S,D", "--pgroup", String(child.pid)]).stdout).toBe(""),
    );
  },
);

test("without typescript, the error names both fixes, and a tool that needs none is built", () => {
  const folder = project(undefined);
  const command = HOSTS["clibind run"]();
  expect(run(folder, command)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/tool.ts:8:22: .*'Format'.*npm install --save-dev typescript.*write the type out/),
  });
  cpSync(join(cwd, "auto"), folder, { recursive: true });
  expect(must(folder, [...HOSTS.esbuild(folder), "scale", "2", "3", "--port=1"])).toBe(",2,3,bigint\n");
});
