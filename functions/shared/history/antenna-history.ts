import type { FocusScan } from "../../../core/advice/focus-scan.ts";
import type { DeletedScan } from "../../../core/advice/follow-up.ts";
import type { Recorded, ScanTimes } from "../../../core/advice/timeline.ts";
import type { AntennaId } from "../../../core/antenna-id.ts";
import type { AntennaResult } from "../../../core/results/antenna-result.ts";
import type { FocusRecommendation } from "../../../core/results/focus-recommendation.ts";
import type { Adjustment, Move, Work } from "../../../core/results/move.ts";
import { antennaKey } from "../../../core/settings.ts";
import { PREFIXES } from "../../wiring.ts";
import { nameFor } from "../store/digest.ts";

export interface StoredEntry extends FocusScan, Pick<ScanTimes, "createdAt" | "firstObserved"> {
  revision: number;
  /** Whether a later revision was refused. */
  revisionFailed: boolean;
  label: string | null;
  date: string;
  dateSource: "observed" | "uploaded";
  observedTime: string | null;
  surfaceRmsUm: AntennaResult["surfaceRmsUm"];
  surfaceTrusted: boolean;
  action: FocusRecommendation["action"];
  /** As this run spells it. */
  telescope: string;
  resultPrefix: string;
  /** Of the antenna's data files, and of those with the run's settings. Null in an entry from format 1. */
  digests: { data: string; upload: string } | null;
}

export type StoredWork<Kind extends Work = Work> = Recorded<Kind> & {
  /** Digests of the request's Idempotency-Key and of its body. */
  request?: { key: string; body: string };
  /** Work with a key is kept when it is taken back, so that a late retry does not record it again. */
  takenBack?: true;
};

/** One entry for each run of an antenna, and the work that was recorded. */
export interface AntennaHistory {
  antenna: AntennaId;
  moves: StoredWork<Move>[];
  adjustments: StoredWork<Adjustment>[];
  deleted: DeletedScan[];
  /** When the history was rebuilt without its moves. */
  movesLostAt: string | null;
  entries: StoredEntry[];
}

export function emptyHistory(antenna: AntennaId): AntennaHistory {
  return { antenna, moves: [], adjustments: [], deleted: [], movesLostAt: null, entries: [] };
}

export function timesOf(entry: StoredEntry): ScanTimes {
  const { runId, createdAt, firstObserved, observedTime, dateSource, date, digests } = entry;
  const observed = observedTime ?? (dateSource === "observed" ? date : null);
  return { runId, createdAt, observed, firstObserved, data: digests?.data ?? runId };
}

/** A telescope's name is users' text, so keys hold its hash. Case and spacing do not make another telescope. */
export function telescopeId(telescope: string): string {
  return nameFor(telescope.normalize("NFC").trim().replace(/\s+/g, " ").toLowerCase());
}

export function historyPrefix(telescope?: string): string {
  return telescope === undefined ? PREFIXES.history : `${PREFIXES.history}${telescopeId(telescope)}.`;
}

export function historyKey({ telescope, antenna }: { telescope: string; antenna: AntennaId }): string {
  return `${historyPrefix(telescope)}${antennaKey(antenna)}`;
}

export function ascending<T>(key: (item: T) => string): (a: T, b: T) => number {
  return (a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b));
}
