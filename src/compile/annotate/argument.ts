// Writes an annotation as source code.

import type { Annotation } from "../../model/declared/annotation.js";
import { asSourceCode } from "../../values/source-text.js";
import { SOURCE_TEXT } from "../members/defaults.js";

/** These two characters would start a new line, and so move the rest of the file. */
const escapeLineSeparators = (code: string): string =>
  code.replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);

/** An unusual key is computed, so that `__proto__` stays an ordinary one. */
const sourceOfKey = (key: string): string => (/^[a-z]\w*$/i.test(key) ? key : `[${sourceOfValue(key)}]`);

function sourceOfValue(value: unknown): string {
  if (typeof value === "function" && SOURCE_TEXT in value) return String(value[SOURCE_TEXT]);
  if (Array.isArray(value)) return `[${value.map(sourceOfValue).join(",")}]`;
  if (typeof value !== "object" || value === null) return escapeLineSeparators(asSourceCode(value));
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${entries.map(([key, item]) => `${sourceOfKey(key)}:${sourceOfValue(item)}`).join(",")}}`;
}

/** An annotation as an argument of a decorator, on one line. */
export const argumentOf = (annotation: Annotation): string => `{$annotation:${sourceOfValue(annotation)}}`;
