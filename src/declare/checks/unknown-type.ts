// The declarations to paste where a field's type cannot be known. Each fits the settings that are already there.

import type { Reject } from "../../model/declared/definition-problems.js";
import { isNumeral } from "../../values/parsers/numbers.js";
import { asSourceCode } from "../../values/source-text.js";
import type { Member } from "../decorators/registry.js";
import { arityOf, type Draft } from "../fields/drafts.js";

/** Each type with its annotation and an initial value. */
const OFFERS = {
  Number: ["number", "0"],
  String: ["string", '""'],
  Boolean: ["boolean", "false"],
  BigInt: ["bigint", "0n"],
  Date: ["Date", "new Date()"],
} as const;

function fittingTypes({ spec, settings }: Draft): readonly (keyof typeof OFFERS)[] {
  const { choices, min, max, implicit, pattern, nargs, separator, placeholder, complete } = settings;
  const sample = choices?.[0] ?? min ?? max;
  if (sample instanceof Date) return ["Date"];
  if (typeof sample === "bigint") return ["BigInt"];
  if (sample !== undefined) return [typeof sample === "number" ? "Number" : "String"];
  const text = spec.specDefault ?? implicit;
  if (text !== undefined) return isNumeral(String(text)) ? ["Number", "String"] : ["String"];
  const takesWords = spec.position || (pattern ?? nargs ?? separator ?? placeholder ?? complete) !== undefined;
  return takesWords ? ["Number", "String"] : ["Number", "String", "Boolean"];
}

/** Rejects a field whose type cannot be known. */
export function rejectUnknownType(member: Member, drafts: readonly Draft[], reject: Reject): void {
  const draft = drafts[0] as Draft;
  const { decorator, text, description, own, spec, settings } = draft;
  // A secret's default or choices would show in what is offered.
  if (drafts.some(({ own }) => own.secret)) return reject("unknownSecretType");
  const strings = [...(decorator === "Positional" ? [] : [text]), description].map((part) =>
    typeof part === "string" ? JSON.stringify(part) : undefined,
  );
  while (strings.length > 0 && strings.at(-1) === undefined) strings.pop();
  const head = `@${decorator}(${strings.map((part) => `${part}, `).join("")}`;
  const kept = Object.entries(own).filter(([, value]) => value !== undefined);
  const written = kept.map(([key, value]) => `${key}: ${asSourceCode(value)}, `).join("");
  const isList = spec.list || settings.separator || settings.merge || arityOf(settings.nargs ?? 1).most > 1;

  const names = fittingTypes(draft);
  const lines = names.map((name) => {
    const [type, annotation] = isList ? [`[${name}]`, `${OFFERS[name][0]}[]`] : [name, OFFERS[name][0]];
    return `  ${head}{ ${written}type: ${type} }) ${member.name}?: ${annotation};`;
  });
  const initials = names.map((name) => `${member.name} = ${OFFERS[name][1]}`).join(", ");
  const metadata = member.style === "legacy" && !member.designType ? ", or compile with emitDecoratorMetadata" : "";
  if (!isList && !settings.choices) lines.push(`  or give it an initial value: ${initials}${metadata}`);
  reject("unknownType", lines.join("\n"));
}
