// `clibind build`. All files are made in memory first, so that a build that fails leaves the last one as it was.

import { mkdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, parse, relative } from "node:path";
import { ExitError } from "clibind";
import type { Message } from "esbuild";
import { warnOfDroppedMetadata } from "../../compile/dropped-metadata.js";
import { TYPESCRIPT_FILE } from "../../compile/lowering.js";
import { CompileError } from "../../compile/mistakes.js";
import { oxc } from "../../compile/peers.js";
import { isInstalled } from "../../compile/project-files.js";
import { isObject, messageOfThrown, stringIn } from "../../compile/unknown-values.js";
import { projectFor } from "../../loader/sources.js";
import { bundleOf } from "./bundle.js";
import { checkSelfStarts, startedFiles } from "./nearby-files.js";
import { checkRequiredModules } from "./required-modules.js";
import { type Wrapped, wrap } from "./wrap.js";

export interface Built {
  /** The path of the launcher. */
  readonly launcher: string;
  readonly warnings: readonly string[];
}

function describe({ location, text }: Message, kind = ""): string {
  return `${location ? `${location.file}:${location.line}:${location.column + 1}: ` : ""}${kind}${text}`;
}

function launcherFor(bundle: string, { functions, obstacleToCache }: Wrapped, source: string): string {
  const facts = `{ bundle: ${JSON.stringify(bundle)}, functions: ${functions}, isCacheable: ${!obstacleToCache} }`;
  // A first line that starts Node may pass it flags, which the tool still needs. One that loads TypeScript is not needed.
  const hashbang = /^#!(?!.*\b(?:clibind|tsx|ts-node)\b).*\bnode\b.*/.exec(source)?.[0];
  return readFileSync(new URL("templates/launcher.cjs", import.meta.url), "utf8")
    .replace(/^#!.*/, (usual) => hashbang ?? usual)
    .replace(/(?<=^const BUILD = ).*(?=;)/m, () => facts);
}

/** The text of each file of the build, by its name: three for the entry file, and three for each worker or fork. */
async function makeFiles(mainEntry: string, outDir: string, warnings: string[]): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  const names = new Map<string, string>();
  function nameOf(entry: string): string {
    const plain = parse(entry).name.replace(/[#?%]/g, "_");
    const isTaken = [...names.values()].some((other) => other.toLowerCase() === plain.toLowerCase());
    const name = names.get(entry) ?? (isTaken ? `${plain}-${names.size}` : plain);
    names.set(entry, name);
    return name;
  }
  nameOf(mainEntry);
  // The loop also reaches the entries that are added while it runs.
  for (const [entry, name] of names) {
    const bundleName = `${name}.bundle.mjs`;
    const bundle = await bundleOf(entry, join(outDir, bundleName), mainEntry);
    const source = [bundleName, `${name}.cjs`]
      .map((file) => join(outDir, file))
      .find((path) => bundle.inputs.includes(path));
    if (source) throw new ExitError(`the build would overwrite its source ${source}. Choose another --out-dir`);
    for (const path of bundle.inputs.filter((input) => TYPESCRIPT_FILE.test(input) && !isInstalled(input)))
      warnOfDroppedMetadata(path, readFileSync(path, "utf8"), projectFor(path));
    const { program } = oxc().parseSync(bundleName, bundle.code);
    checkRequiredModules(bundle, program, outDir);
    checkSelfStarts(bundle, program);
    const edits = startedFiles(bundle, program, outDir).map(({ start, end, file }) => ({
      start,
      end,
      text: JSON.stringify(`./${nameOf(realpathSync(file))}.cjs`),
    }));
    const wrapped = await wrap(bundle, program, edits);
    warnings.push(...bundle.warnings.map((warning) => describe(warning, "warning: ")));
    if (wrapped.obstacleToCache)
      warnings.push(
        `${relative("", entry)}: warning: it will start without a code cache, as ${wrapped.obstacleToCache}`,
      );
    files.set(`${bundleName}.map`, wrapped.map);
    files.set(bundleName, `${wrapped.code}//# sourceMappingURL=${encodeURIComponent(bundleName)}.map\n`);
    files.set(`${name}.cjs`, launcherFor(bundleName, wrapped, bundle.code));
  }
  return files;
}

/** Writes every file beside its place before any is replaced, in case the disk fills up. */
function writeFiles(files: ReadonlyMap<string, string>, outDir: string): void {
  const draftOf = (name: string) => join(outDir, `.${name}.${process.pid}`);
  mkdirSync(outDir, { recursive: true });
  try {
    for (const [name, text] of files)
      writeFileSync(draftOf(name), text, { mode: name.endsWith(".cjs") ? 0o777 : 0o666 });
    for (const name of files.keys()) renameSync(draftOf(name), join(outDir, name));
  } finally {
    for (const name of files.keys()) rmSync(draftOf(name), { force: true });
  }
}

/** A failure that the user can fix is reported without a stack. */
function reportable(error: unknown): unknown {
  if (isObject(error) && Array.isArray(error.errors))
    return new ExitError(error.errors.map((message: Message) => describe(message)).join("\n"));
  const isExpected =
    error instanceof CompileError || stringIn(error, "name") === "MissingPeer" || stringIn(error, "syscall");
  return isExpected ? new ExitError(messageOfThrown(error)) : error;
}

/** Builds a tool into a folder. Other files in that folder stay. */
export async function buildTool(entry: string, outDir: string): Promise<Built> {
  try {
    const warnings: string[] = [];
    const files = await makeFiles(realpathSync(entry), outDir, warnings);
    writeFiles(files, outDir);
    return { launcher: join(outDir, [...files.keys()].find((name) => name.endsWith(".cjs")) ?? ""), warnings };
  } catch (error) {
    throw reportable(error);
  }
}
