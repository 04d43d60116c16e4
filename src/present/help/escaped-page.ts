// Makes a page safe to write. This comes before the layout, because an escape is wider than its character.

import { type Destination, escaped, escapedProse } from "../escape.js";
import type { Page } from "./page.js";
import type { Row } from "./rows.js";

/** The page with each of its strings escaped. */
export function escapedPage(page: Page, destination: Destination): Page {
  const [program = ""] = page.path;
  // The program's name may be that of a file, which the author did not choose, so it keeps no colour or line break.
  const shownProgram = escaped(program, destination);
  const prose = (text: string) =>
    escapedProse(
      text.replaceAll(program, () => shownProgram),
      destination,
    ).replaceAll("\t", "    ");
  const term = (text: string) => prose(text).replaceAll("\n", "\\n");
  const escapedRow = (row: Row): Row => ({
    ...row,
    names: row.names.map(term),
    value: term(row.value),
    text: prose(row.text),
    notes: row.notes.map(prose),
  });
  return {
    ...page,
    path: page.path.map(term),
    typedPath: page.typedPath.map(term),
    usage: typeof page.usage === "string" ? prose(page.usage) : page.usage.map((parts) => parts.map(term)),
    description: prose(page.description),
    sections: page.sections.map((section) => ({
      ...section,
      title: prose(section.title),
      rows: section.rows.map(escapedRow),
    })),
    examples: page.examples.map(({ line, explanation }) => ({ line: prose(line), explanation: prose(explanation) })),
    epilog: prose(page.epilog),
  };
}
