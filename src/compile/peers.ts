// The packages that only the compile step needs. Each is loaded when it is first used.

import { createRequire } from "node:module";
import { join } from "node:path";
import { stringIn } from "./unknown-values.js";

/** A peer that is not installed, or that this Node cannot load. */
class MissingPeer extends Error {
  override readonly name = "MissingPeer";
}

/** The message for a Node that cannot `require` an ES module. */
export const TOO_OLD = `The compile step needs Node 20.19, 22.12 or later, and this is ${process.versions.node}`;

const PEERS = ["esbuild", "oxc-parser"];

/** A peer is beside clibind, or in the project if clibind is linked into that. */
function requireFor(name: string): NodeJS.Require | undefined {
  return [import.meta.url, join(process.cwd(), "package.json")]
    .map((from) => createRequire(from))
    .find((load) => {
      try {
        return load.resolve(name);
      } catch {
        return false;
      }
    });
}

const loaded = new Map<string, unknown>();

function peer<T>(name: string): T {
  if (!loaded.has(name)) {
    const load = requireFor(name);
    const missing = load ? [] : PEERS.filter((other) => !requireFor(other));
    if (!load)
      throw new MissingPeer(
        `The compile step needs ${missing.join(" and ")}. Install with: npm install --save-dev ${missing.join(" ")}`,
      );
    try {
      loaded.set(name, load(name));
    } catch (error) {
      if (stringIn(error, "code") === "ERR_REQUIRE_ESM") throw new MissingPeer(TOO_OLD);
      if (!process.versions.pnp) throw error;
      throw new MissingPeer(`Plug'n'Play cannot load ${name}. Put 'nodeLinker: node-modules' in .yarnrc.yml`);
    }
  }
  return loaded.get(name) as T;
}

/** Lowers decorators. */
export const esbuild = () => peer<typeof import("esbuild")>("esbuild");

/** Parses TypeScript. */
export const oxc = () => peer<typeof import("oxc-parser")>("oxc-parser");

/** Whether the parser can be loaded, for work that can be left out without it. */
export function hasParser(): boolean {
  try {
    return Boolean(oxc());
  } catch {
    return false;
  }
}

const own = createRequire(import.meta.url);

/** Reads a tsconfig. */
export const tsconfigs = (): typeof import("get-tsconfig") => own("get-tsconfig");

/** Edits a source and makes its source map. */
export const magicString = (): typeof import("magic-string") => own("magic-string");

/** Reads a package's `imports`. */
export const packageMaps = (): typeof import("resolve-pkg-maps") => own("resolve-pkg-maps");

/** Finds the exports of CommonJS, as Node does. */
export const lexer = (): typeof import("cjs-module-lexer") => own("cjs-module-lexer");
