import { outlierLimit } from "../flagging/flags.ts";
import type { BeamSamples } from "../imaging/beam-samples.ts";
import {
  ABOVE_ZERO,
  filled,
  indicesWithin,
  lengths,
  maskWithin,
  product,
  reciprocalOrZero,
  scaled,
  takeIntegers,
  weightedSum,
} from "../numerics/arrays.ts";
import { fromPolar, parts, powers, takeComplex, timesConjugate, timesI, timesReal } from "../numerics/complex.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { median, quantile } from "../numerics/statistics.ts";

/**
 * A shadow at the dish's centre, or the bright spot that diffraction puts in it, gives the beam a nearly constant part
 * too. Whatever its size, that is at most this / u² of the peak at u beams.
 */
const SHADOW_BOUND = 0.75;

/**
 * The reference's signal that leaks into the test channel, at each integration, if there is any. It is a constant in the
 * beam, which stands out in the faint outer third of the scan. `pairs` gives each reference's values before and after
 * calibration: a leak that enters after the gain has drifted is constant in the first.
 */
export function fitCrossTalk(
  { u, v, values, weights }: BeamSamples,
  pairs: () => [recorded: Float64Array, calibrated: Float64Array][],
): Float64Array | undefined {
  const radii = product(lengths(u, v), maskWithin(weights, ABOVE_ZERO));
  const innerRadius = quantile(radii, 2 / 3);
  const outer = indicesWithin(radii, innerRadius + ABOVE_ZERO);
  // Medians take no notice of interference, or of the struts' sidelobes.
  const [real, imaginary] = ([0, 1] as const).map((part) => parts(takeComplex(values, outer), part));
  const constant = Math.hypot(median(real), median(imaginary));
  if (constant < SHADOW_BOUND / innerRadius ** 2) return undefined;
  // The sidelobes of anything wider than a point differ from the middle third of the scan to the outer.
  const middle = takeComplex(values, indicesWithin(radii, quantile(radii, 1 / 3) + ABOVE_ZERO, innerRadius));
  const change = Math.hypot(median(parts(middle, 0)) - median(real), median(parts(middle, 1)) - median(imaginary));
  if (change > constant / 2) return undefined;
  const distances = lengths(scaled(real, 1, -median(real)), scaled(imaginary, 1, -median(imaginary)));
  const variance = median(distances) ** 2 / Math.LN2;
  // A median's variance is π/2 times a mean's, and the outer third holds about π u² / 2 independent values.
  if (constant ** 2 * Math.min(outer.length / 1.57, innerRadius ** 2) < outlierLimit(1) * variance) return undefined;

  const inverseGains = pairs().map(([recorded, calibrated]) =>
    timesReal(timesConjugate(calibrated, recorded), reciprocalOrZero(powers(recorded))),
  );
  const terms = [fromPolar(filled(u.length, 1), filled(u.length, 0)), ...inverseGains].flatMap((own) => [
    own,
    timesI(own),
  ]);
  const fitted = takeIntegers(outer, indicesWithin(distances, 0, Math.sqrt(outlierLimit(1) * variance)));
  const model = new LinearModel(terms.map((term) => takeComplex(term, fitted)));
  return weightedSum(terms, model.solve(takeComplex(values, fitted)));
}
