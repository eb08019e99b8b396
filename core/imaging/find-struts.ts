import {
  absolute,
  concatenate,
  evenlySpaced,
  filled,
  indicesWithin,
  mesh,
  product,
  quotient,
  scaled,
  tabulate,
} from "../numerics/arrays.ts";
import { combineRows } from "../numerics/matrix.ts";
import { lookUp } from "../numerics/spline.ts";
import { largest, mean, median, quantile, sum } from "../numerics/statistics.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import type { Optics } from "../telescope/optics.ts";
import { pointsOf } from "../telescope/rays.ts";
import type { Struts } from "../telescope/schema.ts";
import { interpolate } from "./map-grid.ts";

const MIN_DEPTH = 0.08;
const BASELINE_REACH_DEG = 30;
const DIP_REACH_DEG = 12;
/** A leg's shadow may be this many times as deep as its thin part near the axis. */
const NEAR_AXIS_RATIO = 4;
const RADII = 16;
const BASELINE_STEP_DEG = 10;
const COSINES = tabulate(360, (angleDeg) => Math.cos(angleDeg * RAD_PER_DEG));
const SINES = tabulate(360, (angleDeg) => Math.sin(angleDeg * RAD_PER_DEG));

/** As fractions of the way to the nearest point of the rim, so that every ray stays on the dish. */
function rayRadiiM(optics: Optics, from = 0.45, to = 0.85): Float64Array {
  const [nearestM] = optics.rimClearanceM(pointsOf([[0, 0]]));
  return evenlySpaced(RADII, from * nearestM, ((to - from) * nearestM) / (RADII - 1));
}

/** For each whole degree, the fraction by which the amplitude at these radii dips below that on the rays beside it. */
function depthsAt(radiiM: Float64Array, amplitude: Float32Array, axisM: number[]): Float64Array {
  const [{ x: cosines, y: radii }, { x: sines }] = [mesh(COSINES, radiiM), mesh(SINES, radiiM)];
  const values = interpolate(amplitude, axisM, { xM: product(cosines, radii), yM: product(sines, radii) });
  const profile = combineRows({ values, rows: radiiM.length, columns: 360 }, filled(radiiM.length, 1));
  return scaled(quotient(profile, runningMedian(profile)), -1, 1);
}

/** The dips over nearly the whole radius. They are the least noisy, so they suit a test of known angles. */
export function rayDepths(optics: Optics, amplitude: Float32Array, axisM: number[]): Float64Array {
  return depthsAt(concatenate(rayRadiiM(optics, 0.2, 0.54), rayRadiiM(optics, 0.56, 0.9)), amplitude, axisM);
}

/** The dips that may be struts. A strut's shadow runs all the way out, and the dark edge of a panel does not. */
function shadowDepths(optics: Optics, amplitude: Float32Array, axisM: number[]): Float64Array {
  const radiiM = rayRadiiM(optics);
  const [nearAxis, inner, outer] = [
    rayRadiiM(optics, 0.25, 0.45),
    radiiM.subarray(0, RADII / 2),
    radiiM.subarray(RADII / 2),
  ].map((part) => depthsAt(part, amplitude, axisM));
  return inner.map((own, i) => {
    const depth = (own + outer[i]) / 2;
    return own > 0 || outer[i] > 0
      ? Math.min(depth, 2 * own, 2 * outer[i], Math.max(0, NEAR_AXIS_RATIO * nearAxis[i]))
      : depth;
  });
}

/** The noise in such depths. 40 % of a normal distribution lies within 0.52 σ, and the dips do not raise so low a quantile. */
export function depthSigma(depths: Float64Array): number {
  return quantile(absolute(depths), 0.4) / 0.52;
}

/** The shadows to allow for: as described, with the map's own where their width, or all about them, is unknown. */
export function strutsOf(optics: Optics, amplitude: Float32Array, axisM: number[]): Struts {
  const { struts } = optics.dish;
  if (optics.isOffset || struts?.widthM || struts?.anglesDeg.length === 0)
    return struts ?? { anglesDeg: [], widthM: 0 };
  const found = findStruts(optics, amplitude, axisM, struts?.anglesDeg);
  return struts ? { ...struts, widthM: found.widthM } : found;
}

/** The shadows that the amplitude shows, or only those that lie near some angles. */
export function findStruts(optics: Optics, amplitude: Float32Array, axisM: number[], nearDeg?: number[]): Struts {
  const depth = shadowDepths(optics, amplitude, axisM);
  const threshold = Math.max(MIN_DEPTH, 4 * depthSigma(depth));

  const struts: { angleDeg: number; widthM: number }[] = [];
  const circle = threeTurns(depth);
  for (const angleDeg of indicesWithin(depth, threshold)) {
    const deepest = depth[angleDeg];
    const around = circle.subarray(360 + angleDeg - DIP_REACH_DEG, 361 + angleDeg + DIP_REACH_DEG);
    const isNear = (otherDeg: number): boolean => Math.abs(((angleDeg - otherDeg + 900) % 360) - 180) < DIP_REACH_DEG;
    if (largest(around) > deepest || nearDeg?.some(isNear) === false) continue;
    const dip = around.map((value) => (value > deepest / 4 ? value : 0));
    const centreDeg = angleDeg - DIP_REACH_DEG + sum(dip.map((value, i) => value * i)) / sum(dip);
    struts.push({
      angleDeg: (Math.round(centreDeg * 10 + 3600) % 3600) / 10,
      widthM: sum(dip) * RAD_PER_DEG * mean(rayRadiiM(optics)),
    });
  }
  return { anglesDeg: struts.map(({ angleDeg }) => angleDeg), widthM: median(struts.map(({ widthM }) => widthM)) };
}

function threeTurns(values: Float64Array): Float64Array {
  return concatenate(values, concatenate(values, values));
}

/** What the amplitude would be at each angle without its strut. */
function runningMedian(profile: Float64Array): Float64Array {
  const circle = threeTurns(profile);
  const medians = tabulate(360 / BASELINE_STEP_DEG + 1, (k) => {
    const middle = 360 + k * BASELINE_STEP_DEG;
    return median(circle.subarray(middle - BASELINE_REACH_DEG, middle + BASELINE_REACH_DEG + 1));
  });
  return lookUp(medians, BASELINE_STEP_DEG, evenlySpaced(360, 0, 1));
}
