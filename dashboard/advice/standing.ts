import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import type { RunAntenna } from "../../functions/api/schemas/run.ts";
import type { State } from "../ui/badge.tsx";

/** A result's advice as it stands today, less the moves made since, and the service's verdict on it. */
export function standing(
  own: FocusRecommendation,
  { tracking, verdict }: Pick<RunAntenna, "tracking" | "verdict">,
): { focus: FocusRecommendation; state: State } {
  return { focus: tracking?.remaining ?? own, state: verdict?.action ?? "processing" };
}
