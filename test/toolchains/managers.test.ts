// A project from `clibind new` under each package manager, alone and in a workspace.
import { readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { must, run } from "./commands.js";
import { bin, cwd, elsewhere, NODE, nodeOf, projectWith } from "./installed.js";

const script = (path) => [NODE, join(cwd, "node_modules", path)];

const MANAGERS = {
  npm: { command: ["npm"], start: ["--"], globalHome: "npm_config_prefix" },
  pnpm: {
    command: [bin("pnpm")],
    globalHome: "PNPM_HOME",
    root: { "pnpm-workspace.yaml": 'packages: ["packages/*"]\nallowBuilds: { esbuild: false }' },
  },
  "yarn 1": { command: script("yarn/bin/yarn.js") },
  "yarn 4": { command: script("@yarnpkg/cli-dist/bin/yarn.js"), root: { ".yarnrc.yml": "nodeLinker: node-modules" } },
  Bun: { command: [bin("bun")], pack: ["pm", "pack"], globalHome: "BUN_INSTALL" },
};

/** Under CI, some refuse to write a first lockfile. yarn does not read npm's settings. */
const registry = must(cwd, ["npm", "config", "get", "registry"]).trim();
const ENV = { YARN_ENABLE_IMMUTABLE_INSTALLS: "false", YARN_NPM_REGISTRY_SERVER: registry };

describe.each(Object.keys(MANAGERS))("%s", (name) => {
  const { command, start = [], pack = ["pack"], root = {}, globalHome } = MANAGERS[name];
  // yarn 1 caches a tarball by its name, and would install the package that an earlier test run packed.
  const env = name === "yarn 1" ? { YARN_REGISTRY: registry, YARN_CACHE_FOLDER: join(cwd, "yarn-cache") } : ENV;
  const manager = (folder, ...words) => must(folder, [...command, ...words], env);

  test.each(["alone", "in a workspace"])(
    "installs, tests, starts and packs it %s, and installs what it packed",
    (how) => {
      const isAlone = how === "alone";
      const top = projectWith(
        isAlone ? {} : { "package.json": { private: true, workspaces: ["packages/*"] }, ...root },
        elsewhere,
      );
      const made = join(top, "packages/greet");
      must(top, [NODE, bin("clibind"), "new", made]);
      manager(isAlone ? made : top, "install");
      expect(manager(made, "run", "test")).toContain("1 passed");
      expect(manager(made, "run", "start", ...start, "hello", "a b", "--loud", "-t", "2")).toContain(
        "HELLO, A B!\nHELLO, A B!\n",
      );
      expect(manager(made, "run", "start", ...start, "--help")).toContain("Usage: greet");
      manager(made, ...pack);

      const user = projectWith({ "package.json": { private: true } }, elsewhere);
      renameSync(
        join(
          made,
          readdirSync(made).find((file) => file.endsWith(".tgz")),
        ),
        join(user, "greet.tgz"),
      );
      manager(user, "add", name === "yarn 4" ? "greet@./greet.tgz" : "./greet.tgz");
      const greet = name === "yarn 4" ? [...command, "greet"] : [join(user, "node_modules/.bin/greet")];
      expect(must(user, [...greet, "hello", "you"], env)).toBe("Hello, you!\n");
      expect(run(user, [...greet, "hello", "-tx"], env)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("not a number"),
      });
      if (globalHome && isAlone) {
        const home = projectWith({}, elsewhere);
        const PATH = [join(home, "bin"), home, process.env.PATH].join(":");
        const global = { ...env, PATH, [globalHome]: home, XDG_CACHE_HOME: join(home, "cache") };
        must(home, [...command, "add", "--global", join(user, "greet.tgz")], global);
        expect(must(elsewhere, ["greet", "hello", "all"], global)).toBe("Hello, all!\n");
      }
      if (name !== "npm") return;

      expect(readdirSync(join(user, "node_modules")).filter((one) => one[0] !== ".")).toEqual(["greet"]);
      const cache = { XDG_CACHE_HOME: join(user, "cache") };
      const runtimes = [nodeOf("latest"), nodeOf("20.16"), bin("bun")];
      for (const runtime of [...runtimes, ...runtimes])
        expect(run(user, [runtime, ...greet, "hello"], cache)).toEqual({
          status: 0,
          stdout: "Hello, world!\n",
          stderr: "",
        });
      // Each Node has a cache of its own, and Bun has none.
      expect(readdirSync(join(user, "cache/clibind"))).toHaveLength(2);
    },
  );
});
