// Installs the toolchains and the packed package once, for all the tests here.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { must, ROOT } from "./commands.js";

function installNode(version, parent) {
  const folder = join(parent, `node-${version}`);
  const name = `node-${process.platform}-${process.arch}`;
  mkdirSync(folder);
  must(folder, ["npm", "install", "--prefix", ".", `${name}@${version}`]);
  return join(folder, "node_modules", name, "bin/node");
}

export default function install({ provide }) {
  const [cwd, elsewhere] = [0, 1].map(() => realpathSync(mkdtempSync(join(tmpdir(), "clibind-"))));
  cpSync(join(import.meta.dirname, "project"), cwd, { recursive: true });
  for (const file of ["accepted.ts", "rejected.ts"]) cpSync(join(ROOT, "test/types", file), join(cwd, file));
  must(ROOT, ["npm", "pack", "--pack-destination", cwd]);
  const tarball = readdirSync(cwd).find((file) => file.endsWith(".tgz"));
  must(cwd, ["npm", "install", `./${tarball}`]);
  // conda-forge's Node keeps its code in a shared library, and so cannot be made into a single executable.
  const selfContained = installNode("latest", elsewhere);
  const nodes = {
    latest: process.env.NEWEST_NODE || selfContained,
    "self-contained": selfContained,
    // The oldest that is supported, which conda-forge has not built.
    "20.16": installNode("20.16", elsewhere),
  };
  provide("installed", { cwd, elsewhere, tarball, nodes });
  return () => {
    for (const folder of [cwd, elsewhere]) rmSync(folder, { recursive: true, force: true });
  };
}
