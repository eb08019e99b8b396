import type { Finding } from "../findings/finding.ts";
import type { Move } from "../results/move.ts";
import type { Xyz } from "../results/vectors.ts";
import { compareFocus } from "./compare-focus.ts";
import { movesAfter, movesBetween, type TimedScan, totalMove } from "./place-moves.ts";

export interface FollowUp {
  movesSince: Move[];
  /** Their sum; undefined if there are none. */
  movedMm?: Xyz;
  findings: Finding[];
}

/** What an antenna's history adds to the advice from one of its scans. Both lists are oldest first. */
export function followUp(scans: TimedScan[], index: number, moves: Move[]): FollowUp {
  const since = movesAfter(scans, index, moves);
  return {
    movesSince: since.moves,
    movedMm: since.moves.length > 0 ? totalMove(since.moves) : undefined,
    findings: [...checkLastMove(scans, index, moves), ...since.findings],
  };
}

/** With a sign reversed, each scan advises twice the last move, so the advice must stop at the first sight of it. */
function checkLastMove(scans: TimedScan[], index: number, moves: Move[]): Finding[] {
  const previous = scans.findLastIndex(({ trusted }, at) => at < index && trusted);
  if (previous < 0) return [];
  const { recordedMm } = movesBetween(scans, previous, index, moves);
  const { findings } = compareFocus(scans[index], scans[previous], { recordedMm });
  // Scans that were made to follow gravity are no test of a move.
  if (!recordedMm && findings.some(({ code }) => code === "elevations-differ")) return [];
  return findings.some(({ code }) => code === "sign-reversed" || code === "move-differs") ? findings : [];
}
