// `clibind new`.

import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ownManifest, ownTarball } from "./own-package.js";
import { projectFiles } from "./template.js";

/** Why a project cannot be made there, if it cannot. */
export function refusalOfFolder(folder: string): string | undefined {
  const name = basename(folder);
  if (!/^[a-z\d][\w.-]*$/i.test(name) || name === "clibind")
    return `'${name}' cannot name a tool. Use letters, digits and dashes`;
  const stats = statSync(folder, { throwIfNoEntry: false });
  const isFree = !stats || (stats.isDirectory() && readdirSync(folder).every((entry) => entry === ".git"));
  return isFree ? undefined : `${folder} exists, and is not an empty folder`;
}

/** Writes a new project. It holds this very clibind as a tarball, since that may have come from anywhere. */
export function createProject(folder: string): void {
  const { version, devDependencies } = ownManifest();
  const tarball = `vendor/clibind-${version}.tgz`;
  const files = { ...projectFiles(basename(folder), tarball, devDependencies), [tarball]: ownTarball() };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { flag: "wx" });
  }
}
