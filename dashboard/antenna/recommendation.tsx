import type { VNode } from "preact";
import type { FocusAction, FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import { gain, millimetres, plain } from "../../render/format.ts";
import { AXES, verdictOf } from "../../render/tables/verdict.ts";
import { resultApi } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { Badge } from "../ui/badge.tsx";
import { Loaded } from "../ui/notice.tsx";
import { frequencyQuery, ScienceFrequency } from "../ui/query-controls.tsx";

/** A quantity is never broken across lines. */
function Sentence({ text }: { text: string }): VNode {
  const parts = text.split(/([\d.]+ ± [\d.]+ mm)/);
  return <>{parts.map((part, at) => (at % 2 ? <span key={at}>{part}</span> : part))}</>;
}

/** Where a move is needed, it stands alone in large type, above any that are optional. */
function Headline({ focus }: { focus: FocusRecommendation }): VNode {
  const sentences = (action: FocusAction): string[] =>
    AXES.filter((axis) => focus.action[axis] === action).map((axis) => focus.words[axis]);
  const needed = sentences("adjust");
  return (
    <div>
      {(needed.length > 0 ? needed : [focus.summary]).map((text) => (
        <p key={text} class="summary">
          <Sentence text={text} />
        </p>
      ))}
      {needed.length > 0 && <p>{sentences("optional").join(" ")}</p>}
    </div>
  );
}

function Moves({ focus }: { focus: FocusRecommendation }): VNode {
  return (
    <ul class="moves">
      {AXES.map((axis) => (
        <li key={axis} class={focus.action[axis]}>
          <header>
            <b>Correction in {axis}</b>
            {focus.trusted && <Badge state={focus.action[axis]} />}
          </header>
          <p class="value">{millimetres(focus.correctionMm[axis], focus.uncertaintyMm[axis])} mm</p>
          <p class="note">
            {focus.words[axis]}
            {focus.action[axis] !== "leave" && ` It gains ${gain(focus.gainPercent[axis])} in efficiency.`}
          </p>
        </li>
      ))}
    </ul>
  );
}

export function Recommendation({ result }: { result: Antenna }): VNode {
  const resource = useResource<FocusRecommendation>(resultApi(result, "/focus", frequencyQuery()));
  const verdict = resource.data && verdictOf(resource.data);
  return (
    <section class={`card recommendation ${verdict ?? ""}`} aria-label="Recommendation">
      <header>
        <h2>Recommendation {verdict && <Badge state={verdict} />}</h2>
        <ScienceFrequency />
      </header>
      <Loaded from={resource}>
        {(focus) => (
          <>
            <Headline focus={focus} />
            {result.quality.doubts.length > 0 && (
              <ul class="doubts" aria-label="Why this result is not trusted">
                {result.quality.doubts.map((doubt) => (
                  <li key={doubt}>{doubt}</li>
                ))}
              </ul>
            )}
            <Moves focus={focus} />
            <p class="note">
              {focus.trusted &&
                `All three moves together would gain ${gain(focus.totalGainPercent)} in efficiency at ${plain(focus.scienceFrequencyGHz)} GHz. `}
              Directions are as seen from the front of the dish. Uncertainties are 1σ.
            </p>
          </>
        )}
      </Loaded>
    </section>
  );
}
