import { type Finding, warning } from "../findings/finding.ts";
import type { Move } from "../results/move.ts";
import { AXES, perAxis, type Xyz } from "../results/vectors.ts";
import { type FocusScan, MIN_SIGMA_MM, moveNumbers } from "./focus-scan.ts";

/** A scan, with the times in ISO 8601 UTC between which it was made. They are equal where its time is known. */
export interface TimedScan extends FocusScan {
  earliest: string;
  latest: string;
}

/** The scans overrule the order of the records only when they fit another order better by this much χ². */
const MIN_CHI_SQUARED_GAIN = 9;

export function totalMove(moves: Move[]): Xyz {
  return perAxis((axis) => moves.reduce((total, { moveMm }) => total + moveMm[axis], 0));
}

export const timeOfMove = ({ madeAt, recordedAt }: Move): string => madeAt ?? recordedAt;

/**
 * The moves that were made after one of the scans. Both lists are oldest first.
 * Where the times leave the order open, the scan itself says whether the mirror had moved: a wrong guess either way
 * would have the move made twice, or undone.
 */
export function movesAfter(scans: TimedScan[], index: number, moves: Move[]): { moves: Move[]; findings: Finding[] } {
  const isBefore = (at: number, move: Move): boolean | undefined => {
    const { earliest, latest } = scans[at];
    if (at <= scans.findIndex(({ runId }) => runId === move.runId)) return true;
    if (earliest > timeOfMove(move)) return false;
    return move.madeAt !== null && latest <= move.madeAt ? true : undefined;
  };
  const scan = scans[index];
  const open = moves.filter((move) => isBefore(index, move) === undefined);
  const byRecords = open.filter(({ recordedAt }) => recordedAt < scan.latest).length;
  const after = (made: number): Move[] => moves.filter((move) => isBefore(index, move) ?? open.indexOf(move) >= made);

  const earlier = scans.findLastIndex(
    ({ trusted }, at) => at < index && trusted && open.every((move) => isBefore(at, move)),
  );
  if (open.length === 0 || !scan.trusted) return { moves: after(byRecords), findings: [] };
  if (earlier < 0) {
    const numbers = { runId: scan.runId, taken: byRecords > 0 ? "after" : "before", ...moveNumbers(totalMove(open)) };
    return { moves: after(byRecords), findings: [warning("move-order-unknown", "antenna", numbers)] };
  }

  const sinceEarlier = movesAfter(scans, earlier, moves).moves;
  const misfits = Array.from({ length: open.length + 1 }, (_, made) => {
    const later = after(made);
    return misfit(scan, scans[earlier], totalMove(sinceEarlier.filter((move) => !later.includes(move))));
  });
  const best = misfits.indexOf(Math.min(...misfits));
  if (misfits[byRecords] - misfits[best] < MIN_CHI_SQUARED_GAIN) return { moves: after(byRecords), findings: [] };
  const overruled = totalMove(open.slice(Math.min(best, byRecords), Math.max(best, byRecords)));
  const code = best < byRecords ? "scan-shows-no-move" : "scan-shows-move";
  return { moves: after(best), findings: [warning(code, "antenna", { runId: scan.runId, ...moveNumbers(overruled) })] };
}

/** χ² of the sizes alone: a move that shows with its sign reversed was still made. */
function misfit(scan: FocusScan, earlier: FocusScan, moveMm: Xyz): number {
  return AXES.reduce((total, axis) => {
    const changeMm = scan.secondaryOffsetMm[axis] - earlier.secondaryOffsetMm[axis];
    const sigmaMm = Math.hypot(scan.uncertaintyMm[axis], earlier.uncertaintyMm[axis], MIN_SIGMA_MM);
    return total + ((Math.abs(changeMm) - Math.abs(moveMm[axis])) / sigmaMm) ** 2;
  }, 0);
}

/** The net recorded move from one scan to another, if any is recorded between them. */
export function movesBetween(
  scans: TimedScan[],
  from: number,
  to: number,
  moves: Move[],
): { recordedMm?: Xyz; findings: Finding[] } {
  const [first, second] = [movesAfter(scans, from, moves), movesAfter(scans, to, moves)];
  const [firstMm, secondMm] = [totalMove(first.moves), totalMove(second.moves)];
  const same = first.moves.length === second.moves.length && first.moves.every((move) => second.moves.includes(move));
  return {
    recordedMm: same ? undefined : perAxis((axis) => firstMm[axis] - secondMm[axis]),
    findings: from === to ? [] : [...first.findings, ...second.findings],
  };
}
