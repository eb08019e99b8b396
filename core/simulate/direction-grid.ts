import type { Field } from "./diffraction.ts";

/** Direction cosines, one pair for each sample. */
export interface Directions {
  l: Float64Array;
  m: Float64Array;
}

/** A square grid of directions on which to compute a beam, and the way from it to the samples. */
export interface DirectionGrid {
  /** Ascending, and symmetric about 0. */
  axis: Float64Array;
  atDirections(onGrid: Field): Field;
}

// At twice the Nyquist rate, this windowed sinc is good to about 3e-5.
const TAPS = 12;
const WINDOW_DECAY = 9.3;
const TABLE_STEPS = 1024;

/** `edge` bounds |l| and |m|, and the beam varies no faster than exp(i · bandwidthRad · l). */
export function directionGrid(directions: Directions, edge: number, bandwidthRad: number): DirectionGrid {
  const step = Math.PI / (2 * bandwidthRad);
  const reach = Math.ceil(edge / step) + TAPS / 2;
  return ownGrid(directions, reach) ?? oversampledGrid(directions, step, reach);
}

/** A stepped scan takes few values of l and m, and needs no interpolation. */
function ownGrid({ l, m }: Directions, maxCount: number): DirectionGrid | undefined {
  const sizes = new Set([0]);
  for (let i = 0; i < l.length; i++) {
    if (sizes.add(Math.abs(l[i])).add(Math.abs(m[i])).size > maxCount) return undefined;
  }
  const axis = Float64Array.from(new Set([...sizes].flatMap((size) => [size, -size]))).sort();
  const places = new Map(Array.from(axis, (value, place) => [value, place]));
  const nodes = l.map((value, i) => (places.get(m[i]) ?? 0) * axis.length + (places.get(value) ?? 0));
  return { axis, atDirections: ({ re, im }) => ({ re: nodes.map((at) => re[at]), im: nodes.map((at) => im[at]) }) };
}

function oversampledGrid({ l, m }: Directions, step: number, reach: number): DirectionGrid {
  const size = 2 * reach + 1;
  const kernel = new Float64Array((TABLE_STEPS + 1) * TAPS).map((_, i) => {
    const x = (i % TAPS) - (TAPS / 2 - 1) - Math.floor(i / TAPS) / TABLE_STEPS;
    const window = Math.exp(WINDOW_DECAY * (Math.sqrt(1 - ((2 * x) / TAPS) ** 2) - 1));
    return x === 0 ? 1 : (window * Math.sin(Math.PI * x)) / (Math.PI * x);
  });
  /** Fills in the weights, and gives the first node that they apply to. */
  const weigh = (cosine: number, weights: Float64Array): number => {
    const place = cosine / step + reach;
    const entry = (place - Math.floor(place)) * TABLE_STEPS;
    const fraction = entry - Math.floor(entry);
    for (let tap = 0, at = Math.floor(entry) * TAPS; tap < TAPS; tap++, at++) {
      weights[tap] = kernel[at] + fraction * (kernel[at + TAPS] - kernel[at]);
    }
    return Math.floor(place) - (TAPS / 2 - 1);
  };

  const atDirections = ({ re, im }: Field): Field => {
    const values = { re: new Float64Array(l.length), im: new Float64Array(l.length) };
    const [across, down] = [new Float64Array(TAPS), new Float64Array(TAPS)];
    for (let i = 0; i < l.length; i++) {
      const first = (weigh(m[i], down) * size + weigh(l[i], across)) | 0;
      for (let row = 0; row < TAPS; row++) {
        let rowRe = 0;
        let rowIm = 0;
        for (let tap = 0, at = first + row * size; tap < TAPS; tap++, at++) {
          rowRe += across[tap] * re[at];
          rowIm += across[tap] * im[at];
        }
        values.re[i] += down[row] * rowRe;
        values.im[i] += down[row] * rowIm;
      }
    }
    return values;
  };
  return { axis: new Float64Array(size).map((_, i) => (i - reach) * step), atDirections };
}
