import type { VNode } from "preact";
import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import type { Verdict } from "../../core/results/verdict.ts";
import { inPlainWords } from "../../render/settings/plain-words.ts";
import { isOnlyMapDoubted, MAP_DOUBTED, summaryAfterVerdict, VERDICT_WORDS } from "../../render/tables/verdict.ts";

const WORDS = {
  ...VERDICT_WORDS,
  processing: "Processing",
  done: "Done",
  failed: "Failed",
  incomplete: "Needs settings",
  rough: "Rough surface",
  copy: "Copy",
};

export type State = keyof typeof WORDS;

export function Badge({ state }: { state: State }): VNode {
  return <span class={`badge ${state}`}>{WORDS[state]}</span>;
}

export function MapDoubtedBadge({ verdict }: { verdict: Verdict | null }): VNode | null {
  return isOnlyMapDoubted(verdict) ? <span class="badge untrusted">{MAP_DOUBTED}</span> : null;
}

interface AdviceProps {
  focus: FocusRecommendation;
  state: State;
  /** Whether the advice is what is left after a recorded move. */
  moved?: boolean;
}

/** A recommendation in a table's cell. */
export function Advice({ focus, state, moved }: AdviceProps): VNode {
  return (
    <div class="advice">
      <Badge state={state} />
      <span>
        {state === "superseded"
          ? "Follow the antenna’s latest scan instead."
          : inPlainWords(summaryAfterVerdict(focus))}
        {moved && state !== "superseded" && <span class="note"> This allows for the move that was recorded.</span>}
      </span>
    </div>
  );
}
