// The migration sample, through invoke and as a process.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { Migrate } from "../../samples/migrate/migrate.js";
import { feed, folder, lacks } from "../support.js";
import { CLIBIND, ROOT } from "./run.js";
import { terminal } from "./terminal.js";

const USERS = '{"up": [{"create": "users"}], "down": [{"drop": "users"}]}';

test("creates, applies, shows and reverts migrations, from a folder below its config file", async () => {
  const root = folder({
    ".git": "",
    "migrate.json": '{"store": "db.json", "folder": "changes"}',
    "app/.env": "MIGRATE_PASSWORD=sesame",
  });
  const migrate = (line, more?) => feed(Migrate, line, { cwd: join(root, "app"), env: { HOME: root }, ...more });
  const tables = () => JSON.parse(readFileSync(join(root, "db.json"), "utf8")).tables;
  expect((await migrate("create users -", { stdin: USERS })).stdout).toBe("created 001-users\n");
  expect([(await migrate("")).stdout, (await migrate("up")).code, tables()]).toEqual([
    "pending 001-users\n",
    0,
    ["users"],
  ]);
  expect(await migrate("down")).toMatchObject({ code: 2, stderr: expect.stringContaining("Take back 001-users?") });
  expect([(await migrate("down", { ask: () => "no" })).code, tables()]).toEqual([1, ["users"]]);
  expect([(await migrate("down", { ask: () => "yes" })).code, tables()]).toEqual([0, []]);
  expect(await migrate("up", { cwd: root, ask: () => "guess" })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^migrate: wrong password for \S+\n$/),
  });
});

test("at Ctrl-C the sample removes its lock, and leaves the store as it was", async () => {
  const cwd = folder({
    ".git": "",
    password: "sesame\n",
    "migrations/001-slow.json": '{"up": [{"create": "a"}, {"pause": 60000}]}',
  });
  const child = spawn(process.execPath, [CLIBIND, "run", join(ROOT, "samples/migrate/main.ts"), "up"], {
    cwd,
    env: { HOME: cwd, MIGRATE_PASSWORD_FILE: "password" },
  });
  await vi.waitFor(() => expect(existsSync(join(cwd, "store.json.lock"))).toBe(true), { timeout: 20_000 });
  child.kill("SIGINT");
  expect([
    (await once(child, "close"))[1],
    existsSync(join(cwd, "store.json.lock")),
    existsSync(join(cwd, "store.json")),
  ]).toEqual(["SIGINT", false, false]);
});

test.skipIf(lacks("script"))(
  "on a terminal the sample shows progress in colour, and Ctrl-C still lets it tidy up",
  async () => {
    const cwd = folder({
      ".git": "",
      "migrations/001-users.json": USERS,
      "migrations/002-slow.json": '{"up": [{"pause": 60000}]}',
    });
    const env = { PATH: process.env.PATH, HOME: cwd, MIGRATE_PASSWORD: "sesame", TERM: "xterm-256color" };
    const { shows, press, screen } = terminal(`exec node ${CLIBIND} run ${ROOT}/samples/migrate/main.ts up`, {
      cwd,
      env,
    });
    await shows(/✔.*001-users.*002-slow/s);
    press("\x03");
    await shows(/✖/);
    expect([screen().includes("\x1b[36m001-users"), existsSync(join(cwd, "store.json.lock"))]).toEqual([true, false]);
  },
);
