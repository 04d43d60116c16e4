// Which unknown options start a passthrough list, and which are reported as typing errors.
import { Command, Env, Group, Option, Positional, SubCommand } from "clibind/auto";
import { describe, expect, test } from "vitest";
import { codes, feed, parse, refusal } from "../support.js";

class Options extends Env {
  @Option("-q") quiet = false;
  @Option() user?: string;
  @Option({ hidden: true }) trace = false;
}

class Exec extends Options {
  @Positional({ passthrough: true }) command!: string[];
  override run() {
    this.cli.print(this.command.join(" "));
  }
}

class Bare extends Env {
  @Positional({ passthrough: true }) command!: string[];
  override run() {
    this.cli.print(this.command.join(" "));
  }
}

class WithSubcommand extends Options {
  @SubCommand() exec = Bare;
}

class WithDefault extends Env {
  @SubCommand({ default: true }) exec = Exec;
}

class WithMethod extends Options {
  @SubCommand({ parameters: { command: { passthrough: true, required: true } } })
  exec(command: string[]) {
    this.cli.print(command.join(" "));
  }
}

class Output {
  @Option("-q") quiet = false;
  @Option() user?: string;
}

class WithGroup extends Bare {
  @Group() output = new Output();
}

describe.each([
  ["a base class", Exec, ""],
  ["a group", WithGroup, ""],
  ["the parent of a subcommand", WithSubcommand, "exec"],
  ["a default subcommand", WithDefault, ""],
  ["the command of a method", WithMethod, "exec"],
])("with the options of %s", (_, Tool, path) => {
  test.each([
    ["--quite echo ok", "--quite", "--quiet"],
    ["--quite=true echo", "--quite", "--quiet"],
    ["--qui echo", "--qui", "--quiet"],
    ["-quiet echo", "-quiet", "--quiet"],
    ["-q --usr root echo", "--usr", "--user"],
    ["--quite git --version --help", "--quite", "--quiet"],
    ["--usr root git --help", "--usr", "--user"],
  ])("%s is a typing error", (line, typo, meant) => {
    expect(refusal(Tool, `${path} ${line}`)).toBe(`unknown-option: unknown option '${typo}'. Did you mean '${meant}'?`);
  });

  test.each(["--fix src", "-rf build", "-quite x", "--hlep", "--trac x", "echo --quite", "--fix --quite"])(
    "%s is passed through",
    async (line) => {
      expect(await feed(Tool, `${path} ${line}`)).toMatchObject({ code: 0, stdout: `${line}\n` });
    },
  );

  test("anything is passed through after --", async () => {
    expect((await feed(Tool, `${path} -- --quite`)).stdout).toBe("--quite\n");
  });

  test("completion still offers options after a typing error, and none once the list has started", async () => {
    const offers = async (word) => (await feed(Tool, `--completion __complete fish ${path} ${word} --us`)).stdout;
    expect(await offers("--quite")).toContain("--user");
    expect(await offers("--fix")).not.toContain("--user");
  });
});

test("an optional list starts at any unknown option", () => {
  class Tool extends Options {
    @Positional({ passthrough: true }) args: string[] = [];
  }
  expect(parse(Tool, "--quite").args).toEqual(["--quite"]);
});

test("a list that a standalone method does not need starts at any unknown option", () => {
  class Tool extends Exec {
    @SubCommand({ standalone: true }) login() {}
  }
  expect(parse(Tool, "login --quite").command).toEqual(["--quite"]);
});

test("after a leading positional, any unknown option starts the list", () => {
  class Ssh extends Options {
    @Positional({ leading: true }) host!: string;
    @Positional({ passthrough: true }) command!: string[];
  }
  expect(parse(Ssh, "web1 --quite").command).toEqual(["--quite"]);
});

test.each([{ undeclared: true }, { undeclared: "positional" }, { ignore: ["unknown-option"] }])(
  "under %j, any unknown option starts the list",
  (settings) => {
    @Command(settings)
    class Tool extends Exec {}
    expect(parse(Tool, "--quite x").command).toEqual(["--quite", "x"]);
  },
);

test("an ambiguous abbreviation does not start the list", () => {
  @Command({ abbreviations: true })
  class Tool extends Exec {
    @Option() quick = false;
  }
  expect(codes(Tool, "--qui echo")).toEqual(["ambiguous-option"]);
});
