import { absolute, filled, indicesWithin, lengths, lesser, put, weightedSum } from "../numerics/arrays.ts";
import { withScratch } from "../numerics/scratch.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import type { Struts } from "./schema.ts";

type Points = Record<"xM" | "yM", Float64Array>;

/** Each point's distance from the nearest strut's centre line, which runs from the axis to the rim. */
function strutDistancesM(anglesDeg: number[], { xM, yM }: Points): Float64Array {
  const nearestM = filled(xM.length, Number.POSITIVE_INFINITY);
  for (const angleDeg of anglesDeg) {
    const [cos, sin] = [Math.cos(angleDeg * RAD_PER_DEG), Math.sin(angleDeg * RAD_PER_DEG)];
    withScratch(() => {
      const acrossM = absolute(weightedSum([yM, xM], [cos, -sin]));
      const beyondAxis = indicesWithin(weightedSum([xM, yM], [cos, sin]), Number.NEGATIVE_INFINITY, 0);
      nearestM.set(lesser(nearestM, put(acrossM, beyondAxis, filled(beyondAxis.length, Number.POSITIVE_INFINITY))));
    });
  }
  return nearestM;
}

/** Each point's distance from the side of the nearest shadow, as wide as it is at that radius. Negative inside it. */
export function strutClearanceM({ anglesDeg, widthM, widening = [] }: Struts, points: Points): Float64Array {
  const { xM, yM } = points;
  const shadowM = filled(xM.length, widthM);
  for (const step of widening.toSorted((a, b) => a.fromRadiusM - b.fromRadiusM)) {
    const beyond = indicesWithin(lengths(xM, yM), step.fromRadiusM);
    put(shadowM, beyond, filled(beyond.length, step.widthM));
  }
  return weightedSum([strutDistancesM(anglesDeg, points), shadowM], [1, -0.5]);
}
