import { partOfStep } from "../calibration/gains.ts";
import type { LocalErrors, WindowNoise } from "../calibration/window-reduction.ts";
import { residualGainVariance } from "../flagging/residuals.ts";
import type { Directions } from "../imaging/beam-samples.ts";
import { CELL, cellDirections, cellsThatAre } from "../imaging/coverage.ts";
import { gapGainErrors } from "../imaging/observe.ts";
import {
  ABOVE_ZERO,
  addScaled,
  indicesWithin,
  lengths,
  maskWithin,
  product,
  roots,
  scaled,
  take,
  weightedSum,
  zeroedAt,
} from "../numerics/arrays.ts";
import { powers } from "../numerics/complex.ts";
import { floats } from "../numerics/scratch.ts";
import { dot, largest, quantile, sum } from "../numerics/statistics.ts";
import type { Measurement } from "./measurement.ts";

const MAX_LISTED = 40;
/** In beams: the ring around the peak whose noise sets the focus. */
const CENTRAL_RING = [0.5, 4.5] as const;

/** `gapErrors` are fractions of the beam's power, for each cell. */
export function windowNoise(measurement: Measurement, gapErrors: Float64Array): WindowNoise {
  const { image, gains } = measurement;
  const { gainVariance, atmosphereVariance, faintPower } = gains;
  const { samples, solver, noiseVariance, noisePower } = image;
  const signal = dot(powers(samples.values), solver.shares);
  const central = product(maskWithin(lengths(samples.u, samples.v), ...CENTRAL_RING), solver.shares);
  const cellCount = solver.coverage.cells.length - cellsThatAre(solver.coverage, CELL.outside).length;
  // A cell's variance is that of a sample of weight 1 over the weight in the cell.
  const cellWeight = dot(maskWithin(central, ABOVE_ZERO), samples.weights) / sum(central);

  // The bright samples' errors need not hold for the faint ones, which the residuals speak for.
  const residualVariance = residualGainVariance(image);
  return {
    thermalPower: noisePower,
    thermalPowerError: image.noiseVarianceError,
    centralThermalPower: cellWeight ? (2 * noiseVariance * cellCount) / cellWeight : noisePower,
    sharedPower: Math.max(atmosphereVariance, Math.min(gainVariance, residualVariance)) * faintPower,
    unexplainedPower: signal * Math.max(0, residualVariance - 3 * gainVariance),
    gaps: largestOf(
      cellDirections(solver.coverage.grid),
      weightedSum([gapErrors, gapGainErrors(image)], [signal, gainVariance]),
    ),
    gainSteps: largestOf(samples, stepVariances(measurement)),
  };
}

/** A step Δ that came at an unknown time leaves an error of variance f (1 - f) |Δ|², where f is the part that was removed. */
function stepVariances({ scan, calibration, image }: Measurement): Float64Array {
  const errors = floats(scan.time.length);
  for (const { steps: found, share } of calibration.used) {
    for (const own of found) {
      const part = partOfStep(own, scan.time);
      addScaled(errors, roots(product(part, scaled(part, -1, 1))), share * Math.hypot(own.logAmplitude, own.phaseRad));
    }
  }
  return product(product(errors, errors), product(powers(image.samples.values), image.solver.shares));
}

function largestOf({ u, v }: Directions, variance: Float64Array): LocalErrors {
  const least = largest(variance) && quantile(variance, 1 - MAX_LISTED / variance.length);
  const worst = indicesWithin(variance, least + ABOVE_ZERO);
  return {
    u: take(u, worst),
    v: take(v, worst),
    variance: take(variance, worst),
    restPower: sum(zeroedAt(variance, worst)),
  };
}
