import type { MessageKey } from "../../model/messages.js";
import { refuse } from "../refusal.js";

/** A number as it was written: `digits` in base `radix`, times 10 (or 2, for the other bases) to the `exponent`. */
interface Numeral {
  readonly negative: boolean;
  readonly radix: number;
  readonly digits: string;
  readonly exponent: number;
  /** Whether it was typed in full, with no exponent and nothing but zeros after the point. */
  readonly inFull: boolean;
}

/** Bounds the work of exact arithmetic, which is not linear. */
const MAX_DIGITS = 100_000;

const PREFIXES: Readonly<Record<number, string>> = { 2: "0b", 8: "0o", 10: "", 16: "0x" };

const SHAPES: Readonly<Record<number, RegExp>> = {
  2: /^([01]+)$/,
  8: /^([0-7]+)$/,
  10: /^(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/,
  16: /^([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/,
};

/** Reads any spelling of a number. With `base`, only digits of that base, whose prefix is optional. */
function readNumeral(text: string, base?: number): Numeral | undefined {
  const unsigned = text.replace(/^[+-]/, "").toLowerCase();
  const radix = base ?? [2, 8, 16].find((radix) => unsigned.startsWith(PREFIXES[radix] as string)) ?? 10;
  const body = unsigned.startsWith(PREFIXES[radix] as string) && radix !== 10 ? unsigned.slice(2) : unsigned;
  if ((radix === 16 ? /(?<![\da-f])_|_(?![\da-f])/ : /(?<!\d)_|_(?!\d)/).test(body)) return undefined;
  const [, whole = "", fraction, power] = SHAPES[radix]?.exec(body.replaceAll("_", "")) ?? [];
  const digits = whole + (fraction ?? "");
  if (digits === "" || (base && (fraction ?? power) !== undefined)) return undefined;
  const exponent = Number(power ?? 0) - (fraction?.length ?? 0) * (radix === 16 ? 4 : 1);
  const inFull = power === undefined && !/[^0]/.test(fraction ?? "");
  return { negative: text[0] === "-", radix, digits, exponent, inFull };
}

/** The numeral's exact value, if it is whole. */
function wholeValue({ negative, radix, digits, exponent }: Numeral): bigint | undefined {
  if (digits.length + Math.abs(exponent) > MAX_DIGITS) refuse("inexactNumber");
  const mantissa = BigInt(PREFIXES[radix] + digits) * (negative ? -1n : 1n);
  const scale = (radix === 10 ? 10n : 2n) ** BigInt(Math.abs(exponent));
  if (exponent >= 0) return mantissa * scale;
  return mantissa % scale === 0n ? mantissa / scale : undefined;
}

/** The double that equals a whole number. */
export function exactly(whole: bigint): number {
  const value = Number(whole);
  return Number.isFinite(value) && BigInt(value) === whole ? value : refuse("inexactNumber");
}

/** The value of a string that is a safe integer just as JavaScript prints it. Most numbers are, and need no more work. */
function plainInteger(text: string): number | undefined {
  const value = Number(text);
  return Number.isSafeInteger(value) && String(value) === text ? value : undefined;
}

export function isNumeral(text: string): boolean {
  return readNumeral(text) !== undefined;
}

export function parseNumber(text: string): number {
  return plainInteger(text) ?? parseAnyNumber(text);
}

function parseAnyNumber(text: string): number {
  const numeral = readNumeral(text) ?? refuse("notNumber");
  if (numeral.inFull) return exactly(wholeValue(numeral) as bigint);
  const { negative, radix, digits, exponent } = numeral;
  if (!/[^0]/.test(digits)) return 0;
  // The power of two comes in halves, as the whole may be out of range where the product is not.
  const half = Math.trunc(exponent / 2);
  const size =
    radix === 10 ? Number(`${digits}e${exponent}`) : Number(`0x${digits}`) * 2 ** half * 2 ** (exponent - half);
  if (size === 0 || !Number.isFinite(size)) refuse("inexactNumber");
  return negative ? -size : size;
}

export function parseBigInt(text: string, base?: number, otherwise: MessageKey = "notInteger"): bigint {
  return wholeValue(readNumeral(text, base) ?? refuse(otherwise)) ?? refuse(otherwise);
}

export function parseInteger(text: string): number {
  return plainInteger(text) ?? exactly(parseBigInt(text));
}

/** A whole number in base 8 or 16, with its prefix. */
export function inBase(value: number | bigint, radix: number): string {
  return (value < 0 ? "-" : "") + PREFIXES[radix] + value.toString(radix).replace("-", "");
}

/** Whether the value is an integer beyond 2^53, which a parser may have rounded. */
export const mayBeRounded = (value: unknown): boolean => Number.isInteger(value) && !Number.isSafeInteger(value);
