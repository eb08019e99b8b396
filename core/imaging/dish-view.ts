import { difference, indicesWithin, take } from "../numerics/arrays.ts";
import { rememberLast } from "../numerics/remember.ts";
import { integers } from "../numerics/scratch.ts";
import { apparentPlaces, maxStretch, truePlaces } from "../telescope/near-field.ts";
import type { Optics } from "../telescope/optics.ts";
import { astigmatismTerms, curvatureTerm } from "../telescope/path-terms.ts";
import type { Points } from "../telescope/rays.ts";
import { interpolate, type PixelSet, pixelsBetween, pixelsOnDish, scatter, subset } from "./map-grid.ts";

/** Neighbouring pixels are far from independent, so this many pairs of them say as much as all. */
const SLOPE_PAIRS = 700;

/** The dish as the beam's transform shows it. A nearby transmitter sees it in perspective. */
export interface DishView {
  pixelM: number;
  /** The transform's pixels that hold any of the dish, and the true place of each. */
  disc: PixelSet;
  /** The map's pixels inside the rim, and where each lies: at one of the first, or in perspective between them. */
  onDish: PixelSet;
  places: Int32Array | Points;
  /** Pairs of the transform's pixels that adjoin. */
  pairs: { from: Int32Array; to: Int32Array };
  /** The shapes of pointing, focus and the like, and the step that each makes across each pair. */
  smoothTerms: { values: Float64Array; steps: Float64Array }[];
}

export const viewOf = rememberLast((optics: Optics, axisM: number[]): DishView => {
  const stretch = maxStretch(optics);
  const seenM = axisM.map((placeM) => placeM * stretch);
  const pixelM = seenM[1] - seenM[0];
  // Interpolation needs a pixel on every side.
  const marginM = (optics.transmitter ? 1.5 : 0.5) * pixelM;
  const seen = pixelsBetween(seenM, 0, optics.reachM * stretch + marginM);
  const all = { ...seen, ...truePlaces(optics, seen) };
  const clearanceM = optics.rimClearanceM(all);
  const near = indicesWithin(clearanceM, -marginM);
  const disc = subset(all, near);
  const inside = indicesWithin(take(clearanceM, near), 0);
  const onDish = optics.transmitter ? pixelsOnDish(optics, axisM) : subset(disc, inside);
  const places = optics.transmitter ? apparentPlaces(optics, onDish) : inside;

  const pairs = neighbourPairs(disc, optics.clearanceM(disc));
  const { piston: _, ...focus } = optics.pathTerms(disc);
  const terms = [...Object.values(focus), ...astigmatismTerms(optics.widthM / 2, disc), curvatureTerm(disc)];
  const smoothTerms = terms.map((values) => ({
    values,
    steps: difference(take(values, pairs.to), take(values, pairs.from)),
  }));
  return { pixelM, disc, onDish, places, pairs, smoothTerms };
});

/** From values at the transform's pixels to values at the map's. */
export function toDish({ disc, places }: DishView, values: Float64Array): Float64Array {
  return places instanceof Int32Array ? take(values, places) : interpolate(scatter(values, disc), disc.axisM, places);
}

/** The same for phases, which may wrap between pixels. */
export function phasesToDish(view: DishView, anglesRad: Float64Array): Float64Array {
  if (view.places instanceof Int32Array) return toDish(view, anglesRad);
  const [cosines, sines] = [Math.cos, Math.sin].map((part) => toDish(view, anglesRad.map(part)));
  return sines.map((sine, i) => Math.atan2(sine, cosines[i]));
}

/** Places among the pixels that adjoin in x or in y, two pixels clear of any edge. */
function neighbourPairs({ pixels, axisM }: PixelSet, clearanceM: Float64Array): { from: Int32Array; to: Int32Array } {
  const side = axisM.length;
  const stride = Math.ceil(pixels.length / Math.max(SLOPE_PAIRS, 7 * side)) | 1;
  const from = integers(2 * Math.ceil(pixels.length / stride));
  const to = integers(from.length);
  let count = 0;
  for (let i = 0, above = 0; i < pixels.length; i += stride) {
    if (clearanceM[i] < 2 * (axisM[1] - axisM[0])) continue;
    while (pixels[above] < pixels[i] + side) above++;
    from[count] = from[count + 1] = i;
    to[count++] = i + 1;
    to[count++] = above;
  }
  return { from: from.subarray(0, count), to: to.subarray(0, count) };
}
