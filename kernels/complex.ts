import { Floats, Integers, isIndex, pair, plusProduct, setPair, timesI, twice } from "./types";

// Complex arrays hold (real, imaginary) pairs; an index or a count is of pairs.

const STEPS_PER_TURN = 1024;
const RAD_PER_STEP = (2 * Math.PI) / STEPS_PER_TURN;
const TURN = changetype<Floats>(memory.data(16 * STEPS_PER_TURN, 16));
for (let step = 0; step < STEPS_PER_TURN; step++) {
  TURN[2 * step] = Math.cos(step * RAD_PER_STEP);
  TURN[2 * step + 1] = Math.sin(step * RAD_PER_STEP);
}

/** exp(i · angle). A table and a short series are as exact as Math.cos and Math.sin, and several times faster. */
export function phasor(angleRad: f64): v128 {
  // Adding 1.5 · 2^52 rounds to a whole number, and leaves it in the lowest bits.
  const shifted = angleRad * (1 / RAD_PER_STEP) + 6755399441055744.0;
  const rest = angleRad - (shifted - 6755399441055744.0) * RAD_PER_STEP;
  const square = rest * rest;
  const nearest = pair(TURN, i32(reinterpret<i64>(shifted)) & (STEPS_PER_TURN - 1));
  const cos = 1 + square * (-0.5 + square * (1.0 / 24));
  const sin = rest + rest * square * (-1.0 / 6 + square * (1.0 / 120));
  return plusProduct(f64x2.mul(nearest, f64x2.splat(cos)), timesI(nearest), f64x2.splat(sin));
}

export function rotated(result: Floats, values: Floats, anglesRad: Floats, count: i32): void {
  for (let i = 0; i < count; i++) {
    const turn = phasor(anglesRad[i]);
    setPair(result, i, plusProduct(f64x2.mul(turn, twice(values, 2 * i)), timesI(turn), twice(values, 2 * i + 1)));
  }
}

export function fromPolar(result: Floats, amplitudes: Floats, anglesRad: Floats, count: i32): void {
  for (let i = 0; i < count; i++) setPair(result, i, f64x2.mul(phasor(anglesRad[i]), twice(amplitudes, i)));
}

export function powers(result: Floats, values: Floats, count: i32): void {
  for (let i = 0; i < count; i++) result[i] = values[2 * i] * values[2 * i] + values[2 * i + 1] * values[2 * i + 1];
}

export function phasesRad(result: Floats, values: Floats, count: i32): void {
  for (let i = 0; i < count; i++) result[i] = Math.atan2(values[2 * i + 1], values[2 * i]);
}

export function parts(result: Floats, values: Floats, count: i32, part: i32): void {
  for (let i = 0; i < count; i++) result[i] = values[2 * i + part];
}

export function timesReal(result: Floats, values: Floats, factors: Floats, count: i32): void {
  for (let i = 0; i < count; i++) setPair(result, i, f64x2.mul(pair(values, i), twice(factors, i)));
}

export function timesConjugate(result: Floats, a: Floats, b: Floats, count: i32): void {
  for (let i = 0; i < count; i++) {
    const own = pair(a, i);
    setPair(result, i, f64x2.sub(f64x2.mul(own, twice(b, 2 * i)), f64x2.mul(timesI(own), twice(b, 2 * i + 1))));
  }
}

export function quarterTurned(result: Floats, values: Floats, count: i32): void {
  for (let i = 0; i < count; i++) setPair(result, i, timesI(pair(values, i)));
}

export function takeComplex(taken: Floats, values: Floats, length: i32, indices: Integers, count: i32): void {
  for (let i = 0; i < count; i++) {
    setPair(taken, i, isIndex(indices[i], length) ? pair(values, indices[i]) : f64x2(0, 0));
  }
}

export function addToComplexGroups(sums: Floats, length: i32, values: Floats, groups: Integers, count: i32): void {
  for (let i = 0; i < count; i++) {
    if (isIndex(groups[i], length)) setPair(sums, groups[i], f64x2.add(pair(sums, groups[i]), pair(values, i)));
  }
}

/** Up to here the series is as exact as Math.sin, and several times faster. */
const SMALL_ANGLE_RAD = 0.05;

export function toSines(angles: Floats, count: i32, radPerUnit: f64): void {
  // Each reference repeats the angle.
  for (let i = 0, last = 0.0, sine = 0.0; i < count; i++) {
    if (angles[i] !== last) {
      last = angles[i];
      const x = last * radPerUnit + 0;
      const s = x * x;
      const series = x + x * s * (-1.0 / 6 + s * (1.0 / 120 + s * (-1.0 / 5040 + s * (1.0 / 362880))));
      sine = s < SMALL_ANGLE_RAD * SMALL_ANGLE_RAD ? series : Math.sin(x);
    }
    angles[i] = sine;
  }
}

export function addWeighted(target: Floats, values: Floats, weights: Floats, count: i32, factor: f64): void {
  for (let i = 0; i < count; i++)
    setPair(target, i, plusProduct(pair(target, i), pair(values, i), f64x2.splat(factor * weights[i])));
}
