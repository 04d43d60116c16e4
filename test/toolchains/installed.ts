// Where install.ts has put things.
import { join } from "node:path";
import { inject } from "vitest";

/** `cwd` has the toolchains. `elsewhere` has no node_modules above it, so there a bundle must stand on its own. */
export const { cwd, elsewhere, tarball } = inject("installed");

export const NODE = process.execPath;

export const bin = (name) => join(cwd, "node_modules/.bin", name);

export const nodeOf = (version) =>
  join(elsewhere, `node-${version}/node_modules/node-${process.platform}-${process.arch}/bin/node`);
