import bessel from "bessel";
import { type Beam, CELL, offAxisArcmin } from "../beam/beam.ts";
import { lengths, scaled } from "../numerics/arrays.ts";
import { phasesRad, rotateEach } from "../numerics/complex.ts";
import { splineAt } from "../numerics/spline.ts";
import { RAD_PER_ARCMIN, toWavenumberPerM } from "../numerics/units.ts";
import type { ReductionOptions } from "../settings.ts";
import { nearFieldPathsM, type Points } from "../telescope/aberrations.ts";
import { diffractionRipple, type Ripple } from "../telescope/diffraction.ts";
import { illuminationAt, USUAL_TAPER } from "../telescope/illumination.ts";
import type { Dish } from "../telescope/schema.ts";

/** Takes a nearby transmitter's spherical wave, and the refocusing for it, out of the field, in place. */
export function removeNearField(
  dish: Dish,
  transmitter: NonNullable<ReductionOptions["transmitter"]>,
  frequencyGHz: number,
  field: Float64Array,
  { xM, yM }: Points,
): void {
  rotateEach(field, scaled(nearFieldPathsM(dish, transmitter, lengths(xM, yM)), -toWavenumberPerM(frequencyGHz)));
}

/**
 * §3.3.4: takes the secondary's phase ripple out of the field, in place. An ideal dish's beam goes through the same
 * steps as the data (`toField`), so that only as much of the ripple is removed as the scan resolves.
 */
export function removeDiffraction(
  dish: Dish,
  beam: Beam,
  toField: (beam: Beam) => Float64Array,
  field: Float64Array,
): void {
  const model = toField({ ...beam, values: idealBeam(dish, beam, diffractionRipple(dish, beam.frequencyGHz)) });
  rotateEach(field, scaled(phasesRad(model), -1));
}

/** The ideal dish is round, so its beam is a Hankel transform: tabulated in angle, then interpolated. */
function idealBeam(dish: Dish, beam: Beam, ripple: Ripple): Float64Array {
  const perM = scaled(offAxisArcmin(beam.grid), toWavenumberPerM(beam.frequencyGHz) * RAD_PER_ARCMIN);
  const order = [...perM.keys()].sort((a, b) => perM[a] - perM[b]);
  const [innerM, outerM] = [dish.secondaryDiameterM / 2, dish.diameterM / 2];
  const edgeRad = perM[order[order.length - 1]] * outerM;

  const ringCount = Math.max(200, Math.ceil(2 * edgeRad));
  const rings = Array.from({ length: ringCount }, (_, i) => {
    const radiusM = innerM + ((i + 0.5) / ringCount) * (outerM - innerM);
    const size = radiusM * illuminationAt(radiusM, USUAL_TAPER * outerM);
    return { radiusM, field: ripple(radiusM).map((part) => part * size) };
  });
  const knots = Array.from({ length: Math.ceil(2 * edgeRad) + 8 }, (_, k) => (k - 4) / (2 * outerM));
  const table = knots.map((knotPerM) => {
    const total = [0, 0];
    for (const { radiusM, field } of rings) {
      const j0 = bessel.besselj(Math.abs(knotPerM) * radiusM, 0);
      total[0] += j0 * field[0];
      total[1] += j0 * field[1];
    }
    return total;
  });

  const values = new Float64Array(beam.values.length);
  const wanted = perM.toSorted();
  for (const part of [0, 1]) {
    const column = table.map((entry) => entry[part]);
    for (const [i, value] of splineAt(new Float64Array(knots), new Float64Array(column), wanted).entries()) {
      if (beam.cells[order[i]] !== CELL.outside) values[2 * order[i] + part] = value;
    }
  }
  return values;
}
