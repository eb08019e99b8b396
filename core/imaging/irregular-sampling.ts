import { mesh, product, reciprocal, scaled, tabulate } from "../numerics/arrays.ts";
import { timesReal } from "../numerics/complex.ts";
import { blockTransform, powerOfTwoAtLeast } from "../numerics/fourier.ts";
import { type Grid, placesOn } from "../numerics/grid-transform.ts";
import { atLeast, fillBy } from "../numerics/run-kernel.ts";
import { floats, floatsFrom, integers, unsetFloats } from "../numerics/scratch.ts";
import { dot } from "../numerics/statistics.ts";
import type { Directions } from "./beam-samples.ts";
import type { Sampling } from "./sampling.ts";

// A non-uniform FFT: the beam is computed on a finer grid, and interpolated to each sample with a short kernel whose
// taper is divided out of the field beforehand. It is good to about 1e-4 of the peak.

/** As in kernels/gridding.ts. */
const TAPS = 6;
const MIN_OVERSAMPLING = 1.35;
const TABLE_STEPS_PER_TAP = 512;

/** For each sample, the first column and row of the fine grid that it touches, and its weights along each. */
interface Taps {
  first: Int32Array;
  weights: Float64Array;
}

/** For samples anywhere. The grid is square and centred; samples beyond it are left out. */
export function irregularSampling(grid: Grid, { u, v }: Directions): Sampling {
  const { count, step } = grid.x;
  const size = powerOfTwoAtLeast(MIN_OVERSAMPLING * count);
  const middle = (count - 1) / 2;
  const transform = blockTransform({ columns: count, rows: count, originColumn: middle, originRow: middle }, size);
  const kernel = kernelTable(Math.min(2.5, (1.1 * size) / count));
  const taper = kernelTransform(kernel, count, size);
  const { x: alongX, y: alongY } = mesh(taper, taper);
  const untaper = reciprocal(product(alongX, alongY));
  const [forwardScale, adjointScale] = [scaled(untaper, count ** -2), scaled(untaper, size ** 2)];

  // The block transform's exponent is negative, so directions are reversed.
  const toFine = (at: Float64Array): Float64Array => scaled(at, -size / (count * step), size / 2);
  const cells = mesh(placesOn(grid.x), placesOn(grid.y));
  const cellTaps = tapsAt(toFine(cells.x), toFine(cells.y), kernel, 0, size);
  const sampleTaps = tapsAt(toFine(u), toFine(v), kernel, (1.5 * size) / count, size);
  const fine = floats(2 * size * size);
  const spreadOut = floats(fine.length);
  const toFineBeam = (field: Float64Array): Float64Array => transform.toField(timesReal(field, forwardScale), fine);
  const toField = (): Float64Array => timesReal(transform.toSamples(spreadOut), adjointScale);
  const adjoint = (values: Float64Array): Float64Array => {
    spread(values, sampleTaps, size, spreadOut.fill(0));
    return toField();
  };
  const forwardToCells = (field: Float64Array): Float64Array => gather(toFineBeam(field), cellTaps, size);
  const places = tabulate(count, (i) => (i - middle) / (count * step));
  return {
    x: places,
    y: places,
    forward: (field) => gather(toFineBeam(field), sampleTaps, size),
    adjoint,
    normal: (weights, cellWeights) => (field) => {
      toFineBeam(field);
      spread(timesReal(gather(fine, sampleTaps, size), weights), sampleTaps, size, spreadOut.fill(0));
      spread(timesReal(gather(fine, cellTaps, size), cellWeights), cellTaps, size, spreadOut);
      return toField();
    },
    forwardToCells,
    toCells: (values) => forwardToCells(adjoint(values)),
    uniformWeights: (weights) =>
      overDensity(weights, scaled(u, 1 / step, middle), scaled(v, 1 / step, middle), sampleTaps.first, count),
  };
}

/** exp(β (√(1 - z²) - 1)) for z from -1 to 1: Barnett, Magland and af Klinteberg's "exponential of a semicircle". */
function kernelTable(oversampling: number): Float64Array {
  const beta = 0.97 * Math.PI * TAPS * (1 - 0.5 / oversampling);
  const half = (TAPS * TABLE_STEPS_PER_TAP) / 2;
  return tabulate(2 * half + 2, (i) => Math.exp(beta * (Math.sqrt(Math.max(0, 1 - (i / half - 1) ** 2)) - 1)));
}

function kernelTransform(kernel: Float64Array, count: number, size: number): Float64Array {
  const stride = 32;
  const coarse = kernel.filter((_, i) => i % stride === 0);
  const offsets = coarse.map((_, i) => (i * stride) / TABLE_STEPS_PER_TAP - TAPS / 2);
  return tabulate(count, (i) => {
    const wave = scaled(offsets, (2 * Math.PI * (i - (count - 1) / 2)) / size).map(Math.cos);
    return (dot(coarse, wave) * stride) / TABLE_STEPS_PER_TAP;
  });
}

/** A sample within `margin` of the edge gets the first index -1. */
function tapsAt(x: Float64Array, y: Float64Array, kernel: Float64Array, margin: number, size: number): Taps {
  const first = integers(2 * x.length).fill(-1);
  const weights = floats(2 * TAPS * x.length);
  for (let i = 0; i < x.length; i++) {
    if (Math.min(x[i], y[i]) < margin || Math.max(x[i], y[i]) > size - margin) continue;
    for (let axis = 0; axis < 2; axis++) {
      const start = (axis ? y[i] : x[i]) - TAPS / 2;
      const place = (Math.ceil(start) - start) * TABLE_STEPS_PER_TAP;
      first[2 * i + axis] = Math.ceil(start) & (size - 1);
      for (let tap = 0, at = place | 0; tap < TAPS; tap++, at += TABLE_STEPS_PER_TAP) {
        weights[(2 * i + axis) * TAPS + tap] = kernel[at] + (place - (place | 0)) * (kernel[at + 1] - kernel[at]);
      }
    }
  }
  return { first, weights };
}

function gather(fine: Float64Array, { first, weights }: Taps, size: number): Float64Array {
  return fillBy(
    "gatherTaps",
    unsetFloats(first.length),
    atLeast(2 * size * size, fine),
    size,
    first,
    weights,
    first.length / 2,
  );
}

/** Adds to `fine`. */
function spread(values: Float64Array, { first, weights }: Taps, size: number, fine: Float64Array): void {
  fillBy(
    "spreadTaps",
    atLeast(2 * size * size, fine),
    size,
    atLeast(first.length, values),
    first,
    weights,
    first.length / 2,
  );
}

/**
 * Pipe and Menon's iteration: each weight is divided by the smoothed density of the weights at its sample. One round
 * would leave the samples beside a long stay on the source with next to no weight.
 */
function overDensity(
  weights: Float64Array,
  x: Float64Array,
  y: Float64Array,
  first: Int32Array,
  side: number,
): Float64Array {
  const result = floatsFrom(weights.map((weight, i) => (first[2 * i] < 0 ? 0 : weight)));
  const density = floats(side * side);
  for (let round = 0; round < 4; round++) {
    density.fill(0);
    for (let i = 0; i < result.length; i++) {
      if (result[i] === 0) continue;
      const [at, right, up] = [(y[i] | 0) * side + (x[i] | 0), x[i] - (x[i] | 0), y[i] - (y[i] | 0)];
      density[at] += result[i] * (1 - right) * (1 - up);
      density[at + 1] += result[i] * right * (1 - up);
      density[at + side] += result[i] * (1 - right) * up;
      density[at + side + 1] += result[i] * right * up;
    }
    for (let i = 0; i < result.length; i++) {
      if (result[i] === 0) continue;
      const [at, right, up] = [(y[i] | 0) * side + (x[i] | 0), x[i] - (x[i] | 0), y[i] - (y[i] | 0)];
      const below = density[at] * (1 - right) + density[at + 1] * right;
      result[i] /= below * (1 - up) + (density[at + side] * (1 - right) + density[at + side + 1] * right) * up;
    }
  }
  return result;
}
