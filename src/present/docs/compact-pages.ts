// The pages of a tree without anything that repeats, for `--help=all` and for skills.

import { type Page, pageOf } from "../help/page.js";
import type { Row } from "../help/rows.js";
import { isHiddenDefault } from "../help/terms.js";
import { languageOf } from "../language.js";
import { type CommandNode, defaultRouteOf, keyOfRow } from "./node.js";

/** A page, with notes on the command itself, such as its aliases. */
export interface CompactPage extends Page {
  readonly notes: readonly string[];
}

const withoutNegation = (name: string): string => name.replace("[no-]", "");

/** The subcommands that help lists. Those of a hidden default subcommand count as its parent's. */
export function listedChildren({ children }: CommandNode): CommandNode[] {
  return children.flatMap((child) => {
    const { last } = child.run.route;
    if (isHiddenDefault(last)) return listedChildren(child);
    return last.choice?.subcommand.settings.hidden ? [] : [child];
  });
}

/**
 * The page of a command and those of all below it, parents first. A page does not list its subcommands, as their pages
 * follow. `above` has the rows of the page above, which a subcommand inherits.
 */
export function compactPages(node: CommandNode, locale: string | undefined, above: readonly Row[] = []): CompactPage[] {
  const { run, recurs } = node;
  const language = languageOf(run, locale);
  const page = pageOf(run, language, { defaultRoute: defaultRouteOf(node), isManual: true });
  const known = new Set(above.map(keyOfRow));
  const isNeeded = (row: Row, isInherited: boolean) =>
    row.kind === "subcommand" ? recurs : !((isInherited || row.kind === "shared") && known.has(keyOfRow(row)));
  const sections = page.sections
    .map((section) => ({ ...section, rows: section.rows.filter((row) => isNeeded(row, section.inherited)) }))
    .filter(({ rows }) => rows.length > 0);
  const { notes = [] } = above.find(({ kind, names }) => kind === "subcommand" && names[0] === page.path.at(-1)) ?? {};
  const rows = page.sections.flatMap((section) => section.rows);
  // A reader assumes that a subcommand takes its parent's options. A `local` one, for example, is the exception.
  const taken = new Set(rows.flatMap(({ names }) => names.map(withoutNegation)));
  const names = above.flatMap((row) =>
    row.names.some((name) => taken.has(withoutNegation(name)))
      ? []
      : (row.names.findLast((name) => name[0] === "-") ?? []),
  );
  const allNotes = names.length > 0 ? [...notes, language.builtinText("notTakenNote", { names })] : notes;
  return [
    { ...page, sections, notes: allNotes },
    ...listedChildren(node).flatMap((child) => compactPages(child, locale, rows)),
  ];
}
