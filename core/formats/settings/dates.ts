import { InputError, type InputPlace } from "../../input-error.ts";
import { quote } from "../text.ts";

const MONTHS = "january february march april may june july august september october november december".split(" ");

const YEAR = "(?<year>(?:19|20)\\d\\d)";
const DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
const NAMED_MONTH = `(?<month>${MONTHS.flatMap((name) => [name, name.slice(0, 3)]).join("|")}|sept)`;
const GAP = "[-/._, ]{0,2}";

/** The spellings of a date. The last gives day and month in an order that only their values can tell. */
const SPELLINGS = [
  `${YEAR}(?<gap>[-/._ ])(?<month>\\d\\d?)\\k<gap>(?<day>\\d\\d?)`,
  `${YEAR}(?<month>\\d\\d)(?<day>\\d\\d)`,
  `${YEAR}${GAP}${NAMED_MONTH}${GAP}${DAY}`,
  `${DAY}${GAP}${NAMED_MONTH}${GAP}${YEAR}`,
  `${NAMED_MONTH}${GAP}${DAY}[-/._, ]{1,2}${YEAR}`,
  `(?<first>\\d\\d?)(?<gap>[-/._ ])(?<second>\\d\\d?)\\k<gap>${YEAR}`,
];

const WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
const CLOCK = "(?<hour>[01]?\\d|2[0-3]):?(?<minute>[0-5]\\d)(?::?(?<seconds>[0-6]\\d)(?:[.,]\\d+)?)?";
const ZONE = "(?:z|utc?|gmt)? ?(?:(?<sign>[+-])(?<zoneHour>[01]\\d):?(?<zoneMinute>[0-5]\\d)?)?";
const WHOLE = SPELLINGS.map((date) => new RegExp(`^${WEEKDAY}${date}(?:(?:t|,? )${CLOCK} ?${ZONE})?$`));
const DAY_OF_YEAR = /^((?:19|20)\d\d)[-/.:](\d{3})$/;
/** It spares most texts the long patterns, which are slow to compile. */
const HAS_YEAR = new RegExp(YEAR);
const WITHIN = SPELLINGS.map((date) => new RegExp(`(?<!\\d)${date}(?!\\d)`, "g"));

type Parts = Partial<Record<string, string>>;

function calendarDate(year: number, month: number, day: number): Date | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date : undefined;
}

/** Everything that the parts could mean, as YYYY-MM-DD or with a time as YYYY-MM-DDThh:mm:ssZ. No zone means UTC. */
function readings(parts: Parts): string[] {
  const number = (key: string): number => Number(parts[key] ?? 0);
  const named = MONTHS.findIndex((name) => name.startsWith(parts.month ?? "?")) + 1;
  const orders = parts.first
    ? [
        [number("second"), number("first")],
        [number("first"), number("second")],
      ]
    : [[named || number("month"), number("day")]];
  const zoneMinutes = (parts.sign === "-" ? -1 : 1) * (60 * number("zoneHour") + number("zoneMinute"));
  const minutes = 60 * number("hour") + number("minute") - zoneMinutes;
  const dates = orders.flatMap(([month, day]) => calendarDate(number("year"), month, day) ?? []);
  const times = dates.map((date) => isoTime(date.getTime() / 1000 + 60 * minutes + number("seconds")));
  return [...new Set(parts.hour ? times : times.map((time) => time.slice(0, 10)))];
}

/** Seconds since 1970 as YYYY-MM-DDThh:mm:ssZ. Such texts sort in time order. */
export function isoTime(unixS: number): string {
  return `${new Date(1000 * unixS).toISOString().slice(0, 19)}Z`;
}

/** Every date or time that the text could mean: none, one, or two where day and month could be swapped. */
export function possibleDates(text: string): string[] {
  if (!HAS_YEAR.test(text)) return [];
  const tidy = text.trim().toLowerCase().replace(/\s+/g, " ");
  const [, year, day] = DAY_OF_YEAR.exec(tidy) ?? [];
  if (year) return [isoTime(Date.UTC(Number(year), 0, Number(day)) / 1000).slice(0, 10)];
  const parts = WHOLE.map((pattern) => pattern.exec(tidy)?.groups).find(Boolean);
  return parts ? readings(parts) : [];
}

/** A date in any spelling that leaves no doubt, as YYYY-MM-DD, or as YYYY-MM-DDThh:mm:ssZ if it has a time. */
export function readDate(text: string, place: InputPlace): string {
  const dates = possibleDates(text);
  if (dates.length === 1) return dates[0];
  const cause =
    dates.length === 0
      ? "is not a date. Write it as YYYY-MM-DD."
      : `is ambiguous, because day and month could be swapped. Write ${dates.join(" or ")}.`;
  throw new InputError(`observedAt ${quote(text)} ${cause}`, place);
}

/** Every reading of the date in a path: in the innermost part that has one, or else across folders, as in 2026/04/13. */
export function datesInPath(path: string): string[] {
  const whole = path.toLowerCase().replaceAll("\\", "/");
  for (const part of [...whole.split("/").reverse(), whole]) {
    if (!HAS_YEAR.test(part)) continue;
    const matches = WITHIN.flatMap((pattern) => [...part.matchAll(pattern)]);
    const dates = new Set(matches.flatMap((match) => readings(match.groups ?? {})));
    if (dates.size > 0) return [...dates];
  }
  return [];
}

/** The date in a path, if it can be read in only one way. */
export function dateInPath(path: string): string | null {
  const dates = datesInPath(path);
  return dates.length === 1 ? dates[0] : null;
}
