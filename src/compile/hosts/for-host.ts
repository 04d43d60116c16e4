// Compiles a file for a host that has no option to lower decorators.

import type { Steps } from "../../values/async.js";
import { annotate, type Job } from "../annotate/index.js";
import { applyEdits, type Mapped } from "../edits.js";
import { later, lowered, lowering } from "../lowering.js";
import { emitsMetadata } from "../project.js";

/** What a host does with the result. */
interface Abilities {
  /** It would keep the metadata that esbuild drops. */
  readonly metadata: boolean;
  readonly jsx: boolean;
}

/** The host may still read the result as TypeScript. */
export function* compileForHost(path: string, source: string, job: Job, host: Abilities): Steps<Mapped> {
  if (host.metadata && emitsMetadata(job.project))
    return (yield* annotate(path, source, job)) ?? applyEdits(path, source, []);
  if (!path.endsWith("x") || !host.jsx) return yield* lowered(yield* lowering(path, source, job), later);
  // JSX is the host's, and so only the host knows which imports it needs. esbuild would drop those, and the pragmas.
  const { input, options } = yield* lowering(path, source, job, { preserveValueImports: true });
  const pragmas = source.match(/(?<=(\/\/|\*)\s*)@jsx(Frag|Runtime|ImportSource)? +[^\s*]+/g) ?? [];
  const banner = pragmas.map((pragma) => `/** ${pragma} */`).join("\n");
  return yield* lowered({ input, options: { ...options, jsx: "preserve", banner } }, later);
}
