// Follows each recipe of docs/executables.md, and runs the page's commands with the executable, outside the project.
import { copyFileSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { must, ROOT, run } from "./commands.js";
import { bin, elsewhere, nodeOf, projectWith } from "./installed.js";

const PAGE = readFileSync(join(ROOT, "docs/executables.md"), "utf8");

const blocksOf = (text, language) =>
  [...text.matchAll(/^```(\w*)(?: file=(\S+))?\n(.*?)^```$/gms)]
    .filter((block) => !language || block[1] === language)
    .map(([, , file, content]) => ({ file, content }));

const FILES = Object.fromEntries(blocksOf(PAGE).flatMap(({ file, content }) => (file ? [[file, content]] : [])));

const SESSIONS = blocksOf(PAGE, "console")
  .flatMap(({ content }) => content.split(/^\$ /m).slice(1))
  .map((session) => /^(.*?)\n(.*)$/s.exec(session).slice(1));

test.each([
  ["With Bun", bin("bun")],
  ["With Node", nodeOf("self-contained")],
])("the executable from the recipe %j prints what the page shows", (heading, runtime) => {
  const project = projectWith({
    ...FILES,
    "ship.ts": `import "./dependency.cjs";\n${FILES["ship.ts"]}`,
    "dependency.cjs": 'require("node:os").platform();',
  });
  const section = PAGE.split(/^## /m).find((text) => text.startsWith(heading));
  const [{ content: recipe }] = blocksOf(section, "sh");
  must(project, ["sh", "-ec", recipe], { PATH: `${dirname(runtime)}:${process.env.PATH}` });

  const user = projectWith({ ".env": "SHIP_PORT=1", "bunfig.toml": 'preload = ["./missing.js"]' }, elsewhere);
  copyFileSync(join(project, "dist/ship"), join(user, "ship"));
  expect(run(user, [join(user, "ship")], { PATH: "", HOME: user })).toEqual({
    status: 0,
    stdout: "shipping on port 80\n",
    stderr: "",
  });
  expect(SESSIONS.length).toBeGreaterThan(3);
  for (const [command, output] of SESSIONS) {
    const { stdout } = run(user, ["sh", "-c", `exec 2>&1; ${command}`], { PATH: `${user}:/usr/bin:/bin`, HOME: user });
    expect(stdout, command).toBe(output);
  }
});
