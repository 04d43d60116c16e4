import type { Blanks, MessageKey } from "../model/messages.js";

/** Why a built-in converter or check turned a word down, as a message that can still be translated. */
export interface Refusal extends Error {
  readonly refusal: MessageKey;
  readonly blanks: Blanks | undefined;
}

export function refuse(refusal: MessageKey, blanks?: Blanks): never {
  // The message serves a program that calls `types.integer.parse` itself: "notInteger" reads "not integer".
  const message = refusal.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  throw Object.assign(new Error(message), { refusal, blanks });
}

export const isRefusal = (error: unknown): error is Refusal => error instanceof Error && "refusal" in error;
