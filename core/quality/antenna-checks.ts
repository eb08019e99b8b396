import { scatter } from "../imaging/map-grid.ts";
import { absolute, addScaled, countWithin, difference, scaled } from "../numerics/arrays.ts";
import { median, sum } from "../numerics/statistics.ts";
import { pathUmPerRad, RAD_PER_ARCMIN, RAD_PER_DEG, toWavelengthM } from "../numerics/units.ts";
import type { ReferenceSummary } from "../results/antenna-result.ts";
import { axialPaths, nearFieldPathsM } from "../telescope/aberrations.ts";
import { BUILT_IN_DISHES } from "../telescope/built-in.ts";
import { checkWindowNoise, gatherWindowFindings } from "./across-windows.ts";
import type { Assessment, Fitted } from "./assess.ts";
import { type Findings, graded, mergeFindings } from "./findings.ts";
import { checkFocusAgreement, type OwnFocus } from "./focus-agreement.ts";
import { checkRim } from "./rim-check.ts";

export function checkAntenna(fitted: Fitted, assessment: Assessment, windowFocus: OwnFocus[]): Findings {
  const { dish, average, region, illumination } = fitted;
  const umPerRad = pathUmPerRad(average.frequencyGHz);
  const { mapNoiseUm } = assessment.noise;
  const across = dish.diameterM / average.resolutionM;
  const unsteadyRad = Math.sqrt(
    Math.max(0, sum(average.windows.map(({ source, weight }) => weight * (source.gain?.phaseVariance ?? 0)))),
  );
  return mergeFindings(
    gatherWindowFindings(average.windows),
    checkWindowNoise(average.windows),
    checkFocusAgreement(fitted, assessment, windowFocus),
    checkRim(dish, average.windows.reduce((a, b) => (b.weight > a.weight ? b : a)).source),
    checkRefocus(fitted),
    checkDiffraction(fitted),
    checkReferences(fitted, assessment.references),
    graded(
      Math.max(2 * mapNoiseUm, median(average.windows.map((one) => one.pathNoiseUm)) / 1.5) / umPerRad,
      [0.2, 0.4],
      `The signal is weak: the map's noise is ${mapNoiseUm.toFixed(0)} µm.`,
    ),
    graded(
      unsteadyRad,
      [0.25, 0.45],
      `The phase is unsteady: the central pointings scatter by ${(unsteadyRad / RAD_PER_DEG).toFixed(0)}° faster than calibration can follow.`,
    ),
    graded(
      1 / across,
      [1 / 10, 1 / 6],
      `The map has only ${across.toFixed(0)} resolution elements across the dish, few for telling focus from edge effects. Scan further out.`,
    ),
    graded(
      slopeShare(fitted),
      [0.65, 1],
      "The wavefront is so steep at the rim that it nearly points outside the scan, which distorts the map there. Refocus, or scan further out.",
    ),
    graded(
      region.darkShare,
      [0.05, 0.15],
      `Much of the ${dish.diameterM} m aperture is dark and was masked. The dish may be smaller than the one chosen (${dish.name}), or the feed far off.`,
    ),
    graded(
      jumpShare(fitted, Math.PI * umPerRad),
      // In a noisy map they show that unwrapping failed, which throws the fit far off.
      [0.001, (2 * mapNoiseUm) / umPerRad > 0.14 ? 0.001 : 0.01],
      "The phase jumps by over half a turn between neighbouring pixels. Where it does, the surface is wrong by half a wavelength.",
    ),
    {
      warnings: illumination
        ? []
        : ["The amplitude does not follow a tapered feed pattern, so no illumination is fitted."],
    },
  );
}

/** Focusing on a transmitter takes f²/R. An offset of that size is more likely a wrong `refocusMm` than a fault. */
function checkRefocus({ dish, options: { transmitter }, focus }: Fitted): Partial<Findings> {
  if (!transmitter) return {};
  const neededMm = (1000 * dish.focalLengthM ** 2) / transmitter.rangeM;
  const offsetMm = focus.secondaryOffsetMm.z;
  if (Math.abs(offsetMm) < neededMm / 2) return {};
  return graded(
    Math.abs(offsetMm),
    [1, 5],
    `The offset in z is ${offsetMm.toFixed(1)} mm, and focusing on the transmitter takes about ${neededMm.toFixed(1)} mm. Check transmitter.refocusMm, which is taken as ${transmitter.refocusMm ?? 0}: it is how far the secondary was moved out for the scan.`,
  );
}

/** The memo's ripple is for CARMA's optics. On another dish, say what was assumed unless the user chose. */
function checkDiffraction({ dish, options, average }: Fitted): Partial<Findings> {
  const byDefault =
    options.removeDiffraction === undefined && average.windows.some((one) => one.source.diffractionRemoved);
  if (!byDefault || [BUILT_IN_DISHES.ovro, BUILT_IN_DISHES.bima, BUILT_IN_DISHES.sza].includes(dish)) return {};
  return {
    warnings: [
      `The diffraction ripple of a hyperboloid ${dish.secondaryDiameterM} m across was removed, which shifts z. If the secondary is shaped or of another size, set removeDiffraction to false.`,
    ],
  };
}

function checkReferences({ options }: Fitted, references: ReferenceSummary[]): Partial<Findings> {
  const leftOut = references.flatMap(({ reference, status, reason, excludedFromWindows }) => {
    const where = status === "excluded" ? "" : ` of window ${excludedFromWindows.join(", ")}`;
    return reason ? [`Reference ${reference} is left out${where}: ${reason}.`] : [];
  });
  const unknown = (["excludeReferences", "keepReferences"] as const).flatMap((key) => {
    const absent = options[key]?.filter((wanted) => !references.some(({ reference }) => reference === wanted)) ?? [];
    return absent.length ? [`${key} lists ${absent.join(", ")}, but the data have no such reference.`] : [];
  });
  return { warnings: [...leftOut, ...unknown] };
}

/** The steepest smooth slope of the wavefront at the region's edge, over the scan's half width. */
function slopeShare({ dish, options, average, region, focus }: Fitted): number {
  const edgeM = region.outline.outerRadiusM;
  const radiiM = Float64Array.of(edgeM, 0.99 * edgeM);
  const pathsM = scaled(axialPaths(dish, radiiM), focus.secondaryOffsetMm.z / 1000);
  if (options.transmitter) addScaled(pathsM, nearFieldPathsM(dish, options.transmitter, radiiM), 1);
  const pointingRad = Math.hypot(focus.pointingArcmin.x, focus.pointingArcmin.y) * RAD_PER_ARCMIN;
  const slopeRad = Math.abs(pathsM[0] - pathsM[1]) / (0.01 * edgeM) + pointingRad;
  return slopeRad / (toWavelengthM(average.frequencyGHz) / (2 * average.resolutionM));
}

/** The share of the region's pixels whose path differs from a neighbour's by more than `limitUm`. */
function jumpShare({ region, focus }: Fitted, limitUm: number): number {
  const surfaceUm = new Float64Array(scatter(focus.surfaceUm, region));
  const jumps = [1, region.axisM.length].map((step) =>
    countWithin(absolute(difference(surfaceUm.subarray(step), surfaceUm)), limitUm / 2),
  );
  return Math.max(...jumps) / region.pixels.length;
}
