import { filled } from "../numerics/arrays.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import type { Points } from "./aberrations.ts";

/** Each point's distance from the nearest strut's centre line, which runs from the axis to the rim. */
export function strutDistancesM(anglesDeg: number[], { xM, yM }: Points): Float64Array {
  const nearestM = filled(xM.length, Number.POSITIVE_INFINITY);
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
