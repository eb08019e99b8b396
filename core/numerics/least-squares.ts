import { addScaled, difference, filled, product, quotient, tabulate, weightedSum } from "./arrays.ts";
import { cholesky, type Matrix, solveCholesky, solveForEachUnit, timesVector, zeros } from "./matrix.ts";
import { floatsFrom } from "./scratch.ts";
import { dot, robustSigma } from "./statistics.ts";

/**
 * A linear model that can be fitted to many sets of values at the same points. All terms are solved for at once: under
 * a mask they are not orthogonal, so the memo's Eq. 15 does not hold.
 */
export class LinearModel {
  readonly terms: Float64Array[];
  /** The coefficients' covariance for values with independent errors of 1. */
  readonly covariance: Matrix;

  constructor(terms: Float64Array[]) {
    const size = terms.length;
    const norms = tabulate(size, (i) => Math.sqrt(dot(terms[i], terms[i])) || 1);
    // Scaled to a unit diagonal, with a trace of damping for terms that the points cannot tell apart.
    const gram = zeros(size, size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) gram.values[i * size + j] = dot(terms[i], terms[j]) / (norms[i] * norms[j]);
      gram.values[i * size + i] = 1 + 1e-12;
    }
    cholesky(gram);
    this.terms = terms;
    this.covariance = solveForEachUnit(size, (unit) => quotient(solveCholesky(gram, quotient(unit, norms)), norms));
  }

  solve(values: Float64Array): number[] {
    const projections = tabulate(this.terms.length, (j) => dot(this.terms[j], values));
    return Array.from(timesVector(this.covariance, projections));
  }

  /** Fits, and takes the fit out of `values` in place. */
  remove(values: Float64Array): number[] {
    const coefficients = this.solve(values);
    for (let j = 0; j < coefficients.length; j++) addScaled(values, this.terms[j], -coefficients[j]);
    return coefficients;
  }

  /** The variance of the sum of the coefficients times these shares. Shares beyond the last term are ignored. */
  varianceOf(shares: number[]): number {
    const own = floatsFrom(shares.slice(0, this.terms.length));
    return dot(own, timesVector(this.covariance, own));
  }
}

/** Tukey's biweight ignores a residual of this many σ, and is 95 % as efficient as least squares where there is none. */
export const BIWEIGHT_SIGMAS = 4.685;
const REWEIGHTINGS = 7;

/** A fit that outliers do not pull. `model` holds its last weights, and `sigma` is the other values' scatter. */
export function fitBiweight(
  terms: Float64Array[],
  values: Float64Array,
  minSigma: number,
): { model: LinearModel; coefficients: number[]; sigma: number } {
  let rootWeights = filled(values.length, 1);
  for (let round = 0; ; round++) {
    const model = new LinearModel(terms.map((term) => product(term, rootWeights)));
    const coefficients = model.solve(product(values, rootWeights));
    const residuals = difference(values, weightedSum(terms, coefficients));
    const sigma = robustSigma(residuals) / Math.sqrt(1 - terms.length / values.length);
    if (round === REWEIGHTINGS) return { model, coefficients, sigma };
    const limit = BIWEIGHT_SIGMAS * Math.max(sigma, minSigma);
    rootWeights = residuals.map((residual) => Math.max(0, 1 - (residual / limit) ** 2));
  }
}
