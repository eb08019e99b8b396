import type { SelfCalibration } from "../calibration/self-calibrate.ts";
import type { WindowNoise } from "../calibration/window-reduction.ts";
import { CELL, cellDirections, cellsThatAre } from "../imaging/coverage.ts";
import type { Image } from "../imaging/image-beam.ts";
import {
  ABOVE_ZERO,
  indicesWithin,
  lengths,
  maskWithin,
  product,
  reciprocalOrZero,
  scaled,
  take,
  zeroedAt,
} from "../numerics/arrays.ts";
import { powers } from "../numerics/complex.ts";
import { dot, quantile, sum } from "../numerics/statistics.ts";

const MAX_GAPS = 40;
/** In beams: the ring around the peak whose noise sets the focus. */
const CENTRAL_RING = [0.5, 4.5] as const;

/** The variance of the gain errors that would explain the residuals beyond the noise. */
export function residualGainVariance({ samples, solver, residual, noiseVariance, redundancy }: Image): number {
  const signal = dot(powers(samples.values), solver.shares);
  const noise = 2 * noiseVariance * dot(reciprocalOrZero(samples.weights), solver.shares);
  // The noise is known only roughly, and so is given room.
  return Math.max(0, (dot(powers(residual), solver.shares) / redundancy - 2 * noise) / signal);
}

/** `samplingErrors` are fractions of the beam's power, for each cell. */
export function windowNoise(
  image: Image,
  { gainVariance, atmosphereVariance, faintPower }: SelfCalibration,
  samplingErrors: Float64Array,
): WindowNoise {
  const { samples, solver, noiseVariance, noisePower } = image;
  const signal = dot(powers(samples.values), solver.shares);
  const central = product(maskWithin(lengths(samples.u, samples.v), ...CENTRAL_RING), solver.shares);
  const cellCount = solver.coverage.cells.length - cellsThatAre(solver.coverage, CELL.outside).length;
  // A cell's variance is that of a sample of weight 1 over the weight in the cell.
  const cellWeight = dot(maskWithin(central, ABOVE_ZERO), samples.weights) / sum(central);

  const worst = indicesWithin(
    samplingErrors,
    Math.max(1e-8, quantile(samplingErrors, Math.max(0, 1 - MAX_GAPS / samplingErrors.length))),
  );
  const { u, v } = cellDirections(solver.coverage.grid);
  const gapVariance = scaled(take(samplingErrors, worst), signal);
  // The bright samples' errors need not hold for the faint ones, which the residuals speak for.
  const shown = residualGainVariance(image);
  const faintVariance = Math.max(atmosphereVariance, Math.min(gainVariance, shown));
  const unexplained = Math.max(0, shown - 3 * gainVariance);
  return {
    thermalPower: noisePower,
    thermalPowerError: image.noiseVarianceError,
    centralThermalPower: cellWeight ? (2 * noiseVariance * cellCount) / cellWeight : noisePower,
    sharedPower: faintVariance * faintPower + signal * (unexplained + sum(zeroedAt(samplingErrors, worst))),
    gaps: { u: take(u, worst), v: take(v, worst), variance: gapVariance },
  };
}
