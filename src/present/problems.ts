// Puts findings into words.
import { allNames, mainInput } from "../model/command.js";
import type { Problem } from "../model/errors.js";
import type { Blanks, MessageKey } from "../model/messages.js";
import type { Finding, Run, Spot } from "../model/run.js";
import { originOf } from "../model/run-queries.js";
import { excerpt } from "./escape.js";
import { type Language, languageOf } from "./language.js";
import { suggest } from "./suggest.js";

/** Suggestions cost time for each candidate, and nobody reads this far. */
const MAX_SUGGESTIONS = 100;
const MAX_LISTED = 40;
const MASK = "***";

/** What these messages would add about a secret is dropped: a converter's own words, or the choices. */
const DISCREET: Partial<Record<MessageKey, MessageKey>> = { invalidBecause: "invalidValue", notChoice: "invalidValue" };

/** `pack.ini:3`, `PACK_JOBS`, or nothing for the command line. */
export function placeText({ source: { origin }, line }: Spot): string {
  if (origin.source === "config") return excerpt(origin.file || '""', 240) + (line ? `:${line}` : "");
  return origin.source === "env" ? origin.name : "";
}

function safeBlanks(blanks: Blanks, isSecret: boolean): Blanks {
  const safe = Object.entries(blanks).map(([name, value]) => {
    if (name === "value" && isSecret) return [name, MASK];
    if (typeof value === "string") return [name, excerpt(value, name === "reason" || name === "pattern" ? 300 : 80)];
    if (typeof value === "number") return [name, value >= 1e6 ? value.toLocaleString("en") : value];
    const listed = value?.slice(0, MAX_LISTED).map((item) => excerpt(item, 80));
    return [name, value && value.length > MAX_LISTED ? [...(listed ?? []), "…"] : listed];
  });
  return Object.fromEntries(safe);
}

function messageOf(finding: Finding, suggestion: string | undefined, { say }: Language): string {
  const { code, text, spot, field, typo } = finding;
  const isSecret = field?.secret === true;
  // In a file, the key of a map's entry is part of the setting's key.
  const subject =
    isSecret && field.shape === "map" && spot?.source.origin.source === "config"
      ? mainInput(field).key
      : finding.subject;
  // `-verbose` is better shown whole than as its first unknown letter, once it is known to be a misspelt name.
  const blanks = suggestion && code === "unknown-option" ? { name: typo } : finding.blanks;
  const sentence = say((isSecret && DISCREET[text]) || text, safeBlanks(blanks ?? {}, isSecret));
  const place = spot && placeText(spot);
  const parts = [place, subject && excerpt(subject, 80), sentence].filter(Boolean);
  // A variable is its own subject in "A cannot be used with B".
  const message = (place && sentence.startsWith(`${place} `) ? parts.slice(1) : parts).join(": ");
  return suggestion ? `${message}. ${say("didYouMean", { suggestion: excerpt(suggestion, 80) })}` : message;
}

/** The run's findings as problems, less those that only follow from a misspelt name. */
export function problemsOf(run: Run): Problem[] {
  const language = languageOf(run);
  const suggestions = run.findings
    .slice(0, MAX_SUGGESTIONS)
    .map(({ typo, candidates, field }) =>
      typo && candidates && !field?.secret ? suggest(typo, candidates()) : undefined,
    );
  const meant = suggestions.filter((_, index) => run.findings[index]?.code !== "invalid-value");
  const wasMeant = ({ code, field }: Finding) =>
    (code === "missing-required" || code === "missing-dependency") &&
    field?.inputs.some((input) =>
      meant.some((name) => name && (allNames(input).includes(name) || `.${name}`.endsWith(`.${input.key}`))),
    );

  return run.findings.flatMap((finding, index) => {
    if (wasMeant(finding)) return [];
    const problem = { code: finding.code, message: messageOf(finding, suggestions[index], language) };
    return finding.spot ? { ...problem, origin: originOf(finding.spot) } : problem;
  });
}
