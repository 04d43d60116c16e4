// A method's parameters, and the object that holds its options.
import { Env as PlainEnv, SubCommand as PlainSubCommand } from "clibind";
import { Command, Env, lazy, Option, Positional, SubCommand, types } from "clibind/auto";
import { describe as describeTree, toMarkdown } from "clibind/docs";
import { expect, test } from "vitest";
import { codes, config, fault, feed, refusal } from "../support.js";

const JOBS = 2 * 2;
const cores = () => 8;

interface Common {
  /** Only say what would happen. */
  dryRun?: boolean;
}

interface DeployOptions extends Common {
  /** Skip the checks. */
  force: boolean;
  /** How many. */
  replicas?: number;
  color?: boolean;
  jobs?: number;
  /** @deprecated use --replicas */
  count?: number;
  out?: string;
}

class Base extends Env {
  got: unknown;
  @Option("-v") verbose = false;
  /**
   * Roll out.
   * @param target where to
   */
  @SubCommand({
    parameters: {
      target: "$TARGET",
      force: "-f",
      replicas: { min: 1, conflicts: ["count"] },
      dryRun: { implies: { force: true } },
      out: { type: types.path },
    },
  })
  deploy(target: string, { replicas = JOBS, color = true, jobs = cores(), out = "dist", ...rest }: DeployOptions) {
    this.got = { target, replicas, color, jobs, out, ...rest };
  }
}

@Command({ name: "tool", envPrefix: "T" })
class Tool extends Base {
  @SubCommand() login(options: { user: string; verbose?: number }, tool: Tool) {
    this.got = [options, tool === this];
  }
  @SubCommand() status() {}
}

const got = async (Class, line, world?) => {
  const { env, stderr } = await feed(Class, line, world);
  return env.got ?? stderr;
};

test("the last parameter holds the options, and an option that is not set keeps its default", async () => {
  expect(await got(Tool, "deploy prod", { cwd: "/w" })).toStrictEqual({
    target: "prod",
    replicas: 4,
    color: true,
    jobs: 8,
    out: "/w/dist",
    force: false,
  });
  expect(await got(Tool, "-v deploy --dry-run --no-color --jobs 1", { env: { TARGET: "eu" } })).toMatchObject({
    target: "eu",
    dryRun: true,
    force: true,
    color: false,
    jobs: 1,
  });
  expect(await got(Tool, "login --user ann --verbose 2")).toStrictEqual([{ user: "ann", verbose: 2 }, true]);
});

test("a method's options belong to that method alone", async () => {
  expect(refusal(Tool, "--force deploy prod")).toBe("unknown-option: option '--force' must come after 'deploy'");
  expect([codes(Tool, "status -f"), codes(Tool, "login"), codes(Tool, "deploy a --count 1 --replicas 1")]).toEqual([
    ["unknown-option"],
    ["missing-required"],
    ["conflict"],
  ]);
  const [words, world] = config("[deploy]\nreplicas = many");
  expect((await feed(Tool, [...words, "status"], { ...world, env: { T_REPLICAS: "many" } })).code).toBe(0);
  expect((await feed(Tool, "deploy a --count 1")).stderr).toBe(
    "tool: warning: '--count' is deprecated: use --replicas\n",
  );
});

test("a method's options have a help page, and the queries know them", async () => {
  expect((await feed(Tool, "deploy --help")).stdout).toMatchInlineSnapshot(`
    "Usage: tool deploy [options] <target>

    Roll out.

    Arguments:
      target                   where to [env: TARGET]

    Options:
      -f, --force              Skip the checks. [env: T_FORCE]
          --replicas <number>  How many. [min: 1] [default: 4] [env: T_REPLICAS]
                               [not with: --count]
          --[no-]color         [env: T_COLOR]
          --jobs <number>      [env: T_JOBS]
          --count <number>     [env: T_COUNT] [deprecated: use --replicas]
          --out <path>         [default: dist] [env: T_OUT]
          --dry-run            Only say what would happen. [implies: --force]
                               [env: T_DRY_RUN]

    Options of 'tool':
      -v, --verbose            [env: T_VERBOSE]

    General:
      -h, --help  show this help
    "
  `);
  const { env } = await feed(Tool, "deploy prod --dry-run", { env: { T_REPLICAS: "2" } });
  expect([
    env.cli.origin("replicas").source,
    env.cli.origin("dryRun").source,
    env.has("dry-run"),
    env.get("replicas"),
    env.cli.path,
  ]).toEqual(["env", "argv", true, "2", ["deploy"]]);
  expect(await toMarkdown(Tool)).toMatch(/## tool deploy.*`-f, --force`: Skip the checks/s);
  const [{ options, positionals }] = (await describeTree(Tool)).subcommands;
  expect([options[1], positionals[0].env]).toMatchObject([{ field: "deploy.replicas", default: 4 }, ["TARGET"]]);
});

test("a method under a subcommand is wrapped once, and finds its parent", async () => {
  const seen = [];
  class Remote extends Env {
    @SubCommand() add(options: { depth?: number; tags?: string[] } = { depth: 1, tags: ["a"] }) {
      seen.push(options, this.cli.parent(Env).constructor.name);
    }
    async around(next) {
      seen.push("around");
      await next();
    }
  }
  class Git extends Env {
    @SubCommand() remote = Remote;
  }
  const [words, world] = config("[remote.add]\ndepth = 3");
  await feed(Git, [...words, "remote", "add"], world);
  expect(seen).toEqual(["around", { depth: 3, tags: ["a"] }, "Git"]);
});

test("a lone string[] parameter gets the remaining arguments, under its own name", async () => {
  class Lone extends Env {
    got: unknown;
    /** @param paths what to check */
    @SubCommand() lint(paths: string[] = ["src"]) {
      this.got = paths;
    }
    @SubCommand({ nargs: "+" }) add(files: string[], env: Env) {
      this.got = [files, env === this];
    }
    @SubCommand({ parameters: { words: { passthrough: true } } }) exec(words: string[], { quiet }: { quiet: boolean }) {
      this.got = [words, quiet];
    }
    @SubCommand({ parameters: { paths: { afterDashes: true } } }) log(from: string, paths: string[] = []) {
      this.got = [from, paths];
    }
  }
  const lines = ["lint", "lint a b", "add a", "exec", "exec --quiet ls --quiet -l", "log main -- a"];
  expect(await Promise.all(lines.map((line) => got(Lone, line)))).toEqual([
    ["src"],
    ["a", "b"],
    [["a"], true],
    [[], false],
    [["ls", "--quiet", "-l"], true],
    ["main", ["a"]],
  ]);
  expect(codes(Lone, "add")).toEqual(["missing-required"]);
  expect((await feed(Lone, "lint -h")).stdout).toMatch(/\[paths...\].*what to check \[default: src\]/s);

  class Both extends Env {
    got: unknown;
    @Positional() first: string[] = [];
    @SubCommand() go(words: string[]) {
      this.got = [this.first, words];
    }
  }
  expect(await got(Both, "go a b")).toEqual([["a", "b"], []]);
});

test("the parameters setting must name parameters that the method has", () => {
  class Wrong extends Env {
    @SubCommand({ parameters: { forse: "-f", file: "-i", jobs: { mni: 1 }, force: "#1" } })
    go(file: string, options: { force?: boolean; jobs?: number }) {
      return file.length + (options.jobs ?? 0);
    }
  }
  expect(fault(Wrong)).toMatch(
    /'forse', which is neither.*Did you mean 'force'.*go.file: '-i' needs an option.*go.jobs: 'mni'.*go.force: a position needs a class/s,
  );
  class Plain extends PlainEnv {
    @PlainSubCommand({ parameters: { force: "-f" } }) go() {}
  }
  expect(fault(Plain)).toContain("'clibind/auto'");
});

test("@deprecated counts on a subcommand's class, lazy or not, and not on its subclass", async () => {
  /** @deprecated use next */
  class Old extends Env {}
  class Next extends Old {}
  class Root extends Env {
    @SubCommand() old = Old;
    @SubCommand() late = lazy(() => Old);
    @SubCommand() next = Next;
  }
  const warnings = await Promise.all(["old", "late", "next"].map(async (line) => (await feed(Root, line)).stderr));
  expect(warnings).toEqual([
    "tool: warning: 'old' is deprecated: use next\n",
    "tool: warning: 'late' is deprecated: use next\n",
    "",
  ]);
  expect((await describeTree(Root)).subcommands.map(({ deprecated }) => deprecated)).toEqual([
    "use next",
    "use next",
    false,
  ]);
});

test("blocks, tables and lists in a doc comment keep their lines", async () => {
  class Documented extends Env {
    /**
     * Export
     * things.
     * ```sh
     * tool out a
     * @param stays
     * ```
     * | a | b |
     * |---|---|
     * After
     * it.
     * @param kind One
     *   of:
     *   - a: the
     *     first
     *   - b: the second
     */
    @SubCommand() out(kind: string) {
      return kind.length;
    }
  }
  const [{ description, positionals }] = (await describeTree(Documented)).subcommands;
  expect([description, positionals[0].description]).toEqual([
    "Export things.\n  tool out a\n  @param stays\n| a | b |\n|---|---|\nAfter it.",
    "One of:\n  - a: the first\n  - b: the second",
  ]);
});

test("no setting can make a parameter hold what its type forbids", () => {
  class Wrong extends Env {
    @SubCommand({
      parameters: {
        n: { required: false },
        a: { choices: ["a", "z"] },
        b: "--bb=+",
        c: { value: "x" },
        d: { count: true },
      },
    })
    go(n: number, options: { a?: "a" | "b"; b?: number; c?: number; d?: string }) {
      return n + Object.keys(options).length;
    }
  }
  expect(fault(Wrong).match(/go\.\w(?=: .* the parameter's type)/g)).toEqual(["go.n", "go.a", "go.b", "go.c", "go.d"]);
});

test("arguments may be destructured, a parameter may have its own comment, and one that cannot be undefined is null", async () => {
  class Odd extends Env {
    got: unknown;
    @SubCommand({ nargs: 2 }) copy([from, to]: string[]) {
      this.got = [from, to];
    }
    @SubCommand() show(/** See {@link https://a.b the site}. */ name: string | null) {
      this.got = [name];
    }
  }
  expect([await got(Odd, "copy a b"), await got(Odd, "show")]).toEqual([["a", "b"], [null]]);
  expect((await feed(Odd, "show -h")).stdout).toContain("See the site (https://a.b).");
});
