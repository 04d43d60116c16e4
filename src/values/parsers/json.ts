import { refuse } from "../refusal.js";
import { parseNumber } from "./numbers.js";

/** Any JSON, unless it holds a number that `JSON.parse` would round or turn into infinity. */
export function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    refuse("notJson");
  }
  const outsideStrings = text.replace(/\\./g, "").replace(/"[^"]*"/g, "");
  for (const [number] of outsideStrings.matchAll(/\d[\d.e+-]*/gi)) parseNumber(number);
  return value;
}
