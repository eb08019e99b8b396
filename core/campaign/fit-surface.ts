import { extent, greatest, max, mean, sum } from "d3-array";
import { inverse, Matrix } from "ml-matrix";
import { atResolution } from "../advice/compare-reductions.ts";
import { countTerms, MARGIN_DEG } from "../advice/fit-elevation.ts";
import { type Finding, messagesOf, warning } from "../findings/finding.ts";
import { focusModel } from "../fitting/fit-focus.ts";
import { gather, type PixelSet, pixelsBetween, scatter, unmasked } from "../imaging/map-grid.ts";
import { InputError } from "../input-error.ts";
import { weightedSum } from "../numerics/arrays.ts";
import { chiSquareTail } from "../numerics/chi-square.ts";
import { withScratch } from "../numerics/scratch.ts";
import { quadratureDifference, rms } from "../numerics/statistics.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import type { AntennaSurface, FittedMap } from "../results/antenna-surface.ts";
import type { AntennaReduction, ApertureMap } from "../results/reduction.ts";
import { opticsOf } from "../telescope/optics.ts";

export interface RunMap extends Pick<AntennaReduction, "result" | "maps" | "panels"> {
  runId: string;
  date?: string | null;
  /** From before the last panel work. Such maps have a constant term of their own, and so give only gravity. */
  isEarlier?: boolean;
}

interface FittedSurface {
  fit: Omit<AntennaSurface, "dish" | "frequencyGHz" | "regions" | "maps" | "leftOut">;
  /** In the order given. */
  maps: FittedMap[];
  surfaceUm: ApertureMap;
  noiseUm: ApertureMap;
  /** One map's deviation from the fit; null with no more maps than terms. */
  scatterUm: ApertureMap | null;
  /** The fraction of the noise's variance that is independent from one resolution element to the next. */
  thermalShare: number;
}

/** Keeps a map that has no noise from taking all the weight. */
const MIN_NOISE_UM = 0.1;
/** How well one map's mean square noise can be foretold, as a fraction of it. */
const VARIANCE_ERROR = { thermal: 0.2, atmosphere: 0.5 };
const FALSE_ALARM_RATE = 0.01;

/** How many terms of a + b sin E + c cos E the maps' elevations bear. */
export function countSurfaceTerms(elevationsDeg: (number | null)[]): number {
  return countTerms(elevationsDeg.filter((deg) => deg !== null).sort((a, b) => a - b));
}

/**
 * Fits each pixel of one dish's maps with a + b sin E + c cos E by weighted least squares, with as many terms as they
 * bear, and gives the surface at an elevation: by default the maps' mean. With more than one term, each map needs an
 * elevation.
 */
export function fitSurface(runs: RunMap[], wantedDeg?: number): FittedSurface {
  return withScratch(() => fit(runs, wantedDeg));
}

function fit(runs: RunMap[], wantedDeg?: number): FittedSurface {
  const { region, resolutionM, maps } = onOneGrid(runs);
  const sigmasUm = maps.map(({ noiseUm }) => Math.max(MIN_NOISE_UM, rms(noiseUm)));
  const earlier = runs.filter(({ isEarlier }) => isEarlier);
  const elevationsDeg = (earlier.length > 0 ? earlier : runs).map(({ result }) => result.elevationDeg);
  const terms = countSurfaceTerms(elevationsDeg);
  const meanDeg = mean(runs, ({ isEarlier, result }) => (isEarlier ? null : result.elevationDeg)) ?? null;
  const elevationDeg = terms > 1 ? (wantedDeg ?? meanDeg) : meanDeg;
  const sharesAt = leastSquares(runs, sigmasUm, terms);
  const surfaces = maps.map(({ surfaceUm }) => surfaceUm);

  // χ² = Σ (residual / σ)², for each degree of freedom, at each pixel.
  const freedom = runs.length - terms - Math.sign(earlier.length);
  const chiSquared = new Float64Array(region.pixels.length);
  const shares = sharesAt(elevationDeg);
  const fitted = runs.map(({ runId, result, isEarlier }, i): FittedMap => {
    const ofResidual = sharesAt(result.elevationDeg, isEarlier).map((share, j) => Number(i === j) - share);
    const map = { runId, elevationDeg: result.elevationDeg, weight: shares[i] };
    if (ofResidual[i] < 1e-6) return { ...map, residualUm: null, expectedResidualUm: null };
    const residualUm = weightedSum(surfaces, ofResidual);
    for (const [p, value] of residualUm.entries()) chiSquared[p] += (value / sigmasUm[i]) ** 2 / freedom;
    const expectedResidualUm = sigmasUm[i] * Math.sqrt(ofResidual[i]);
    return { ...map, residualUm: rms(residualUm), expectedResidualUm };
  });
  const scatterRatio = Math.sqrt(mean(chiSquared) ?? 0);
  const typicalUm = (mean(sigmasUm, (sigma) => sigma ** -2) ?? 1) ** -0.5;

  const surfaceUm = weightedSum(surfaces, shares);
  // A systematic error may be the same in every map, and so is not taken to average down.
  const common = runs.map(({ result: { quality } }, i) => Math.min(1, (quality.systematicNoiseUm ?? 0) / sigmasUm[i]));
  const noiseUm = surfaceUm.map((_, p) => {
    const randomUm2 = sum(maps, (map, i) => (1 - common[i] ** 2) * (shares[i] * map.noiseUm[p]) ** 2);
    const commonUm = sum(maps, (map, i) => common[i] * Math.abs(shares[i]) * map.noiseUm[p]);
    return Math.max(1, scatterRatio) * Math.sqrt(randomUm2 + commonUm ** 2);
  });
  const findings = [
    ...checkElevation(elevationsDeg, terms, wantedDeg),
    ...(earlier.length > 0 && terms > 1 ? [warning("gravity-from-earlier", "panel", { maps: earlier.length })] : []),
    ...checkScatter(fitted, freedom, sum(maps, (map) => map.thermalUm2) / sum(sigmasUm, (um) => um * um)),
    ...(maps.some(({ smoothed }) => smoothed) ? [warning("maps-smoothed", "surface", { resolutionM })] : []),
  ];
  const toMap = (values: Float64Array): ApertureMap => ({
    xM: region.axisM,
    yM: region.axisM,
    values: scatter(values, region),
  });
  return {
    fit: {
      elevationDeg,
      gravityTerms: terms - 1,
      extrapolated: isOutside(elevationsDeg, wantedDeg),
      resolutionM,
      rmsUm: rms(surfaceUm),
      noiseUm: rms(noiseUm),
      trueRmsUm: quadratureDifference(rms(surfaceUm), rms(noiseUm)),
      scatterUm: freedom > 0 ? scatterRatio * typicalUm : null,
      expectedScatterUm: freedom > 0 ? typicalUm : null,
      warnings: messagesOf(findings),
      findings,
    },
    maps: fitted,
    surfaceUm: toMap(surfaceUm),
    noiseUm: toMap(noiseUm),
    scatterUm: freedom > 0 ? toMap(chiSquared.map((value) => typicalUm * Math.sqrt(value))) : null,
    thermalShare: Math.min(1, sum(maps, (map, i) => shares[i] ** 2 * map.thermalUm2) / (rms(noiseUm) ** 2 || 1)),
  };
}

interface CommonMaps {
  region: PixelSet;
  resolutionM: number;
  maps: { surfaceUm: Float64Array; noiseUm: Float64Array; thermalUm2: number; smoothed: boolean }[];
}

/** The maps at the coarsest one's resolution, where all have data. */
function onOneGrid(runs: RunMap[]): CommonMaps {
  const resolutionM = max(runs, ({ result }) => result.resolutionM) ?? 0;
  const axisM = runs.map(({ maps }) => maps.surfaceUm.xM).reduce((a, b) => (b.length > a.length ? b : a));
  const regridded = runs.map((run) => withScratch(() => atResolution(run, axisM, resolutionM)));
  const region = regridded.reduce((set, map) => unmasked(map.surfaceUm, set), pixelsBetween(axisM, 0, Infinity));
  if (region.pixels.length < 0.05 * axisM.length ** 2) {
    throw new InputError("The maps' fit regions hardly overlap. Leave out the one that is masked the most.");
  }
  // Each map lost its own pointing and focus under its own mask, which leaves a little of both under this one.
  const focus = focusModel(opticsOf(runs[runs.length - 1].result.dish), region);
  const maps = regridded.map((map) => {
    const surfaceUm = gather(map.surfaceUm, region);
    focus.remove(surfaceUm);
    return { ...map, surfaceUm, noiseUm: gather(map.noiseUm, region) };
  });
  return { region, resolutionM, maps };
}

/**
 * Each map's share of the fit at an elevation: basis · (AᵀWA)⁻¹ AᵀW. The terms are taken about the mean elevation, so
 * that the first two are the best pair where only two can be fitted.
 */
function leastSquares(
  runs: RunMap[],
  sigmasUm: number[],
  terms: number,
): (elevationDeg: number | null, isEarlier?: boolean) => number[] {
  const meanDeg = mean(runs, ({ result }) => result.elevationDeg) ?? 0;
  const hasEarlier = runs.some(({ isEarlier }) => isEarlier);
  const basis = (elevationDeg: number | null, isEarlier = false): number[] => {
    const fromMeanRad = ((elevationDeg ?? meanDeg) - meanDeg) * RAD_PER_DEG;
    const gravity = [1, Math.sin(fromMeanRad), 1 - Math.cos(fromMeanRad)].slice(0, terms);
    return hasEarlier ? [...gravity, Number(isEarlier)] : gravity;
  };
  const design = new Matrix(runs.map(({ result, isEarlier }) => basis(result.elevationDeg, isEarlier)));
  const weighted = design.transpose().divRowVector(sigmasUm.map((sigma) => sigma ** 2));
  const solver = inverse(weighted.mmul(design)).mmul(weighted);
  return (elevationDeg, isEarlier) => Matrix.rowVector(basis(elevationDeg, isEarlier)).mmul(solver).getRow(0);
}

export function isOutside(elevationsDeg: (number | null)[], wantedDeg?: number): boolean {
  const [minDeg = Infinity, maxDeg = -Infinity] = extent(elevationsDeg, (deg) => deg);
  return wantedDeg !== undefined && (wantedDeg < minDeg - MARGIN_DEG || wantedDeg > maxDeg + MARGIN_DEG);
}

function checkElevation(elevationsDeg: (number | null)[], terms: number, wantedDeg?: number): Finding[] {
  const [minDeg, maxDeg] = extent(elevationsDeg, (deg) => deg);
  if (minDeg === undefined) return [warning("surface-elevation-unknown", "surface", {})];
  const range = { minDeg, maxDeg, terms };
  return [
    elevationsDeg.includes(null) && warning("surface-elevations-missing", "surface", {}),
    wantedDeg !== undefined &&
      isOutside(elevationsDeg, wantedDeg) &&
      warning(terms > 1 ? "surface-extrapolated" : "gravity-not-fitted", "panel", { wantedDeg, ...range }),
    terms === 2 && warning("gravity-slope-only", "surface", range),
  ].filter((finding) => finding !== false);
}

/** Tests the map that lies furthest from the fit. A variance that is known to a fraction f is a χ² of 2/f² values. */
function checkScatter(maps: FittedMap[], freedom: number, thermalShare: number): Finding[] {
  const ratioOf = (map: FittedMap): number => (map.residualUm ?? 0) / (map.expectedResidualUm ?? 1);
  const worst = greatest(maps, ratioOf) ?? maps[0];
  const error = Math.hypot(VARIANCE_ERROR.thermal * thermalShare, VARIANCE_ERROR.atmosphere * (1 - thermalShare));
  const values = Math.round(2 / error ** 2);
  if (chiSquareTail(ratioOf(worst) ** 2 * values, values) > FALSE_ALARM_RATE / maps.length) return [];
  // With one degree of freedom, every map lies as many σ from the fit as any other.
  return [warning("maps-disagree", "panel", { ratio: ratioOf(worst), runId: freedom > 1 ? worst.runId : null })];
}
