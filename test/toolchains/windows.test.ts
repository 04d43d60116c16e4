// A built tool on Node for Windows, under Wine. WINDOWS_NODE names node.exe, and .ci/run sets it.

import { spawnSync } from "node:child_process";
import { closeSync, openSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lacks } from "../support.js";
import { must, run } from "./commands.js";
import { bin, elsewhere, projectWith } from "./installed.js";

const NODE_EXE = process.env.WINDOWS_NODE;
if (!NODE_EXE) console.warn("WINDOWS_NODE is not set, so the tests on Windows are skipped.");

const TOOL = `import { Command, Env, Option, SubCommand, types } from "clibind";
@Command({ name: "tool", envPrefix: "TOOL", envFiles: [".env"], external: true, responseFiles: true, config: { discover: [{ user: "config.ini" }] } })
class Tool extends Env {
  @Option() name = "";
  @Option() port = 0;
  @Option() note = "";
  @Option({ type: types.path }) out?: string;
  @Option({ type: types.file }) from?: string;
  @SubCommand() show() { console.log(JSON.stringify({ ...this })); }
}
new Tool().feed();`;

const ECHO = "console.log(JSON.stringify(process.argv.slice(2))); process.exitCode = 3;";

const onWindows = (path) => `Z:${path.replaceAll("/", "\\")}`;

describe.skipIf(!NODE_EXE || lacks("wine"))("on Windows", () => {
  const wine = { WINEPREFIX: join(elsewhere, "wine"), WINEDEBUG: "-all" };
  let folder: string;

  /** Under Wine, Node's standard streams must be files. */
  function node(words, env = {}) {
    const paths = ["stdin", "stdout", "stderr"].map((name) => join(folder, name));
    const stdio = paths.map((path) => openSync(path, "w+"));
    const WINEPATH = [join(folder, "bin"), dirname(NODE_EXE)].map(onWindows).join(";");
    const { status } = spawnSync("wine", [NODE_EXE, ...words], {
      cwd: folder,
      stdio,
      env: { ...process.env, ...wine, WINEPATH, ...env },
    });
    stdio.forEach(closeSync);
    const [, stdout, stderr] = paths.map((path) => readFileSync(path, "utf8"));
    return { status, stdout, stderr };
  }

  function shown(words, env?) {
    const { stdout, stderr } = node(["tool.cjs", ...words, "show"], env);
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  }

  beforeAll(async () => {
    folder = projectWith({
      "tool.ts": TOOL,
      // This package has no dependencies, so its build holds clibind.
      "bundled/package.json": {},
      "bundled/tool.ts": TOOL,
      ".env": 'TOOL_NOTE="two words"\r\n',
      "conf/a.ini": "\ufeffport = 1\r\nout = sub\\x\r\n",
      "words.txt": "--port=2\r\n--name\r\nw\r\n",
      "data/tool/config.ini": "name = user\r\n",
      "bin/node_modules/plug/plug.js": `#!/usr/bin/env node\n${ECHO}`,
      "bin/node_modules/plug/flags.js": "#!/usr/bin/env node --no-warnings\nconsole.log(process.execArgv.join());",
      "bin/tool-pnpm.CMD":
        '@SETLOCAL\r\n@IF EXIST "%~dp0\\node.exe" (\r\n  "%~dp0\\node.exe"  "%~dp0\\node_modules\\plug\\plug.js" %*\r\n) ELSE (\r\n  node  "%~dp0\\node_modules\\plug\\plug.js" %*\r\n)\r\n',
      "bin/tool-batch.cmd": "@echo %*\r\n",
      "bin/package.json": {},
    });
    must(folder, [bin("esbuild"), "tool.ts", "--bundle", "--platform=node", "--target=node20", "--outfile=tool.cjs"]);
    // The shims are written by the code that npm for Windows writes them with.
    const shim = createRequire(join(dirname(NODE_EXE), "node_modules/npm/"))("cmd-shim");
    for (const name of ["plug", "flags"])
      await shim(join(folder, `bin/node_modules/plug/${name}.js`), join(folder, `bin/tool-${name}`));
    must(folder, ["winecfg", "-v", "win10"], wine);
  });

  afterAll(() => void run(folder, ["wineserver", "--kill"], wine));

  test("paths have drives and backslashes, and start from their config file", () => {
    const top = onWindows(folder);
    expect(shown(["--out", "C:\\a b\\..\\c/d", "--from", "conf\\a.ini"])).toMatchObject({
      out: "C:\\c\\d",
      from: `${top}\\conf\\a.ini`,
    });
    expect(shown(["--config", "conf\\a.ini"]).out).toBe(`${top}\\conf\\sub\\x`);
    expect(shown(["--out", "~\\x"]).out).toMatch(/^C:\\users\\[^\\]+\\x$/);
  });

  test("a tool from clibind build keeps its code cache, and replaces it when it has run new code", () => {
    must(folder, [bin("clibind"), "build", "bundled/tool.ts"]);
    const env = { CACHE_FOLDER: onWindows(join(folder, "cache")) };
    // Wine sets LOCALAPPDATA itself.
    writeFileSync(
      join(folder, "start.cjs"),
      'process.env.LOCALAPPDATA = process.env.CACHE_FOLDER; delete process.env.XDG_CACHE_HOME; require("./dist/tool.cjs");',
    );
    function sizeAfter(...words) {
      expect(node(["start.cjs", ...words], env)).toMatchObject({
        status: 0,
        stdout: expect.stringContaining("port"),
        stderr: "",
      });
      const [file] = readdirSync(join(folder, "cache/clibind"));
      return statSync(join(folder, "cache/clibind", file)).size;
    }
    const first = sizeAfter("show");
    expect(sizeAfter("show")).toBe(first);
    expect(sizeAfter("--help")).toBeGreaterThan(first);
  });

  test("a project from clibind new is packed, installed globally by npm for Windows and runs", () => {
    const made = join(projectWith({}, elsewhere), "greet");
    must(folder, [bin("clibind"), "new", made]);
    must(made, ["npm", "install"]);
    must(made, ["npm", "pack", "--pack-destination", folder]);
    const npm = onWindows(join(dirname(NODE_EXE), "node_modules/npm/bin/npm-cli.js"));
    const install = ["install", "--global", "--offline", "--prefix", "global", "greet-0.1.0.tgz"];
    expect(node([npm, ...install])).toMatchObject({ status: 0 });
    // Wine's cmd cannot run the last line of npm's shims, so the test starts the script that this line names.
    const [, script] = /"%dp0%\\(node_modules[^"]+)" %\*/.exec(readFileSync(join(folder, "global/greet.cmd"), "utf8"));
    const greet = (...words) => node([`global\\${script}`, ...words]);
    expect(greet("hello", "you")).toEqual({ status: 0, stdout: "Hello, you!\n", stderr: "" });
    expect(greet("hello", "-tx")).toMatchObject({ status: 2, stderr: expect.stringMatching(/^greet: --times/) });
  });

  test("an environment variable's name may have any case", () => {
    expect(shown([], { tool_port: "8", Tool_Note: "real" })).toMatchObject({ port: 8, note: "real" });
  });

  test("the user's config file is under APPDATA", () => {
    // Wine sets APPDATA itself.
    const start = `process.env.APPDATA = ${JSON.stringify(onWindows(join(folder, "data")))}; process.argv.push("show"); require("./tool.cjs")`;
    expect(JSON.parse(node(["-e", start]).stdout).name).toBe("user");
  });

  test("config, env and response files may end their lines with CRLF", () => {
    expect(shown(["--config", "conf/a.ini"])).toMatchObject({ port: 1, note: "two words" });
    expect(shown(["@words.txt"])).toMatchObject({ port: 2, name: "w" });
  });

  test.each(["plug", "pnpm"])("the .cmd plug-in %s gets its arguments unchanged", (name) => {
    const words = ["a&b", "%PATH%", 'say "hi"', "", "^|<>!x!", "end\\", "two\nlines"];
    expect(node(["tool.cjs", name, ...words])).toEqual({ status: 3, stdout: `${JSON.stringify(words)}\n`, stderr: "" });
  });

  test("a plug-in keeps its shebang's flags, completion offers it, and other batch files are not plug-ins", () => {
    expect(node(["tool.cjs", "flags"]).stdout).toBe("--no-warnings\n");
    expect(node(["tool.cjs", "--completion", "__complete", "fish", ""]).stdout).toMatch(/^flags\nplug\npnpm$/m);
    expect(node(["tool.cjs", "batch"]).status).toBe(2);
  });
});
