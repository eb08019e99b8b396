import { addScaled, difference, filled, lesser, product, scaled, take, weightedSum } from "../numerics/arrays.ts";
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
import { mean } from "../numerics/statistics.ts";
import { pathUmPerRad } from "../numerics/units.ts";
import { idealField } from "../telescope/ideal-field.ts";
import type { Optics } from "../telescope/optics.ts";
import { type Beam, dishTransform } from "./beam-to-map.ts";
import { type DishView, phasesToDish, toDish, viewOf } from "./dish-view.ts";
import { strutsOf } from "./find-struts.ts";
import type { Image } from "./image-beam.ts";
import { scatter } from "./map-grid.ts";
import { observe } from "./observe.ts";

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
  const view = viewOf(optics, axisM);
  const { disc, pixelM, onDish } = view;
  const transform = dishTransform(optics, frequencyGHz, beam, squareGrid(axisM.length, pixelM / optics.widthM));
  const onDisc = (values: Float64Array): Float64Array => takeComplex(transform.toField(values), disc.pixels);
  const field = onDisc(beam.values);
  const sizes = magnitudes(field);
  const level = mean(sizes);
  const amplitude = scatter(scaled(toDish(view, sizes), 1 / level), onDish);

  // In a wide scan the depth turns a shadow's edges into phase. In a narrow one, finding shadows would gain nothing.
  const struts = transform.hasDepth ? strutsOf(optics, amplitude, axisM) : optics.dish.struts;
  const ideal = idealField(optics, disc, { frequencyGHz, pixelM, struts, withRipple });
  const smoothRad = fitSmoothPhaseRad(view, field, ideal.phaseRad);
  addScaled(ideal.phaseRad, smoothRad, 1);

  const onGrid = complexGroupSums(fromPolar(ideal.amplitude, ideal.phaseRad), disc.pixels, axisM.length ** 2);
  const idealBeam = observe(image, (grid) => transform.toBeam(onGrid, grid));

  const ratio = timesConjugate(field, onDisc(idealBeam));
  const pathRad = phasesToDish(view, phasesRad(rotated(ratio, filled(sizes.length, -meanPhaseRad(ratio)))));
  addScaled(pathRad, toDish(view, smoothRad), 1);
  return { axisM, pathUm: scatter(scaled(pathRad, pathUmPerRad(frequencyGHz)), onDish), amplitude, level };
}

/** Phase differences between neighbours do not wrap, so pointing, focus and the like are fitted to those. */
function fitSmoothPhaseRad(
  { pairs, smoothTerms }: DishView,
  field: Float64Array,
  knownRad: Float64Array,
): Float64Array {
  const { from, to } = pairs;
  const [first, second] = [takeComplex(field, from), takeComplex(field, to)];
  const stepsRad = phasesRad(
    rotated(timesConjugate(second, first), difference(take(knownRad, from), take(knownRad, to))),
  );
  // A spike's phase step is no better than its weaker end.
  const weights = lesser(magnitudes(first), magnitudes(second));
  const slopes = new LinearModel(smoothTerms.map(({ steps }) => product(weights, steps)));
  return weightedSum(
    smoothTerms.map(({ values }) => values),
    slopes.solve(product(weights, stepsRad)),
  );
}
