import { estimators } from "../fitting/blocks.ts";
import type { Fitted } from "../fitting/fit-average.ts";
import { type Alignment, eachAlignment, focusModel } from "../fitting/fit-focus.ts";
import { illuminationTerms } from "../fitting/fit-illumination.ts";
import { ZERNIKES, zernikeTerms } from "../fitting/zernikes.ts";
import { gather } from "../imaging/map-grid.ts";
import { product, reciprocal, scaled, weightedSum } from "../numerics/arrays.ts";
import { dot, quadratureDifference, rms, sum } from "../numerics/statistics.ts";
import { perAxis } from "../numerics/three-vectors.ts";
import type { AntennaResult } from "../results/antenna-result.ts";
import { FOCUS_TERMS } from "../telescope/path-terms.ts";
import { type Systematic, secondSourceErrors, windowsError } from "./disagreements.ts";
import { eachSource, type Propagator, propagator, type Variances } from "./propagate.ts";
import { maskedSurfaceError, methodError, rangeErrors, wrapErrors } from "./systematics.ts";

/** Student's t at 68 % for 8 degrees of freedom, about what the estimates of noise and atmosphere have together. */
const WIDENING = 1.07;
/** How well the mean square of each kind of map noise is known, in one run. */
const VARIANCE_ERROR = { thermal: 0.08, atmosphere: 0.5 };
/** In simulations, self-calibration leaves so many times as much in the map as its linear model does. */
const SELF_CALIBRATED_MAP_FACTOR = 1.25;
/** The gain errors' map is smooth, so this many blocks give its RMS. */
const SAMPLE_BLOCKS = 24;
const OFFSET_TERMS = { x: "offsetX", y: "offsetY", z: "offsetZ" } as const;
/** Short of 1, so that the covariance can be inverted. */
const MAX_CORRELATION = 0.9999;

export interface Assessment {
  uncertainty: AntennaResult["uncertainty"];
  noise: Pick<
    AntennaResult["quality"],
    "mapNoiseUm" | "thermalNoiseUm" | "atmosphereNoiseUm" | "systematicNoiseUm" | "trueSurfaceRmsUm"
  >;
  /** At the region's pixels. */
  noiseUm: Float64Array;
  zernikes: AntennaResult["zernikes"];
  /** The parts of these uncertainties that come from data that break the model. */
  systematics: Systematic[];
}

/** §5.3: how far the fitted numbers can be trusted. */
export function assess(fitted: Fitted): Assessment {
  const { optics, average, region, blocks, focus, illumination } = fitted;
  const errors = propagator(fitted);
  const sigma = (weights: Float64Array, of: "path" | "amplitude" = "path"): number =>
    WIDENING * Math.sqrt(sum(Object.values(errors.variances(weights, of))));
  const { terms } = focusModel(optics, blocks);
  const focusWeights = estimators(blocks, terms);
  const measurement = eachAlignment(optics, (factors) => sigma(weightedSum(focusWeights, factors)));

  // An error in the field is an error in phase in proportion as the field is weak.
  const inverseAmplitude = reciprocal(gather(average.amplitude, region));
  const thermalNoiseUm = (average.pathNoiseUm / 2) * rms(inverseAmplitude);
  const localUm2 = mapVariancesUm2(fitted, errors, terms, focusWeights);
  const mapUm = eachSource(
    (source) => Math.sqrt(errors.whiteUm2[source] * rms(inverseAmplitude) ** 2 + localUm2[source]) / 2,
  );
  const offsetsMm2 = perAxis((axis) =>
    errors.variances(scaled(focusWeights[FOCUS_TERMS.indexOf(OFFSET_TERMS[axis])], 1e-3), "path"),
  );
  const ofAntenna = [windowsError(fitted, measurement, rms(inverseAmplitude)), ...secondSourceErrors(fitted)];
  const systematics: Systematic[] = [
    ...(["gaps", "gain-steps", "beyond-rim", "nonlinear"] as const).map((source) => ({
      source,
      mapUm: mapUm[source],
      secondaryOffsetMm: perAxis((axis) => Math.sqrt(offsetsMm2[axis][source])),
    })),
    ...ofAntenna,
  ];
  const systematicNoiseUm = Math.hypot(...systematics.map((own) => own.mapUm));
  const gainNoiseUm = (fitted.typical.selfCalibration.constraints ? SELF_CALIBRATED_MAP_FACTOR : 1) * mapUm.random;
  const atmosphereNoiseUm = Math.hypot(gainNoiseUm, systematicNoiseUm);
  const mapNoiseUm = Math.hypot(thermalNoiseUm, atmosphereNoiseUm);
  const trueSurfaceRmsUm = quadratureDifference(focus.surfaceRmsUm.final, mapNoiseUm);
  const realFraction = (ofUm: number): number => Math.max(0, 1 - (mapNoiseUm / (ofUm || 1)) ** 2);

  const method = methodError(fitted);
  const wraps = wrapErrors(fitted);
  const whole = [
    measurement,
    method,
    ...ofAntenna,
    maskedSurfaceError(fitted, realFraction(rms(focus.roughnessUm))),
    ...rangeErrors(fitted),
    ...wraps.map(({ alignment }) => alignment),
  ];
  // The mean square of surface plus error changes by twice their product, and the error's own is known only roughly.
  const surfaceWeights = scaled(product(blocks.average(focus.surfaceUm), blocks.counts), 1 / region.pixels.length);
  const meanSquareUm2 = Math.hypot(
    sigma(surfaceWeights) * Math.sqrt(realFraction(focus.surfaceRmsUm.final)),
    Math.hypot(VARIANCE_ERROR.thermal, fitted.typical.noise.thermalPowerError) * thermalNoiseUm ** 2,
    VARIANCE_ERROR.atmosphere * atmosphereNoiseUm ** 2,
    method.mapUm ** 2,
    ...wraps.map((wrap) => wrap.meanSquareUm2),
  );
  const [, x, y, r0] = illumination
    ? estimators(blocks, illuminationTerms(illumination, blocks)).map((weights) => sigma(weights, "amplitude"))
    : [];

  const pathUm = blocks.average(gather(average.pathUm, region));
  const zernikeWeights = estimators(blocks, zernikeTerms(optics.widthM / 2, blocks));
  return {
    uncertainty: {
      secondaryOffsetMm: inQuadrature(...whole.map((part) => part.secondaryOffsetMm)),
      correlation: correlationOf(whole),
      repeatabilityMm: inQuadrature(...[measurement, method, ...ofAntenna].map((part) => part.secondaryOffsetMm)),
      pointingArcmin: inQuadrature(...whole.map((part) => part.pointingArcmin)),
      illuminationM: illumination && inQuadrature({ x, y, r0 }, method.illuminationM),
      // The square root makes the interval lopsided. This is its longer side.
      surfaceRmsUm: Math.max(
        trueSurfaceRmsUm - quadratureDifference(trueSurfaceRmsUm, Math.sqrt(meanSquareUm2)),
        Math.sqrt(trueSurfaceRmsUm ** 2 + meanSquareUm2) - trueSurfaceRmsUm,
      ),
    },
    noise: { mapNoiseUm, thermalNoiseUm, atmosphereNoiseUm, systematicNoiseUm, trueSurfaceRmsUm },
    systematics,
    noiseUm: scaled(inverseAmplitude, mapNoiseUm / rms(inverseAmplitude)),
    zernikes: ZERNIKES.slice(1).map(({ radial: _, ...term }) => ({
      ...term,
      pathUm: dot(zernikeWeights[term.noll - 1], pathUm),
      uncertaintyUm: Math.hypot(sigma(zernikeWeights[term.noll - 1]), method.mapUm / 4),
    })),
  };
}

/** The variance that gain errors and gaps add to the path, once pointing and focus have taken their part. */
function mapVariancesUm2(
  { blocks: { counts } }: Fitted,
  errors: Propagator,
  terms: Float64Array[],
  focusWeights: Float64Array[],
): Variances {
  // Steps of the golden ratio spread the sample evenly, whatever the rows' lengths.
  const sample = Array.from({ length: SAMPLE_BLOCKS }, (_, k) =>
    Math.floor((((k + 0.5) * 0.618034) % 1) * counts.length),
  );
  const variances = sample.map((block) => {
    const weights = weightedSum(
      focusWeights,
      terms.map((term) => -term[block]),
    );
    weights[block] += 1;
    return errors.localVariances(weights);
  });
  const pixels = sum(sample.map((block) => counts[block]));
  return eachSource((source) => sum(sample.map((block, k) => counts[block] * variances[k][source])) / pixels);
}

/** σ²(a + b) = σa² + σb² + 2ρ σa σb */
function correlationOf(errors: Alignment[]): Alignment["pairSumsMm"] {
  const { x, y, z } = inQuadrature(...errors.map((part) => part.secondaryOffsetMm));
  const { xy, xz, yz } = inQuadrature(...errors.map((part) => part.pairSumsMm));
  const rho = (both: number, a: number, b: number): number =>
    Math.max(-MAX_CORRELATION, Math.min(MAX_CORRELATION, (both ** 2 - a ** 2 - b ** 2) / (2 * a * b)));
  return { xy: rho(xy, x, y), xz: rho(xz, x, z), yz: rho(yz, y, z) };
}

function inQuadrature<T extends Record<string, number>>(...parts: T[]): T {
  const keys = Object.keys(parts[0]);
  return Object.fromEntries(keys.map((key) => [key, Math.hypot(...parts.map((part) => part[key]))])) as T;
}
