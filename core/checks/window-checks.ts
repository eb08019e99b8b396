import type { Measurement } from "../calibration/measure-beam.ts";
import type { SelfCalibration } from "../calibration/self-calibrate.ts";
import { doubt, type Finding, graded, warning } from "../findings/finding.ts";
import { CELL, cellDirections, cellsThatAre } from "../imaging/coverage.ts";
import { ABOVE_ZERO, countWithin } from "../numerics/arrays.ts";
import { parts } from "../numerics/complex.ts";
import { sum } from "../numerics/statistics.ts";
import { RAD_PER_ARCMIN, RAD_PER_DEG } from "../numerics/units.ts";
import type { Optics } from "../telescope/optics.ts";
import { residualGainVariance } from "../uncertainty/window-noise.ts";
import { checkGainJumps, checkPartialReferences } from "./visit-checks.ts";

/** Where each becomes a warning, and where a doubt. */
const LIMITS = {
  stepBeams: [1.01, 1.06],
  samplingError: [0.012, 0.022],
  gainErrorBeyondRim: [0.12, 0.22],
  compression: [0.04, 0.08],
  jitterBeams: [0.12, 0.25],
  visitScatterRad: [0.25, 0.45],
  /** Self-calibration stands more. */
  selfCalibratedScatterRad: [0.45, 0.65],
  sameSignFraction: [0.95, 0.95],
} as const;

const NEAR_PEAK_BEAMS = 2.5;

const MAX_LISTED = 3;

export function checkWindow(
  optics: Optics,
  measurement: Measurement,
  solved: SelfCalibration,
  samplingErrors: Float64Array,
  isCalibrated: boolean,
): Finding[] {
  const { visits } = measurement.calibration;
  return [
    ...checkPhase(measurement),
    ...checkCoverage(optics, measurement, Math.sqrt(sum(samplingErrors))),
    ...checkReferences(measurement),
    ...checkFit(optics, measurement, solved),
    ...checkWildSamples(measurement),
    ...checkSilence(measurement),
    ...checkGainJumps(measurement),
    ...checkPartialReferences(measurement),
    ...(visits.times.length || isCalibrated ? [] : [warning("no-visits", "window", {})]),
  ];
}

function checkPhase({ calibration: { used } }: Measurement): Finding[] {
  const real = parts(used[0].values, 0);
  const [positive, negative] = [
    countWithin(real, ABOVE_ZERO),
    countWithin(real, Number.NEGATIVE_INFINITY, -ABOVE_ZERO),
  ];
  const negativeFraction = negative / (positive + negative);
  return graded(1 - negativeFraction, LIMITS.sameSignFraction, "no-phase", "window", { negativeFraction });
}

function checkCoverage(
  { dish: { diameterM, name } }: Optics,
  { image, beamRad }: Measurement,
  errorFraction: number,
): Finding[] {
  const { coverage } = image.solver;
  const { grid, reach, trimmed } = coverage;
  const beamArcmin = beamRad / RAD_PER_ARCMIN;
  const step = Math.max(grid.x.step, grid.y.step);
  const lopsided = ["daz", "del"].flatMap((axis, k) => {
    const [nearArcmin, farArcmin] = [Math.min, Math.max].map((pick) => pick(reach[k], reach[k + 2]) * beamArcmin);
    return trimmed[k] ? [warning("scan-lopsided", "window", { axis, nearArcmin, farArcmin })] : [];
  });
  const missing = cellsThatAre(coverage, CELL.missing);
  const gaps = (): Finding[] => {
    const { u, v } = cellDirections(grid);
    const nearPeak = missing.filter((cell) => Math.hypot(u[cell], v[cell]) < NEAR_PEAK_BEAMS).length;
    const numbers = { count: missing.length, nearPeak, errorFraction };
    return graded(errorFraction, [-1, LIMITS.samplingError[1]], "points-missing", "window", numbers);
  };
  return [
    ...graded(step, LIMITS.stepBeams, "step-too-coarse", "window", {
      stepArcmin: step * beamArcmin,
      beamArcmin,
      diameterM,
      dish: name,
    }),
    ...lopsided,
    // Off a grid, a cell between two tracks is no fault in itself.
    ...(missing.length && image.solver.places
      ? gaps()
      : graded(errorFraction, LIMITS.samplingError, "scan-undersampled", "window", { errorFraction, beamArcmin })),
  ];
}

function checkReferences({ calibration: { opposite, disagreement } }: Measurement): Finding[] {
  if (opposite.length) return [doubt("references-opposite-sign", "reference", { references: opposite })];
  return graded(
    disagreement.gainError / disagreement.explained,
    [1, 1],
    "references-disagree",
    "reference",
    disagreement,
  );
}

/** How well a field inside the rim explains the data, and what the misfit looks like. */
function checkFit(
  { dish: { diameterM, name } }: Optics,
  { image, calibration, beamRad }: Measurement,
  solved: SelfCalibration,
): Finding[] {
  const { jitter, compression } = solved.errors.levels;
  const { fraction, sigma, isClear } = solved.compression;
  const errorFraction = Math.sqrt(residualGainVariance(image));
  const scatterRad = Math.sqrt(calibration.visitVariances?.phaseRad2 ?? 0);
  // The residuals hold only a few independent values of the atmosphere, which may well be twice its RMS.
  const beyondAtmosphere = errorFraction - 2 * Math.sqrt(solved.atmosphereVariance);

  const scatterLimits = solved.constraints ? LIMITS.selfCalibratedScatterRad : LIMITS.visitScatterRad;
  return [
    ...graded(beyondAtmosphere, LIMITS.gainErrorBeyondRim, "field-beyond-rim", "window", {
      errorFraction,
      diameterM,
      dish: name,
    }),
    ...graded(isClear ? compression : 0, LIMITS.compression, "receiver-nonlinear", "window", {
      lowFraction: fraction,
      sigma,
    }),
    ...graded(jitter, LIMITS.jitterBeams, "pointing-jitter", "window", {
      jitterArcmin: (jitter * beamRad) / RAD_PER_ARCMIN,
      beamFraction: jitter,
    }),
    ...graded(scatterRad, scatterLimits, "phase-unsteady", "window", { scatterDeg: scatterRad / RAD_PER_DEG }),
  ];
}

/** Where samples are sparse, a wild one near the peak may have wild neighbours that hide one another: that is a doubt. */
function checkWildSamples({ scan, image, beamRad }: Measurement): Finding[] {
  const { wild, redundancy } = image;
  if (!wild.length) return [];
  const radius = (i: number): number => Math.hypot(scan.u[i], scan.v[i]);
  const listed = wild.toSorted((a, b) => radius(a) - radius(b)).slice(0, MAX_LISTED);
  const toArcmin = (beams: number): number => Math.asin(beams * beamRad) / RAD_PER_ARCMIN + 0;
  const isGrave = redundancy < 0.4 && radius(listed[0]) < NEAR_PEAK_BEAMS;
  return [
    (isGrave ? doubt : warning)("wild-samples", "window", {
      count: wild.length,
      lines: listed.map((i) => scan.line[i]),
      dazArcmin: listed.map((i) => toArcmin(scan.u[i])),
      delArcmin: listed.map((i) => toArcmin(-scan.v[i])),
    }),
  ];
}

function checkSilence({ scan, image: { silent } }: Measurement): Finding[] {
  return silent.length
    ? [warning("silent-samples", "window", { count: silent.length, line: scan.line[silent[0]] })]
    : [];
}
