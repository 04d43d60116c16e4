// The declarations to paste where a field's type cannot be known. Each fits the settings that are already there.

import type { UntypedField } from "../../model/declared/definition-problems.js";
import { isNumeral } from "../../values/parsers/numbers.js";
import { hasRuleNeedingValue } from "../../values/rules/value-rules.js";
import { asSourceCode } from "../../values/source-text.js";

/** Each type with its annotation and an initial value. */
const OFFERS = {
  Number: ["number", "0"],
  String: ["string", '""'],
  Boolean: ["boolean", "false"],
  BigInt: ["bigint", "0n"],
  Date: ["Date", "new Date()"],
} as const;

function fittingTypes({ specDefault, isPromoted, settings }: UntypedField): readonly (keyof typeof OFFERS)[] {
  const { choices, min, max, implicit, nargs, separator, placeholder, complete } = settings;
  const sample = choices?.[0] ?? min ?? max;
  if (sample instanceof Date) return ["Date"];
  if (typeof sample === "bigint") return ["BigInt"];
  if (sample !== undefined) return [typeof sample === "number" ? "Number" : "String"];
  const text = specDefault ?? implicit;
  if (text !== undefined) return isNumeral(String(text)) ? ["Number", "String"] : ["String"];
  const takesWords =
    isPromoted || hasRuleNeedingValue(settings) || (nargs ?? separator ?? placeholder ?? complete) !== undefined;
  return takesWords ? ["Number", "String"] : ["Number", "String", "Boolean"];
}

/** The lines that would give the field a type. */
export function typedDeclarations(field: UntypedField): string {
  const { decorator, own, settings, isList } = field;
  const strings = field.strings.map((part) => (typeof part === "string" ? JSON.stringify(part) : undefined));
  while (strings.length > 0 && strings.at(-1) === undefined) strings.pop();
  const head = `@${decorator}(${strings.map((part) => `${part}, `).join("")}`;
  const kept = Object.entries(own).filter(([, value]) => value !== undefined);
  const written = kept.map(([key, value]) => `${key}: ${asSourceCode(value)}, `).join("");

  const names = fittingTypes(field);
  const lines = names.map((name) => {
    const [type, annotation] = isList ? [`[${name}]`, `${OFFERS[name][0]}[]`] : [name, OFFERS[name][0]];
    return `  ${head}{ ${written}type: ${type} }) ${field.name}?: ${annotation};`;
  });
  const initials = names.map((name) => `${field.name} = ${OFFERS[name][1]}`).join(", ");
  const metadata = field.lacksMetadata ? ", or compile with emitDecoratorMetadata" : "";
  if (!isList && !settings.choices) lines.push(`  or give it an initial value: ${initials}${metadata}`);
  return lines.join("\n");
}
