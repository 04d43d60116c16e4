// `--help=all`: the help of a command, and then a short block for each command below it.

import { compactPageText, pageText } from "../help/layout.js";
import { compactPages } from "./compact-pages.js";
import type { CommandNode } from "./node.js";

export function wholeTreeHelp(root: CommandNode): string {
  return compactPages(root, undefined)
    .map((page, index) => (index === 0 ? pageText(root.run, page, "stdout") : compactPageText(root.run, page)))
    .join("\n");
}
