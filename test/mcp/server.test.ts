// Each rule of the MCP server, with the official client, in both eras of the protocol, from source and built.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { CLIBIND, node, ROOT, run } from "../process/run.js";
import { connect, ERAS, textOf } from "./client.js";

const top = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "clibind-")));
const FORMS = { "from source": [CLIBIND, "run", join(top, "hub.ts")], built: [join(top, "dist/hub.cjs")] };

beforeAll(() => {
  fs.mkdirSync(join(top, "node_modules"));
  fs.symlinkSync(ROOT, join(top, "node_modules/clibind"));
  fs.symlinkSync(join(ROOT, "node_modules/@modelcontextprotocol"), join(top, "node_modules/@modelcontextprotocol"));
  const manifest = { type: "module", dependencies: { "@modelcontextprotocol/server": "*" } };
  fs.writeFileSync(join(top, "package.json"), JSON.stringify(manifest));
  fs.copyFileSync(join(import.meta.dirname, "tool.ts"), join(top, "hub.ts"));
  fs.writeFileSync(join(top, "outside.txt"), "private");
  expect(node([CLIBIND, "build", "hub.ts"], { cwd: top })).toEqual({ status: 0, stdout: "", stderr: "" });
});
afterAll(() => fs.rmSync(top, { recursive: true }));

const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

/** A process that has ended may still be listed, until something waits for it. */
function isRunning(pid) {
  return /^\s*[^Z\s]/.test(run("ps", ["-o", "stat=", "-p", String(pid)]).stdout);
}

describe.each(Object.keys(ERAS).flatMap((era) => Object.keys(FORMS).map((form) => [era, form])))(
  "%s, %s",
  (era, form) => {
    const cwd = fs.mkdtempSync(join(top, "work-"));
    const env = { XDG_CACHE_HOME: join(top, "cache") };
    const start = (...args) => connect([...FORMS[form], ...args], { cwd, env, era });
    const read = (name) => fs.readFileSync(join(cwd, name), "utf8");
    const pidsOf = (name) => eventually(() => JSON.parse(read(`${name}.pids`)));
    let server: Awaited<ReturnType<typeof connect>>;
    let tools: Record<string, { inputSchema: { properties: object }; annotations: object }>;

    beforeAll(async () => {
      fs.writeFileSync(join(cwd, "hub.ini"), "[issue]\nrepo = configured\n");
      server = await start("--token", "hunter2", "--config", "hub.ini", "mcp", "--profile", "work", "--host", "inner");
      tools = Object.fromEntries((await server.client.listTools()).tools.map((tool) => [tool.name, tool]));
    });
    afterAll(async () => {
      await server.client.close();
      expect(server.errors).toEqual([]);
    });

    async function refusal(name, values) {
      const result = await server.call(name, values);
      expect(result.isError).toBe(true);
      return textOf(result);
    }

    test("only the listed commands are tools, each with its hints", async () => {
      expect(server.client.getNegotiatedProtocolVersion()).toBe(era);
      expect(server.client.getServerVersion()).toMatchObject({ name: "hub", version: "1.2.3" });
      expect(Object.keys(tools).join(" ")).toMatch(
        /^issue_list issue_create issue_delete vm_stop copy exec( bad_\w+){6}$/,
      );
      expect([tools.issue_list, tools.issue_create, tools.issue_delete]).toMatchObject([
        { description: "List issues.", annotations: { readOnlyHint: true, destructiveHint: false } },
        { description: "Open an issue.", annotations: { readOnlyHint: false, destructiveHint: false } },
        { annotations: { readOnlyHint: false, destructiveHint: true } },
      ]);
      await expect(server.call("issue_purge")).rejects.toThrow(/issue_purge not found/);
    });

    test("the input is one flat object of the command's own options and positionals", () => {
      expect(tools.issue_list.inputSchema).toEqual({
        type: "object",
        properties: {
          limit: { description: "Stop after this many.", type: "integer", minimum: 1, maximum: 100, default: 30 },
          state: { type: "string", enum: ["open", "closed"], default: "open" },
          label: { type: "array", items: { type: "string" }, default: [] },
          "log.level": { type: "string", enum: ["info", "debug"], default: "info" },
        },
        additionalProperties: false,
      });
      expect(tools.issue_create.inputSchema).toMatchObject({ properties: { "body-text": {} }, required: ["title"] });
      expect(Object.keys(tools.exec.inputSchema.properties)).toEqual(["quiet"]);
    });

    test("what is not an input, or is of the wrong type, is an error that names the key, and nothing runs", async () => {
      for (const key of [
        "token",
        "api-key",
        "debug",
        "host",
        "profile",
        "repo",
        "config",
        "help",
        "json",
        "constructor",
      ])
        expect(await refusal("issue_list", { [key]: "x" })).toContain(`${key}: is not an input of this tool`);
      expect(await refusal("exec", { command: ["rm"] })).toContain("command: is not an input");
      expect(await refusal("issue_list", { limt: 1 })).toContain("Did you mean 'limit'?");
      expect(await refusal("issue_list", { limit: "5" })).toContain("limit: must be of the type integer");
      expect(await refusal("issue_list", { label: ["a", 1] })).toContain("label.1: must be of the type string");
      expect(await refusal("issue_list", { limit: 500, state: "any" })).toMatch(/limit: .*100.*\nstate: 'any'/);
      expect(await refusal("issue_create", {})).toMatch(/title.* is required/);
      expect(fs.existsSync(join(cwd, "ran.log"))).toBe(false);
    });

    test("the starter's options and config file apply, and no value is on the child's command line", async () => {
      const result = await server.call("issue_list", { limit: 5, label: ["a,b"], "log.level": "debug" });
      const data = { host: "inner", limit: 5, state: "open", labels: ["a,b"], log: { level: "debug" } };
      expect(result.structuredContent).toEqual({
        ...data,
        token: "hunter2",
        profile: "work",
        argv: ["--clibind-mcp-call"],
      });
      expect(textOf(result)).toBe(`noise\n${JSON.stringify(result.structuredContent)}\n`);
    });

    test("values stay values", async () => {
      const created = await server.call("issue_create", { title: "--host=evil", "body-text": "@hub.ini" });
      expect(created.structuredContent).toEqual({
        result: [{ title: "--host=evil", bodyText: "@hub.ini", repo: "configured" }],
      });
      const values = { machine: "stop", reason: "--", script: ["--", "--help", "@hub.ini", ""] };
      expect((await server.call("vm_stop", values)).structuredContent).toEqual(values);
    });

    test("a path must lie in the working folder, after links are followed, and be none of the tool's settings", async () => {
      fs.writeFileSync(join(cwd, "a.txt"), "text");
      for (const [name, target] of Object.entries({
        up: "..",
        out: "../outside.txt",
        dangling: "../new.txt",
        loop: "loop",
      }))
        fs.symlinkSync(target, join(cwd, name));
      fs.symlinkSync("up/../new.txt", join(cwd, "winding"));
      for (const from of [
        "../outside.txt",
        join(top, "outside.txt"),
        "out",
        "up/outside.txt",
        `${cwd}x/a`,
        "~/a",
        "/dev/fd/3",
      ])
        expect(await refusal("copy", { from }), from).toContain(`from: must be a path inside ${cwd}`);
      for (const to of ["dangling", "up/new.txt", "up/no/such/file", "loop", "winding"])
        expect(await refusal("copy", { from: "a.txt", to }), to).toContain("to: must be a path inside");
      expect(await refusal("copy", { from: "a.txt", more: ["a.txt", ".."] })).toContain("more: must be a path inside");
      expect(await refusal("copy", { from: "up/../a.txt" })).toContain("from: must be a path inside");
      expect(await refusal("copy", { from: "-" })).toContain("from: must name a file");
      for (const to of [".env", "./hub.ini"])
        expect(await refusal("copy", { from: "a.txt", to })).toContain("to: may not be a file that the tool reads");
      expect((await server.call("copy", { from: join(cwd, "a.txt"), to: "..b.txt" })).isError).toBeFalsy();
      expect([read("..b.txt"), fs.existsSync(join(top, "new.txt"))]).toEqual(["text", false]);
    });

    test("a failure is an error with its message, and the server goes on", async () => {
      expect(await refusal("issue_delete", { id: 7 })).toBe(
        "there is no issue 7\nThe command failed with exit code 3.",
      );
      expect(await refusal("bad_exit", { code: 9 })).toBe("The command failed with exit code 9.\nso far\n");
      expect(await refusal("bad_crash", {})).toMatch(/Error: refused (?!hunter2)/);
      expect(await refusal("bad_ask", {})).toMatch(/'Sure\?' in a tool call.*"stdin":\[\]/s);
    });

    test("a huge output is cut at a whole character, and says so", async () => {
      const result = await server.call("bad_flood");
      expect(textOf(result)).toBe(
        `"${"é".repeat(49_999)}\n[The output was cut: these are the first 100000 of 10000003 bytes.]`,
      );
      expect(result.structuredContent).toBeUndefined();
    });

    test("twenty calls run at once, and each gets its own result", async () => {
      const ids = Array.from({ length: 20 }, (_, id) => id);
      const results = await Promise.all(
        ids.map((id) => server.call("bad_meet", { id, count: ids.length }, { timeout: 110_000 })),
      );
      expect(results.map(({ structuredContent }) => structuredContent.result)).toEqual(ids);
    });

    test.each([false, true])(
      "cancelling ends a command that hangs and its children; it ignores SIGTERM: %s",
      async (ignores) => {
        const name = `cancelled-${ignores}`;
        const cancel = new AbortController();
        const call = server.call("bad_hang", { name, "ignores-signals": ignores }, { signal: cancel.signal });
        const pids = await pidsOf(name);
        expect(pids.map(isRunning)).toEqual([true, true]);
        cancel.abort();
        await expect(call).rejects.toThrow();
        await eventually(() => expect(pids.map(isRunning)).toEqual([false, false]));
        expect(read(`${name}.signal`)).toBe("SIGTERM");
      },
    );

    test.each(["the end of stdin", "SIGTERM", "SIGKILL"])("at %s the server ends, and so do its calls", async (how) => {
      const { client, transport, call } = await start("mcp");
      onTestFinished(() => client.close());
      const serverPid = transport.pid;
      call("bad_hang", { name: how, "ignores-signals": how === "SIGKILL" }).catch(() => {});
      const pids = await pidsOf(how);
      if (how.startsWith("SIG")) process.kill(serverPid, how);
      else await client.close();
      await eventually(() => expect([serverPid, ...pids].map(isRunning)).toEqual([false, false, false]));
      expect(read(`${how}.signal`)).toBe("SIGTERM");
    });
  },
);
