import { doubt, type Finding, graded, warning } from "../findings/finding.ts";
import type { Fitted } from "../fitting/fit-average.ts";
import { alignmentOf, focusModel } from "../fitting/fit-focus.ts";
import type { Patch } from "../fitting/resolve-wraps.ts";
import { gather, scatter } from "../imaging/map-grid.ts";
import {
  absolute,
  addScaled,
  countWithin,
  difference,
  lengths,
  put,
  quotient,
  scaled,
  weightedSum,
} from "../numerics/arrays.ts";
import { floats, floatsFrom } from "../numerics/scratch.ts";
import { dot, largest, rms, sum } from "../numerics/statistics.ts";
import { pathUmPerRad, RAD_PER_ARCMIN, toWavelengthM } from "../numerics/units.ts";
import { nearFieldPathsM, paraxialRefocusMm } from "../telescope/near-field.ts";
import { curvatureTerm } from "../telescope/path-terms.ts";
import { type Points, pointsOf } from "../telescope/rays.ts";
import { sensitivityOf } from "../telescope/sensitivity.ts";

/** Spherical aberration is taken for a nearby source if it is this much of the variance, and shifts z by so many λ. */
const NEARBY_SOURCE = {
  alone: { explainedFraction: 0.4, shiftWavelengths: 3 },
  withOffset: { explainedFraction: 0.05, shiftWavelengths: 1.5 },
};
/** The offsets, of the dark part and of the illumination, are in dish radii. */
const MIN_NULL = { darkFraction: 0.03, darkOffset: 0.4, litOffset: 0.15, farOutFraction: 0.02 };
/** Both fits have as many terms. Even a dish whose errors are all of low order seldom favours one by this much. */
const MIRRORED_RMS_RATIO = [2, 4] as const;
/** Of the fit region. A larger patch is no panel. */
const MAX_AMBIGUOUS_FRACTION = 0.04;

export function checkWavefront(fitted: Fitted, mapNoiseUm: number): Finding[] {
  const nearby = [...checkCurvature(fitted), ...checkNull(fitted)];
  const slopeFraction = rimSlopeFraction(fitted);
  const steep = graded(slopeFraction, [0.75, 1], "wavefront-steep", "antenna", { slopeFraction });
  // Either makes the phase wrap, which is then no finding of its own.
  if (nearby.length) return [...nearby, ...steep];
  return [...checkRefocus(fitted), ...checkOffsetSide(fitted), ...steep, ...checkWraps(fitted, mapNoiseUm)];
}

/** A source at a range R adds -r²/2R. A move in z mimics all of that but a little spherical aberration. */
function checkCurvature({ optics, options: { transmitter }, region, model, focus, average }: Fitted): Finding[] {
  const leftM2 = curvatureTerm(region);
  const shiftMmPerUm = alignmentOf(optics, model.remove(leftM2)).secondaryOffsetMm.z;
  const pathUmPerM2 = (2 * dot(focus.surfaceUm, leftM2)) / dot(leftM2, leftM2);
  const explainedFraction = (dot(focus.surfaceUm, leftM2) * pathUmPerM2) / 2 / dot(focus.surfaceUm, focus.surfaceUm);
  const shiftWavelengths = Math.abs(shiftMmPerUm * pathUmPerM2) / (1000 * toWavelengthM(average.frequencyGHz));
  const rangeM = 1 / (-2e-6 * pathUmPerM2 + (transmitter ? 1 / transmitter.rangeM : 0));
  const offsetMm = focus.secondaryOffsetMm.z;
  // Where the mirror was not moved out for the source, the same curvature also accounts for the offset in z.
  const explainsOffset = Math.abs(offsetMm - shiftMmPerUm * pathUmPerM2) < 0.5 * Math.abs(offsetMm);
  const limits = NEARBY_SOURCE[explainsOffset ? "withOffset" : "alone"];
  if (!(rangeM > 0 && explainedFraction > limits.explainedFraction && shiftWavelengths > limits.shiftWavelengths))
    return [];
  return [doubt("source-nearby", "antenna", { rangeM, explainedFraction, statedRangeM: transmitter?.rangeM ?? null })];
}

/**
 * A resolved source multiplies the aperture by its visibility at each point's own baseline. A null of that is a dark
 * band, which lies to one side of the dish or has the phase half a turn out beyond it. One that only grazes the rim is
 * no darker than the edge of a panel that is far out, so it must show both signs, and dim that whole side as well.
 */
function checkNull({ optics, region, focus, average, illumination }: Fitted): Finding[] {
  const { darkFraction, darkOffset } = region;
  if (!darkFraction) return [];
  const radianUm = pathUmPerRad(average.frequencyGHz) / 2;
  const farOutFraction = countWithin(absolute(focus.surfaceUm), radianUm) / region.pixels.length;
  const signs = [darkOffset > MIN_NULL.darkOffset, farOutFraction > MIN_NULL.farOutFraction];
  const litOffset = illumination ? Math.hypot(illumination.x, illumination.y) / (optics.widthM / 2) : 1;
  const isNull =
    darkFraction >= MIN_NULL.darkFraction
      ? signs.some(Boolean)
      : signs.every(Boolean) && litOffset > MIN_NULL.litOffset;
  return isNull ? [doubt("source-resolved", "antenna", { darkFraction })] : [];
}

/** An offset of the size of the refocus that a transmitter needs is more likely a misstated refocus than a fault. */
function checkRefocus({ optics, focus }: Fitted): Finding[] {
  if (!optics.transmitter) return [];
  const { rangeM, refocusMm = 0, refocusYMm = 0 } = optics.transmitter;
  return (["y", "z"] as const).flatMap((axis) => {
    const [neededMm, offsetMm] = [paraxialRefocusMm(optics, rangeM)[axis], focus.secondaryOffsetMm[axis]];
    if (!neededMm || Math.abs(offsetMm) < Math.abs(neededMm) / 2) return [];
    const numbers = { axis, offsetMm, neededMm, refocusMm: axis === "y" ? refocusYMm : refocusMm };
    return graded(Math.abs(offsetMm), [1, 5], "refocus-doubtful", "antenna", numbers);
  });
}

/**
 * An offset dish is not symmetric top to bottom. Taken upside down, it leaves some of its misfocus in the map, and the
 * advice can be reversed. A dish that is well focused, or much rougher than that, shows nothing.
 */
function checkOffsetSide({ optics, region, average, focus }: Fitted): Finding[] {
  if (!optics.isOffset) return [];
  const mirroredUm = scaled(gather(average.pathUm, region), 0.5);
  focusModel(optics, { xM: region.xM, yM: scaled(region.yM, -1) }).remove(mirroredUm);
  const numbers = { rmsUm: focus.surfaceRmsUm.final, mirroredRmsUm: rms(mirroredUm) };
  return graded(numbers.rmsUm / numbers.mirroredRmsUm, MIRRORED_RMS_RATIO, "offset-reversed", "antenna", numbers);
}

/** The steepest smooth slope of the wavefront at the region's edge, over the scan's half width. */
function rimSlopeFraction({ optics, average, region, focus }: Fitted): number {
  const scale = region.outline.outerRadiusM / optics.reachM;
  const [edge, inside] = [scale, 0.99 * scale].map((by) => pointsOf(optics.rim, by));
  const { y, z } = focus.secondaryOffsetMm;
  const tilt = sensitivityOf(optics).slopePerM;
  const pathsM = (points: Points): Float64Array => {
    const { offsetY, offsetZ, slopeY } = optics.pathTerms(points);
    // The offsets' own tilt is counted in the pointing. Only on an offset dish does y defocus too.
    const yMm = optics.isOffset ? y : 0;
    const own = scaled(weightedSum([offsetY, offsetZ, slopeY], [yMm, z, -yMm * tilt.y.y - z * tilt.z.y]), 1e-3);
    if (optics.transmitter) addScaled(own, nearFieldPathsM(optics, optics.transmitter, points), 1);
    return own;
  };
  const slopes = quotient(difference(pathsM(edge), pathsM(inside)), scaled(lengths(edge.xM, edge.yM), 0.01));
  const pointingRad = Math.hypot(focus.pointingArcmin.x, focus.pointingArcmin.y) * RAD_PER_ARCMIN;
  const slopeRad = largest(absolute(slopes)) + pointingRad;
  return slopeRad / (toWavelengthM(average.frequencyGHz) / (2 * average.resolutionM));
}

function checkWraps(fitted: Fitted, mapNoiseUm: number): Finding[] {
  const { region, focus, patches, average } = fitted;
  const umPerRad = pathUmPerRad(average.frequencyGHz);
  const describe = (chosen: Patch[]) => {
    const { xM, yM, heightUm } = chosen.reduce((a, b) => (b.areaFraction > a.areaFraction ? b : a));
    return {
      count: chosen.length,
      xM,
      yM,
      heightUm,
      areaFraction: sum(chosen.map(({ areaFraction }) => areaFraction)),
    };
  };
  const [ambiguous, unwrapped] = [
    patches.filter(({ state }) => state === "ambiguous"),
    patches.filter(({ state }) => state === "unwrapped"),
  ];

  const surfaceUm = floatsFrom(scatter(focus.surfaceUm, region));
  for (const { pixels } of patches) put(surfaceUm, pixels, floats(pixels.length).fill(Number.NaN));
  const jumps = [1, region.axisM.length].map((step) =>
    countWithin(absolute(difference(surfaceUm.subarray(step), surfaceUm)), (Math.PI * umPerRad) / 2),
  );
  const areaFraction = Math.max(...jumps) / region.pixels.length;
  // In a noisy map jumps show that unwrapping failed, which throws the fit far off.
  const findings = graded(
    areaFraction,
    [0.001, (2 * mapNoiseUm) / umPerRad > 0.14 ? 0.001 : 0.01],
    "phase-jumps",
    "antenna",
    { areaFraction },
  );
  if (ambiguous.length) {
    const { heightUm: _, ...numbers } = describe(ambiguous);
    findings.push(
      ...graded(numbers.areaFraction, [0, MAX_AMBIGUOUS_FRACTION], "phase-ambiguous", "antenna", {
        ...numbers,
        ambiguityUm: Math.PI * umPerRad,
      }),
    );
  }
  if (unwrapped.length) findings.push(warning("phase-unwrapped", "antenna", describe(unwrapped)));
  return findings;
}
