// The client sample, through invoke and as a process, against a server on this machine.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { toSkill } from "clibind/docs";
import { expect, onTestFinished, test, vi } from "vitest";
import { Hub } from "../../samples/hub/hub.js";
import { connect } from "../mcp/client.js";
import { CLIBIND, ROOT } from "../process/run.js";
import { terminal } from "../process/terminal.js";
import { feed, folder, lacks } from "../support.js";
import { TOKEN, tracker } from "./tracker.js";

const MAIN = join(ROOT, "samples/hub/main.ts");
const FIRST_PAGE = "1\tCrash when the config file is empty\tbug, p1\topen\n3\tFix a typo\tdocs\topen\n";

const homeWith = (profile) => folder({ ".config/hub/work.json": JSON.stringify(profile) });

/** Starts the sample without blocking this process, in which the server runs. */
function start(args, env) {
  const child = spawn(process.execPath, [CLIBIND, "run", MAIN, ...args], { env });
  onTestFinished(() => void child.kill());
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (data) => {
      output[name] += data;
    });
  }
  return { child, output, ended: once(child, "close").then(([code, signal]) => ({ code, signal, ...output })) };
}

test("list prints all the pages as rows, or as one JSON array", async () => {
  const { env, issues } = await tracker();
  expect(await feed(Hub, "list", { env })).toMatchObject({ code: 0, stdout: `${FIRST_PAGE}4\tStart faster\t\topen\n` });
  expect(JSON.parse((await feed(Hub, "list --state all --json", { env })).stdout)).toEqual(issues);
});

test("list fetches no more pages than its limit needs", async () => {
  const { env, requests } = await tracker();
  const { stdout } = await feed(Hub, "list -s all -n 3 --json", { env });
  expect(JSON.parse(stdout).map(({ number }) => number)).toEqual([1, 2, 3]);
  expect(requests).toEqual(["GET /issues?state=all&page=1", "GET /issues?state=all&page=2"]);
});

test("a page that fails leaves the JSON unfinished", async () => {
  const { env } = await tracker({ beforePage: (page) => page === 2 && 503 });
  const { code, stdout, stderr } = await feed(Hub, "list --json", { env });
  expect([code, JSON.parse(stderr).error.message]).toEqual([1, expect.stringContaining("503 try again later")]);
  expect(stdout).toContain("Fix a typo");
  expect(() => JSON.parse(stdout)).toThrow(SyntaxError);
});

test("create takes the body from a file or from standard input", async () => {
  const { env, issues, requests } = await tracker();
  const world = { env, files: { "body.md": "From a file.\n" }, stdin: Readable.from(["From a pipe.\n"]) };
  expect((await feed(Hub, "create One -F body.md -l bug", world)).stdout).toBe("created issue 5\n");
  expect(issues[4]).toMatchObject({ title: "One", body: "From a file.\n", labels: ["bug"] });
  expect(JSON.parse((await feed(Hub, "create Two -F - --json", world)).stdout).body).toBe("From a pipe.\n");
  expect([(await feed(Hub, "create Three -F missing.md", world)).code, requests.length]).toEqual([2, 2]);
});

test("the token is required, and is never shown", async () => {
  const { env, url } = await tracker();
  expect(await feed(Hub, "list", { env: { HUB_URL: url } })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--token"),
  });
  expect((await feed(Hub, "list --show-config", { env })).stdout).toContain("# token = ***");
  expect(await feed(Hub, "list --token expired-token", { env })).toMatchObject({
    code: 1,
    stderr: `hub: ${new URL(url).host}: 401 Bearer *** is not valid\n`,
  });
});

test("a profile overrides both the URL and the token of the environment", async () => {
  const [personal, work] = [await tracker(), await tracker()];
  const env = { HOME: homeWith({ url: work.url, token: TOKEN }), HUB_URL: personal.url, HUB_TOKEN: "personal-token" };
  expect(await feed(Hub, "--profile work list -n 2", { env })).toMatchObject({ code: 0, stdout: FIRST_PAGE });
  expect([personal.requests.length, work.requests.length]).toEqual([0, 1]);
});

test("a profile that is missing or has no token is an error, and nothing is sent", async () => {
  const { env, url, requests } = await tracker();
  const world = { env: { ...env, HOME: homeWith({ url }) } };
  for (const [name, message] of [
    ["play", "play.json"],
    ["work", "work.json must have a url and a token"],
  ]) {
    expect(await feed(Hub, `-p ${name} list`, world)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  }
  expect(requests).toEqual([]);
});

test("a process prints a page before the next one arrives, and ends quietly at Ctrl-C", async () => {
  const { env } = await tracker({ beforePage: (page) => page === 2 && new Promise(() => {}) });
  const { child, output, ended } = start(["list"], env);
  await vi.waitFor(() => expect(output.stdout).toBe(FIRST_PAGE), { timeout: 60_000 });
  child.kill("SIGINT");
  expect(await ended).toEqual({ code: null, signal: "SIGINT", stdout: FIRST_PAGE, stderr: "" });
});

test("a process creates an issue from a pipe, with a profile", async () => {
  const { url, issues } = await tracker();
  const { child, ended } = start(["-p", "work", "create", "Hi", "-F", "-"], { HOME: homeWith({ url, token: TOKEN }) });
  child.stdin.end("Grüße\n");
  expect(await ended).toMatchObject({ code: 0, stdout: "created issue 5\n", stderr: "" });
  expect(issues[4].body).toBe("Grüße\n");
});

test.skipIf(lacks("script"))("on a terminal, list prints a table with titles that fits the width", async () => {
  const { env } = await tracker();
  const command = `stty cols 40; "${process.execPath}" "${CLIBIND}" run "${MAIN}" list; echo "code $?"`;
  const { shows, screen } = terminal(command, {
    cwd: folder(),
    env: { ...env, PATH: process.env.PATH, NO_COLOR: "1" },
  });
  await shows(/code \d+\r\n/);
  expect(screen().split("\r\n")).toEqual([
    "ID  TITLE                 LABELS   STATE",
    "1   Crash when the conf…  bug, p1  open",
    "3   Fix a typo            docs     open",
    "4   Start faster                   open",
    "code 0",
    "",
  ]);
});

test("its skill is up to date", async () => {
  expect(readFileSync(join(ROOT, "samples/hub/SKILL.md"), "utf8")).toBe(await toSkill(Hub));
});

test("its MCP server lists and creates issues with the starter's profile, and takes no other URL", async () => {
  const { env, issues } = await tracker();
  const HOME = homeWith({ url: env.HUB_URL, token: TOKEN });
  const { client, call } = await connect([CLIBIND, "run", MAIN, "--profile", "work", "mcp"], {
    cwd: HOME,
    env: { HOME },
  });
  onTestFinished(() => client.close());
  expect((await call("list", { state: "all" })).structuredContent).toEqual({ result: issues });
  expect((await call("create", { title: "-v", label: ["bug"] })).structuredContent).toMatchObject({
    title: "-v",
    labels: ["bug"],
  });
  expect((await call("list", { url: env.HUB_URL })).isError).toBe(true);
});
