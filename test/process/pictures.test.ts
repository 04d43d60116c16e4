// The README's pictures are the output of its examples on a real terminal. `npm run pictures` draws them again.
import { join } from "node:path";
import { expect, test } from "vitest";
import { blocksOf, install, projectOf } from "./pages.js";
import { pictureOf } from "./picture.js";
import { ROOT } from "./run.js";
import { terminal } from "./terminal.js";

test.each([
  ["help", "pack --help", /completion script\r\n/],
  ["error", "pack build main.ts --level bset -j many", /--help'\.\r\n/],
  ["prompt", "status", /asia.*└.*\n/s],
  ["table", "status --region europe", /database.*\r\n/],
])("the picture of %s is up to date", async (name, command, end) => {
  const files = blocksOf("README.md").filter(({ file }) => file);
  const cwd = projectOf(files);
  await install(files, cwd);
  const { shows, screen } = terminal(`stty cols 80; ${command}`, {
    cwd,
    env: { PATH: `${cwd}/bin:${process.env.PATH}` },
  });
  await shows(end);
  const picture = await pictureOf(`\x1b[2m$\x1b[0m ${command}\r\n${screen()}`);
  await expect(picture).toMatchFileSnapshot(join(ROOT, `docs/pictures/${name}.svg`));
});
