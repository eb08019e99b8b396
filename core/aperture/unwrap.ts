import type { PixelSet } from "../imaging/map-grid.ts";
import { addScaled, lengths, product, scaled, take } from "../numerics/arrays.ts";
import { complexSum, magnitudes, phasesRad, rotateEach, takeComplex } from "../numerics/complex.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { wrapRad } from "../numerics/units.ts";
import { astigmatismTerms, focusTerms } from "../telescope/aberrations.ts";
import type { Dish } from "../telescope/schema.ts";

/** Neighbouring pixels are far from independent, so a few of the pairs say as much as all of them. */
const PAIR_STRIDE = 7;

/**
 * The phase of a field that is given at the pixels, without jumps. Differences between neighbours do not wrap, so
 * pointing, focus and astigmatism are fitted to those, and each pixel takes the turn that is nearest that smooth model.
 */
export function unwrapPhaseRad(dish: Dish, field: Float64Array, disc: PixelSet): Float64Array {
  const phaseRad = phasesRad(field);
  const terms = [...focusTerms(dish, disc).slice(1), ...astigmatismTerms(dish, disc)];
  const { from, to } = neighbourPairs(
    disc.pixels,
    lengths(disc.xM, disc.yM),
    disc.axisM.length,
    0.6 * dish.secondaryDiameterM,
  );
  const weight = lesser(magnitudes(takeComplex(field, from)), magnitudes(takeComplex(field, to)));

  const slopes = new LinearModel(terms.map((term) => product(weight, changes(term, from, to))));
  const modelRad = new Float64Array(phaseRad.length);
  for (const [j, coefficient] of slopes.solve(product(weight, wrapEach(changes(phaseRad, from, to), 0))).entries()) {
    addScaled(modelRad, terms[j], coefficient);
  }

  const flattened = rotateEach(takeComplex(field, from), scaled(take(modelRad, from), -1));
  const [levelRad] = phasesRad(complexSum(flattened));
  addScaled(phaseRad, modelRad, -1);
  addScaled(modelRad, wrapEach(phaseRad, levelRad), 1);
  return modelRad;
}

function changes(values: Float64Array, from: Int32Array, to: Int32Array): Float64Array {
  const result = new Float64Array(from.length);
  for (let k = 0; k < from.length; k++) result[k] = values[to[k]] - values[from[k]];
  return result;
}

/** A spike's phase step is no better than its weaker end. */
function lesser(a: Float64Array, b: Float64Array): Float64Array {
  for (let i = 0; i < a.length; i++) a[i] = Math.min(a[i], b[i]);
  return a;
}

/** Measures each angle from `zeroRad`, between -π and π, in place. */
function wrapEach(anglesRad: Float64Array, zeroRad: number): Float64Array {
  for (let i = 0; i < anglesRad.length; i++) anglesRad[i] = wrapRad(anglesRad[i] - zeroRad);
  return anglesRad;
}

/** Places among the ascending pixels that adjoin in x or in y, clear of the secondary's shadow. */
function neighbourPairs(
  pixels: Int32Array,
  radiusM: Float64Array,
  side: number,
  shadowM: number,
): { from: Int32Array; to: Int32Array } {
  const from = new Int32Array(2 * Math.ceil(pixels.length / PAIR_STRIDE));
  const to = new Int32Array(from.length);
  let count = 0;
  for (let i = 0, above = 0; i + 1 < pixels.length; i += PAIR_STRIDE) {
    while (above + 1 < pixels.length && pixels[above] < pixels[i] + side) above++;
    if (radiusM[i] <= shadowM) continue;
    from[count] = i;
    to[count] = i + 1;
    if (pixels[i + 1] === pixels[i] + 1) count++;
    from[count] = i;
    to[count] = above;
    if (pixels[above] === pixels[i] + side) count++;
  }
  return { from: from.subarray(0, count), to: to.subarray(0, count) };
}
