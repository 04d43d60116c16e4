// Installs the toolchains and the packed package once, for all the tests here.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { must, ROOT } from "./commands.js";

export default function install({ provide }) {
  const [cwd, elsewhere] = [0, 1].map(() => realpathSync(mkdtempSync(join(tmpdir(), "clibind-"))));
  cpSync(join(import.meta.dirname, "project"), cwd, { recursive: true });
  for (const file of ["accepted.ts", "rejected.ts"]) cpSync(join(ROOT, "test/types", file), join(cwd, file));
  must(ROOT, ["npm", "pack", "--pack-destination", cwd]);
  const tarball = readdirSync(cwd).find((file) => file.endsWith(".tgz"));
  must(cwd, ["npm", "install", `./${tarball}`]);
  for (const version of ["latest", "20.16"]) {
    const folder = join(elsewhere, `node-${version}`);
    mkdirSync(folder);
    must(folder, ["npm", "install", "--prefix", ".", `node-${process.platform}-${process.arch}@${version}`]);
  }
  provide("installed", { cwd, elsewhere, tarball });
  return () => {
    for (const folder of [cwd, elsewhere]) rmSync(folder, { recursive: true, force: true });
  };
}
