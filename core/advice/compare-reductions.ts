import { doubt, type Finding, focusDoubts, messagesOf, warning } from "../findings/finding.ts";
import { findRegions } from "../fitting/find-regions.ts";
import { focusModel } from "../fitting/fit-focus.ts";
import { gather, pixelsOnDish, regrid, scatter, unmasked } from "../imaging/map-grid.ts";
import { InputError } from "../input-error.ts";
import { difference, lengths } from "../numerics/arrays.ts";
import { limitResolution } from "../numerics/smoothing.ts";
import { rms, sum } from "../numerics/statistics.ts";
import { RAD_PER_DEG, wrapRad } from "../numerics/units.ts";
import type { AntennaResult } from "../results/antenna-result.ts";
import type { Comparison } from "../results/comparison.ts";
import type { AntennaReduction, ApertureMap } from "../results/reduction.ts";
import { opticsOf } from "../telescope/optics.ts";
import { isSameShape } from "../telescope/rim.ts";
import { compareFocus, type KnownMove } from "./compare-focus.ts";
import { focusScanOf } from "./focus-scan.ts";

type Compared = Pick<AntennaReduction, "result" | "maps">;

/** Resolutions this close are left as they are. */
const LIKE_RESOLUTION = 1.1;

/** §5.2 and Figs. 6 and 8: what changed from the baseline to the run, where both maps have data. */
export function compareReductions(
  run: Compared,
  baseline: Compared,
  known: KnownMove = {},
): { comparison: Comparison; differenceUm: ApertureMap } {
  const [now, then] = [run.result, baseline.result];
  const { dish } = now;
  if (!isSameShape(dish, then.dish)) {
    const describe = ({ name, diameterM }: typeof dish): string => `${name}, ${diameterM} m`;
    throw new InputError(`The two results are of different dishes (${describe(dish)}; ${describe(then.dish)}).`);
  }
  const resolutionM = Math.max(now.resolutionM, then.resolutionM);
  const axisM = [run, baseline].map(({ maps }) => maps.surfaceUm.xM).reduce((a, b) => (b.length > a.length ? b : a));
  const [a, b] = [run, baseline].map((one) => atResolution(one, axisM, resolutionM));

  const optics = opticsOf(dish);
  const shared = unmasked(a.surfaceUm, unmasked(b.surfaceUm, pixelsOnDish(optics, axisM)));
  if (shared.pixels.length < 0.05 * axisM.length ** 2) throw new InputError("The two fit regions hardly overlap.");
  const changeUm = difference(gather(a.surfaceUm, shared), gather(b.surfaceUm, shared));
  // Each map lost its own pointing and focus under its own mask, which leaves a little of both in the difference.
  focusModel(optics, shared).remove(changeUm);
  const noiseUm = lengths(gather(a.noiseUm, shared), gather(b.noiseUm, shared));
  const values = scatter(changeUm, shared);

  const [after, before] = [focusScanOf(now), focusScanOf(then)];
  const focus = compareFocus(after, before, { ...known, sameMask: isSameMask(now, then) });
  const findings = [...focus.findings, ...findMismatches(now, then, resolutionM, focus.findings)];
  const pointingChange = (axis: "x" | "y"): number => now.pointingArcmin[axis] - then.pointingArcmin[axis];
  const comparison = {
    trusted: findings.every(({ severity }) => severity !== "doubt"),
    ...focus,
    pointingChangeArcmin: { x: pointingChange("x"), y: pointingChange("y") },
    surfaceRmsChangeUm: now.surfaceRmsUm.final - then.surfaceRmsUm.final,
    differenceRmsUm: rms(changeUm),
    noisePerMapUm: rms(changeUm) / Math.SQRT2,
    expectedDifferenceRmsUm: rms(noiseUm),
    resolutionM,
    regions: findRegions({
      axisM,
      surfaceUm: values,
      noiseUm: scatter(noiseUm, shared),
      thermalShare:
        (a.thermalUm2 + b.thermalUm2) / (sum([a.thermalUm2, b.thermalUm2, a.atmosphereUm2, b.atmosphereUm2]) || 1),
      resolutionM,
      frequencyGHz: Math.min(now.frequencyGHz, then.frequencyGHz),
    }),
    warnings: messagesOf(findings),
    findings,
  };
  return { comparison, differenceUm: { xM: axisM, yM: axisM, values } };
}

function findMismatches(now: AntennaResult, then: AntennaResult, resolutionM: number, found: Finding[]): Finding[] {
  const isSign = ({ code }: Finding): boolean => code.startsWith("sign-reversed");
  const isUntrusted = ({ quality, findings }: AntennaResult): boolean =>
    !quality.trusted && !(found.some(isSign) && focusDoubts(findings).every(isSign));
  return [
    now.antenna !== then.antenna && warning("antennas-differ", "antenna", { run: now.antenna, baseline: then.antenna }),
    isUntrusted(now) && doubt("compared-untrusted", "antenna", { which: "run", why: now.quality.doubts[0] ?? "" }),
    isUntrusted(then) &&
      doubt("compared-untrusted", "antenna", { which: "baseline", why: then.quality.doubts[0] ?? "" }),
    resolutionM > LIKE_RESOLUTION * Math.min(now.resolutionM, then.resolutionM) &&
      warning("resolutions-differ", "antenna", { resolutionM }),
  ].filter((finding) => finding !== false);
}

function isSameMask({ fitRegion: a, dish }: AntennaResult, { fitRegion: b }: AntennaResult): boolean {
  const sizes = ["innerRadiusM", "outerRadiusM", "strutWidthM"] as const;
  const isAlsoMasked = (angleDeg: number): boolean =>
    b.strutAnglesDeg.some((otherDeg) => Math.abs(wrapRad((angleDeg - otherDeg) * RAD_PER_DEG)) < 0.05);
  return (
    sizes.every((size) => Math.abs(a[size] - b[size]) < 0.005 * dish.diameterM) &&
    a.strutAnglesDeg.length === b.strutAnglesDeg.length &&
    a.strutAnglesDeg.every(isAlsoMasked)
  );
}

/** A surface map and its noise on that axis, smoothed if it is finer than that resolution. */
export function atResolution(
  { result, maps }: Compared,
  axisM: number[],
  resolutionM: number,
): { surfaceUm: Float32Array; noiseUm: Float32Array; thermalUm2: number; atmosphereUm2: number; smoothed: boolean } {
  const { xM, values } = maps.surfaceUm;
  const smoothed = resolutionM > LIKE_RESOLUTION * result.resolutionM;
  const { thermalNoiseUm, atmosphereNoiseUm, mapNoiseUm } = result.quality;
  const thermalUm = thermalNoiseUm * (smoothed ? result.resolutionM / resolutionM : 1);
  const noiseShare = Math.hypot(thermalUm, atmosphereNoiseUm) / (mapNoiseUm || 1);
  return {
    surfaceUm: regrid(smoothed ? limitResolution(values, xM, resolutionM) : values, xM, axisM),
    noiseUm: regrid(maps.noiseUm.values, xM, axisM).map((value) => value * noiseShare),
    thermalUm2: thermalUm ** 2,
    atmosphereUm2: atmosphereNoiseUm ** 2,
    smoothed,
  };
}
