// The files of a new project.

const TOOLS = ["@types/node", "clibind", "esbuild", "oxc-parser", "typescript", "vite", "vitest"];

const BUILD = "clibind build src/main.ts";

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

const MAIN = `import { Tool } from "./tool.js";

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
| \`npm run build\` | Builds \`dist/main.cjs\` |
| \`npm pack\` | Makes a tarball, which \`npm install --global\` installs as \`${name}\` |

pnpm, yarn and Bun do the same, and need no \`--\`: \`pnpm start hello you\`.

\`vendor\` holds the clibind that made this project. Keep it under version control.
`;

/** For a project that stands alone. In a workspace, such settings are the root's. */
export const MANAGER_SETTINGS: Readonly<Record<string, string>> = {
  "pnpm-workspace.yaml": "# For pnpm: esbuild works without its install script.\nallowBuilds:\n  esbuild: false\n",
  ".yarnrc.yml": "# For yarn: the compile step and Vite do not work under Plug'n'Play.\nnodeLinker: node-modules\n",
};

interface Wanted {
  readonly name: string;
  readonly scope: string | undefined;
  /** Where clibind is. */
  readonly tarball: string;
  /** The ranges of the other tools, which are those that clibind is tested with. */
  readonly versions: Readonly<Record<string, string>>;
}

/** The text of each file. */
export function projectFiles({ name, scope, tarball, versions }: Wanted): Record<string, string> {
  return {
    "package.json": json({
      name: (scope ? `${scope}/${name}` : name).toLowerCase(),
      version: "0.1.0",
      type: "module",
      bin: { [name]: "dist/main.cjs" },
      files: ["dist"],
      engines: { node: ">=20.19" },
      scripts: { start: "clibind run src/main.ts", test: "tsc && vitest run", build: BUILD, prepack: BUILD },
      devDependencies: Object.fromEntries(TOOLS.map((one) => [one, versions[one] ?? `file:${tarball}`])),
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
    "vitest.config.ts": VITEST,
    "src/main.ts": MAIN,
    "src/tool.ts": tool(name),
    "test/tool.test.ts": TEST,
    "README.md": readme(name),
    ".gitignore": "node_modules/\n.yarn/\ndist/\n/*.tgz\n",
  };
}
