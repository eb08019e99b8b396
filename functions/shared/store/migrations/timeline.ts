import { buildTimeline } from "../../../../core/advice/timeline.ts";
import type { AntennaHistory, StoredEntry } from "../../history/antenna-history.ts";
import { emptyHistory, timesOf } from "../../history/antenna-history.ts";
import type { Migration } from "./migration.ts";

type OldMove = AntennaHistory["moves"][number] & { dataDigest: string | null };

/** Format 2 kept nothing of a deleted run, so a move that followed one is given the scan that was then the latest. */
function history({ antenna, entries: old, moves }: AntennaHistory & { moves: OldMove[] }): AntennaHistory {
  const entries = old.map(
    (entry): StoredEntry => ({
      ...entry,
      firstObserved: timesOf(entry).observed,
      revisionFailed: false,
      surfaceTrusted: entry.trusted,
    }),
  );
  const runIds = new Set(entries.map(({ runId }) => runId));
  const { scans } = buildTimeline({ scans: moves.length > 0 ? entries.map(timesOf) : [], moves: [] });
  const relinked = (moves as OldMove[]).map(({ dataDigest, ...move }) => {
    if (move.runId === null || runIds.has(move.runId)) return move;
    const heir = scans.findLast(({ data }) => data === dataDigest);
    const known = scans.findLast(({ createdAt }) => move.madeAt === null && createdAt < move.recordedAt);
    return { ...move, runId: (heir ?? known ?? move).runId };
  });
  return { ...emptyHistory(antenna), moves: relinked, entries };
}

export const timeline: Migration = { history };
