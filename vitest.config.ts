import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import clibind from "./src/vite.js";

/** Huge inputs and tables, random files, and real shells and parsers. */
const SLOW = [
  "test/process/limits.test.ts",
  "test/process/shells.test.ts",
  "test/properties/files.test.ts",
  "test/properties/round-trip.test.ts",
  "test/differential/*.test.ts",
];

/** These tests import the package by its name, and so get the files that users get. */
const againstBuild = (name: string, include: string[], exclude: string[] = []) => ({
  plugins: [clibind()],
  resolve: {
    alias: ["clack", "docs", "mcp", "testing", "esbuild", "vite", ""].map((entry) => ({
      find: new RegExp(`^clibind${entry && `/${entry}`}$`),
      replacement: resolve("dist", `${entry || "index"}.js`),
    })),
  },
  test: {
    name,
    include,
    exclude,
    // Node loads the build, and the bundles that tests make, by itself. Vite would spend seconds transforming them again.
    server: { deps: { external: [/\/dist\//, /\/out\.mjs$/] } },
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      againstBuild("library", ["test/**/*.test.ts"], ["test/toolchains/**", ...SLOW]),
      againstBuild("slow", SLOW),
      {
        test: {
          name: "toolchains",
          include: ["test/toolchains/*.test.ts"],
          globalSetup: "test/toolchains/install.ts",
          testTimeout: 300_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
