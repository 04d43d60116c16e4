import type { Blanks, MessageKey } from "../model/messages.js";

/** Why a built-in converter or check turned a word down, as a message that can still be translated. */
export interface Refusal extends Error {
  readonly refusal: MessageKey;
  readonly blanks: Blanks | undefined;
}

/** Turns a word down. */
export function refuse(refusal: MessageKey, blanks?: Blanks): never {
  // The message serves a program that calls `types.integer.parse` itself: "notInteger" reads "not integer".
  const message = refusal.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  throw Object.assign(new Error(message), { refusal, blanks });
}

export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && "refusal" in error;
}

/** The message for what a converter or check threw. */
export function refusalOf(error: unknown, value: string): { text: MessageKey; blanks: Blanks } {
  if (isRefusal(error)) return { text: error.refusal, blanks: { ...error.blanks, value } };
  const reason = error instanceof Error ? error.message : String(error ?? "");
  return { text: reason ? "invalidBecause" : "invalidValue", blanks: { value, reason } };
}
