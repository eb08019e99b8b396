import { type Finding, messagesOf, warning } from "../findings/finding.ts";
import { InputError } from "../input-error.ts";
import type { AntennaResult } from "../results/antenna-result.ts";
import type { FocusAction, FocusRecommendation } from "../results/focus-recommendation.ts";
import { AXES, type Axis, perAxis, type Xyz } from "../results/vectors.ts";
import { focusErrorUm, ruzeEfficiency } from "./efficiency.ts";
import { DEFAULT_SCIENCE_FREQUENCY_GHZ, MAX_GAIN_PERCENT, movedPart } from "./focus-constants.ts";
import { bestPosition, focusScanOf, moveNumbers, refocusOf } from "./focus-scan.ts";

/** At 230 GHz, the least that the memo refocused for is worth 14 %, and the most that it left alone 10 %. */
const ADJUST = { gainPercent: 12, sigmas: 3 };
const OPTIONAL = { gainPercent: 2, sigmas: 2 };

/** For a negative and a positive move. They hold for a secondary of either kind, and for a feed. */
const DIRECTIONS: Record<Axis, [string, string]> = {
  x: ["toward −x (left, seen from the front)", "toward +x (right, seen from the front)"],
  y: ["toward −y (down, with the dish at the horizon)", "toward +y (up, with the dish at the horizon)"],
  z: ["toward the primary", "away from the primary"],
};

interface FocusOptions {
  scienceFrequencyGHz?: number;
  /** How far the mirror has been moved since the scan. The advice is then what is left to do. */
  movedMm?: Xyz;
  /** What the antenna's other scans add. A doubt among them withholds the advice. */
  findings?: Finding[];
}

/** How to move the secondary or feed, and whether it is worth doing for observing at the science frequency. */
export function recommendFocus(result: AntennaResult, options: FocusOptions = {}): FocusRecommendation {
  const { movedMm, findings = [] } = options;
  const scienceFrequencyGHz =
    options.scienceFrequencyGHz ?? result.options.scienceFrequencyGHz ?? DEFAULT_SCIENCE_FREQUENCY_GHZ;
  if (!(Number.isFinite(scienceFrequencyGHz) && scienceFrequencyGHz > 0)) {
    throw new InputError(`The science frequency must be a positive number of GHz, not ${scienceFrequencyGHz}.`);
  }
  const scan = focusScanOf(result);
  const { uncertaintyMm } = scan;
  const doubts = findings.filter(({ severity }) => severity === "doubt");
  const trusted = scan.trusted && doubts.length === 0;
  const part = movedPart(result.dish);
  const correctionMm = perAxis((axis) => 0 - scan.secondaryOffsetMm[axis] - (movedMm?.[axis] ?? 0));
  const errorUm = focusErrorUm(result.dish, correctionMm);
  const gainFrom = (rmsUm: number): number =>
    Math.min(MAX_GAIN_PERCENT, 100 * (1 / ruzeEfficiency(rmsUm, scienceFrequencyGHz) - 1));
  const gainPercent = perAxis((axis) => gainFrom(errorUm[axis]));

  const action = perAxis((axis): FocusAction => {
    const meets = (bar: typeof ADJUST): boolean =>
      trusted &&
      gainPercent[axis] >= bar.gainPercent &&
      Math.abs(correctionMm[axis]) >= bar.sigmas * uncertaintyMm[axis];
    return meets(ADJUST) ? "adjust" : meets(OPTIONAL) ? "optional" : "leave";
  });
  const distrust = scan.trusted ? "cannot be trusted" : "rests on data too poor to trust";
  const words = perAxis((axis) => {
    const move = moveInWords(axis, correctionMm[axis], uncertaintyMm[axis]);
    if (action[axis] === "adjust") return `Move the ${part} ${move}.`;
    if (action[axis] === "optional") return `Optional: move the ${part} ${move}.`;
    const why = gainPercent[axis] < OPTIONAL.gainPercent ? "would gain little" : "is too uncertain";
    return `Leave ${axis} as it is: a move of ${move} ${trusted ? why : distrust}.`;
  });

  const moves = (wanted: FocusAction): string[] =>
    AXES.filter((axis) => action[axis] === wanted).map((axis) => words[axis]);
  const nothing = trusted
    ? `Leave the ${part} where it is.`
    : `Do not move the ${part} on this result${scan.trusted ? `. ${messagesOf(doubts).join(" ")}` : ": the data are too poor to trust."}`;
  const summary = [...moves("adjust"), ...moves("optional")].join(" ") || nothing;
  const totalGainPercent = gainFrom(Math.hypot(...Object.values(errorUm)));
  // A control system applies a position unread, so an untrusted result must not offer one.
  const bestPositionMm = trusted ? bestPosition(scan) : null;
  const refocusMm = refocusOf(scan);
  const outdated = (result.findings ?? []).filter(({ code }) => code === "near-field-outdated");
  return {
    correctionMm,
    uncertaintyMm,
    bestPositionMm,
    action,
    words,
    summary,
    scienceFrequencyGHz,
    gainPercent,
    totalGainPercent,
    trusted,
    ...(outdated.length > 0 && outdatedAdvice({ correctionMm, uncertaintyMm })),
    findings: [
      ...findings,
      ...outdated,
      ...(movedMm ? [warning("moved-since-scan", "antenna", moveNumbers(movedMm))] : []),
      ...(bestPositionMm && refocusMm ? [warning("best-position-without-refocus", "antenna", { refocusMm })] : []),
    ],
  };
}

/** What takes the place of the advice from a result that an earlier release got wrong. */
export function outdatedAdvice({
  correctionMm,
  uncertaintyMm,
}: Pick<FocusRecommendation, "correctionMm" | "uncertaintyMm">): Partial<FocusRecommendation> {
  const move = (axis: Axis): string => moveInWords(axis, correctionMm[axis], uncertaintyMm[axis]);
  return {
    action: perAxis((): FocusAction => "leave"),
    words: perAxis((axis) => `Leave ${axis} as it is: a move of ${move(axis)} comes from an outdated reduction.`),
    summary: "Do not move the secondary on this result: reduce the run again first.",
    trusted: false,
  };
}

function moveInWords(axis: Axis, moveMm: number, uncertaintyMm: number): string {
  const digits = uncertaintyMm < 0.005 ? 3 : 2;
  const size = `${Math.abs(moveMm).toFixed(digits)} ± ${Math.max(0.001, uncertaintyMm).toFixed(digits)} mm`;
  return `${size} ${DIRECTIONS[axis][moveMm < 0 ? 0 : 1]}`;
}
