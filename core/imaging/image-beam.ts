import {
  ABOVE_ZERO,
  difference,
  indicesWithin,
  lengths,
  maskWithin,
  product,
  reciprocalOrZero,
  tabulate,
  take,
  valuesWithin,
} from "../numerics/arrays.ts";
import { powers, timesReal } from "../numerics/complex.ts";
import { seededRandom } from "../numerics/random.ts";
import { dot, median, quantile, sum } from "../numerics/statistics.ts";
import { type ApertureSolver, apertureSolver, noisePower, type SolverInput } from "./aperture-solver.ts";
import type { BeamSamples } from "./beam-samples.ts";
import { type Coverage, gridCoverage, irregularCoverage } from "./coverage.ts";

/** Relative to the peak. The solve is no more exact than this. */
const MIN_NOISE = 2e-5;

export interface ImagingInput extends Omit<SolverInput, "noiseVariance" | "coverage"> {
  /** From the scatter between references, and undefined with only one. */
  noiseVariance: number | undefined;
}

export interface Image {
  /** With no weight on the samples that are flagged or beyond the map. */
  samples: BeamSamples;
  solver: ApertureSolver;
  field: Float64Array;
  model: Float64Array;
  residual: Float64Array;
  /** Of the real or imaginary part of a sample of weight 1. */
  noiseVariance: number;
  /** Its relative uncertainty. */
  noiseVarianceError: number;
  /** The fraction of an error's power that is left in the residuals. */
  redundancy: number;
  /** The noise's power in the beam, summed over all cells. */
  noisePower: number;
}

/** Solves for the aperture field. `earlier` is a solve of the same scan, with other flags or gains. */
export function imageBeam(input: ImagingInput, checkCoverage: (coverage: Coverage) => void, earlier?: Image): Image {
  const { samples, places } = input;
  const coverage = places ? gridCoverage(places, samples) : irregularCoverage(samples);
  checkCoverage(coverage);
  const isSameGrid = earlier?.solver.coverage.grid.x.count === coverage.grid.x.count;
  const sampling = isSameGrid ? earlier.solver.sampling : undefined;
  const noiseVariance = earlier?.noiseVariance ?? input.noiseVariance ?? noiseCeiling(samples);
  const image = solveOnce({ ...input, coverage, sampling, noiseVariance }, input.noiseVariance, earlier?.field);
  // The damping was set for the noise that was assumed.
  return image.noiseVariance < noiseVariance / 4 ? imageBeam(input, checkCoverage, image) : image;
}

function solveOnce(input: SolverInput, scatterVariance: number | undefined, start?: Float64Array): Image {
  const solver = apertureSolver(input);
  const { values } = input.samples;
  const used = maskWithin(solver.shares, ABOVE_ZERO);
  const samples = { ...input.samples, weights: product(input.samples.weights, used) };
  const field = solver.solve(values, start?.length === 2 * solver.sampling.x.length ** 2 ? start : undefined);
  const model = solver.sampling.forward(field);
  const residual = timesReal(difference(values, model), used);

  const response =
    solver.isComplete && scatterVariance ? typicalResponse(solver, samples) : measureResponse(solver, samples);
  // Far from the peak the gain errors are small, and the median of a complex normal's power is ln 2 of its mean.
  const residualVariance = outerMedian(residual, samples) / (2 * Math.LN2 * response.outerRedundancy);
  // Errors that all references share do not show in their scatter. The residuals have few degrees of freedom, though.
  const variance = Math.min(
    Math.max(scatterVariance ?? residualVariance, 0.4 * residualVariance),
    Math.max(scatterVariance ?? 0, noiseCeiling(samples)),
  );
  const noiseVariance = Math.max(MIN_NOISE ** 2, variance);
  const { redundancy, unitNoisePower } = response;
  // Each reference gives two degrees of freedom for each sample, and the residuals far fewer.
  const noiseVarianceError = (scatterVariance ? 1.5 : 2.5 / Math.sqrt(redundancy)) / Math.sqrt(sum(used));
  return {
    samples,
    solver,
    field,
    model,
    residual,
    noiseVariance,
    noiseVarianceError,
    redundancy,
    noisePower: noiseVariance * unitNoisePower,
  };
}

/** What the solve does to noise of variance 1. */
interface NoiseResponse {
  redundancy: number;
  outerRedundancy: number;
  unitNoisePower: number;
}

/** On a complete grid the residuals are the field beyond the rim. */
function typicalResponse({ outsideFraction, shares }: ApertureSolver, { weights }: BeamSamples): NoiseResponse {
  const redundancy = Math.max(0.02, outsideFraction);
  return { redundancy, outerRedundancy: redundancy, unitNoisePower: noisePower(shares, weights, 1) };
}

function measureResponse(solver: ApertureSolver, samples: BeamSamples): NoiseResponse {
  // The solver's tolerance is set for the data, so the trial noise is as strong as they are, and linearity does the rest.
  const { weights } = samples;
  const scale = Math.sqrt(dot(powers(samples.values), solver.shares) / noisePower(solver.shares, weights, 1)) / 5;
  const { normal } = seededRandom(50);
  const sigmas = reciprocalOrZero(weights).map((variance) => scale * Math.sqrt(variance));
  const noise = timesReal(tabulate(2 * weights.length, normal), sigmas);
  const field = solver.solveRoughly(noise);
  const model = solver.sampling.forward(field);
  const residual = difference(noise, model);
  const beam = solver.beam(noise, field, model);
  return {
    redundancy: Math.max(0.02, dot(powers(residual), solver.shares) / dot(powers(noise), solver.shares)),
    outerRedundancy: Math.max(0.02, outerMedian(residual, samples) / (2 * Math.LN2 * scale ** 2)),
    unitNoisePower: solver.isComplete ? noisePower(solver.shares, weights, 1) : dot(beam, beam) / scale ** 2,
  };
}

/** The median of weight · |value|² over the outer three quarters of the samples. */
function outerMedian(values: Float64Array, { u, v, weights }: BeamSamples): number {
  const radii = product(lengths(u, v), maskWithin(weights, ABOVE_ZERO));
  const outer = indicesWithin(radii, 0.4 * quantile(radii, 0.95) + ABOVE_ZERO);
  return median(take(product(powers(values), weights), outer));
}

/** The noise's variance if the faintest quarter of the samples held nothing else. */
function noiseCeiling({ values, weights }: BeamSamples): number {
  const faintPower = quantile(valuesWithin(product(powers(values), weights), ABOVE_ZERO), 0.25);
  return Math.max(MIN_NOISE ** 2, faintPower / (-2 * Math.log(0.75)));
}
