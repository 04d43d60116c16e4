// Runs the training tools on a bundle in which every function reports that it was called.
import { build } from "esbuild";
import ts from "typescript";
import { isFn, printChildren, rewrite, type Unit } from "./units.js";

/** The start positions of the functions that were called by loading, by each tool, and by the tools before it. */
export type Profile = Readonly<Record<"plain" | "usual" | "common", ReadonlySet<number>>>;

function instrumented({ node }: Unit): string {
  return rewrite(node, (part, print) => {
    if (!part.parent || !isFn(part.parent) || part.parent.body !== part) return undefined;
    const report = `called.add(${part.parent.getStart()})`;
    const body = isFn(part) ? `(${printChildren(part, print)})` : printChildren(part, print);
    return ts.isBlock(part) ? `{${report};${body.slice(1)}` : `(${report},${body})`;
  });
}

export async function profile(units: readonly Unit[]): Promise<Profile> {
  const contents = `export const called = new Set();\n${units.map(instrumented).join("\n")}`;
  const { outputFiles } = await build({
    stdin: {
      contents: 'export * from "./build/training.ts"; export { called } from "./src/index.js";',
      resolveDir: ".",
    },
    bundle: true,
    write: false,
    format: "esm",
    target: "node20",
    plugins: [
      { name: "instrumented", setup: ({ onLoad }) => onLoad({ filter: /src[\\/]index\.ts$/ }, () => ({ contents })) },
    ],
  });
  const tools = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? "")}`);
  const calledBy = async (tool: string): Promise<Set<number>> => {
    if ((await tools[tool]()) !== 0) throw new Error(`The training tool '${tool}' failed`);
    return new Set(tools.called);
  };
  return { plain: await calledBy("plain"), usual: await calledBy("usual"), common: await calledBy("common") };
}
