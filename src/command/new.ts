// `clibind new`.

import { existsSync, lstatSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ExitError } from "clibind";
import { CompileError } from "../compile/mistakes.js";
import { readJson } from "../compile/project-files.js";
import { stringIn } from "../compile/unknown-values.js";
import { ownManifest, ownTarball } from "./own-package.js";
import { MANAGER_SETTINGS, projectFiles } from "./template.js";

/** Why a folder cannot give a tool its name, if it cannot. */
export function refusalOfFolder(folder: string): string | undefined {
  const name = basename(folder);
  if (name === "clibind" || name === "node_modules") return `'${name}' cannot name a tool, as that name is taken`;
  return /^[a-z\d][\w.-]*$/i.test(name) ? undefined : `'${name}' cannot name a tool. Use letters, digits and dashes`;
}

/** What is in the way of a new file: one of that name, or a file where it needs a folder. */
function obstacleTo(path: string, isFolder = false): string | undefined {
  const above = dirname(path) === path ? undefined : obstacleTo(dirname(path), true);
  if (above || !lstatSync(path, { throwIfNoEntry: false })) return above;
  return isFolder && statSync(path, { throwIfNoEntry: false })?.isDirectory() ? undefined : path;
}

function isInWorkspace(folder: string): boolean {
  const parent = dirname(folder);
  if (parent === folder) return false;
  const manifest = join(parent, "package.json");
  const isRoot = existsSync(manifest) && "workspaces" in readJson(manifest);
  return isRoot || existsSync(join(parent, "pnpm-workspace.yaml")) || isInWorkspace(parent);
}

/** Writes a new project, unless a file is in the way. It holds this very clibind, which may have come from anywhere. */
export function createProject(folder: string): void {
  const { version, devDependencies } = ownManifest();
  const tarball = `vendor/clibind-${version}.tgz`;
  const scope = /^@[a-z\d][\w.-]*$/i.exec(basename(dirname(folder)))?.[0];
  const texts = projectFiles({ name: basename(folder), scope, tarball, versions: devDependencies });
  try {
    const settings = isInWorkspace(folder) ? {} : MANAGER_SETTINGS;
    const files = Object.entries<string | Buffer>({ ...texts, ...settings, [tarball]: ownTarball() });
    const obstacles = new Set(files.flatMap(([name]) => obstacleTo(join(folder, name)) ?? []));
    if (obstacles.size > 0)
      throw new ExitError(`nothing was made, as it would overwrite ${[...obstacles].join(", ")}`, { code: 2 });
    for (const [name, content] of files) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content, { flag: "wx" });
    }
  } catch (error) {
    if (error instanceof CompileError) throw new ExitError(error.message);
    if (!stringIn(error, "syscall")) throw error;
    throw new ExitError(`cannot write ${stringIn(error, "path")} (${stringIn(error, "code")})`);
  }
}
