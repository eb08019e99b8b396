import type { FocusAction, FocusRecommendation } from "../../core/results/focus-recommendation.ts";

/** Not core's own list, whose module would bring zod into the browser. */
export const AXES = ["x", "y", "z"] as const;

export type Verdict = FocusAction | "untrusted";

export const VERDICT_WORDS: Record<Verdict, string> = {
  adjust: "Adjust",
  optional: "Optional",
  leave: "Leave",
  untrusted: "Not trusted",
};

/** The most pressing of the three axes' actions. */
export function verdictOf({ action, trusted }: { action: FocusRecommendation["action"]; trusted: boolean }): Verdict {
  if (!trusted) return "untrusted";
  return (["adjust", "optional"] as const).find((pressing) => Object.values(action).includes(pressing)) ?? "leave";
}

/** The summary, for where it follows its verdict and "Optional" would stand twice. */
export function summaryAfterVerdict({ summary }: FocusRecommendation): string {
  return summary.replace(/^Optional: (.)/, (_, first: string) => first.toUpperCase());
}
