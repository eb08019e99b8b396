import bessel from "bessel";
import { lengths, scaled } from "../numerics/arrays.ts";
import { fromRows, type Matrix } from "../numerics/matrix.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { lookUp } from "../numerics/spline.ts";
import { largest } from "../numerics/statistics.ts";
import type { Directions } from "./beam-samples.ts";

const STEP = 0.012;
/** The interpolation's own error, which must not pass for information. */
const TABLE_ERROR = 2e-5;
let jinc = new Float64Array();

/**
 * The lower triangle of the covariance of samples of a beam of power 1, whose field is random inside a circle of that
 * radius and zero beyond: 2 J1(x) / x with x = 2π · radius · distance, plus each sample's own variance.
 */
export function beamCovariance({ u, v }: Directions, radius: number, variance: Float64Array): Matrix {
  const step = STEP / (2 * Math.PI * radius);
  const length = Math.ceil((2 * largest(lengths(scaled(u, 1, -u[0]), scaled(v, 1, -v[0])))) / step) + 2;
  if (jinc.length < length)
    jinc = new Float64Array(length).map((_, i) => (i ? (2 * bessel.besselj(i * STEP, 1)) / (i * STEP) : 1));
  const table = floatsFrom(jinc.subarray(0, length));
  const rows = Array.from(u, (_, i) => {
    const distances = lengths(scaled(u.subarray(0, i + 1), 1, -u[i]), scaled(v.subarray(0, i + 1), 1, -v[i]));
    const row = lookUp(table, step, distances);
    row[i] += variance[i] + TABLE_ERROR;
    return row;
  });
  return fromRows(rows, u.length);
}
