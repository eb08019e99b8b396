import type { FocusScan } from "../../../core/advice/focus-scan.ts";
import type { TimedScan } from "../../../core/advice/place-moves.ts";
import type { AntennaId } from "../../../core/antenna-id.ts";
import type { AntennaResult } from "../../../core/results/antenna-result.ts";
import type { FocusRecommendation } from "../../../core/results/focus-recommendation.ts";
import type { Move } from "../../../core/results/move.ts";
import { antennaKey } from "../../../core/settings.ts";
import { PREFIXES } from "../../wiring.ts";
import { nameFor } from "../store/digest.ts";

export interface StoredEntry extends FocusScan {
  revision: number;
  label: string | null;
  date: string;
  dateSource: "observed" | "uploaded";
  observedTime: string | null;
  createdAt: string;
  surfaceRmsUm: AntennaResult["surfaceRmsUm"];
  action: FocusRecommendation["action"];
  /** As this run spells it. */
  telescope: string;
  resultPrefix: string;
  /** Of the antenna's data files, and of those with the run's settings. Null in an entry from format 1. */
  digests: { data: string; upload: string } | null;
}

export interface StoredMove extends Move {
  /** Of the data of the run that it followed, which may be deleted and uploaded again. */
  dataDigest: string | null;
}

/** One entry for each run of an antenna, and its recorded moves. */
export interface AntennaHistory {
  antenna: AntennaId;
  entries: StoredEntry[];
  /** Oldest first. */
  moves: StoredMove[];
}

/** A run that counts in a history, and the later runs of the same files, which do not. */
export type CountedRun = StoredEntry & TimedScan & { copies: string[] };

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

/** The runs in the order in which they were observed, with each set of files once. */
export function countRuns({ entries }: Pick<AntennaHistory, "entries">): CountedRun[] {
  const byUpload = new Map<string, CountedRun>();
  const firstUploadOf = new Map<string, string>();
  for (const entry of entries.toSorted(ascending(({ createdAt, runId }) => createdAt + runId))) {
    const { data, upload } = entry.digests ?? { data: entry.runId, upload: entry.runId };
    // Data that come again with other settings were not observed again.
    const firstUpload = firstUploadOf.get(data) ?? entry.createdAt;
    firstUploadOf.set(data, firstUpload);
    const original = byUpload.get(upload);
    if (original) original.copies.push(entry.runId);
    else byUpload.set(upload, { ...entry, ...boundTime(entry, firstUpload), copies: [] });
  }
  return [...byUpload.values()].sort(ascending(({ latest, createdAt, runId }) => latest + createdAt + runId));
}

/** The moves, each after the run that now holds the data that it followed. */
export function linkMoves(moves: StoredMove[], runs: CountedRun[]): Move[] {
  return moves.map(({ dataDigest, ...move }) => {
    const isThere = runs.some(({ runId }) => runId === move.runId);
    const heir = isThere ? undefined : runs.findLast(({ digests }) => digests?.data === dataDigest);
    return heir ? { ...move, runId: heir.runId } : move;
  });
}

/** A scan with no time of day was made on its date, if it has one, and before it was uploaded. */
function boundTime(entry: StoredEntry, uploadedAt: string): Pick<TimedScan, "earliest" | "latest"> {
  if (entry.observedTime !== null) return { earliest: entry.observedTime, latest: entry.observedTime };
  if (entry.dateSource === "uploaded") return { earliest: "", latest: uploadedAt };
  const [start, end] = [`${entry.date}T00:00:00.000Z`, `${entry.date}T23:59:59.999Z`];
  return { earliest: start, latest: [start, uploadedAt, end].sort()[1] };
}

export function ascending<T>(key: (item: T) => string): (a: T, b: T) => number {
  return (a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b));
}
