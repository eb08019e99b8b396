import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import type { Tracking } from "../../functions/api/schemas/history.ts";
import { verdictOf } from "../../render/tables/verdict.ts";
import type { State } from "../ui/badge.tsx";

/** A result's advice as it stands today: less the moves made since, and void once there is a later scan. */
export function standing(
  own: FocusRecommendation,
  tracking: Tracking | null,
): { focus: FocusRecommendation; state: State } {
  const focus = tracking?.remaining ?? own;
  return { focus, state: tracking?.laterRunId && focus.trusted ? "superseded" : verdictOf(focus) };
}
