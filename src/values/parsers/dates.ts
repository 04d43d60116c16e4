import { refuse } from "../refusal.js";

const ISO =
  /^(\d{4}|[+-]\d{6})-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?(Z|UTC)| ?([+-]\d\d)(?::?(\d\d))?)?)?)?$/i;

const MONTHS = "january february march april may june july august september october november december";

/** `2030/1/31` and `31 Jan 2030` in ISO's order. `3/4/2030` is left to be refused: it has two readings. */
function inIsoOrder(text: string): string {
  const two = (part: string | number) => String(part).padStart(2, "0");
  return text
    .replace(/^(\d{4})\/(\d\d?)\/(\d\d?)(?!\d)/, (_, year, month, day) => `${year}-${two(month)}-${two(day)}`)
    .replace(/^(\d\d?) ([a-z]{3,9}) (\d{4})(?!\d)/i, (whole, day, name: string, year) => {
      const month = MONTHS.split(" ").findIndex((full) => full.startsWith(name.toLowerCase())) + 1;
      return month ? `${year}-${two(month)}-${two(day)}` : whole;
    });
}

/** A date in ISO 8601, or in another spelling that has one reading. As in JavaScript, a day alone is UTC, and a time without a zone is local. */
export function parseDate(text: string): Date {
  const [, year, month, day = "01", hour, minute, second = "00", fraction = "", utc, zoneHour, zoneMinute = "00"] =
    ISO.exec(inIsoOrder(text)) ?? refuse("notDate");
  const calendarDay = `${year}-${month}-${day}`;
  const offset = zoneHour ? `${zoneHour}:${zoneMinute}` : "";
  const zone = utc ? "Z" : offset;
  const time = hour ? `T${hour}:${minute}:${second}.${fraction.slice(0, 3).padEnd(3, "0")}${zone}` : "";
  const date = new Date(calendarDay + time);
  // JavaScript rolls 30 February, 24:00 and a day that a time zone skipped over into the next day.
  const rolled =
    new Date(`${calendarDay}T00:00Z`).getUTCDate() !== Number(day) ||
    hour === "24" ||
    (hour !== undefined && zone === "" && date.getDate() !== Number(day));
  return rolled || Number.isNaN(date.getTime()) ? refuse("noSuchDate") : date;
}

export function formatDate(date: Date): string {
  return Number.isNaN(date.getTime()) ? String(date) : date.toISOString().replace("T00:00:00.000Z", "");
}
