// Where install.ts has put things.
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";

/** `cwd` has the toolchains. `elsewhere` has no node_modules above it, so there a bundle must stand on its own. */
export const { cwd, elsewhere, tarball } = inject("installed");

export const NODE = process.execPath;

export const bin = (name) => join(cwd, "node_modules/.bin", name);

export const nodeOf = (version) => inject("installed").nodes[version];

/** A new folder with these files, from which the toolchains can be imported. An object is saved as JSON. */
export function projectWith(files, parent = cwd) {
  const folder = mkdtempSync(join(parent, "project-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
  return folder;
}
