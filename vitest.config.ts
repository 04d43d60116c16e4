import { resolve } from "node:path";
import { transform } from "esbuild";
import { defineConfig, type Plugin } from "vitest/config";

/** Vite 8 cannot parse standard decorators, so esbuild lowers them first. */
const decorators: Plugin = {
  name: "lower-decorators",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith(".ts")
      ? transform(code, { loader: "ts", target: "es2022", sourcefile: id, sourcemap: true })
      : undefined,
};

/** Points the package's own name at its source or at its build. */
const aliases = (folder: string, extension: string) =>
  ["docs", "testing", ""].map((entry) => ({
    find: new RegExp(`^clibind${entry && `/${entry}`}$`),
    replacement: resolve(folder, `${entry || "index"}.${extension}`),
  }));

/** The tests that start processes, which use the build. */
const PROCESSES = ["test/process/**", "test/toolchains/**"];

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      {
        plugins: [decorators],
        resolve: { alias: aliases("src", "ts") },
        test: {
          name: "source",
          include: ["test/**/*.test.ts"],
          exclude: PROCESSES,
          isolate: false,
          testTimeout: 60_000,
        },
      },
      {
        // The same tests again, on the files that users get, because the build moves functions between them.
        plugins: [decorators],
        resolve: { alias: aliases("dist", "js") },
        test: {
          name: "built",
          include: ["test/**/*.test.ts"],
          exclude: ["test/toolchains/**", "test/differential/**", "test/architecture.test.ts"],
          server: { deps: { external: [/\/dist\//] } },
          isolate: false,
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        test: {
          name: "toolchains",
          include: ["test/toolchains/*.test.ts"],
          testTimeout: 300_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
