import { refuse } from "../refusal.js";
import { exactly } from "./numbers.js";

type Units = readonly (readonly [name: string, size: number])[];

const TIME: Units = [
  ["d", 86_400_000],
  ["h", 3_600_000],
  ["m", 60_000],
  ["s", 1000],
  ["ms", 1],
];

/** Largest first. */
function sizeUnits(): Units {
  return [..."PTGMK"].flatMap((letter, index) => [
    [`${letter}iB`, 1024 ** (5 - index)] as const,
    [`${letter}B`, 1000 ** (5 - index)] as const,
  ]);
}

/** Amounts are counted in these parts of a unit, so that `1.1s` is 1100 and not 1100.0000000000002. */
const DECIMALS = 20;
const PARTS = 100_000_000_000_000_000_000n;
const AMOUNT = String.raw`(\d{1,30}(?:_\d{3}){0,9}(?:\.\d{1,20})?|\.\d{1,20})`;

function partsOf(amount: string, size: number): bigint {
  const [whole = "", fraction = ""] = amount.replaceAll("_", "").split(".");
  return BigInt(whole + fraction.padEnd(DECIMALS, "0")) * BigInt(size);
}

/** `1h30m` in milliseconds. Each unit may appear at most once, largest first. */
export function parseDuration(text: string): number {
  const shape = TIME.map(([unit]) => `(?:${AMOUNT} ?${unit} ?)?`).join("");
  const match = (text && new RegExp(`^${shape}$`).exec(text)) || refuse("notDuration");
  const parts = TIME.reduce((sum, [, size], index) => sum + partsOf(match[index + 1] ?? "0", size), 0n);
  return parts % PARTS === 0n ? exactly(parts / PARTS) : Number(`${parts}e-${DECIMALS}`);
}

export function formatDuration(milliseconds: number): string {
  let rest = milliseconds;
  let text = "";
  for (const [unit, size] of TIME) {
    const amount = size === 1 ? rest : Math.floor(rest / size);
    if (amount > 0) text += amount + unit;
    rest -= amount * size;
  }
  return milliseconds > 0 && Number.isFinite(milliseconds) ? text : `${milliseconds}s`;
}

/** `512`, `10MB` or `4KiB` in bytes. A bare `K` or `M` is refused, as programs disagree on its size. */
export function parseBytes(text: string): number {
  const [, amount = "", unit = "B"] =
    new RegExp(`^${AMOUNT}(?: ?([a-z]{1,3}))?$`, "i").exec(text) ?? refuse("notBytes");
  const known = [...sizeUnits(), ["B", 1] as const].find(([name]) => name.toLowerCase() === unit.toLowerCase());
  const parts = partsOf(amount, known?.[1] ?? refuse("notBytes"));
  return parts % PARTS === 0n ? exactly(parts / PARTS) : refuse("notBytes");
}

export function formatBytes(bytes: number): string {
  const [unit, size] = sizeUnits().find(([, size]) => bytes >= size && bytes % size === 0) ?? ["", 1];
  return bytes / size + unit;
}
