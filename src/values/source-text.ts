import { asJson } from "./rules/choices.js";

/** A value as source text. */
export function asSourceCode(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(asSourceCode).join(", ")}]`;
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Date) return `new Date(${JSON.stringify(value)})`;
  const isCode = typeof value === "function" || typeof value === "number" || value instanceof RegExp;
  return isCode ? String(value) : String(asJson(value));
}
