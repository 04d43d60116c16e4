import { refuse } from "./refusal.js";

const ISO =
  /^(\d{4}|[+-]\d{6})-(\d\d)(?:-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:(Z)|([+-]\d\d)(?::?(\d\d))?)?)?)?$/i;

/** An ISO 8601 date. As in JavaScript, a day alone is UTC, and a time without a zone is local. */
export function parseDate(text: string): Date {
  const [, year, month, day = "01", hour, minute, second = "00", fraction = "", utc, zoneHour, zoneMinute = "00"] =
    ISO.exec(text) ?? refuse("notDate");
  const calendarDay = `${year}-${month}-${day}`;
  const zone = utc ? "Z" : zoneHour ? `${zoneHour}:${zoneMinute}` : "";
  const time = hour ? `T${hour}:${minute}:${second}.${fraction.slice(0, 3).padEnd(3, "0")}${zone}` : "";
  const date = new Date(calendarDay + time);
  // JavaScript rolls 30 February, 24:00 and a day that a time zone skipped over into the next day.
  const rolled =
    new Date(`${calendarDay}T00:00Z`).getUTCDate() !== Number(day) ||
    hour === "24" ||
    (hour !== undefined && zone === "" && date.getDate() !== Number(day));
  return rolled || Number.isNaN(date.getTime()) ? refuse("noSuchDate") : date;
}

export const formatDate = (date: Date): string =>
  Number.isNaN(date.getTime()) ? String(date) : date.toISOString().replace("T00:00:00.000Z", "");
