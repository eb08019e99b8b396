import type { VNode } from "preact";
import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import { summaryAfterVerdict, VERDICT_WORDS, verdictOf } from "../../render/tables/verdict.ts";

const WORDS = { ...VERDICT_WORDS, processing: "Processing", done: "Done", failed: "Failed" };

export function Badge({ state }: { state: keyof typeof WORDS }): VNode {
  return <span class={`badge ${state}`}>{WORDS[state]}</span>;
}

/** A recommendation in a table's cell. */
export function Advice({ focus }: { focus: FocusRecommendation }): VNode {
  return (
    <div class="advice">
      <Badge state={verdictOf(focus)} />
      <span>{summaryAfterVerdict(focus)}</span>
    </div>
  );
}
