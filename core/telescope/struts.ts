import { RAD_PER_DEG } from "../numerics/units.ts";
import type { Struts } from "./schema.ts";

type Points = Record<"xM" | "yM", Float64Array>;

/** Each point's distance from the nearest strut's centre line, which runs from the axis to the rim. */
function strutDistancesM(anglesDeg: number[], { xM, yM }: Points): Float64Array {
  const nearestM = new Float64Array(xM.length).fill(Number.POSITIVE_INFINITY);
  for (const angleDeg of anglesDeg) {
    lowerToStrut(nearestM, xM, yM, Math.cos(angleDeg * RAD_PER_DEG), Math.sin(angleDeg * RAD_PER_DEG));
  }
  return nearestM;
}

function lowerToStrut(nearestM: Float64Array, xM: Float64Array, yM: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < xM.length; i++) {
    if (xM[i] * cos + yM[i] * sin > 0) nearestM[i] = Math.min(nearestM[i], Math.abs(yM[i] * cos - xM[i] * sin));
  }
}

/** Each point's distance from the side of the nearest shadow, as wide as it is at that radius. Negative inside it. */
export function strutClearanceM({ anglesDeg, widthM, widening = [] }: Struts, points: Points): Float64Array {
  const { xM, yM } = points;
  const steps = widening.toSorted((a, b) => a.fromRadiusM - b.fromRadiusM);
  const clearanceM = strutDistancesM(anglesDeg, points);
  for (let i = 0; i < clearanceM.length; i++) {
    let shadowM = widthM;
    for (let step = 0; step < steps.length; step++) {
      if (xM[i] * xM[i] + yM[i] * yM[i] >= steps[step].fromRadiusM ** 2) shadowM = steps[step].widthM;
    }
    clearanceM[i] -= shadowM / 2;
  }
  return clearanceM;
}
