// The installed package that this command is part of.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

/** The package's folder. Every file of the build is directly inside `dist`. */
const ROOT = fileURLToPath(new URL("..", import.meta.url));

interface Manifest {
  readonly version: string;
  readonly files: readonly string[];
  readonly devDependencies: Readonly<Record<string, string>>;
}

/** The package's package.json. */
export const ownManifest = (): Manifest => JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** One file in the ustar format: a header block, then its bytes up to the end of a block. */
function tarEntry(name: string, bytes: Buffer): Buffer[] {
  const header = Buffer.alloc(512);
  const octal = (value: number, width: number) => value.toString(8).padStart(width - 1, "0");
  const fields = {
    0: `package/${name}`,
    100: octal(0o755, 8),
    108: octal(0, 8),
    116: octal(0, 8),
    124: octal(bytes.length, 12),
    136: octal(0, 12),
    148: " ".repeat(8),
    156: "0",
    257: "ustar",
    263: "00",
  };
  for (const [offset, text] of Object.entries(fields)) header.write(text, Number(offset));
  header.write(
    `${octal(
      header.reduce((sum, byte) => sum + byte, 0),
      7,
    )}\0`,
    148,
  );
  return [header, bytes, Buffer.alloc(-bytes.length & 511)];
}

function filesUnder(name: string): string[] {
  const stats = statSync(join(ROOT, name), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [name] : [];
  return readdirSync(join(ROOT, name)).flatMap((child) => filesUnder(`${name}/${child}`));
}

/** The package as npm would pack it. `npm pack` itself would try to build it again, which an installed copy cannot. */
export function ownTarball(): Buffer {
  const manifest = ownManifest();
  const entries = ["README.md", "LICENSE", ...manifest.files]
    .flatMap(filesUnder)
    .flatMap((name) => tarEntry(name, readFileSync(join(ROOT, name))));
  // Package managers would ask for permission to run `prepare`.
  const withoutScripts = Buffer.from(JSON.stringify({ ...manifest, scripts: undefined }, null, 2));
  return gzipSync(Buffer.concat([...tarEntry("package.json", withoutScripts), ...entries, Buffer.alloc(1024)]));
}
