import { SLOPE_PER_BEAM } from "../calibration/self-calibrate.ts";
import { doubt, type Finding, graded, warning } from "../findings/finding.ts";
import { type Flag, GAIN_ERROR, NEGLIGIBLE_RAD } from "../flagging/flags.ts";
import { residualGainVariance, unexplainedError } from "../flagging/residuals.ts";
import { CELL, cellDirections, cellsThatAre } from "../imaging/coverage.ts";
import { ABOVE_ZERO, countWithin } from "../numerics/arrays.ts";
import { parts } from "../numerics/complex.ts";
import { quantile, sum } from "../numerics/statistics.ts";
import { RAD_PER_ARCMIN, RAD_PER_DEG } from "../numerics/units.ts";
import type { FlagReason } from "../results/reduction.ts";
import type { Optics } from "../telescope/optics.ts";
import type { Measurement, Setup } from "./measurement.ts";

/** In beams: a step of one just keeps the rim from folding back, and with this much more the fold reaches the fit region. */
const STEP_BEAMS = [1.01, 1.06] as const;
/** Tracks that are too far apart fold the rim back too. These fractions of the field, set by simulation, show that. */
const SAMPLING_ERROR = [0.012, 0.022] as const;
/** The real part of a beam's sidelobes is negative half of the time. */
const MIN_NEGATIVE_FRACTION = 0.05;
/** Self-calibration removes about this much of the atmosphere's phase. */
const SELF_CALIBRATED_RAD = 0.2;
const MAX_LISTED = 3;

export function checkWindow(
  { optics, isCalibrated }: Setup,
  measurement: Measurement,
  gapErrors: Float64Array,
): Finding[] {
  const noPhase = checkPhase(measurement);
  // Without a phase, all else is amiss too.
  if (noPhase.length) return noPhase;
  return [
    ...checkCoverage(optics, measurement, Math.sqrt(sum(gapErrors))),
    ...checkReferences(measurement),
    ...checkGainErrors(optics, measurement),
    ...describeFlags(measurement),
    ...describeRemoved(measurement),
    ...(measurement.calibration.visits.times.length || isCalibrated ? [] : [warning("no-visits", "window", {})]),
  ];
}

function checkPhase({ calibration: { used } }: Measurement): Finding[] {
  const real = parts(used[0].values, 0);
  const negative = countWithin(real, Number.NEGATIVE_INFINITY, -ABOVE_ZERO);
  const negativeFraction = negative / (countWithin(real, ABOVE_ZERO) + negative);
  // Strong cross-talk makes them all positive too, but leaves them as varied across the peak's phase as along it.
  const spread = (own: Float64Array): number => quantile(own, 0.75) - quantile(own, 0.25);
  return negativeFraction < MIN_NEGATIVE_FRACTION && 2 * spread(parts(used[0].values, 1)) <= spread(real)
    ? [doubt("no-phase", "window", { negativeFraction })]
    : [];
}

function checkCoverage({ dish }: Optics, { image, beamRad }: Measurement, errorFraction: number): Finding[] {
  const { coverage, places } = image.solver;
  const { grid, reach, trimmed } = coverage;
  const beamArcmin = beamRad / RAD_PER_ARCMIN;
  const stepBeams = Math.max(grid.x.step, grid.y.step);
  const numbers = { stepArcmin: stepBeams * beamArcmin, beamArcmin, diameterM: dish.diameterM, dish: dish.name };
  const findings = graded(stepBeams, STEP_BEAMS, "step-too-coarse", "window", numbers);
  for (const [k, axis] of ["daz", "del"].entries()) {
    const [nearArcmin, farArcmin] = [Math.min, Math.max].map((pick) => pick(reach[k], reach[k + 2]) * beamArcmin);
    if (trimmed[k]) findings.push(warning("scan-lopsided", "window", { axis, nearArcmin, farArcmin }));
  }
  const missing = cellsThatAre(coverage, CELL.missing);
  // Off a grid, a cell between two tracks is no fault in itself.
  if (missing.length && places) {
    const { u, v } = cellDirections(grid);
    const nearPeak = missing.filter((cell) => Math.hypot(u[cell], v[cell]) < 2.5).length;
    findings.push(warning("points-missing", "window", { count: missing.length, nearPeak, errorFraction }));
  } else {
    findings.push(
      ...graded(errorFraction, SAMPLING_ERROR, "scan-undersampled", "window", { errorFraction, beamArcmin }),
    );
  }
  return findings;
}

function checkReferences({ calibration: { opposite, disagreement } }: Measurement): Finding[] {
  if (opposite.length) return [doubt("references-opposite-sign", "reference", { references: opposite })];
  return disagreement.gainError > disagreement.explained
    ? [doubt("references-disagree", "reference", disagreement)]
    : [];
}

/** Names the errors that are left. Whether they spoil a result is for the test of fit to say, unless they are too large for it. */
function checkGainErrors({ dish }: Optics, { image, calibration, beamRad, gains }: Measurement): Finding[] {
  const { jitter } = gains.errors.levels;
  const { fraction: lowFraction, sigma, isClear } = gains.compression;
  const errorFraction = Math.sqrt(residualGainVariance(image));
  const unexplained = unexplainedError(image, gains.atmosphereVariance);
  const scatterRad = Math.sqrt(calibration.visitVariances?.phaseRad2 ?? 0);
  const leftRad = scatterRad - (gains.constraints ? SELF_CALIBRATED_RAD : 0);
  const jitterArcmin = (jitter * beamRad) / RAD_PER_ARCMIN;
  return [
    ...graded(unexplained, GAIN_ERROR, "field-beyond-rim", "window", {
      errorFraction,
      diameterM: dish.diameterM,
      dish: dish.name,
    }),
    ...graded(SLOPE_PER_BEAM * jitter, GAIN_ERROR, "pointing-jitter", "window", { jitterArcmin, beamFraction: jitter }),
    ...graded(leftRad, GAIN_ERROR, "phase-unsteady", "window", { scatterDeg: scatterRad / RAD_PER_DEG }),
    ...(isClear && Math.abs(lowFraction) > NEGLIGIBLE_RAD
      ? [warning("receiver-nonlinear", "window", { lowFraction, sigma })]
      : []),
  ];
}

function describeFlags({ scan, beamRad, calibration, flags, hasConverged }: Measurement): Finding[] {
  const { used, samples } = calibration;
  const flagged = (reason: FlagReason, among: Flag[]): number[] =>
    among.flatMap((flag) => (flag.reason === reason ? flag.integrations : []));
  const ofOneReference = used.flatMap((reference) => reference.flags);
  const [outliers, silent] = [
    [...new Set(flagged("outlier", [...flags, ...ofOneReference]))],
    flagged("silent", flags),
  ];
  const unsettled = flagged("unsettled", flags).length;
  const radius = (i: number): number => Math.hypot(scan.u[i], scan.v[i]);
  const listed = outliers.toSorted((a, b) => radius(a) - radius(b)).slice(0, MAX_LISTED);
  const toArcmin = (beams: number): number => Math.asin(beams * beamRad) / RAD_PER_ARCMIN + 0;

  const present = ({ weights }: { weights: Float64Array }): number => countWithin(weights, ABOVE_ZERO);
  const counts = used.map(present);
  // Noise rounds a few samples to zero, and a clean, faint sidelobe many.
  const usual = Math.min(present(samples), Math.max(...counts));
  const references = used
    .filter((own, r) => counts[r] < 0.93 * usual || flagged("silent", own.flags).length)
    .map(({ id }) => id);
  return [
    outliers.length > 0 &&
      warning("wild-samples", "window", {
        count: outliers.length,
        lines: listed.map((i) => scan.line[i]),
        dazArcmin: listed.map((i) => toArcmin(scan.u[i])),
        delArcmin: listed.map((i) => toArcmin(-scan.v[i])),
      }),
    silent.length > 0 && warning("silent-samples", "window", { count: silent.length, line: scan.line[silent[0]] }),
    unsettled > 0 && warning("unsettled-samples", "window", { count: unsettled }),
    references.length > 0 && warning("reference-partial", "reference", { references }),
    !hasConverged && doubt("flagging-unfinished", "window", {}),
  ].filter((finding) => finding !== false);
}

function describeRemoved({ scan, calibration: { used, crossTalk }, rowGains, gainRange }: Measurement): Finding[] {
  const stepped = used.filter((reference) => reference.steps.length);
  // A factor puts the samples right, so their own gain is its inverse.
  const gainOf = ([real, imaginary]: number[]): { gainDb: number; phaseDeg: number } => ({
    gainDb: -20 * Math.log10(Math.hypot(real, imaginary)),
    phaseDeg: -Math.atan2(imaginary, real) / RAD_PER_DEG,
  });
  return [
    crossTalk > 0 && warning("cross-talk", "window", { levelDb: 20 * Math.log10(crossTalk) }),
    stepped.length > 0 &&
      warning("gain-jump", "reference", {
        references: stepped.map(({ id }) => id),
        count: Math.max(...stepped.map((reference) => reference.steps.length)),
      }),
    rowGains.length > 0 &&
      warning("row-gains", "window", {
        lines: [...new Set(rowGains.map(({ integrations }) => scan.line[integrations[0]]))].sort((a, b) => a - b),
        ...gainOf(rowGains[0].factor),
      }),
    !!gainRange && warning("gain-range", "window", { amplitude: gainRange.amplitude, ...gainOf(gainRange.factor) }),
  ].filter((finding) => finding !== false);
}
