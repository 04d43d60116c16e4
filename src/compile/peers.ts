// The optional peers, which only the compile step needs.
import { createRequire } from "node:module";
import { join } from "node:path";

/** A peer that is not installed. */
export class MissingPeer extends Error {
  override readonly name = "MissingPeer";
}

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
    loaded.set(name, load(name));
  }
  return loaded.get(name) as T;
}

/** Lowers decorators. */
export const esbuild = () => peer<typeof import("esbuild")>("esbuild");

/** Parses TypeScript. */
export const oxc = () => peer<typeof import("oxc-parser")>("oxc-parser");
