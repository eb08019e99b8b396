import { InputError } from "../input-error.ts";
import { seededRandom } from "../numerics/random.ts";
import { RAD_PER_ARCMIN, RAD_PER_DEG } from "../numerics/units.ts";
import type { Directions } from "./direction-grid.ts";
import { exponentialSeries } from "./random.ts";
import { scanPath } from "./scan-path.ts";
import type { FullTruth } from "./truth.ts";

/** What the file records for each sample, and where the source really was as the dish saw it. */
export interface Pointings extends Directions {
  dazArcmin: Float64Array;
  delArcmin: Float64Array;
}

export function simulatePointings(truth: FullTruth, stepArcmin: number): Pointings {
  const { offsets, elevationDeg, lagIntegrations, jitterArcmin, jitterIntegrations, jitterRecorded } = truth;
  if (offsets !== "sky" && elevationDeg === undefined) {
    throw new InputError(`To simulate "${offsets}" offsets, give "elevationDeg".`);
  }
  const planned = scanPath(truth, 0);
  const lagged = lagIntegrations ? scanPath(truth, lagIntegrations) : planned;
  const random = seededRandom(truth.seed + 0.25);
  const [az, el] = (["az", "el"] as const).map((axis) => {
    const jitter = exponentialSeries(planned.az.length, jitterArcmin, jitterIntegrations, random);
    return {
      recorded: planned[axis].map((steps, i) => steps * stepArcmin + (jitterRecorded ? jitter[i] : 0)),
      trueRad: lagged[axis].map((steps, i) => (steps * stepArcmin + jitter[i]) * RAD_PER_ARCMIN),
    };
  });
  if (offsets === "sky") {
    const [l, m] = [az.trueRad.map(Math.sin), el.trueRad.map((angleRad) => -Math.sin(angleRad))];
    return { dazArcmin: az.recorded, delArcmin: el.recorded, l, m };
  }

  // The mount turns by A = daz / cos E and e = del from a source at elevation E.
  const sourceRad = (elevationDeg ?? 0) * RAD_PER_DEG;
  const [cos, sin] = [Math.cos(sourceRad), Math.sin(sourceRad)];
  return {
    dazArcmin: offsets === "mount" ? az.recorded.map((arcmin) => arcmin / cos) : az.recorded,
    delArcmin: el.recorded,
    l: az.trueRad.map((angleRad) => cos * Math.sin(angleRad / cos)),
    m: el.trueRad.map(
      (e, i) => sin * Math.cos(sourceRad + e) - Math.cos(az.trueRad[i] / cos) * cos * Math.sin(sourceRad + e),
    ),
  };
}
