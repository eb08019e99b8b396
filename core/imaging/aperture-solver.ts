import {
  addScaled,
  clamped,
  difference,
  lesser,
  maskWithin,
  mesh,
  product,
  quotient,
  scaled,
} from "../numerics/arrays.ts";
import { timesI, timesReal } from "../numerics/complex.ts";
import { conjugateGradient } from "../numerics/conjugate-gradient.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { dot, sum } from "../numerics/statistics.ts";
import { type BeamSamples, powerProfile, profileAt, ringsOf } from "./beam-samples.ts";
import type { FieldExtent } from "./beam-to-map.ts";
import { CELL, type Coverage, cellDirections } from "./coverage.ts";
import type { GridPlaces } from "./find-grid.ts";
import { irregularSampling } from "./irregular-sampling.ts";
import { gridSampling, type Sampling } from "./sampling.ts";

/** Gain errors grow with the signal, so some damping stays without any noise. */
const MIN_DAMPING = 3e-4;
/** Where there are samples, they decide. */
const MAX_DAMPING = { measured: 0.02, elsewhere: 0.3 };
const ROUGH_TOLERANCE = 3e-5;

/**
 * Finds the field E, zero beyond the rim, that minimises Σ w |v - forward(E)|² + Σ d |beam|². The weights w add up to 1
 * in each cell. The damping d is a cell's noise over the usual power that far from the peak, so a gap among faint
 * samples is filled with little, and one among bright samples from its neighbours.
 */
export interface ApertureSolver {
  coverage: Coverage;
  /** Null unless the samples lie on a grid. */
  places: GridPlaces | null;
  /** Every cell of the map has a sample on it, so the map does not depend on the solve. */
  isComplete: boolean;
  sampling: Sampling;
  /** w. */
  shares: Float64Array;
  /** The radius, in units of D, of a circle beyond which E is zero. */
  supportRadius: number;
  /** For each pixel of the field, how far it lies beyond where E may be other than zero, in units of D. */
  beyondSupport: Float64Array;
  /** The fraction of the pixels that do. */
  outsideFraction: number;
  solve(values: Float64Array, start?: Float64Array): Float64Array;
  /** A quicker solve, for trials whose errors need only be known roughly. */
  solveRoughly(values: Float64Array): Float64Array;
  /** The beam at the resolution that was measured: the model plus its residuals, and zero beyond the scan. */
  beam(values: Float64Array, field: Float64Array, model?: Float64Array): Float64Array;
  /** The model's derivatives along u and v at the samples. */
  slopes(field: Float64Array): [Float64Array, Float64Array];
}

export interface SolverInput {
  samples: BeamSamples;
  places: GridPlaces | null;
  coverage: Coverage;
  /** Of the real or imaginary part of a sample of weight 1. */
  noiseVariance: number;
  extent: FieldExtent;
  /** An earlier solver's, for the same directions and grid. */
  sampling?: Sampling;
}

export function apertureSolver(input: SolverInput): ApertureSolver {
  const { samples, places, coverage, noiseVariance, extent } = input;
  const sampling = input.sampling ?? (places ? gridSampling(places) : irregularSampling(coverage.grid, samples));
  const shares = sampling.uniformWeights(samples.weights);
  const isComplete = places !== null && !coverage.cells.includes(CELL.missing);
  const { x, y } = mesh(sampling.x, sampling.y);
  const halfPixel = 0.5 * Math.max(sampling.x[1] - sampling.x[0], sampling.y[1] - sampling.y[0]);
  const beyondSupport = scaled(extent.beyond(x, y), 1, -halfPixel);
  const support = maskWithin(beyondSupport, Number.NEGATIVE_INFINITY, 0);

  const totalNoise = noisePower(shares, samples.weights, noiseVariance);
  const { cellDamping, outerDamping } = damping(samples, coverage, totalNoise / sum(shares));
  const normal = sampling.normal(shares, scaled(cellDamping, 1, -outerDamping));
  const inScan = maskWithin(floatsFrom(coverage.cells), CELL.measured);
  // Only residuals are needed of a complete grid, and those are good long before a gap's value is.
  const tolerance = (isComplete ? 0.01 : 1e-4) * totalNoise * support.length;

  const solve = (values: Float64Array, start: Float64Array | undefined, relativeTolerance: number): Float64Array => {
    const dirty = timesReal(sampling.adjoint(timesReal(values, shares)), support);
    const apply = (field: Float64Array): Float64Array => {
      const result = normal(field);
      addScaled(result, field, outerDamping);
      return timesReal(result, support);
    };
    return conjugateGradient(apply, dirty, start, Math.max(tolerance, relativeTolerance * dot(dirty, dirty)));
  };

  return {
    coverage,
    places,
    isComplete,
    sampling,
    shares,
    supportRadius: extent.radius + halfPixel,
    beyondSupport,
    outsideFraction: 1 - sum(support) / support.length,
    solve: (values, start) => solve(values, start, 1e-9),
    solveRoughly: (values) => solve(values, undefined, ROUGH_TOLERANCE),
    beam(values, field, model = sampling.forward(field)) {
      const beam = sampling.toCells(timesReal(difference(values, model), shares));
      addScaled(beam, sampling.forwardToCells(field), 1);
      return timesReal(beam, inScan);
    },
    slopes: (field) => {
      const along = (at: Float64Array): Float64Array =>
        timesI(sampling.forward(timesReal(field, scaled(at, 2 * Math.PI))));
      return [along(x), along(y)];
    },
  };
}

/** The noise's power, summed over all cells. */
export function noisePower(shares: Float64Array, weights: Float64Array, noiseVariance: number): number {
  return 2 * noiseVariance * sum(quotient(product(shares, shares), clamped(weights, Number.MIN_VALUE)));
}

/** `outerDamping` holds beyond the grid. */
function damping(
  samples: BeamSamples,
  { grid, cells }: Coverage,
  cellNoise: number,
): { cellDamping: Float64Array; outerDamping: number } {
  const power = powerProfile(samples.values, ringsOf(samples));
  // A ring that happens to hold a null says little about a gap in it.
  for (let ring = power.length - 1; ring >= 0; ring--) power[ring] = Math.max(power[ring], power[ring + 1] ?? 0);
  const byRing = power.map((own) => Math.min(MAX_DAMPING.elsewhere, MIN_DAMPING + cellNoise / (own || cellNoise)));
  const measured = maskWithin(floatsFrom(cells), CELL.measured, CELL.measured);
  const cellDamping = lesser(
    profileAt(byRing, cellDirections(grid)),
    clamped(scaled(measured, -1, 1), MAX_DAMPING.measured),
  );
  const edge = Math.round((grid.x.count * grid.x.step) / 2);
  return { cellDamping, outerDamping: byRing[Math.min(edge, byRing.length - 1)] };
}
