import { addScaled, difference, filled, indicesWithin, lesser, product, scaled, take } from "../numerics/arrays.ts";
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
import { floats, integers } from "../numerics/scratch.ts";
import { mean } from "../numerics/statistics.ts";
import { pathUmPerRad } from "../numerics/units.ts";
import { idealField } from "../telescope/ideal-field.ts";
import { apparentPlaces, maxStretch, truePlaces } from "../telescope/near-field.ts";
import type { Optics } from "../telescope/optics.ts";
import { astigmatismTerms, curvatureTerm } from "../telescope/path-terms.ts";
import { type Beam, dishTransform } from "./beam-to-map.ts";
import { strutsOf } from "./find-struts.ts";
import type { Image } from "./image-beam.ts";
import { interpolate, type PixelSet, pixelsBetween, pixelsOnDish, scatter, subset } from "./map-grid.ts";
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

/**
 * The path error and amplitude over the dish. The phase is measured against an ideal dish with the same transmitter,
 * diffraction, pointing and focus, seen through the same scan. So the edges' ringing cancels, only as much of the
 * diffraction ripple is removed as the scan resolves, and what is left is too small to wrap.
 */
export function mapAperture(
  optics: Optics,
  frequencyGHz: number,
  image: Image,
  beam: Beam,
  axisM: number[],
  withRipple: boolean,
): ApertureMaps {
  const { disc, pixelM, onDish, toDish } = viewOf(optics, axisM);
  const transform = dishTransform(optics, frequencyGHz, beam, squareGrid(axisM.length, pixelM / optics.widthM));
  const onDisc = (values: Float64Array): Float64Array => takeComplex(transform.toField(values), disc.pixels);
  const field = onDisc(beam.values);
  const sizes = magnitudes(field);
  const level = mean(sizes);
  const amplitude = scatter(scaled(toDish(sizes), 1 / level), onDish);

  // In a wide scan the depth turns a shadow's edges into phase. In a narrow one, finding shadows would gain nothing.
  const struts = transform.hasDepth ? strutsOf(optics, amplitude, axisM) : optics.dish.struts;
  const ideal = idealField(optics, disc, { frequencyGHz, pixelM, struts, withRipple });
  const smoothRad = fitSmoothPhaseRad(optics, field, ideal.phaseRad, disc);
  addScaled(ideal.phaseRad, smoothRad, 1);

  const onGrid = complexGroupSums(fromPolar(ideal.amplitude, ideal.phaseRad), disc.pixels, axisM.length ** 2);
  const idealBeam = observe(image, (grid) => transform.toBeam(onGrid, grid));

  const ratio = timesConjugate(field, onDisc(idealBeam));
  const pathRad = toDish(phasesRad(rotated(ratio, filled(sizes.length, -meanPhaseRad(ratio)))), true);
  addScaled(pathRad, toDish(smoothRad), 1);
  return { axisM, pathUm: scatter(scaled(pathRad, pathUmPerRad(frequencyGHz)), onDish), amplitude, level };
}

/** The dish as the beam's transform shows it. A nearby transmitter sees it in perspective. */
interface View {
  pixelM: number;
  /** The transform's pixels that hold any of the dish, and the true place of each. */
  disc: PixelSet;
  /** The map's pixels inside the rim. */
  onDish: PixelSet;
  /** From values at the first to values at the second. */
  toDish(values: Float64Array, arePhases?: boolean): Float64Array;
}

function viewOf(optics: Optics, axisM: number[]): View {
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
  if (!optics.transmitter) {
    const inside = indicesWithin(take(clearanceM, near), 0);
    return { pixelM, disc, onDish: subset(disc, inside), toDish: (values) => take(values, inside) };
  }
  const onDish = pixelsOnDish(optics, axisM);
  const apparent = apparentPlaces(optics, onDish);
  const at = (values: Float64Array): Float64Array => interpolate(scatter(values, disc), seenM, apparent);
  const phasesAt = (anglesRad: Float64Array): Float64Array => {
    const [cosines, sines] = [at(anglesRad.map(Math.cos)), at(anglesRad.map(Math.sin))];
    return sines.map((sine, i) => Math.atan2(sine, cosines[i]));
  };
  return { pixelM, disc, onDish, toDish: (values, arePhases) => (arePhases ? phasesAt : at)(values) };
}

/** Phase differences between neighbours do not wrap, so pointing, focus and the like are fitted to those. */
function fitSmoothPhaseRad(optics: Optics, field: Float64Array, knownRad: Float64Array, disc: PixelSet): Float64Array {
  const { from, to } = neighbourPairs(disc, optics.clearanceM(disc));
  const [first, second] = [takeComplex(field, from), takeComplex(field, to)];
  const stepsRad = phasesRad(
    rotated(timesConjugate(second, first), difference(take(knownRad, from), take(knownRad, to))),
  );
  // A spike's phase step is no better than its weaker end.
  const weights = lesser(magnitudes(first), magnitudes(second));

  const { piston: _, ...focus } = optics.pathTerms(disc);
  const terms = [...Object.values(focus), ...astigmatismTerms(optics.widthM / 2, disc), curvatureTerm(disc)];
  const slopes = new LinearModel(terms.map((term) => product(weights, difference(take(term, to), take(term, from)))));
  const modelRad = floats(knownRad.length);
  for (const [j, coefficient] of slopes.solve(product(weights, stepsRad)).entries())
    addScaled(modelRad, terms[j], coefficient);
  return modelRad;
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
