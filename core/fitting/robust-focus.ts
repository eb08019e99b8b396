import { addScaled, difference, maskWithin, product, take, weightedSum } from "../numerics/arrays.ts";
import { BIWEIGHT_SIGMAS, fitBiweight, LinearModel } from "../numerics/least-squares.ts";

/** About one for each resolution element. */
const SAMPLE_PIXELS = 2000;
/** A map without noise has no scatter to judge by. */
const MIN_SIGMA_UM = 0.01;

/**
 * Takes out of a surface, in place, the pointing and focus that suit most of the dish, and gives their coefficients.
 * Least squares would share the error of a few panels out among all the rest.
 */
export function removeRobustFocus({ terms }: LinearModel, surfaceUm: Float64Array): number[] {
  const stride = Math.ceil(surfaceUm.length / SAMPLE_PIXELS);
  const sample = Int32Array.from({ length: surfaceUm.length / stride }, (_, i) => i * stride);
  const sampled = terms.map((term) => take(term, sample));
  const { coefficients, sigma } = fitBiweight(sampled, take(surfaceUm, sample), MIN_SIGMA_UM);
  // Least squares on all but the outliers. Where there is none, that is the result's own fit.
  const limitUm = BIWEIGHT_SIGMAS * Math.max(sigma, MIN_SIGMA_UM);
  const kept = maskWithin(difference(surfaceUm, weightedSum(terms, coefficients)), -limitUm, limitUm);
  const final = new LinearModel(terms.map((term) => product(term, kept))).solve(product(surfaceUm, kept));
  addScaled(surfaceUm, weightedSum(terms, final), -1);
  return final;
}
