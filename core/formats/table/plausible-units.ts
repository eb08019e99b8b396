import { type Finding, warning } from "../../findings/finding.ts";
import { InputError } from "../../input-error.ts";
import type { Table } from "./read-table.ts";

/** A map whose amplitudes fall this far below the peak has sidelobes, and their phases go right round the circle. */
const SIDELOBE_LEVEL = 0.1;
export const RADIAN_PEAK = { min: 2.8, max: 6.3 };
const DECIBEL_PEAK = { min: 10, max: 300 };
const MIN_OUTER_FRACTION = 0.2;
const SAY_DECIBELS = "Head the column mag (dB), or say so in columns.";

function peakOf(amplitude: Float64Array): number {
  let peak = 0;
  for (let row = 0; row < amplitude.length; row++) if (amplitude[row] > peak) peak = amplitude[row];
  return peak;
}

/** Decibels above some reference are all positive, but leave the far sidelobes far too near the peak. */
function looksLikePositiveDecibels(amplitude: Float64Array, l: Float64Array, m: Float64Array): boolean {
  // A few rows are enough to clear most tables.
  const few = Array.from({ length: 61 }, (_, i) => amplitude[Math.floor((i * amplitude.length) / 61)]);
  if (amplitude.length < 200 || Math.max(...few) < MIN_OUTER_FRACTION * DECIBEL_PEAK.min) return false;
  const peak = peakOf(amplitude);
  if (peak < DECIBEL_PEAK.min || peak > DECIBEL_PEAK.max) return false;
  const radius = (row: number): number => Math.max(Math.abs(l[row]), Math.abs(m[row]));
  let extent = 0;
  for (let row = 0; row < l.length; row++) extent = Math.max(extent, radius(row));
  const mean = (minRadius: number, maxRadius: number): number => {
    let [sum, count] = [0, 0];
    for (let row = 0; row < l.length; row++) {
      if (radius(row) < minRadius || radius(row) > maxRadius) continue;
      sum += amplitude[row];
      count++;
    }
    return sum / count;
  };
  const outer = mean(extent / 2, extent);
  // Pure noise has no peak at all: that is dead data, which the reduction names.
  return outer > MIN_OUTER_FRACTION * peak && mean(0, extent / 20) > 1.25 * outer;
}

/** The error for a table with an amplitude below 0 in that row. */
export function negativeAmplitude({ file, line }: Table, amplitude: Float64Array, row: number): InputError {
  const many = amplitude.filter((value) => value < 0).length > amplitude.length / 100;
  const advice = many
    ? `The amplitudes look like decibels. ${SAY_DECIBELS}`
    : "To flag a sample, leave it empty, write NaN or use a flag column.";
  const cause = `mag is ${amplitude[row]}, and an amplitude cannot be negative.`;
  return new InputError(`${cause} ${advice}`, { file, line: line[row] });
}

/** Among the rows that have an amplitude, up to the first that can only be in degrees; -1 if none has a phase. */
function rowOfWidestPhase(amplitude: Float64Array, phase: Float64Array): number {
  let widestRow = -1;
  for (let row = 0, widest = 0; row < amplitude.length && widest <= RADIAN_PEAK.max; row++) {
    if (Math.abs(phase[row]) <= widest || amplitude[row] === 0) continue;
    widest = Math.abs(phase[row]);
    widestRow = row;
  }
  return widestRow;
}

/** Refuses amplitudes in decibels and phases in radians that are not headed so. Gives findings for what is only odd. */
export function checkPlausibleUnits(table: Table, l: Float64Array, m: Float64Array): Finding[] {
  const { file, line, values, columns } = table;
  const { mag: amplitude, pha: phase } = values;
  if (!amplitude || !phase) return [];
  if (!columns.mag?.unitStated && looksLikePositiveDecibels(amplitude, l, m)) {
    const peak = peakOf(amplitude);
    const cause = `the amplitudes look like decibels: far from the peak of ${peak} they are still over a fifth of it.`;
    throw new InputError(`${cause} ${SAY_DECIBELS}`, { file, line: line[amplitude.indexOf(peak)] });
  }
  if (columns.pha?.unit.name !== "deg") return [];
  const widestRow = rowOfWidestPhase(amplitude, phase);
  const widest = widestRow < 0 ? 0 : Math.abs(phase[widestRow]);
  if (widest > RADIAN_PEAK.max) return [];
  const sidelobe = SIDELOBE_LEVEL * peakOf(amplitude);
  if (!amplitude.some((value) => value > 0 && value < sidelobe)) return [];
  if (widest < RADIAN_PEAK.min) return [warning("phases-small", "window", { file, maxPhaseDeg: widest })];
  const cause = `the phases look like radians: none is beyond ±${widest}, even in the sidelobes.`;
  throw new InputError(`${cause} Head the column pha (rad), or say so in columns.`, { file, line: line[widestRow] });
}
