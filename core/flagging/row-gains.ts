import type { Image } from "../imaging/image-beam.ts";
import {
  difference,
  filled,
  indicesWithin,
  maskWithin,
  reciprocal,
  roots,
  scaled,
  takeOrZero,
} from "../numerics/arrays.ts";
import { powers, timesI, timesReal } from "../numerics/complex.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { diagonal } from "../numerics/matrix.ts";
import { floatsFrom, integers } from "../numerics/scratch.ts";
import { dot, groupSums, largest, sum } from "../numerics/statistics.ts";
import { EXPLAINED_RATIO, outlierLimit } from "./flags.ts";
import type { Residuals } from "./residuals.ts";

/** A bad row leaves residuals in its neighbours too, so this many of the worst are fitted together. */
const CANDIDATES = 8;
/** A row whose gain is further than this factor from the others' is dead or interference, and no fit mends it. */
const MAX_FACTOR = 4;

/** The factor, as (real, imaginary), that puts a row of the scan right. */
export interface RowGain {
  integrations: number[];
  factor: [number, number];
}

/**
 * Rows whose gain differs from the visits'. If a row's values p are too large by a · p, the residuals hold a · R p,
 * where R p is what the solve leaves of p alone. The a of each row is tested against its variance.
 */
export function findRowGains(image: Image, residuals: Residuals, gainVariance: number): RowGain[] {
  const { samples, solver, redundancy } = image;
  const { row, count } = rowsOf(residuals);
  const sizes = groupSums(filled(row.length, 1), row, count);
  const limit = outlierLimit(count);
  // A row's Σ t has a mean of n, and a variance of about n / redundancy.
  const excess = groupSums(residuals.t, row, count).map((t, k) => (t - sizes[k]) / Math.sqrt(sizes[k] / redundancy));
  if (!(largest(excess) ** 2 > 2 * limit)) return [];

  const perSigma = reciprocal(roots(scaled(residuals.variance, redundancy)));
  const measured = timesReal(residuals.residual, perSigma);
  const worst = [...excess.keys()].sort((a, b) => excess[b] - excess[a]).slice(0, CANDIDATES);
  const rows = worst.map((k) => {
    const isInRow = maskWithin(floatsFrom(row), k, k);
    const mask = takeOrZero(isInRow, residuals.point);
    const own = timesReal(samples.values, mask);
    const left = difference(own, solver.sampling.forward(solver.solveRoughly(own)));
    return { isInRow, mask, size: sizes[k], term: timesReal(residuals.complexMean(left), perSigma) };
  });

  // The least significant row is dropped, until all that are left are significant.
  while (rows.length) {
    const model = new LinearModel(rows.flatMap(({ term }) => [term, timesI(term)]));
    const left = floatsFrom(measured);
    const a = model.remove(left);
    const variances = diagonal(model.covariance);
    const factors = rows.map((_, k): RowGain["factor"] => [1 - a[2 * k], -a[2 * k + 1]]);
    const scores = rows.map(({ isInRow, size }, k) => {
      if (Math.abs(Math.log(Math.hypot(...factors[k]))) > Math.log(MAX_FACTOR)) return 0;
      const misfit = Math.max(1, dot(powers(left), isInRow) / size);
      // The row's own noise is in p and in the residuals alike, which biases a.
      const bias = size * variances[2 * k];
      return (
        (a[2 * k] ** 2 + a[2 * k + 1] ** 2) / (gainVariance + misfit * (variances[2 * k] / redundancy + bias ** 2))
      );
    });
    const least = scores.indexOf(Math.min(...scores));
    if (scores[least] <= limit) {
      rows.splice(least, 1);
      continue;
    }
    const explained = dot(measured, measured) - dot(left, left);
    const unexplained = sum(rows.map(({ isInRow }) => dot(powers(left), isInRow)));
    // One outlier must not explain as much.
    if (explained < Math.max(largest(residuals.t) / redundancy, EXPLAINED_RATIO * unexplained)) break;
    return rows.map(({ mask }, k) => ({ integrations: [...indicesWithin(mask, 1)], factor: factors[k] }));
  }
  return [];
}

/** Each point's row, and -1 for the visits. A row ends where the track turns from its first direction by 45°. */
function rowsOf({ u, v }: Residuals): { row: Int32Array; count: number } {
  const row = integers(u.length).fill(-1);
  let count = 0;
  for (let i = 1, alongU = 0, alongV = 0; i < u.length; i++) {
    const [du, dv] = [u[i] - u[i - 1], v[i] - v[i - 1]];
    if (du * alongU + dv * alongV <= Math.abs(du * alongV - dv * alongU)) {
      alongU = u[i + 1] - u[i];
      alongV = v[i + 1] - v[i];
      count++;
    }
    row[i] = count - 1;
  }
  return { row, count };
}
