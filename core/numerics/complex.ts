import { floats } from "./scratch.ts";

// Complex arrays hold (real, imaginary) pairs; an index counts pairs.

export function powers(values: Float64Array): Float64Array {
  const result = floats(values.length >> 1);
  for (let i = 0; i < result.length; i++) result[i] = values[2 * i] ** 2 + values[2 * i + 1] ** 2;
  return result;
}

export function magnitudes(values: Float64Array): Float64Array {
  const result = powers(values);
  for (let i = 0; i < result.length; i++) result[i] = Math.sqrt(result[i]);
  return result;
}

export function phasesRad(values: Float64Array): Float64Array {
  const result = floats(values.length >> 1);
  for (let i = 0; i < result.length; i++) result[i] = Math.atan2(values[2 * i + 1], values[2 * i]);
  return result;
}

export function takeComplex(values: Float64Array, indices: Int32Array): Float64Array {
  const taken = floats(2 * indices.length);
  for (let i = 0; i < indices.length; i++) {
    taken[2 * i] = values[2 * indices[i]];
    taken[2 * i + 1] = values[2 * indices[i] + 1];
  }
  return taken;
}

const STEPS_PER_TURN = 1024;
const RAD_PER_STEP = (2 * Math.PI) / STEPS_PER_TURN;
const COSINES = Float64Array.from({ length: STEPS_PER_TURN }, (_, step) => Math.cos(step * RAD_PER_STEP));

/** values · factor · exp(i · angle). A table and a short series are good to 1e-11, and much faster than Math.sin. */
export function rotated(values: Float64Array, anglesRad: Float64Array, factors?: Float64Array): Float64Array {
  const result = floats(values.length);
  for (let i = 0; i < anglesRad.length; i++) {
    const factor = factors ? factors[i] : 1;
    const step = Math.floor(anglesRad[i] * (1 / RAD_PER_STEP) + 0.5);
    const rest = anglesRad[i] - step * RAD_PER_STEP;
    const tableCos = COSINES[step & (STEPS_PER_TURN - 1)];
    const tableSin = COSINES[(step - STEPS_PER_TURN / 4) & (STEPS_PER_TURN - 1)];
    const restCos = 1 - 0.5 * rest * rest;
    const restSin = rest * (1 - rest * rest * (1 / 6));
    const cos = factor * (tableCos * restCos - tableSin * restSin);
    const sin = factor * (tableSin * restCos + tableCos * restSin);
    result[2 * i] = values[2 * i] * cos - values[2 * i + 1] * sin;
    result[2 * i + 1] = values[2 * i] * sin + values[2 * i + 1] * cos;
  }
  return result;
}

/** amplitude · exp(i · angle). */
export function fromPolar(amplitudes: Float64Array, anglesRad: Float64Array): Float64Array {
  const values = floats(2 * amplitudes.length);
  for (let i = 0; i < amplitudes.length; i++) values[2 * i] = amplitudes[i];
  return rotated(values, anglesRad);
}

/** Each value times its real factor. */
export function timesReal(values: Float64Array, factors: Float64Array): Float64Array {
  const result = floats(values.length);
  for (let i = 0; i < factors.length; i++) {
    result[2 * i] = values[2 * i] * factors[i];
    result[2 * i + 1] = values[2 * i + 1] * factors[i];
  }
  return result;
}

/** a · conj(b). */
export function timesConjugate(a: Float64Array, b: Float64Array): Float64Array {
  const result = floats(a.length);
  for (let i = 0; i < a.length; i += 2) {
    result[i] = a[i] * b[i] + a[i + 1] * b[i + 1];
    result[i + 1] = a[i + 1] * b[i] - a[i] * b[i + 1];
  }
  return result;
}

export function timesI(values: Float64Array): Float64Array {
  const result = floats(values.length);
  for (let i = 0; i < values.length; i += 2) {
    result[i] = -values[i + 1];
    result[i + 1] = values[i];
  }
  return result;
}

/** The real (0) or imaginary (1) parts. */
export function parts(values: Float64Array, part: 0 | 1): Float64Array {
  const result = floats(values.length >> 1);
  for (let i = 0; i < result.length; i++) result[i] = values[2 * i + part];
  return result;
}

/** The phase of the values' sum. */
export function meanPhaseRad(values: Float64Array): number {
  let real = 0;
  let imaginary = 0;
  for (let i = 0; i < values.length; i += 2) {
    real += values[i];
    imaginary += values[i + 1];
  }
  return Math.atan2(imaginary, real);
}

/** The weighted mean of the complex values in each group, given the groups' total weights. */
export function groupMeans(
  values: Float64Array,
  weights: Float64Array,
  group: Int32Array,
  totals: Float64Array,
): Float64Array {
  const means = floats(2 * totals.length);
  for (let i = 0; i < group.length; i++) {
    if (group[i] < 0 || weights[i] === 0) continue;
    means[2 * group[i]] += (values[2 * i] * weights[i]) / totals[group[i]];
    means[2 * group[i] + 1] += (values[2 * i + 1] * weights[i]) / totals[group[i]];
  }
  return means;
}
