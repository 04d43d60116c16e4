// What becomes of an option that nothing declares.
import { bareName } from "../model/names.js";
import type { Run, Spot } from "../model/run.js";
import { choicesOf, leafOf, report } from "../model/run-queries.js";
import { assignAt, expansionsOf } from "./option-word.js";
import { isAdvertised, type Named, namesInReach } from "./scope.js";

/** Whether `undeclared` keeps the option. */
export const isKept = (run: Run, { name }: Named, depth: number): boolean =>
  leafOf(run).settings.undeclared === true &&
  /^[^-]/.test(bareName(name)) &&
  expansionsOf(run, name, depth).length === 0;

/** Reports the last option of a word as unknown or ambiguous. Returns whether that counts as a problem. */
export function reportUnknown(run: Run, word: string, options: readonly Named[], spot: Spot, depth: number): boolean {
  const { name } = options.at(-1) as Named;
  const names = expansionsOf(run, name, depth).map((rival) => rival.name);
  if (names.length > 0)
    return report(run, { code: "ambiguous-option", text: "ambiguousOption", blanks: { name, names }, spot });

  const cut = assignAt(word, leafOf(run).settings);
  const reach = Math.min(depth, choicesOf(run).length);
  const counts = report(run, {
    code: "unknown-option",
    text: "unknownOption",
    // What follows a space or a colon was probably meant as its value, which may be a secret.
    blanks: { name: name.length > 2 ? name.split(/[\s:]/, 1)[0] : name },
    spot,
    typo: cut < 0 ? word : word.slice(0, cut),
    candidates: () =>
      namesInReach(run, reach)
        .filter(isAdvertised)
        .map((option) => option.name),
  });
  if (!counts) {
    const knownLetters = options.slice(0, -1).reduce((length, known) => length + known.name.length - 1, 0);
    run.unknown.push({ word: word.charAt(0) + word.slice(knownLetters + 1), order: 2 * run.positionals.length });
  }
  return counts;
}
