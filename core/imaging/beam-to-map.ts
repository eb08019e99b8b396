import { addScaled, clamped, filled, lengths, mesh, product, scaled, versines } from "../numerics/arrays.ts";
import { rotated, timesReal } from "../numerics/complex.ts";
import { type Grid, gridTransform, placesOn } from "../numerics/grid-transform.ts";
import { floats, withScratch } from "../numerics/scratch.ts";
import { toWavelengthM, toWavenumberPerM } from "../numerics/units.ts";
import { maxStretch, truePlaces } from "../telescope/near-field.ts";
import type { Optics } from "../telescope/optics.ts";
import { type Coverage, cellDirections, elementsAcross } from "./coverage.ts";

/** The complex far field on a grid in beams, and zero beyond the scan. */
export interface Beam extends Pick<Coverage, "grid" | "cells"> {
  values: Float64Array;
}

/** What may be left of the depth's phase at the corners of the scan, where the beam is faint. */
const MAX_ERROR = 0.08;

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
 * A point at a height z above the mid-plane adds the phase -k(1 - n)z. A plane at one height needs only a plain
 * transform, so the dish is interpolated between a few such planes (w-stacking). Unlike the exponential's series,
 * this stays bounded beyond the scan, where `observe` needs a beam too.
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
  // N planes at Chebyshev's nodes leave an error of 2 (φ/2)^N / N!, and φ is twice the edge's at the scan's corner.
  let count = 1;
  for (let error = 2 * edgeRad; error > MAX_ERROR; error *= edgeRad / count) count++;
  if (count === 1) {
    return {
      hasDepth: false,
      toField: (beam) => gridTransform(beam, scan.grid, map, -1),
      toBeam: (field, grid) => gridTransform(field, map, grid, 1),
    };
  }

  const { x, y } = mesh(scaled(placesOn(map.x), optics.widthM), scaled(placesOn(map.y), optics.widthM));
  // Heights are in units of the depth. Beyond the rim there is no dish.
  const heights = clamped(scaled(optics.heightM({ xM: x, yM: y }), 1 / optics.depthM), -1, 1);
  const planes = Array.from({ length: count }, (_, j) => Math.cos((Math.PI * (j + 0.5)) / count));
  const lagrangeWeights = (plane: number): Float64Array =>
    planes
      .filter((other) => other !== plane)
      .map((other) => scaled(heights, 1 / (plane - other), -other / (plane - other)))
      .reduce(product);
  const overPlanes = (
    grid: Grid,
    to: Grid,
    through: (weights: Float64Array, phasesRad: Float64Array) => Float64Array,
  ): Float64Array => {
    const { u, v } = cellDirections(grid);
    const phasesRad = phasesAt(lengths(u, v));
    const total = floats(2 * to.x.count * to.y.count);
    for (const plane of planes)
      withScratch(() => addScaled(total, through(lagrangeWeights(plane), scaled(phasesRad, plane)), 1));
    return total;
  };
  return {
    hasDepth: true,
    toField: (beam) =>
      overPlanes(scan.grid, map, (weights, phasesRad) =>
        timesReal(gridTransform(rotated(beam, phasesRad), scan.grid, map, -1), weights),
      ),
    toBeam: (field, grid) =>
      overPlanes(grid, grid, (weights, phasesRad) =>
        rotated(gridTransform(timesReal(field, weights), map, grid, 1), scaled(phasesRad, -1)),
      ),
  };
}
