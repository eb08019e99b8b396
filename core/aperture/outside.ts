import { type Beam, beamAxesArcmin, CELL, cellsThatAre, resolutionM } from "../beam/beam.ts";
import {
  ABOVE_ZERO,
  filled,
  indicesWithin,
  lengths,
  mesh,
  product,
  put,
  scaled,
  take,
  valuesWithin,
} from "../numerics/arrays.ts";
import { magnitudes, scaleEach, takeComplex } from "../numerics/complex.ts";
import { dot, mean, median, quantile } from "../numerics/statistics.ts";
import type { Dish } from "../telescope/schema.ts";
import type { AperturePlane } from "./plane.ts";

// The true field is zero beyond the rim. What the transform shows there is error, seen without any reference.

/** Tapering the beam stops the rim's ringing, but spreads the rim itself this far. */
const CLEARANCE_ELEMENTS = 1.7;
const LEAST_PIXELS = 8;

export interface Outside {
  /** The thermal noise in one cell's real or imaginary part. */
  thermalNoise(values: Float64Array): number;
  /** The variance of a gain error that would explain what thermal noise does not. */
  gainVariance(values: Float64Array, thermalNoise: number): number;
}

export function lookOutside(dish: Dish, beam: Beam, plane: AperturePlane): Outside {
  const fromM = dish.diameterM / 2 + CLEARANCE_ELEMENTS * resolutionM(beam);
  const pixels = indicesWithin(plane.radiusM, fromM);
  const taper = hann(reachOfCells(beam));
  // Gain errors go with the bright cells, so leaving the middle out as well leaves thermal noise alone.
  const ringTaper = product(taper, scaled(taper, -4, 4));
  const powersOutside = (tapered: Float64Array): Float64Array => {
    const sizes = magnitudes(takeComplex(plane.toField(tapered), pixels));
    return product(sizes, sizes);
  };

  return {
    thermalNoise(values) {
      const sizes = magnitudes(values);
      const filledCells = indicesWithin(sizes, ABOVE_ZERO);
      // The lower quartile of pure noise is 0.76 σ. Sidelobes only raise it, so it is an upper limit.
      const atMost = quantile(take(sizes, filledCells), 0.25) / 0.76;
      if (pixels.length < LEAST_PIXELS) return atMost;
      const present = put(filled(sizes.length, 0), filledCells, take(ringTaper, filledCells));
      const powers = powersOutside(scaleEach(values.slice(), present));
      // Strays are left out; noise alone passes eight times its median in one pixel of 256.
      const limit = 8 * median(powers);
      return Math.min(atMost, Math.sqrt(mean(valuesWithin(powers, 0, limit)) / (2 * dot(present, present) || 1)));
    },
    gainVariance(values, thermalNoise) {
      const tapered = scaleEach(values.slice(), taper);
      const beyond = mean(powersOutside(tapered)) - 2 * thermalNoise ** 2 * dot(taper, taper);
      return Math.max(0, beyond / (dot(tapered, tapered) || 1));
    },
  };
}

/** 0 at the boresight and 1 just past the edge of the scan; above 1 for cells outside it. */
function reachOfCells(beam: Beam): Float64Array {
  const { grid } = beam;
  const { l, m } = beamAxesArcmin(grid);
  const edgeL = Math.min(-l[0], l[l.length - 1]) + grid.stepLArcmin;
  const edgeM = Math.min(-m[0], m[m.length - 1]) + grid.stepMArcmin;
  const { x, y } = mesh(scaled(l, 1 / edgeL), scaled(m, 1 / edgeM));
  const unscanned = cellsThatAre(beam, CELL.outside);
  return put(lengths(x, y), unscanned, filled(unscanned.length, 2));
}

function hann(reach: Float64Array): Float64Array {
  for (let i = 0; i < reach.length; i++) reach[i] = reach[i] < 1 ? 0.5 + 0.5 * Math.cos(Math.PI * reach[i]) : 0;
  return reach;
}
