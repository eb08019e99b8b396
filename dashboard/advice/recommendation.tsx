import type { ComponentChildren, VNode } from "preact";
import { axisMove } from "../../core/advice/actuator-moves.ts";
import type { Finding } from "../../core/findings/finding.ts";
import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import type { Verdict } from "../../core/results/verdict.ts";
import { fixed, gain, plain } from "../../render/format.ts";
import { inPlainWords } from "../../render/settings/plain-words.ts";
import { axesNotes } from "../../render/tables/focus-tables.ts";
import { AXES, positionNotes } from "../../render/tables/verdict.ts";
import { antennaPath, type Tracked } from "../service/paths.ts";
import { Badge } from "../ui/badge.tsx";
import { Notice } from "../ui/notice.tsx";
import { ScienceFrequency } from "../ui/query-controls.tsx";
import { FrequencyNote } from "./frequency-note.tsx";
import { RecordMove } from "./moves.tsx";

const ORDER = ["adjust", "optional", "leave"];

/** Findings that explain the advice, and point to no fault. */
const EXPLANATIONS = ["moved-since-scan", "move-without-refocus", "best-position-without-refocus"];

/** A quantity is never broken across lines. */
function Sentence({ text }: { text: string }): VNode {
  const parts = text.split(/([\d.]+ ± [\d.]+ (?:mm|arcmin))/);
  return <>{parts.map((part, at) => (at % 2 ? <span key={at}>{part}</span> : part))}</>;
}

/** Each axis once, the most pressing first. */
function Axes({ focus, current }: { focus: FocusRecommendation; current: boolean }): VNode {
  const axes = AXES.toSorted((a, b) => ORDER.indexOf(focus.action[a]) - ORDER.indexOf(focus.action[b]));
  return (
    <ul class="axes">
      {axes.map((axis) => {
        const action = focus.action[axis];
        const { label, unit, correction } = axisMove(focus, axis);
        const mark = `${unit === "mm" ? "" : "θ"}${label.at(-1)}`;
        return (
          <li key={axis} class={current ? action : undefined}>
            <b class="axis">{action === "leave" ? mark : `${correction < 0 ? "−" : "+"}${mark}`}</b>
            <div>
              <p class={current && action === "adjust" ? "summary" : undefined}>
                <Sentence text={focus.words[axis]} />
              </p>
              {action !== "leave" && (
                <p class="note">
                  {focus.jointAxes?.includes(axis) ? "Together they gain" : "It gains"} {gain(focus.gainPercent[axis])}{" "}
                  in efficiency.
                </p>
              )}
            </div>
          </li>
        );
      })}
    </ul>
  );
}

function BestPosition({ focus }: { focus: FocusRecommendation }): VNode | null {
  const { bestPositionMm, uncertaintyMm } = focus;
  if (!bestPositionMm) return null;
  return (
    <div class="position">
      <p>
        <b>Best position (mm)</b>
        {AXES.map((axis) => (
          <span key={axis}>
            {" "}
            <i>{axis}</i> {fixed(bestPositionMm[axis], uncertaintyMm[axis] < 0.005 ? 3 : 2)}
          </span>
        ))}
      </p>
      <p class="note">
        {positionNotes(focus)} Unlike a move, it can be given to the control system any number of times.
      </p>
    </div>
  );
}

interface RecommendationProps {
  of: Tracked & { runId: string; frequencyGHz: number };
  focus: FocusRecommendation;
  verdict: Verdict;
  /** Why the result is not trusted. */
  doubts?: string[];
  laterRunId?: string | null;
  /** Links, set beside the button. */
  children?: ComponentChildren;
}

export function Recommendation(props: RecommendationProps): VNode {
  const { of, focus, verdict, doubts = [], laterRunId, children } = props;
  const state = verdict.action;
  const isDoubt = ({ severity }: Finding): boolean => severity === "doubt";
  const reasons = [...new Set([...doubts, ...focus.findings.filter(isDoubt).map(({ message }) => message)])];
  const remarks = focus.findings.filter((finding) => !isDoubt(finding) && finding.code !== "scan-superseded");
  // The summary leads with what disagrees, and ends with its doubts. Here each has a place of its own.
  const headline = focus.findings.reduce((text, { message }) => text.replace(message, ""), focus.summary).trim();
  const notices = (explains: boolean): VNode[] =>
    remarks
      .filter(({ code }) => EXPLANATIONS.includes(code) === explains)
      .map(({ message }) => (
        <Notice key={message} tone={explains ? "info" : "warning"}>
          <p>{inPlainWords(message)}</p>
        </Notice>
      ));
  return (
    <section class={`card recommendation ${state}`} aria-label="Recommendation">
      <header>
        <h2>
          Recommendation <Badge state={state} />
        </h2>
        <ScienceFrequency />
      </header>
      {laterRunId && (
        <Notice tone="info">
          <p>
            This antenna has been scanned again.{" "}
            <a href={antennaPath(laterRunId, of.antenna)}>Follow the latest scan</a> instead.
          </p>
        </Notice>
      )}
      {notices(false)}
      {state === "leave" && <p class="summary">{headline}</p>}
      {!focus.trusted && <p class="summary withheld">{headline}</p>}
      {reasons.length > 0 && (
        <ul class="doubts" aria-label="Why this result is not trusted">
          {reasons.map((doubt) => (
            <li key={doubt}>{inPlainWords(doubt)}</li>
          ))}
        </ul>
      )}
      <Axes focus={focus} current={!laterRunId && focus.trusted} />
      {!laterRunId && <BestPosition focus={focus} />}
      <FrequencyNote scans={[{ frequencyGHz: of.frequencyGHz, focus }]} />
      {notices(true)}
      <p class="note">
        {focus.trusted &&
          `All three moves together would gain ${gain(focus.totalGainPercent)} in efficiency at ${plain(focus.scienceFrequencyGHz)} GHz. `}
        Uncertainties are 1σ. {axesNotes(focus).join(" ")}
      </p>
      <div class="controls screen-only">
        {!laterRunId && <RecordMove after={of} advised={verdict} actuators={focus.actuators} />}
        {children}
      </div>
    </section>
  );
}
