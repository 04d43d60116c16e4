// Real tools' command lines, from their manuals, by declarations alone.
import { Command, Env, Option, Positional, SubCommand, types } from "clibind";
import { describe as describeTree } from "clibind/docs";
import { describe, expect, test } from "vitest";
import { codes, config, fault, feed, parse, refusal } from "../support.js";

const selected = (Tool, line, world?) => ({ ...parse(Tool, line, world).cli.selected });
const tab = async (Tool, ...words) =>
  (await feed(Tool, ["--completion", "__complete", "fish", ...words])).stdout
    .split("\n")
    .slice(2, -1)
    .map((line) => line.split("\t")[0]);

describe("git", () => {
  class Log extends Env {
    @Option("-n", { numeric: true }) maxCount = 0;
    @Option("-p") patch = false;
    @Option("--since=") since?: string;
    @Positional() revisions: string[] = [];
    @Positional({ afterDashes: true }) paths: string[] = [];
  }
  class Checkout extends Env {
    @Option({ names: ["-b"] }) branch = "";
    @Positional() from = "";
    @Positional({ afterDashes: true }) paths: string[] = [];
  }
  class Commit extends Env {
    @Option("-a") all = false;
    @Option("-m") message: string[] = [];
    @Option("-n --no-verify") verify = true;
  }
  const ALIASES = { last: ["log", "-1", "HEAD"] };
  @Command({
    name: "git",
    external(word, rest, git) {
      if (ALIASES[word]) return git.feed([...ALIASES[word], ...rest], { stdout: git.cli.stdout });
      git.cli.stdout.write(JSON.stringify([word, rest, git.directory]));
    },
  })
  class Git extends Env {
    @Option({ names: ["-C"], local: true }) directory = ".";
    @Option({ names: ["-c"], type: types.map(String, { implicit: "true" }), local: true }) settings = new Map();
    @SubCommand() log = class extends Log {
      override run() {
        this.cli.stdout.write(`${this.maxCount} ${this.revisions} ${this.patch}`);
      }
    };
    @SubCommand() checkout = Checkout;
    @SubCommand() commit = Commit;
  }

  test.each([
    ["log -3", { maxCount: 3 }],
    ["log -p -2", { patch: true, maxCount: 2 }],
    ["log -p12", { patch: true, maxCount: 12 }],
    [
      "log v2.6.12.. -- include/scsi drivers/scsi",
      { revisions: ["v2.6.12.."], paths: ["include/scsi", "drivers/scsi"] },
    ],
    ["log --since='2 weeks ago' -- gitk", { since: "2 weeks ago", revisions: [], paths: ["gitk"] }],
    ["log -- main", { revisions: [], paths: ["main"] }],
    ["checkout -b topic origin/main", { branch: "topic", from: "origin/main" }],
    ["checkout master~2 -- Makefile", { from: "master~2", paths: ["Makefile"] }],
    ["checkout -- hello.c", { from: "", paths: ["hello.c"] }],
    ["commit -am fix -m why --no-verify", { all: true, message: ["fix", "why"], verify: false }],
  ])("%s", (line, fields) => expect(selected(Git, line)).toMatchObject(fields));

  test("-c, an alias and a plug-in", async () => {
    expect([...parse(Git, "-c core.bare -c a.b=c log").settings]).toEqual([
      ["core.bare", "true"],
      ["a.b", "c"],
    ]);
    expect((await feed(Git, "last -p")).stdout).toBe("1 HEAD true");
    expect((await feed(Git, "-C d lfs -C e --help")).stdout).toBe('["lfs",["-C","e","--help"],"d"]');
    expect(codes(Git, "../lfs")).toEqual(["unknown-command"]);
  });

  test("in help, --show-config and the description", async () => {
    expect((await feed(Git, "log -h")).stdout).toMatch(
      /^Usage: git log \[options\] \[revisions...\] \[-- paths...\].*also as -<number>/s,
    );
    const shown = (await feed(Git, "log -3 main --show-config -- a")).stdout;
    expect(selected(Git, "log --config c.ini", config(shown)[1])).toMatchObject({
      maxCount: 3,
      revisions: ["main"],
      paths: ["a"],
    });
    expect(await describeTree(Git)).toMatchObject({
      external: true,
      subcommands: [{ options: [{ numeric: true }, {}, {}], positionals: [{}, { place: "afterDashes" }] }, {}, {}],
    });
  });
});

describe("tar", () => {
  @Command({
    clusters: "letters",
    rewrite: ([first = "", ...rest]) => [first.startsWith("-") ? first : `-${first}`, ...rest],
  })
  class Tar extends Env {
    folder = ".";
    members: string[] = [];
    @Option("-c") create = false;
    @Option("-x") extract = false;
    @Option("-v") verbose = false;
    @Option("-z") gzip = false;
    @Option("-f") file = "";
    @Option("-b") blockingFactor = 20;
    @Option("--format", { choices: ["gnu", "pax"] }) format = "gnu";
    @Option("-C --directory=") enter(folder: string) {
      this.folder = folder;
    }
    @Positional() add(name: string) {
      this.members.push(`${this.folder}/${name}`);
    }
  }

  test.each([
    ["cfv a.tar /etc", { create: true, verbose: true, file: "a.tar" }],
    ["-cvf etc.tar etc", { file: "etc.tar", members: ["./etc"] }],
    ["cvbf 40 /dev/rmt0", { blockingFactor: 40, file: "/dev/rmt0" }],
    ["xzfC a.tgz out", { extract: true, gzip: true, file: "a.tgz", folder: "out" }],
    ["-c -f jams.tar grape prune -C food cherry", { members: ["./grape", "./prune", "food/cherry"] }],
    ["--create --file=a.tar --directory=/etc passwd", { members: ["/etc/passwd"] }],
  ])("%s", (line, fields) => expect(parse(Tar, line)).toMatchObject(fields));

  test("completion reads the rewritten command line", async () => {
    expect(await tab(Tar, "cf", "a.tar", "--format", "")).toEqual(["gnu", "pax"]);
    expect(refusal(Tar, "cfb a.tar")).toBe("missing-value: -b: needs a value");
  });
});

describe("rsync", () => {
  class Rsync extends Env {
    @Option("-a", { implies: { recursive: true, perms: true, links: true } }) @Env("ARCHIVE") archive = false;
    @Option({ names: ["-P"], implies: { partial: true, progress: true } }) both = false;
    @Option("-r") recursive = false;
    @Option("-p") perms = false;
    @Option("-l") links = false;
    @Option() partial = false;
    @Option({ implies: { verbose: 1 } }) progress = false;
    @Option("-v", { count: true }) verbose = 0;
    @Option("-q", { conflicts: ["progress"] }) quiet = false;
    @Option("-e --rsh=") shell?: string;
    @Option() exclude: string[] = [];
    @Positional({ required: true }) sources: string[] = [];
    @Positional() target!: string;
  }

  test.each([
    ["-av foo:src/bar /data/tmp", { recursive: true, perms: true, links: true, verbose: 1, target: "/data/tmp" }],
    ["-a --no-perms a b c", { recursive: true, perms: false, sources: ["a", "b"] }],
    ["--no-perms -a a b", { perms: false }],
    ["-P -e 'ssh -p 2234' a b", { partial: true, progress: true, verbose: 1, shell: "ssh -p 2234" }],
    ["-Pvv --exclude a --no-exclude --exclude '*.o' a b", { verbose: 2, exclude: ["*.o"] }],
  ])("%s", (line, fields) => expect(parse(Rsync, line)).toMatchObject(fields));

  test("an implied value has the source of the option that implies it", () => {
    const files = { "c.ini": "perms = false" };
    const tool = parse(Rsync, "--config c.ini --no-links a b", { files, env: { ARCHIVE: "1" } });
    expect([tool.perms, tool.links, tool.cli.origin("perms"), tool.get("perms")]).toEqual([
      true,
      false,
      { source: "env", name: "ARCHIVE" },
      "true",
    ]);
    expect(refusal(Rsync, "-P -q a b")).toMatch(/^conflict: .*(-P.*--quiet|--quiet.*-P)/);
    expect(new Rsync().usage().replace(/\s+/g, " ")).toContain("[implies: --recursive, --perms, --links]");
  });
});

describe("cargo", () => {
  class Test extends Env {
    @Option("-r") release = false;
    @Option("-F", { separator: "," }) features: string[] = [];
    @Positional() name = "";
    @Positional({ afterDashes: true }) args: string[] = [];
  }
  @Command({ rewrite: ([first = "", ...rest]) => [first.replace(/^\+/, "--toolchain="), ...rest] })
  class Cargo extends Env {
    @Option() toolchain = "stable";
    @SubCommand({ aliases: ["t"] }) test = Test;
  }

  test.each([
    ["test -- --nocapture", { name: "", args: ["--nocapture"] }],
    ["test foo -- --test-threads 3", { name: "foo", args: ["--test-threads", "3"] }],
    ["+nightly t -r -F a,b", { release: true, features: ["a", "b"] }],
  ])("%s", (line, fields) => expect(selected(Cargo, line)).toMatchObject(fields));

  test("+nightly", () => expect(parse(Cargo, "+nightly test").toolchain).toBe("nightly"));
});

describe("kubectl", () => {
  class Exec extends Env {
    @Option("-i") stdin = false;
    @Option("-t") tty = false;
    @Option("-c") container = "";
    @Positional() pod!: string;
    @Positional({ afterDashes: true, required: true }) command: string[] = [];
  }
  class Get extends Env {
    @Option("-l", { type: types.map(String), separator: "," }) selector = new Map();
    @Option("-o") output = "";
    @Positional() what: string[] = [];
  }
  class Kubectl extends Env {
    @Option("-n") namespace = "default";
    @SubCommand() exec = Exec;
    @SubCommand("get") list = Get;
  }

  test.each([
    ["exec mypod -- date", { pod: "mypod", command: ["date"] }],
    [
      "exec mypod -c ruby-container -i -t -- bash -il",
      { container: "ruby-container", tty: true, command: ["bash", "-il"] },
    ],
    [
      "-n kube-system get pods -l app=nginx,tier=web -o wide",
      {
        what: ["pods"],
        output: "wide",
        selector: new Map([
          ["app", "nginx"],
          ["tier", "web"],
        ]),
      },
    ],
  ])("%s", (line, fields) => expect(selected(Kubectl, line)).toMatchObject(fields));

  test("the command must follow --", () => expect(codes(Kubectl, "exec mypod")).toEqual(["missing-required"]));
});

describe("ffmpeg", () => {
  @Command({ clusters: false })
  class Ffmpeg extends Env {
    pending = {};
    files = [];
    @Option({ names: ["-y"] }) overwrite = false;
    @Option({ names: ["-v"] }) level = "";
    @Option("-vn") noVideo() {
      this.pending.video = false;
    }
    @Option("-r=") rate(rate) {
      this.pending.rate = rate;
    }
    @Option("-b:v=") bitrate(bitrate) {
      this.pending.bitrate = bitrate;
    }
    @Option("-i=") input(input) {
      this.files.push({ input, ...this.pending });
      this.pending = {};
    }
    @Positional() output(output) {
      this.files.push({ output, ...this.pending });
      this.pending = {};
    }
  }

  test.each([
    ["-i input.avi -b:v 64k output.mp4", [{ input: "input.avi" }, { output: "output.mp4", bitrate: "64k" }]],
    [
      "-y -r 1 -i input.m2v -r 24 output.mp4",
      [
        { input: "input.m2v", rate: "1" },
        { output: "output.mp4", rate: "24" },
      ],
    ],
    ["-v error -i a.mkv -vn a.mp3 b.mkv", [{ input: "a.mkv" }, { output: "a.mp3", video: false }, { output: "b.mkv" }]],
  ])("%s", (line, files) => expect(parse(Ffmpeg, line).files).toEqual(files));

  test("a word with one dash is one name", () => {
    expect(refusal(Ffmpeg, "-vsync")).toBe("unknown-option: unknown option '-vsync'");
    expect(parse(Ffmpeg, "-h").cli.request).toBe("help");
  });
});

test("a leading positional appears in help and in completion", async () => {
  @Command({ name: "vm" })
  class Vm extends Env {
    @Positional({ leading: true, choices: ["web1", "web2"] }) id!: string;
    @SubCommand() stop(words) {
      return words.length;
    }
  }
  expect((await feed(Vm, "web1 stop now")).code).toBe(1);
  expect((await feed(Vm, "help stop")).stdout).toMatch(/^Usage: vm <id> stop \[options\]/);
  expect([await tab(Vm, ""), await tab(Vm, "web1", "")]).toEqual([["web1", "web2"], ["stop"]]);
});

test("--no-x resets a list, a counter and a value over every lower source, and reads back", async () => {
  @Command({ merge: "append", envPrefix: "T" })
  class Tool extends Env {
    @Option() tag = ["x"];
    @Option("-v", { count: true }) verbose = 2;
    @Option("--proxy=") proxy?: string;
  }
  const env = { T_TAG: "e", T_VERBOSE: "3", T_PROXY: "p" };
  const line = "--no-tag --no-verbose --no-proxy";
  expect({ ...parse(Tool, line, { env }) }).toEqual({ tag: [], verbose: 0, proxy: undefined });
  expect({ ...parse(Tool, `${line} --tag b -v`, { env }) }).toMatchObject({ tag: ["b"], verbose: 1 });
  expect({ ...parse(Tool, ...config((await feed(Tool, `${line} --show-config`)).stdout)) }).toEqual({
    tag: [],
    verbose: 0,
    proxy: undefined,
  });
  expect(parse(Tool, line).get("proxy")).toBeUndefined();
});

test("a declared --no- name can be abbreviated, and makes no other abbreviation ambiguous", () => {
  @Command({ abbreviations: true })
  class Tool extends Env {
    @Option("--no-cache") cache = true;
    @Option() name = "";
  }
  expect({ ...parse(Tool, "--no-c --n x") }).toEqual({ cache: false, name: "x" });
});

test("the usage line shows exactlyOne", () => {
  @Command({ name: "t", constraints: [{ exactlyOne: ["all", "name"] }] })
  class Tool extends Env {
    @Option() all = false;
    @Option() name = "";
  }
  expect(new Tool().usage()).toMatch(/^Usage: t \[options\] \(--all \| --name <name>\)/);
});

test.each([
  [{ a: [{ implies: { nope: true } }] }, /'implies' names 'nope'/],
  [{ a: [{ implies: { n: "one" } }] }, /a value that 'n' can hold/],
  [{ a: [{ implies: { b: true } }], b: [{ implies: { a: true } }] }, /'implies' leads back/],
  [{ a: ["-1"], n: [{ numeric: true }] }, /'numeric' cannot go with the name '-1'/],
  [{ a: [{ numeric: true }] }, /a flag cannot go with 'numeric'/],
  [{ xs: [{ passthrough: true, afterDashes: true }] }, /'passthrough' cannot go with 'afterDashes'/],
  [{ xs: [{ leading: true }] }, /'leading' needs a positional that is not a list/],
])("refuses %j", ({ a = [], b = [], n = [], xs = [] }, message) => {
  class Tool extends Env {
    @Option(...a) a = false;
    @Option(...b) b = false;
    @Option(...n) n = 0;
    @Positional(...xs) xs: string[] = [];
  }
  expect(fault(Tool)).toMatch(message);
});
