import { type Finding, focusDoubts, messagesOf, warning } from "../findings/finding.ts";
import type { AntennaResult } from "../results/antenna-result.ts";
import type { FocusRecommendation } from "../results/focus-recommendation.ts";
import type { PanelReport } from "../results/panel-report.ts";
import type { AntennaReduction } from "../results/reduction.ts";
import { AXES, perAxis } from "../results/vectors.ts";
import type { Verdict } from "../results/verdict.ts";
import { emptyWorkSheet } from "../results/work-sheet.ts";
import { moveNumbers } from "./focus-scan.ts";
import type { FollowUp } from "./follow-up.ts";
import { recommendFocus } from "./recommend-focus.ts";
import { totalMove } from "./timeline.ts";

/** A result as every view shows it. */
export interface Judged {
  /** With its timeline's doubts. */
  result: AntennaResult;
  /** As the scan measured it. */
  focus: FocusRecommendation;
  /** Less the moves since. */
  remaining: FocusRecommendation;
  verdict: Verdict;
}

export const NO_FOLLOW_UP: FollowUp = { movesSince: [], laterRunId: null, resultFindings: [], disagreements: [] };

const isDoubt = ({ severity }: Finding): boolean => severity === "doubt";
const isSuperseding = ({ code }: Finding): boolean => code === "scan-superseded";

/** The one place that decides whether a result may be acted on. `remaining` is its advice less the moves since. */
export function decideVerdict(remaining: FocusRecommendation, own: Finding[], followUp: FollowUp): Verdict {
  const { resultFindings, disagreements } = followUp;
  const surfaceTrusted = ![...resultFindings, ...own].some(isDoubt);
  const withheld = (action: Verdict["action"], ...reason: string[]): Verdict => ({
    action,
    moveMm: null,
    surfaceTrusted,
    reason: reason.join(" "),
  });
  const doubts = focusDoubts([...resultFindings, ...own, ...disagreements]);
  if (doubts.length > 0 || !remaining.trusted) {
    const action = doubts.some(({ code }) => code.startsWith("sign-reversed")) ? "sign-reversed" : "untrusted";
    return withheld(action, "Make no move on this result.", ...messagesOf(doubts));
  }
  const superseding = resultFindings.find(isSuperseding);
  if (superseding) return withheld("superseded", superseding.message);

  const action = (["adjust", "optional"] as const).find((each) => AXES.some((axis) => remaining.action[axis] === each));
  const moved = AXES.flatMap((axis) => (remaining.action[axis] === action && remaining.actuators?.[axis]) || []);
  return {
    action: action ?? "leave",
    moveMm: action ? perAxis((axis) => (remaining.action[axis] === action ? remaining.correctionMm[axis] : 0)) : null,
    ...(moved.length > 0 && {
      actuatorMove: Object.fromEntries(moved.map(({ name, correction }) => [name, correction])),
    }),
    surfaceTrusted,
    reason: [...messagesOf(disagreements), remaining.summary].join(" "),
  };
}

export function judgeResult(
  result: AntennaResult,
  science: { scienceFrequencyGHz?: number } = {},
  followUp = NO_FOLLOW_UP,
): Judged {
  const { movesSince, resultFindings, disagreements } = followUp;
  const movedMm = movesSince.length > 0 ? totalMove(movesSince) : undefined;
  const findings = resultFindings.filter(({ scope }) => scope !== "panel");
  const left = recommendFocus(result, { ...science, movedMm, findings: [...findings, ...disagreements] });
  const verdict = decideVerdict(left, result.findings, followUp);

  const followed = movedMm ? [warning("advice-already-followed", "antenna", moveNumbers(movedMm))] : [];
  const own = recommendFocus(result, { ...science, findings: [...followed, ...findings, ...disagreements] });
  const lead = messagesOf(own.trusted ? [...findings.filter(isSuperseding), ...followed, ...disagreements] : []);
  return {
    result: withFindings(result, resultFindings.filter(isDoubt)),
    focus: { ...own, summary: [...lead, own.summary].join(" ") },
    remaining: left.trusted ? { ...left, summary: verdict.reason } : left,
    verdict,
  };
}

/** A reduction with what its timeline adds. A doubt empties its work sheet. */
export function reductionWith<Reduction extends Pick<AntennaReduction, "result" | "panels">>(
  reduction: Reduction,
  added: Finding[],
): Reduction {
  const { result, panels } = reduction;
  if (added.length === 0) return reduction;
  const noted = (report: PanelReport): PanelReport => {
    if (added.some(isDoubt)) return emptyWorkSheet(report, added);
    return {
      ...report,
      findings: [...added, ...report.findings],
      warnings: [...messagesOf(added), ...report.warnings],
    };
  };
  return { ...reduction, result: withFindings(result, added), panels: panels && noted(panels) };
}

function withFindings(result: AntennaResult, added: Finding[]): AntennaResult {
  if (added.length === 0) return result;
  const { quality } = result;
  const doubts = messagesOf(focusDoubts(added));
  return {
    ...result,
    quality: {
      ...quality,
      trusted: quality.trusted && doubts.length === 0,
      surfaceTrusted: quality.surfaceTrusted && !added.some(isDoubt),
      doubts: [...doubts, ...quality.doubts],
    },
    findings: [...added, ...result.findings],
    warnings: [...messagesOf(added), ...result.warnings],
  };
}
