// What a client gets of a finished call.

import type { CallToolResult } from "@modelcontextprotocol/server";
import type { Outcome, Output } from "../host/calls/child.js";
import { isObject, propertyOf } from "../values/objects.js";

/** The most bytes of stdout, and of stderr, that a result holds. */
export const MAX_OUTPUT_BYTES = 100_000;

function parsed(text: string): unknown[] {
  try {
    return [JSON.parse(text)];
  } catch {
    return [];
  }
}

/** The values that a command printed as JSON, one on each line. Among other lines, only objects and arrays count. */
function jsonValuesIn(text: string): unknown[] {
  const whole = parsed(text);
  if (whole.length > 0) return whole;
  const lines = text.split("\n").filter((line) => line.trim());
  const values = lines.flatMap(parsed);
  return values.length === lines.length ? values : values.filter(isObject);
}

/** Clients of the 2025 protocol accept only an object. */
function structured(values: readonly unknown[]): Pick<CallToolResult, "structuredContent"> {
  const [first] = values;
  if (values.length !== 1) return values.length > 1 ? { structuredContent: { results: values } } : {};
  return { structuredContent: isObject(first) && !Array.isArray(first) ? { ...first } : { result: first } };
}

function shown({ text, isCut, totalBytes }: Output): string {
  return isCut
    ? `${text}\n[The output was cut: these are the first ${MAX_OUTPUT_BYTES} of ${totalBytes} bytes.]`
    : text;
}

/** A secret that the cut has halved would not be recognised, so this much more of the text is dropped. */
const LONGEST_SECRET = 4096;

/** A command's stderr without its secrets. */
export function maskedText({ text, isCut }: Output, mask: (text: string) => string): string {
  return isCut ? `${mask(text).slice(0, -LONGEST_SECRET)}\n[The rest was cut.]\n` : mask(text);
}

/** Under `--json`, an error or a warning is a line of JSON, of which a reader needs the message. */
function messageOfLine(line: string): string {
  const [data] = parsed(line);
  const message = propertyOf(propertyOf(data, "error"), "message") ?? propertyOf(data, "warning");
  return typeof message === "string" ? message : line;
}

export function resultOf(
  { status, stdout, stderr }: Outcome,
  { isJson, mask }: { isJson: boolean; mask: (text: string) => string },
): CallToolResult {
  const text = (content: string) => ({ type: "text", text: content }) as const;
  if (status === 0)
    return { content: [text(shown(stdout))], ...(isJson && !stdout.isCut && structured(jsonValuesIn(stdout.text))) };
  const message = maskedText(stderr, mask).split("\n").map(messageOfLine).join("\n").trim();
  const ending =
    typeof status === "number" ? `The command failed with exit code ${status}.` : `The command was ended by ${status}.`;
  const content = [text([message, ending].filter(Boolean).join("\n")), ...(stdout.text ? [text(shown(stdout))] : [])];
  return { content, isError: true };
}
