import { type Finding, messagesOf, warning } from "../findings/finding.ts";
import { InputError } from "../input-error.ts";
import { applied, inner, inverse, type Transform } from "../numerics/three-vectors.ts";
import { ruzeEfficiency } from "../numerics/units.ts";
import type { AntennaResult } from "../results/antenna-result.ts";
import type { ActuatorName, FocusAction, FocusRecommendation } from "../results/focus-recommendation.ts";
import { AXES, type Axis, perAxis, type Xyz } from "../results/vectors.ts";
import { opticsOf } from "../telescope/optics.ts";
import type { Dish } from "../telescope/schema.ts";
import { sensitivityOf } from "../telescope/sensitivity.ts";
import { type ActuatorAxes, axisMove, mmPerUnitOf } from "./actuator-moves.ts";
import { focusErrorUm } from "./efficiency.ts";
import { DEFAULT_SCIENCE_FREQUENCY_GHZ, MAX_GAIN_PERCENT, movedPart } from "./focus-constants.ts";
import { bestPosition, focusScanOf, moveNumbers, positionMm, refocusMoveMm } from "./focus-scan.ts";
import { chiSquare, covarianceMm2, jointAxes, onlyAlong } from "./joint-axes.ts";

/** At 230 GHz, the least that the memo refocused for is worth 14 %, and the most that it left alone 10 %. */
// A move of one, two or three axes together needs the χ² that is as rare as 3σ is, or as 2σ.
const ADJUST = { gainPercent: 12, chiSquares: [9, 11.83, 14.16] };
const OPTIONAL = { gainPercent: 2, chiSquares: [4, 6.18, 8.02] };

/** For a negative and a positive move. They hold for a secondary of either kind, and for a feed. */
const DIRECTIONS: Record<ActuatorName, [string, string]> = {
  xMm: ["toward −x (left, seen from the front)", "toward +x (right, seen from the front)"],
  yMm: ["toward −y (down, with the dish at the horizon)", "toward +y (up, with the dish at the horizon)"],
  zMm: ["toward the primary", "away from the primary"],
  tiltXArcmin: ["about −x (its top edge toward the primary)", "about +x (its top edge away from the primary)"],
  tiltYArcmin: ["about −y (its +x edge away from the primary)", "about +y (its +x edge toward the primary)"],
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
  const optics = opticsOf(result.dish);
  const covariance = covarianceMm2(result.uncertainty);
  const actuators = scan.actuators && inActuators(scan.actuators, correctionMm, covariance);
  const joint = jointAxes(sensitivityOf(optics).squareUm2PerMm2, optics.mmPerUnit);
  const gainFrom = (moveMm: Xyz): number =>
    Math.min(MAX_GAIN_PERCENT, 100 * (1 / ruzeEfficiency(focusErrorUm(optics, moveMm), scienceFrequencyGHz) - 1));
  const gainPercent = perAxis((axis) => gainFrom(onlyAlong(joint[axis], correctionMm)));

  const action = perAxis((axis): FocusAction => {
    const meets = (bar: typeof ADJUST): boolean =>
      trusted &&
      gainPercent[axis] >= bar.gainPercent &&
      chiSquare(joint[axis], correctionMm, covariance) >= bar.chiSquares[joint[axis].length - 1];
    return meets(ADJUST) ? "adjust" : meets(OPTIONAL) ? "optional" : "leave";
  });
  const distrust = scan.trusted ? "cannot be trusted" : "rests on data too poor to trust";
  const advice = { correctionMm, uncertaintyMm, ...(actuators && { actuators }) };
  const words = perAxis((axis) => {
    const { label, unit } = axisMove(advice, axis);
    const others = joint[axis].filter((other) => other !== axis).map((other) => axisMove(advice, other).label);
    const move = `${moveInWords(advice, axis, result.dish)}${others.length ? `, together with ${others.join(" and ")}` : ""}`;
    const verb = unit === "mm" ? "move" : "tilt";
    if (action[axis] === "adjust") return `${unit === "mm" ? "Move" : "Tilt"} the ${part} ${move}.`;
    if (action[axis] === "optional") return `Optional: ${verb} the ${part} ${move}.`;
    const why = gainPercent[axis] < OPTIONAL.gainPercent ? "would gain little" : "is too uncertain";
    return `Leave ${label} as it is: a ${verb} of ${move}${others.length ? "," : ""} ${trusted ? why : distrust}.`;
  });

  const moves = (wanted: FocusAction): string[] =>
    AXES.filter((axis) => action[axis] === wanted).map((axis) => words[axis]);
  const nothing = trusted
    ? `Leave the ${part} where it is.`
    : `Do not move the ${part} on this result${scan.trusted ? `. ${messagesOf(doubts).join(" ")}` : ": the data are too poor to trust."}`;
  const summary = [...moves("adjust"), ...moves("optional")].join(" ") || nothing;
  const totalGainPercent = gainFrom(correctionMm);
  // A control system applies a position unread, so an untrusted result must not offer one.
  const bestPositionMm = trusted ? bestPosition(scan) : null;
  const { y: refocusYMm, z: refocusMm } = refocusMoveMm(scan);
  const refocus = (refocusMm || refocusYMm) && { refocusMm, ...(refocusYMm && { refocusYMm }) };
  const isPositionUnused = scan.options.secondaryPositionMm && !positionMm(scan);
  const outdated = (result.findings ?? []).filter(({ code }) => code === "near-field-outdated");
  const together = AXES.filter((axis) => joint[axis].length > 1);
  return {
    ...advice,
    ...(together.length > 0 && { jointAxes: together }),
    bestPositionMm,
    elevationDeg: scan.elevationDeg,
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
      ...(isPositionUnused ? [warning("position-unused", "antenna", {})] : []),
      ...(movedMm ? [warning("moved-since-scan", "antenna", moveNumbers(movedMm))] : []),
      ...(refocus && trusted ? [warning("move-without-refocus", "antenna", refocus)] : []),
      ...(bestPositionMm && refocus ? [warning("best-position-without-refocus", "antenna", refocus)] : []),
    ],
  };
}

/** What takes the place of the advice from a result that an earlier release got wrong. */
export function outdatedAdvice({
  correctionMm,
  uncertaintyMm,
}: Pick<FocusRecommendation, "correctionMm" | "uncertaintyMm">): Partial<FocusRecommendation> {
  const move = (axis: Axis): string => moveInWords({ correctionMm, uncertaintyMm }, axis);
  return {
    action: perAxis((): FocusAction => "leave"),
    words: perAxis((axis) => `Leave ${axis} as it is: a move of ${move(axis)} comes from an outdated reduction.`),
    summary: "Do not move the secondary on this result: reduce the run again first.",
    trusted: false,
  };
}

function inActuators(
  actuators: ActuatorAxes,
  correctionMm: Xyz,
  covariance: Transform,
): FocusRecommendation["actuators"] {
  const perMm = inverse(mmPerUnitOf(actuators));
  return perAxis((axis) => {
    const row = perAxis((along) => perMm[along][axis]);
    return {
      ...actuators[axis],
      correction: inner(row, correctionMm),
      uncertainty: Math.sqrt(Math.max(0, inner(row, applied(covariance, row)))),
    };
  });
}

function moveInWords(advice: Parameters<typeof axisMove>[0], axis: Axis, dish?: Dish): string {
  const { name, label, unit, correction, uncertainty } = axisMove(advice, axis);
  const digits = uncertainty < 0.005 ? 3 : 2;
  const size = `${Math.abs(correction).toFixed(digits)} ± ${Math.max(0.001, uncertainty).toFixed(digits)} ${unit}`;
  if (!dish?.actuators?.turnDeg) return `${size} ${DIRECTIONS[name][correction < 0 ? 0 : 1]}`;
  return `${size} ${unit === "mm" ? "along" : "about"} the actuators' ${correction < 0 ? "−" : "+"}${label.at(-1)} axis`;
}
