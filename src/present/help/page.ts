// What a command's page says, apart from how it looks. Terminal help, Markdown and man pages all start here.

import type { RunState } from "../../model/run/results.js";
import type { Level, Route } from "../../model/run/route.js";
import type { Language } from "../language.js";
import type { Section } from "./rows.js";
import { type PageScope, sectionsOf } from "./sections.js";
import { hiddenDefaultRoutes, shownPath } from "./terms.js";
import { typedPath, usageOf } from "./usage.js";

/** All that a command's page says. */
export interface Page {
  readonly path: readonly string[];
  /** The path with the positionals that are typed inside it. */
  readonly typedPath: readonly string[];
  /** The forms of the command, each as the parts that follow its path; or the author's own text. */
  readonly usage: readonly (readonly string[])[] | string;
  readonly description: string;
  readonly sections: readonly Section[];
  readonly examples: readonly { readonly line: string; readonly explanation: string }[];
  readonly epilog: string;
}

/** The text that the author wrote for a route's last command. */
function proseOf({
  lastClass,
  handler,
}: Route): Pick<Level["settings"], "usage" | "description" | "examples" | "epilog"> {
  const declared = (handler ?? lastClass.choice)?.subcommand;
  const {
    usage,
    description = declared?.description,
    examples = declared?.examples,
    epilog,
  } = handler ? ({} as Level["settings"]) : lastClass.settings;
  return { usage, description, examples, epilog };
}

/** The page of the last command that the run has chosen. With `defaultRoute`, it shows what its default subcommand takes. */
export function pageOf(run: RunState, language: Language, scope: PageScope): Page {
  const { defaultRoute } = scope;
  const { localize } = language;
  const [hiddenDefault] = hiddenDefaultRoutes(run.route, defaultRoute);
  const defaultProse = hiddenDefault && proseOf(hiddenDefault);
  const {
    usage,
    description = defaultProse?.description,
    examples = defaultProse?.examples ?? [],
    epilog = defaultProse?.epilog,
  } = proseOf(run.route);
  return {
    path: shownPath(run),
    typedPath: typedPath(run, language, defaultRoute),
    usage: usage === undefined ? usageOf(run, language, defaultRoute) : localize(usage).replace(/^usage: */i, ""),
    description: localize(description),
    sections: sectionsOf(run, language, scope),
    examples: examples.map((example) =>
      typeof example === "string"
        ? { line: example, explanation: "" }
        : { line: example[0], explanation: localize(example[1]) },
    ),
    epilog: localize(epilog),
  };
}
