import { doubt, type Finding } from "../findings/finding.ts";
import type { Move } from "../results/move.ts";
import { AXES, type Xyz } from "../results/vectors.ts";
import { compareFocus, type FocusChange, MENDING_SETTING } from "./compare-focus.ts";
import { movesAfter, movesBetween, type TimedScan, totalMove } from "./place-moves.ts";

export interface FollowUp {
  movesSince: Move[];
  /** Their sum; undefined if there are none. */
  movedMm?: Xyz;
  findings: Finding[];
}

/** Each request makes these comparisons again, so a long history is not searched to its start. */
const MAX_EARLIER_CHECKS = 20;

/** What an antenna's history adds to the advice from one of its scans. Both lists are oldest first. */
export function followUp(
  scans: TimedScan[],
  index: number,
  moves: Move[],
  earlierChecks = MAX_EARLIER_CHECKS,
): FollowUp {
  const since = movesAfter(scans, index, moves);
  const last = checkLastMove(scans, index, moves);
  const isFaulty = last?.findings.some(({ code }) => code === "sign-reversed" || code === "move-differs");
  return {
    movesSince: since.moves,
    movedMm: since.moves.length > 0 ? totalMove(since.moves) : undefined,
    findings: [
      ...(last && isFaulty ? last.findings : []),
      ...findEarlierReversals(scans, index, moves, earlierChecks),
      ...since.findings,
    ],
  };
}

/** With a sign reversed, each scan advises twice the last move, so the advice must stop at the first sight of it. */
function checkLastMove(scans: TimedScan[], index: number, moves: Move[]): FocusChange | undefined {
  const previous = scans.findLastIndex(({ trusted }, at) => at < index && trusted);
  if (previous < 0) return undefined;
  const { recordedMm } = movesBetween(scans, previous, index, moves);
  const change = compareFocus(scans[index], scans[previous], { recordedMm });
  // Scans that were made to follow gravity are no test of a move.
  return !recordedMm && change.findings.some(({ code }) => code === "elevations-differ") ? undefined : change;
}

/** Scanning again mends no sign. A reversal stands until its setting changes, or a later move tests that axis. */
function findEarlierReversals(scans: TimedScan[], index: number, moves: Move[], checks: number): Finding[] {
  const findings: Finding[] = [];
  const untested = new Set(AXES);
  for (let at = index; checks > 0 && at > 0 && at >= index - checks && untested.size > 0; at--) {
    const verdict = scans[at].trusted ? checkLastMove(scans, at, moves)?.moveCheck?.verdict : undefined;
    for (const axis of untested) {
      if (verdict?.[axis] !== "reversed" && verdict?.[axis] !== "confirmed") continue;
      untested.delete(axis);
      const setting = MENDING_SETTING[axis];
      const [then, now] = [at, index].map((each) => scans[each].options[setting] ?? false);
      if (verdict[axis] === "confirmed" || at === index || then !== now) continue;
      findings.push(
        doubt("sign-reversed-earlier", "antenna", { axis, runId: scans[at].runId, setting, value: `${!now}` }),
      );
    }
  }
  return findings;
}
