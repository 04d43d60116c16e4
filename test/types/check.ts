import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";

export const KINDS = { standard: [], legacy: ["--experimentalDecorators", "--emitDecoratorMetadata"] };

/** Compiles accepted.ts and rejected.ts in `cwd`, and expects just the errors that the comments in them announce. */
export function checkTypes(tsc, cwd, kind, more = []) {
  const flags = [
    "--noEmit",
    "--declaration",
    "--strict",
    "--target",
    "es2022",
    "--module",
    "nodenext",
    "--types",
    "node",
    "--pretty",
    "false",
  ];
  const { stdout } = spawnSync(
    process.execPath,
    [tsc, ...flags, ...KINDS[kind], ...more, "accepted.ts", "rejected.ts"],
    { cwd, encoding: "utf8" },
  );
  const errors = [...stdout.matchAll(/^(?:(\S+)\((\d+),\d+\): )?error (.*)/gm)].map(([, file, line, text]) => [
    `${file}:${line}`,
    text,
  ]);
  const wanted = readFileSync(join(cwd, "rejected.ts"), "utf8")
    .split("\n")
    .flatMap((line, index) => {
      const [, only = kind, words] = /^\s*\/\/ (?:(standard) )?error: (.*)/.exec(line) ?? [];
      return words && only === kind ? [[`rejected.ts:${index + 2}`, expect.stringContaining(words)]] : [];
    });
  expect(errors).toEqual(wanted);
}
