import { doubt, type Finding, warning } from "../findings/finding.ts";
import type { Fitted } from "../fitting/fit-average.ts";
import { GAIN_ERROR, NEGLIGIBLE_RAD } from "../flagging/flags.ts";
import { AXES, perAxis } from "../numerics/three-vectors.ts";
import { pathUmPerRad } from "../numerics/units.ts";
import type { Xyz } from "../results/vectors.ts";
import { sensitivityOf } from "../telescope/sensitivity.ts";
import type { Assessment } from "../uncertainty/assess.ts";
import type { Systematic } from "../uncertainty/disagreements.ts";

/** Systematic errors are known only roughly, so each is judged at this many times its estimate. */
const MARGIN = 1.5;
/** The RMS phase that costs 1 % of the gain, by Ruze's formula. A focus that may be so wrong is not worth setting. */
const FOCUS_RAD = 0.1;

/**
 * Doubts each result that the systematic errors could change. They are in its uncertainty already, so they must also be
 * most of that: the focus, if they could cost gain, and the surface, if turning screws by the map could make it worse.
 */
export function testFit({ average, optics }: Fitted, { systematics, noise, uncertainty }: Assessment): Finding[] {
  const umPerRad = pathUmPerRad(average.frequencyGHz) / 2;
  const { systematicNoiseUm: mapUm = 0, mapNoiseUm, trueSurfaceRmsUm: surfaceUm } = noise;
  const offsetMm = perAxis((axis) => Math.hypot(...systematics.map((own) => own.secondaryOffsetMm[axis])));
  const { squareUm2PerMm2 } = sensitivityOf(optics);
  const costUm = (own: Xyz, axis: keyof Xyz): number => own[axis] * Math.sqrt(squareUm2PerMm2[axis][axis]);
  const isDecisive = (own: keyof Xyz): boolean =>
    offsetMm[own] > uncertainty.repeatabilityMm[own] / Math.SQRT2 &&
    MARGIN * costUm(offsetMm, own) > FOCUS_RAD * umPerRad;
  // Errors that are too large to be linear may have moved the focus by more than its uncertainty says.
  const worst = AXES.reduce((a, b) => (costUm(offsetMm, b) > costUm(offsetMm, a) ? b : a));
  const axis = mapUm > GAIN_ERROR[0] * umPerRad ? worst : AXES.find(isDecisive);
  const spoilsSurface = mapUm > Math.max(mapNoiseUm / Math.SQRT2, surfaceUm / MARGIN, NEGLIGIBLE_RAD * umPerRad);

  const findings = systematics.flatMap(({ offsetArcmin, mapUm: errorUm }) =>
    offsetArcmin && errorUm > (NEGLIGIBLE_RAD * umPerRad) / MARGIN
      ? [warning("second-source", "antenna", { offsetArcmin, errorUm })]
      : [],
  );
  if (!axis && !spoilsSurface) return findings;
  const size = (own: Systematic): number => (axis ? own.secondaryOffsetMm[axis] : own.mapUm);
  const { source } = systematics.reduce((a, b) => (size(b) > size(a) ? b : a));
  const verdict = axis
    ? doubt("focus-uncertain", "antenna", { source, axis, errorMm: offsetMm[axis], mapUm })
    : doubt("surface-uncertain", "surface", { source, mapUm, surfaceUm });
  return [verdict, ...findings];
}
