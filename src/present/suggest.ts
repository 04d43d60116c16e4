import { foldKey } from "../model/names.js";

const MAX_LENGTH = 100;

/** The number of edits that turn one word into the other. Swapping two neighbouring letters counts as one. */
function distance(a: string, b: string): number {
  let before: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (before[j - 2] ?? Infinity) + 1 : Infinity;
      const replaced = (above[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min((above[j] as number) + 1, (row[j - 1] as number) + 1, replaced, swapped));
    }
    before = above;
    above = row;
  }
  return above[b.length] as number;
}

/** How far a candidate is from the typo, or infinity if the user is unlikely to have meant it. */
function score(typo: string, candidate: string): number {
  // Ignore a shared section such as `server.`, which would make different keys look alike.
  const section = typo.slice(0, typo.lastIndexOf(".") + 1);
  const shared = candidate.startsWith(section) ? section.length : 0;
  const [a, b] = [typo.slice(shared), candidate.slice(shared)];
  const edits = distance(a, b);
  const shorter = Math.min(a.length, b.length);
  if (edits <= Math.min(3, Math.floor(Math.max(a.length, b.length) / 3)) && (shorter > 1 || edits === 0)) return edits;
  return (a.length > 2 && b.startsWith(a)) || b.endsWith(`.${a}`) ? 3.5 : Infinity;
}

/** Prefixes that turn a word into its opposite. */
const NEGATIONS = ["no", "non", "not", "un", "dis", "de", "in", "im", "anti", "skip"];

const OPPOSITES =
  "en/dis en/de in/de in/ex im/ex in/out min/max up/down on/off with/without start/stop push/pull get/set";

/** Whether `a` looks like the opposite of `b`, as `disable` and `enable` do. That is no typing error. */
function isOppositeOf(a: string, b: string): boolean {
  const edits = distance(a, b);
  const isNegated = NEGATIONS.some(
    (prefix) => a.startsWith(prefix) && distance(a.slice(prefix.length), b) <= edits - prefix.length,
  );
  return (
    isNegated ||
    OPPOSITES.split(" ").some((pair) => {
      const [one = "", other = ""] = pair.split("/");
      const swapped = distance(a.replace(one, other), b);
      return b.includes(other) && swapped < edits && swapped <= edits - distance(one, other);
    })
  );
}

/** The candidate that the user most likely meant, if any is close. */
export function suggest(typo: string, candidates: readonly string[]): string | undefined {
  if (typo.length > MAX_LENGTH || candidates.includes(typo)) return undefined;
  let best: string | undefined;
  let lowest = Infinity;
  for (const candidate of candidates) {
    const [a, b] = [foldKey(typo), foldKey(candidate)];
    const gap = score(a, b);
    if (gap < lowest && !isOppositeOf(a, b) && !isOppositeOf(b, a)) [best, lowest] = [candidate, gap];
  }
  return best;
}
