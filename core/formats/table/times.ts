import { isoTime, possibleDates } from "../settings/dates.ts";
import { readNumber } from "./cells.ts";
import type { Unit } from "./columns.ts";

const DAY_S = 86400;
const CLOCK =
  /^(?:(.*?)(?:T|[\s,/_-]+))??(\d{1,2}):([0-5]\d):([0-6]\d(?:[.,]\d+)?)\s*([AP]M)?\s*(?:Z|UTC?|GMT)?\s*(?:([+-])(\d\d):?(\d\d)?)?$/i;
/** The Unix time at which each count of days begins. */
const EPOCHS_S: Record<string, number> = { Unix: 0, MJD: -40587 * DAY_S, JD: -2440587.5 * DAY_S };
const DATED_S = { min: Date.UTC(1975, 0) / 1000, max: Date.UTC(2100, 0) / 1000 };

/** The Unix time of each midnight that a date could mean. */
export function midnightsOf(date: string): number[] {
  return possibleDates(date).map((each) => Date.parse(each.slice(0, 10)) / 1000);
}

/** A time with h:m:s in it, as its date's text and the seconds since that day began in UTC. */
export function readClock(cell: string): { date: string; seconds: number } | undefined {
  const match = CLOCK.exec(cell.slice(0, 100));
  if (!match) return undefined;
  const [, date = "", hours, minutes, seconds, half, sign, zoneHours = 0, zoneMinutes = 0] = match;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const zoneS = (sign === "-" ? -60 : 60) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return { date, seconds: 3600 * hour + 60 * Number(minutes) - zoneS + Number(seconds.replace(",", ".")) };
}

/**
 * Reads the cells of a column whose first is `first`: as Unix times if its date is beyond doubt, and else as times
 * of day. Where a later day and month could be swapped, the date nearer to the first is meant.
 */
export function clockReader(first: string): (cell: string) => number | undefined {
  const [firstMidnight, other] = midnightsOf(readClock(first)?.date ?? "");
  return (cell) => {
    const clock = readClock(cell);
    if (!clock || firstMidnight === undefined || other !== undefined) return clock?.seconds;
    const [midnight] = midnightsOf(clock.date).sort(
      (a, b) => Math.abs(a - firstMidnight) - Math.abs(b - firstMidnight),
    );
    return midnight === undefined ? undefined : midnight + clock.seconds;
  };
}

/** CASA counts its MJD in seconds. */
export function secondsPerUnit(unit: Unit, first: number): number {
  return unit.name === "MJD" && first > 1e6 ? 1 : unit.scale;
}

/** Every reading of when a row was taken, from its cells in the columns of time and of date. Either may be empty. */
export function datesOfRow(time: string, unit: Unit | undefined, date: string): string[] {
  const clock = readClock(time);
  const value = readNumber(time)?.value ?? Number.NaN;
  const unixS = clock
    ? midnightsOf(clock.date || date).map((midnightS) => midnightS + clock.seconds)
    : [unit ? EPOCHS_S[unit.name] + value * secondsPerUnit(unit, value) : Number.NaN];
  const timed = unixS.filter((each) => each > DATED_S.min && each < DATED_S.max);
  // Rounding to the millisecond first keeps a whole second that was written as an MJD whole.
  // Plain seconds may count from any moment, so beside them only the date is known.
  return timed.length > 0 ? timed.map((each) => isoTime(Math.round(1000 * each) / 1000)) : possibleDates(date);
}

/** Turns times into seconds since the earliest, in place. A time of day that jumps by nearly a day has passed midnight. */
export function toElapsedS(time: Float64Array, scale: number): Float64Array {
  const first = time[0];
  const isTimeOfDay = Math.abs(first * scale) < 1.5 * DAY_S;
  let [previous, days, min] = [0, 0, 0];
  for (let row = 0; row < time.length; row++) {
    const seconds = (time[row] - first) * scale;
    const jump = Math.abs(seconds - previous);
    if (isTimeOfDay && jump > 0.8 * DAY_S && jump <= DAY_S) days += seconds < previous ? 1 : -1;
    previous = seconds;
    time[row] = seconds + days * DAY_S;
    if (time[row] < min) min = time[row];
  }
  for (let row = 0; min < 0 && row < time.length; row++) time[row] -= min;
  return time;
}
