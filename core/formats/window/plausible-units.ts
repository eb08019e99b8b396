import { InputError } from "../../input-error.ts";
import { countWithin } from "../../numerics/arrays.ts";
import { largest, leastPositive } from "../../numerics/statistics.ts";
import type { Scan } from "../types.ts";

/** A map whose amplitudes fall this far below the peak has sidelobes, and their phases go right round the circle. */
const SIDELOBE_LEVEL = 0.1;
const RADIAN_PEAK = { least: 2.8, most: 6.3 };
const DECIBEL_PEAK = { least: 10, most: 300 };

/** Mean amplitudes near the middle of the map and in its outer half. */
function meanAmplitudes({ azimuthArcmin, elevationArcmin, amplitude }: Scan): { middle: number; outer: number } {
  const radii = azimuthArcmin.map((az, row) => Math.max(Math.abs(az), Math.abs(elevationArcmin[row])));
  const extent = radii.reduce((a, b) => Math.max(a, b), 0);
  const mean = (within: (radius: number) => boolean): number => {
    const chosen = amplitude.filter((_, row) => within(radii[row]));
    return chosen.reduce((a, b) => a + b, 0) / chosen.length;
  };
  return { middle: mean((radius) => radius <= extent / 20), outer: mean((radius) => radius > extent / 2) };
}

/** Decibels above some reference are all positive, but leave the far sidelobes far too near the peak. */
function looksLikePositiveDecibels(scan: Scan, peak: number): boolean {
  if (scan.amplitude.length < 200 || peak < DECIBEL_PEAK.least || peak > DECIBEL_PEAK.most) return false;
  const { middle, outer } = meanAmplitudes(scan);
  // Pure noise has no peak at all: that is dead data, which the reduction names.
  return outer > 0.2 * peak && middle > 1.25 * outer;
}

function refuseNegative({ file, amplitude, line }: Scan): never {
  const row = amplitude.findIndex((value) => value < 0);
  const many = amplitude.filter((value) => value < 0).length > amplitude.length / 100;
  const advice = many
    ? "The amplitudes look like decibels: convert them with 10^(dB/20)."
    : "To flag a sample, leave it empty or write NaN. Decibels must be converted.";
  throw new InputError(`mag is ${amplitude[row]}, and an amplitude cannot be negative. ${advice}`, {
    file,
    line: line[row],
  });
}

/** Among the rows that have an amplitude; -1 if none has a phase. */
function rowOfWidestPhase(amplitude: Float64Array, phaseDeg: Float64Array): number {
  let widestRow = -1;
  for (let row = 0, widest = 0; row < amplitude.length; row++) {
    if (Math.abs(phaseDeg[row]) <= widest || amplitude[row] === 0) continue;
    widest = Math.abs(phaseDeg[row]);
    widestRow = row;
  }
  return widestRow;
}

/** Refuses amplitudes in decibels and phases in radians. Gives warnings for what is only odd. */
export function checkPlausibleUnits(scan: Scan): string[] {
  const { file, amplitude, phaseDeg, line } = scan;
  if (countWithin(amplitude, 0) < amplitude.length) refuseNegative(scan);
  const peak = largest(amplitude);
  const widestRow = rowOfWidestPhase(amplitude, phaseDeg);
  const widest = widestRow < 0 ? 0 : Math.abs(phaseDeg[widestRow]);
  if (looksLikePositiveDecibels(scan, peak)) {
    throw new InputError(
      `the amplitudes look like decibels: far from the peak of ${peak} they are still over a fifth of it. Convert them with 10^(dB/20).`,
      { file, line: line[amplitude.indexOf(peak)] },
    );
  }
  if (widest > RADIAN_PEAK.most || leastPositive(amplitude) >= SIDELOBE_LEVEL * peak) return [];
  if (widest >= RADIAN_PEAK.least) {
    throw new InputError(
      `the phases look like radians: none is beyond ±${widest}, even in the sidelobes. Convert them to degrees.`,
      { file, line: line[widestRow] },
    );
  }
  return [`${file}: no phase is beyond ±${widest}, even in the sidelobes. Check that pha holds degrees.`];
}
