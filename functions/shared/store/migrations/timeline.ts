import type { AntennaHistory, StoredEntry } from "../../history/antenna-history.ts";
import { emptyHistory, timesOf } from "../../history/antenna-history.ts";
import type { Migration } from "./migration.ts";

type OldMove = AntennaHistory["moves"][number] & { dataDigest: string | null };

/** A move follows its run, or else the run that now holds the same samples. */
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
  const holders = new Map(entries.map(({ runId, digests }) => [digests?.data, runId]));
  const relinked = (moves as OldMove[]).map(({ dataDigest, ...move }) =>
    runIds.has(move.runId ?? "") || dataDigest === null
      ? move
      : { ...move, runId: holders.get(dataDigest) ?? move.runId },
  );
  return { ...emptyHistory(antenna), moves: relinked, entries };
}

export const timeline: Migration = { history };
