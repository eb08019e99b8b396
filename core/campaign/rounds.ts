import type { Placed } from "../advice/timeline.ts";
import type { Adjustment } from "../results/move.ts";

/** Panel work, and the scans that were made after it and before any more. */
export interface Round<Scan> {
  /** None in the first round, unless work was recorded before any map. */
  adjustments: Adjustment[];
  scans: Scan[];
}

/** Oldest first. Work with no usable map between counts as one job, since no map can tell its parts apart. */
export function splitRounds<Scan extends Placed>(
  { scans, adjustments }: { scans: Scan[]; adjustments: Adjustment[] },
  isUsable: (scan: Scan) => boolean,
): Round<Scan>[] {
  const rounds: Round<Scan>[] = [{ adjustments: [], scans: [] }];
  let taken = 0;
  const takeWork = (upTo: number): void => {
    if (upTo > taken && rounds[rounds.length - 1].scans.some(isUsable)) rounds.push({ adjustments: [], scans: [] });
    rounds[rounds.length - 1].adjustments.push(...adjustments.slice(taken, upTo));
    taken = upTo;
  };
  for (const scan of scans) {
    takeWork(scan.adjustmentsBefore);
    rounds[rounds.length - 1].scans.push(scan);
  }
  takeWork(adjustments.length);
  return rounds;
}
