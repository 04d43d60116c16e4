// The files of a new project.

const TOOLS = ["@types/node", "esbuild", "oxc-parser", "tsup", "typescript", "vitest"];

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

const tool = (name: string) => `import { Command, Env, Option, SubCommand } from "clibind/auto";
import manifest from "../package.json" with { type: "json" };

interface HelloOptions {
  /** How often to say it. */
  times?: number;
}

/** Greet people. */
@Command({ name: "${name}", version: manifest.version })
export class Tool extends Env {
  /** Use capitals. */
  @Option("-l") loud = false;

  /**
   * Say hello.
   * @param name who to greet
   */
  @SubCommand({ parameters: { times: "-t" } })
  hello(name = "world", { times = 1 }: HelloOptions) {
    const text = \`Hello, \${name}!\`;
    this.cli.stdout.write(\`\${this.loud ? text.toUpperCase() : text}\\n\`.repeat(times));
  }
}
`;

const MAIN = `#!/usr/bin/env node
import { Tool } from "./tool.js";

await new Tool().feed();
`;

const TEST = `import { invoke } from "clibind/testing";
import { expect, test } from "vitest";
import { Tool } from "../src/tool.js";

test("greets by name", async () => {
  const { code, stdout } = await invoke(Tool, "hello you --loud");
  expect([code, stdout]).toEqual([0, "HELLO, YOU!\\n"]);
});
`;

const TSUP = `import clibind from "clibind/esbuild";
import { defineConfig } from "tsup";

export default defineConfig({ entry: ["src/main.ts"], format: "esm", clean: true, esbuildPlugins: [clibind()] });
`;

const VITEST = `import clibind from "clibind/vite";
import { defineConfig } from "vitest/config";

export default defineConfig({ plugins: [clibind()] });
`;

const readme = (name: string) => `# ${name}

A command-line tool, built with clibind. The tool is in \`src/tool.ts\`.

| Command | What it does |
|---|---|
| \`npm start -- hello you\` | Runs the tool from its source |
| \`npm test\` | Checks the types and runs the tests |
| \`npm run build\` | Builds \`dist/main.js\` |
| \`npm pack\` | Makes a tarball, which \`npm install --global\` installs as \`${name}\` |

\`vendor\` holds the clibind that made this project. Keep it under version control.
`;

/** The text of each file. `versions` gives the ranges of the tools, which are those that clibind is tested with. */
export function projectFiles(
  name: string,
  tarball: string,
  versions: Readonly<Record<string, string>>,
): Record<string, string> {
  return {
    "package.json": json({
      name: name.toLowerCase(),
      version: "0.1.0",
      type: "module",
      bin: { [name]: "dist/main.js" },
      files: ["dist"],
      engines: { node: ">=20.19" },
      scripts: { start: "clibind run src/main.ts", test: "tsc && vitest run", build: "tsup", prepack: "tsup --silent" },
      dependencies: { clibind: `file:${tarball}` },
      bundleDependencies: ["clibind"],
      devDependencies: Object.fromEntries(TOOLS.map((one) => [one, versions[one]])),
    }),
    "tsconfig.json": json({
      compilerOptions: {
        target: "ES2022",
        module: "NodeNext",
        types: ["node"],
        strict: true,
        resolveJsonModule: true,
        skipLibCheck: true,
        noEmit: true,
      },
    }),
    "tsup.config.ts": TSUP,
    "vitest.config.ts": VITEST,
    "src/main.ts": MAIN,
    "src/tool.ts": tool(name),
    "test/tool.test.ts": TEST,
    "README.md": readme(name),
    ".gitignore": "node_modules/\ndist/\n/*.tgz\n",
  };
}
