import { planPointings } from "../core/campaign/plan-scan.ts";
import type { ScanPlan } from "../core/results/scan-plan.ts";
import { csv, rounded } from "./data/csv.ts";
import type { Exported } from "./exported.ts";

/** A plan's pointings, for an observing script. */
export function exportPointings(plan: ScanPlan): Exported {
  return csv(
    ["timeS", "dazArcmin", "delArcmin", "purpose"],
    planPointings(plan).map(({ timeS, dazArcmin, delArcmin, visit }) => [
      rounded(timeS, 3),
      rounded(dazArcmin, 5),
      rounded(delArcmin, 5),
      visit ? "visit" : "map",
    ]),
  );
}
