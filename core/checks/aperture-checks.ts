import { doubt, type Finding, graded, warning } from "../findings/finding.ts";
import type { Fitted } from "../fitting/fit-average.ts";
import { depthSigma, findStruts, rayDepths } from "../imaging/find-struts.ts";
import { gather, pixelsBetween } from "../imaging/map-grid.ts";
import { largest, mean, median } from "../numerics/statistics.ts";
import { checkRim } from "./rim-test.ts";

// Whether the amplitude shows the dish that was described: its rim, its struts and its central shadow.

/** Struts are elsewhere if the described ones have under this fraction of the depth there, and by so many σ. */
const MAX_DESCRIBED_DEPTH = 0.4;
const MIN_STRUT_SIGMAS = 3.5;
/** Without noise, the edges' ringing still gives about this. */
const MIN_DEPTH_SIGMA = 0.02;

export function checkAperture(fitted: Fitted): Finding[] {
  const { optics, region, illumination } = fitted;
  const { darkFraction } = region;
  return [
    ...checkRim(fitted),
    ...checkStruts(fitted),
    ...graded(darkFraction, [0.05, 0.15], "aperture-dark", "antenna", {
      darkFraction,
      diameterM: optics.dish.diameterM,
      dish: optics.dish.name,
    }),
    ...checkCentralShadow(fitted),
    ...(illumination ? [] : [warning("illumination-unfitted", "antenna", {})]),
  ];
}

/** A dish that was only assumed is not trusted once the map disagrees with it at all: its optics may reverse the moves. */
export function doubtAssumedDish(findings: Finding[]): Finding[] {
  if (!findings.some(({ code }) => code.startsWith("aperture-") || code === "shadow-bright")) return findings;
  return findings.map((finding) => (finding.code === "dish-assumed" ? { ...finding, severity: "doubt" } : finding));
}

/** What each setting does to an angle on the map. */
const MIRRORINGS: Record<string, (angleDeg: number) => number> = {
  flipElevation: (angleDeg) => -angleDeg,
  flipAzimuth: (angleDeg) => 180 - angleDeg,
  conjugate: (angleDeg) => angleDeg + 180,
};

function checkStruts({ optics, average: { amplitude, axisM } }: Fitted): Finding[] {
  const describedDeg = optics.dish.struts?.anglesDeg ?? [];
  if (!describedDeg.length) return [];
  const depths = rayDepths(optics, amplitude, axisM);
  const depthAt = (anglesDeg: number[]): number =>
    mean(anglesDeg.map((angleDeg) => depths[Math.round(angleDeg + 720) % 360]));
  const isShownInstead = (anglesDeg: number[]): boolean =>
    depthAt(describedDeg) < MAX_DESCRIBED_DEPTH * depthAt(anglesDeg) &&
    (depthAt(anglesDeg) - Math.max(0, depthAt(describedDeg))) * Math.sqrt(anglesDeg.length) >
      MIN_STRUT_SIGMAS * Math.max(MIN_DEPTH_SIGMA, depthSigma(depths));
  // All the struts of a mirrored layout together show in a map that is too noisy for any one to be found.
  const mirrored = Object.entries(MIRRORINGS)
    .map(([setting, mirror]) => ({
      setting,
      anglesDeg: describedDeg.map((angleDeg) => (mirror(angleDeg) + 720) % 360),
    }))
    .filter(({ anglesDeg }) => isShownInstead(anglesDeg));
  const deepest = Math.max(...mirrored.map(({ anglesDeg }) => depthAt(anglesDeg)));
  const likely = mirrored.filter(({ anglesDeg }) => depthAt(anglesDeg) > 0.7 * deepest);
  const foundDeg = likely[0]?.anglesDeg.toSorted((a, b) => a - b) ?? findStruts(optics, amplitude, axisM).anglesDeg;
  // Fewer dips than there are struts may be panels that are far out, or cables.
  if (foundDeg.length < describedDeg.length || !isShownInstead(foundDeg)) return [];
  return [
    doubt("struts-misplaced", "antenna", { foundDeg, describedDeg, settings: likely.map(({ setting }) => setting) }),
  ];
}

function checkCentralShadow({ optics, average: { amplitude, axisM, resolutionM } }: Fitted): Finding[] {
  const shadowM = optics.blockageM;
  if (optics.isOffset && !shadowM) return [];
  const between = (innerM: number, outerM: number): Float64Array =>
    gather(amplitude, pixelsBetween(axisM, innerM, outerM));
  const amplitudeRatio =
    largest(between(0, shadowM / 2)) / median(between(shadowM + resolutionM, shadowM + 3 * resolutionM));
  // A shadow narrower than the resolution is not expected to look dark.
  const limit = shadowM > resolutionM ? 0.9 : 1.5;
  return graded(amplitudeRatio, [limit, Number.POSITIVE_INFINITY], "shadow-bright", "antenna", { amplitudeRatio });
}
