import {
  ABOVE_ZERO,
  countWithin,
  difference,
  indicesWithin,
  lengths,
  maskWithin,
  product,
  reciprocalOrZero,
  tabulate,
  take,
  valuesWithin,
  zeroedAt,
} from "../numerics/arrays.ts";
import { powers, timesReal } from "../numerics/complex.ts";
import { seededRandom } from "../numerics/random.ts";
import { withScratch } from "../numerics/scratch.ts";
import { dot, median, quantile, sum } from "../numerics/statistics.ts";
import { type ApertureSolver, apertureSolver, noisePower, type SolverInput } from "./aperture-solver.ts";
import { findSilentSamples, findWildSamples } from "./bad-samples.ts";
import { type BeamSamples, powerProfile, profileAt, ringsOf } from "./beam-samples.ts";
import { type Coverage, gridCoverage, irregularCoverage } from "./coverage.ts";

const MAX_ROUNDS = 8;
/** More wild samples than this are no outliers, but a model that does not fit. */
const MAX_WILD_FRACTION = 0.1;
/** Relative to the peak. The solve is no more exact than this. */
const MIN_NOISE = 2e-5;

export interface ImagingInput extends Omit<SolverInput, "noiseVariance" | "coverage"> {
  /** From the scatter between references, and undefined with only one. */
  noiseVariance: number | undefined;
  /** How much the gain is expected to wander after calibration. */
  gainVariance: number;
  /** Lone samples that read exactly zero. They have no weight until the model shows them to be true nulls. */
  zeros: Int32Array;
}

export interface Image {
  /** With no weight on the samples that are wild, silent or beyond the map. */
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
  wild: number[];
  silent: number[];
}

/**
 * Solves for the aperture field, taking the weight off samples that do not fit until none is left. `start` is a field
 * that was found for the same scan before.
 */
export function imageBeam(
  input: ImagingInput,
  checkCoverage: (coverage: Coverage) => void,
  start?: Float64Array,
): Image {
  const solveWith = (weights: Float64Array, earlier?: Image): Image => {
    const samples = { ...input.samples, weights };
    const coverage = input.places ? gridCoverage(input.places, samples) : withScratch(() => irregularCoverage(samples));
    checkCoverage(coverage);
    const isSameGrid = earlier?.solver.coverage.grid.x.count === coverage.grid.x.count;
    const sampling = isSameGrid ? earlier.solver.sampling : undefined;
    const noiseVariance = earlier?.noiseVariance ?? guess;
    return solveOnce(
      { ...input, samples, coverage, sampling, noiseVariance },
      input.noiseVariance,
      earlier?.field ?? start,
    );
  };

  const guess = input.noiseVariance ?? noiseCeiling(input.samples);
  let image = solveWith(input.samples.weights);
  const silent = withScratch(() => findSilentSamples(image.samples, image.noiseVariance));
  const nulls = trueNulls(image, input.zeros);
  const weights = zeroedAt(input.samples.weights, silent);
  if (nulls.length) {
    const usualWeight = median(take(weights, indicesWithin(weights, ABOVE_ZERO)));
    for (const i of nulls) weights[i] = usualWeight;
  }
  if (silent.length || nulls.length || image.noiseVariance < guess / 4) image = solveWith(weights, image);

  const withWild = image;
  const maxWild = MAX_WILD_FRACTION * countWithin(weights, ABOVE_ZERO);
  for (let round = 0, wild: number[] = []; round < MAX_ROUNDS && wild.length <= maxWild; round++) {
    const errors = { ...image, gainVariance: input.gainVariance };
    const found = withScratch(() => findWildSamples(image.samples, image.model, image.residual, errors));
    if (!found.length) return { ...image, wild, silent };
    wild = wild.concat(found);
    image = solveWith(zeroedAt(weights, wild), image);
  }
  return { ...withWild, silent };
}

function solveOnce(input: SolverInput, scatterVariance: number | undefined, start?: Float64Array): Image {
  const solver = apertureSolver(input);
  const { values } = input.samples;
  const used = maskWithin(solver.shares, ABOVE_ZERO);
  const samples = { ...input.samples, weights: product(input.samples.weights, used) };
  const field = solver.solve(values, start?.length === 2 * solver.sampling.x.length ** 2 ? start : undefined);
  const model = withScratch(() => solver.sampling.forward(field));
  const residual = withScratch(() => timesReal(difference(values, model), used));

  const response = withScratch(() =>
    solver.isComplete && scatterVariance ? typicalResponse(solver, samples) : measureResponse(solver, samples),
  );
  // Far from the peak the gain errors are small, and the median of a complex normal's power is ln 2 of its mean.
  const shown = withScratch(() => outerMedian(residual, samples)) / (2 * Math.LN2 * response.outerRedundancy);
  // Errors that all references share do not show in their scatter. The residuals have few degrees of freedom, though.
  const variance = Math.min(
    Math.max(scatterVariance ?? shown, 0.4 * shown),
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
    wild: [],
    silent: [],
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
  const faintPower = withScratch(() => quantile(valuesWithin(product(powers(values), weights), ABOVE_ZERO), 0.25));
  return Math.max(MIN_NOISE ** 2, faintPower / (-2 * Math.log(0.75)));
}

/** Flagged samples are often written as zeros, but a null can round to zero too. */
function trueNulls({ samples, model, noiseVariance }: Image, zeros: Int32Array): Int32Array {
  if (!zeros.length) return zeros;
  const usual = profileAt(powerProfile(samples.values, ringsOf(samples)), samples);
  const noise = noiseVariance / median(take(samples.weights, indicesWithin(samples.weights, ABOVE_ZERO)));
  const predicted = powers(model);
  return zeros.filter((i) => predicted[i] < 0.02 * usual[i] + 150 * noise);
}
