import {
  addScaled,
  clamped,
  difference,
  filled,
  indicesWithin,
  lengths,
  lesser,
  product,
  scaled,
  take,
} from "../numerics/arrays.ts";
import {
  complexGroupSums,
  fromPolar,
  magnitudes,
  meanPhaseRad,
  phasesRad,
  rotated,
  takeComplex,
  timesConjugate,
} from "../numerics/complex.ts";
import { squareGrid } from "../numerics/grid-transform.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { floats, integers, withScratch } from "../numerics/scratch.ts";
import { mean } from "../numerics/statistics.ts";
import { pathUmPerRad, toWavenumberPerM } from "../numerics/units.ts";
import { astigmatismTerms, curvatureTerm, focusTerms, type Points } from "../telescope/aberrations.ts";
import { diffractionRipple } from "../telescope/diffraction.ts";
import { illuminationAt, USUAL_TAPER } from "../telescope/illumination.ts";
import { nearFieldPathsM, type Transmitter } from "../telescope/near-field.ts";
import type { Dish } from "../telescope/schema.ts";
import { strutClearanceM } from "../telescope/struts.ts";
import { type Beam, dishTransform } from "./beam-to-map.ts";
import { findStruts, shadowDepths } from "./find-struts.ts";
import type { Image } from "./image-beam.ts";
import { type PixelSet, pixelsBetween, scatter, subset } from "./map-grid.ts";
import { observe } from "./observe.ts";

/** Neighbouring pixels are far from independent, so this many pairs of them say as much as all. */
const SLOPE_PAIRS = 700;

export interface ApertureMaps {
  /** Square maps on this axis, NaN beyond the rim. The amplitude's mean over the dish is 1. */
  axisM: number[];
  pathUm: Float32Array;
  amplitude: Float32Array;
  /** The mean amplitude before that, in the units of the beam's sum over its cells. */
  level: number;
}

export interface KnownPhases {
  transmitter: Transmitter | undefined;
  removeDiffraction: boolean;
}

/**
 * The path error and amplitude over the dish. The phase is measured against an ideal dish with the same transmitter,
 * diffraction, pointing and focus, seen through the same scan. So the edges' ringing cancels, only as much of the
 * diffraction ripple is removed as the scan resolves, and what is left is too small to wrap.
 */
export function mapAperture(
  dish: Dish,
  frequencyGHz: number,
  image: Image,
  beam: Beam,
  axisM: number[],
  known: KnownPhases,
): ApertureMaps {
  const pixelM = axisM[1] - axisM[0];
  const disc = pixelsBetween(axisM, 0, dish.diameterM / 2 + pixelM / 2);
  const transform = dishTransform(dish, frequencyGHz, beam, squareGrid(axisM.length, pixelM / dish.diameterM));
  const onDisc = (values: Float64Array): Float64Array =>
    withScratch(() => takeComplex(transform.toField(values), disc.pixels));
  const field = onDisc(beam.values);

  const radiiM = lengths(disc.xM, disc.yM);
  const inside = indicesWithin(radiiM, 0, dish.diameterM / 2);
  const onDish = subset(disc, inside);
  const toMap = (values: Float64Array): Float32Array => withScratch(() => scatter(take(values, inside), onDish));
  const sizes = magnitudes(field);
  const level = mean(sizes);
  const amplitude = toMap(scaled(sizes, 1 / level));

  // In a wide scan the depth turns a shadow's edges into phase, so shadows that are not described have to be found.
  const struts =
    transform.hasDepth && !dish.struts?.widthM ? findStruts(dish, shadowDepths(dish, amplitude, axisM)) : dish.struts;
  const ideal = withScratch(() => idealDish({ ...dish, struts }, frequencyGHz, disc, radiiM, known));
  const smoothRad = withScratch(() => fitSmoothPhaseRad(dish, field, ideal.phaseRad, disc, radiiM));
  addScaled(ideal.phaseRad, smoothRad, 1);
  const idealBeam = withScratch(() => {
    const idealField = complexGroupSums(fromPolar(ideal.amplitude, ideal.phaseRad), disc.pixels, axisM.length ** 2);
    return observe(image, (grid) => transform.toBeam(idealField, grid));
  });
  const seen = onDisc(idealBeam);

  const ratio = timesConjugate(field, seen);
  const pathRad = phasesRad(rotated(ratio, filled(radiiM.length, -meanPhaseRad(ratio))));
  addScaled(pathRad, smoothRad, 1);

  return { axisM, pathUm: toMap(scaled(pathRad, pathUmPerRad(frequencyGHz))), amplitude, level };
}

function idealDish(
  dish: Dish,
  frequencyGHz: number,
  disc: PixelSet,
  radiiM: Float64Array,
  { transmitter, removeDiffraction }: KnownPhases,
): { amplitude: Float64Array; phaseRad: Float64Array } {
  const pixelM = disc.axisM[1] - disc.axisM[0];
  const open = (clearanceM: Float64Array): Float64Array => clamped(scaled(clearanceM, 1 / pixelM, 0.5), 0, 1);
  const factors = [open(scaled(radiiM, -1, dish.diameterM / 2))];
  if (dish.secondaryDiameterM) factors.push(open(scaled(radiiM, 1, -dish.secondaryDiameterM / 2)));
  if (dish.struts) factors.push(open(strutClearanceM(dish.struts, disc)));
  const phaseRad = transmitter
    ? scaled(nearFieldPathsM(dish, transmitter, radiiM), toWavenumberPerM(frequencyGHz))
    : filled(radiiM.length, 0);
  if (removeDiffraction) {
    const ripple = diffractionRipple(dish, frequencyGHz, radiiM);
    factors.push(ripple.amplitude);
    addScaled(phaseRad, ripple.phaseRad, 1);
  }
  return { amplitude: factors.reduce(product, illuminationAt(radiiM, (USUAL_TAPER * dish.diameterM) / 2)), phaseRad };
}

/** Phase differences between neighbours do not wrap, so pointing, focus and the like are fitted to those. */
function fitSmoothPhaseRad(
  dish: Dish,
  field: Float64Array,
  knownRad: Float64Array,
  disc: PixelSet,
  radiiM: Float64Array,
): Float64Array {
  const termsAt = (points: Points): Float64Array[] => {
    const { piston: _, ...focus } = focusTerms(dish, points);
    return [...Object.values(focus), ...astigmatismTerms(dish, points), curvatureTerm(points)];
  };
  const marginM = 2 * (disc.axisM[1] - disc.axisM[0]);
  const { from, to } = neighbourPairs(
    disc,
    radiiM,
    dish.secondaryDiameterM / 2 + marginM,
    dish.diameterM / 2 - marginM,
  );
  const [first, second] = [takeComplex(field, from), takeComplex(field, to)];
  const stepsRad = phasesRad(
    rotated(timesConjugate(second, first), difference(take(knownRad, from), take(knownRad, to))),
  );
  // A spike's phase step is no better than its weaker end.
  const weights = lesser(magnitudes(first), magnitudes(second));

  const terms = termsAt(disc);
  const slopes = new LinearModel(terms.map((term) => product(weights, difference(take(term, to), take(term, from)))));
  const modelRad = floats(radiiM.length);
  for (const [j, coefficient] of slopes.solve(product(weights, stepsRad)).entries())
    addScaled(modelRad, terms[j], coefficient);
  return modelRad;
}

/** Places among the pixels that adjoin in x or in y, between two radii. */
function neighbourPairs(
  { pixels, axisM }: PixelSet,
  radiiM: Float64Array,
  innerM: number,
  outerM: number,
): { from: Int32Array; to: Int32Array } {
  const side = axisM.length;
  const stride = Math.ceil(pixels.length / Math.max(SLOPE_PAIRS, 7 * side)) | 1;
  const from = integers(2 * Math.ceil(pixels.length / stride));
  const to = integers(from.length);
  let count = 0;
  for (let i = 0, above = 0; i < pixels.length; i += stride) {
    if (radiiM[i] < innerM || radiiM[i] > outerM) continue;
    while (pixels[above] < pixels[i] + side) above++;
    from[count] = from[count + 1] = i;
    to[count++] = i + 1;
    to[count++] = above;
  }
  return { from: from.subarray(0, count), to: to.subarray(0, count) };
}
