import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import clibind from "./src/vite.js";

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      {
        // The tests import the package by its name, and so get the files that users get.
        plugins: [clibind()],
        resolve: {
          alias: ["docs", "testing", "esbuild", "vite", ""].map((entry) => ({
            find: new RegExp(`^clibind${entry && `/${entry}`}$`),
            replacement: resolve("dist", `${entry || "index"}.js`),
          })),
        },
        test: {
          name: "library",
          include: ["test/**/*.test.ts"],
          exclude: ["test/toolchains/**"],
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
          globalSetup: "test/toolchains/install.ts",
          testTimeout: 300_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
