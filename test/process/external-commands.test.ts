import { chmodSync } from "node:fs";
import { join } from "node:path";
import { Command, Env, SubCommand } from "clibind";
import { describe, expect, test } from "vitest";
import { codes, feed, folder } from "../support.js";
import { signalled, tool } from "./script.js";

describe("external commands", () => {
  const PROGRAMS = {
    "bin/tool-echo": '#!/bin/sh\nprintf "[%s]" "$@"; cat; exit 3\n',
    "bin/tool-wait": "#!/bin/sh\ntrap 'echo caught; exit 9' TERM INT; echo ready; while :; do sleep 0.05; done\n",
    "tool-local": "#!/bin/sh\n",
  };
  const executable = (cwd) => {
    for (const name of Object.keys(PROGRAMS)) chmodSync(join(cwd, name), 0o755);
    return { cwd, env: { PATH: `.::${cwd}/bin:${process.env.PATH}` } };
  };
  @Command({ name: "tool", external: true, responseFiles: true })
  class Tool extends Env {
    @SubCommand() build() {}
  }

  test("get their arguments as typed and the host's streams, and return their exit code", async () => {
    const world = { ...executable(folder(PROGRAMS)), stdin: "in" };
    expect(await feed(Tool, ["echo", "a b", "$HOME", "@x", "--", "--help"], world)).toMatchObject({
      code: 3,
      stdout: "[a b][$HOME][@x][--][--help]in",
    });
    expect((await feed(Tool, "help echo", world)).stdout).toBe("[--help]in");
  });

  test("are found only on PATH, by a plain name, and are offered by completion", async () => {
    const world = executable(folder({ ...PROGRAMS, "bin/tool-data": "" }));
    for (const word of ["local", "data", "../bin/tool-echo", "nope"])
      expect(codes(Tool, word, world)).toEqual(["unknown-command"]);
    expect((await feed(Tool, "--completion __complete fish ''", world)).stdout).toBe("words\n\nbuild\necho\nwait\n");
  });

  test("are stopped by a host's signal that was aborted before they started", async () => {
    const world = { ...executable(folder(PROGRAMS)), signal: AbortSignal.abort() };
    expect([143, 9]).toContain((await feed(Tool, "wait", world)).code);
  });

  test.each(["SIGTERM", "SIGINT"])("are passed a %s", async (signal) => {
    const { cwd, env } = executable(
      tool("", 'const t = new T(); t.cli.command({ name: "tool", external: true }); await t.feed();', PROGRAMS),
    );
    expect(await signalled(cwd, [signal], ["wait"], env)).toEqual(["ready\ncaught\n", 9]);
  });
});
