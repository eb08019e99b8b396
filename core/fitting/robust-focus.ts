import { absolute, addScaled, product, tabulate, take, weightedSum } from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { withScratch } from "../numerics/scratch.ts";
import { median } from "../numerics/statistics.ts";

/** Tukey's biweight ignores a residual of this many σ, and is 95 % as efficient as least squares where there is none. */
const BIWEIGHT_SIGMAS = 4.685;
const ROUNDS = 8;
/** About one for each resolution element. */
const SAMPLE_PIXELS = 2000;

/**
 * Takes out of a surface, in place, the pointing and focus that suit most of the dish, and gives their coefficients.
 * Least squares would share the error of a few panels out among all the rest.
 */
export function removeRobustFocus(model: LinearModel, surfaceUm: Float64Array): number[] {
  const stride = Math.ceil(surfaceUm.length / SAMPLE_PIXELS);
  const sample = Int32Array.from({ length: surfaceUm.length / stride }, (_, i) => i * stride);
  const terms = model.terms.map((term) => take(term, sample));
  const leftUm = take(surfaceUm, sample);
  const limitUm = (): number => (BIWEIGHT_SIGMAS * median(absolute(leftUm))) / 0.674 || 1;
  const coefficients = terms.map(() => 0);
  for (let round = 0; round < ROUNDS; round++) {
    const steps = withScratch(() => {
      const limit = limitUm();
      return solveWeighted(terms, leftUm, (i) => Math.max(0, 1 - (leftUm[i] / limit) ** 2));
    });
    for (const [j, step] of steps.entries()) coefficients[j] += step;
    addScaled(leftUm, weightedSum(terms, steps), -1);
  }
  // Least squares on all but the outliers. Where there is none, that is the result's own fit.
  const [limit, biweightUm] = [limitUm(), weightedSum(model.terms, coefficients)];
  const final = solveWeighted(model.terms, surfaceUm, (i) => Number(Math.abs(surfaceUm[i] - biweightUm[i]) < limit));
  addScaled(surfaceUm, weightedSum(model.terms, final), -1);
  return final;
}

function solveWeighted(terms: Float64Array[], values: Float64Array, rootWeight: (i: number) => number): number[] {
  const roots = tabulate(values.length, rootWeight);
  return new LinearModel(terms.map((term) => product(term, roots))).solve(product(values, roots));
}
