import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { ExitError } from "clibind";

export type Framework = "vanilla" | "vue" | "react";
export type Feature = "lint" | "format" | "test";

export const VARIANTS: Record<Framework, readonly string[]> = {
  vanilla: ["typescript", "javascript"],
  vue: ["typescript", "javascript", "nuxt"],
  react: ["typescript", "javascript", "next"],
};

export const FEATURES: readonly Feature[] = ["lint", "format", "test"];

const SCRIPTS: Record<Feature, string> = { lint: "eslint .", format: "prettier --write .", test: "vitest" };

export interface Project {
  readonly framework: Framework;
  readonly variant: string;
  readonly features: readonly Feature[];
}

/** Writes the files of a new project. A real scaffolder would copy a template here. */
export async function writeProject(folder: string, { framework, variant, features }: Project): Promise<void> {
  if (existsSync(folder)) throw new ExitError(`${folder} exists already`);
  const manifest = {
    name: basename(folder),
    description: `${framework} with ${variant}`,
    scripts: Object.fromEntries(features.map((feature) => [feature, SCRIPTS[feature]])),
  };
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}
