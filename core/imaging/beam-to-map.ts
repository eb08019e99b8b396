import { clamped, filled, lengths, mesh, product, scaled, versines } from "../numerics/arrays.ts";
import { addWeighted, timesI, timesReal } from "../numerics/complex.ts";
import { type Grid, gridTransform, placesOn } from "../numerics/grid-transform.ts";
import { floatsFrom, withScratch } from "../numerics/scratch.ts";
import { toWavelengthM, toWavenumberPerM } from "../numerics/units.ts";
import { maxStretch, truePlaces } from "../telescope/near-field.ts";
import type { Optics } from "../telescope/optics.ts";
import { type Coverage, cellDirections, elementsAcross } from "./coverage.ts";

/** The complex far field on a grid in beams, and zero beyond the scan. */
export interface Beam extends Pick<Coverage, "grid" | "cells"> {
  values: Float64Array;
}

/** Terms of the depth's series that are smaller than this at the edge of the scan are dropped. */
const MIN_TERM = 0.04;

/** Between a beam and the field on the dish's own curved surface, at the pixels of a map in units of D. */
export interface DishTransform {
  /** Whether the scan is wide enough for the dish's depth to matter. */
  hasDepth: boolean;
  toField(beam: Float64Array): Float64Array;
  toBeam(field: Float64Array, grid: Grid): Float64Array;
}

/** Where in the dish's mid-plane there can be field. Lengths are in units of D. */
export interface FieldExtent {
  /** Of a circle that holds it all. */
  radius: number;
  /** How far beyond it each place lies. Negative inside. */
  beyond(x: Float64Array, y: Float64Array): Float64Array;
}

/** The rim, and as much as its field has spread by the time it crosses the mid-plane toward a scan's edge. */
export function fieldExtent(optics: Optics, frequencyGHz: number, reachBeams: number): FieldExtent {
  const { widthM, reachM, depthM } = optics;
  const spread = (depthM * reachBeams * toWavelengthM(frequencyGHz)) / widthM ** 2;
  return {
    radius: (reachM * maxStretch(optics)) / widthM + spread,
    beyond: (x, y) => {
      const places = truePlaces(optics, { xM: scaled(x, widthM), yM: scaled(y, widthM) });
      return scaled(optics.rimClearanceM(places), -1 / widthM, -spread);
    },
  };
}

/**
 * A point at a height z above the mid-plane adds the phase -k(1 - n)z. That is a function of direction times one of
 * place, so each power in the series of its exponential is one plain transform.
 */
export function dishTransform(
  optics: Optics,
  frequencyGHz: number,
  scan: Pick<Coverage, "grid" | "cells">,
  map: Grid,
): DishTransform {
  const beamRad = toWavelengthM(frequencyGHz) / optics.widthM;
  const depthRad = toWavenumberPerM(frequencyGHz) * optics.depthM;
  const phasesAt = (beams: Float64Array): Float64Array => scaled(versines(scaled(beams, beamRad)), depthRad);
  const [edgeRad] = phasesAt(filled(1, elementsAcross(scan) / 2));
  let order = 0;
  for (let term = edgeRad; term > MIN_TERM; term *= (2 * edgeRad) / (order + 1)) order++;
  if (order === 0) {
    return {
      hasDepth: false,
      toField: (beam) => gridTransform(beam, scan.grid, map, -1),
      toBeam: (field, grid) => gridTransform(field, map, grid, 1),
    };
  }

  const beamSide = (grid: Grid): Side => {
    const { u, v } = cellDirections(grid);
    return [grid, phasesAt(lengths(u, v))];
  };
  const { x, y } = mesh(scaled(placesOn(map.x), optics.widthM), scaled(placesOn(map.y), optics.widthM));
  // z over the depth. Beyond the rim there is no dish.
  const heights = clamped(scaled(optics.heightM({ xM: x, yM: y }), 1 / optics.depthM), -1, 1);
  const series = (values: Float64Array, [from, inner]: Side, [to, outer]: Side, sign: 1 | -1): Float64Array => {
    const total = gridTransform(values, from, to, sign);
    const [term, factors] = [floatsFrom(values), floatsFrom(outer)];
    for (let power = 1; power <= order; power++) {
      withScratch(() => {
        term.set(timesI(timesReal(term, scaled(inner, -sign / power))));
        addWeighted(total, gridTransform(term, from, to, sign), factors, 1);
        factors.set(product(factors, outer));
      });
    }
    return total;
  };
  return {
    hasDepth: true,
    toField: (beam) => series(beam, beamSide(scan.grid), [map, heights], -1),
    toBeam: (field, grid) => series(field, [map, heights], beamSide(grid), 1),
  };
}

type Side = [Grid, Float64Array];
