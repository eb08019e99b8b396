import { toMoveMm } from "../../../core/advice/actuator-moves.ts";
import { checkMoves, type MoveChecks } from "../../../core/advice/check-moves.ts";
import type { FocusScan } from "../../../core/advice/focus-scan.ts";
import { type FollowUp, followUp } from "../../../core/advice/follow-up.ts";
import { buildTimeline, type Placed, type ScanTimes, type Timeline } from "../../../core/advice/timeline.ts";
import type { AntennaId } from "../../../core/antenna-id.ts";
import { doubt, warning } from "../../../core/findings/finding.ts";
import type { Work } from "../../../core/results/move.ts";
import { type AntennaHistory, type StoredEntry, type StoredWork, timesOf } from "./antenna-history.ts";

/** A run that counts in a history, and the later runs of the same files, which do not. */
export type CountedRun = StoredEntry & ScanTimes & Placed & { copies: string[] };

/** An antenna's timeline, which has at least one scan. */
export interface OpenHistory extends Timeline<CountedRun> {
  antenna: AntennaId;
  /** As its latest run spells it. */
  telescope: string;
  /** As the run that was uploaded last describes them. */
  actuators: FocusScan["actuators"];
  /** The moves are checked when this is first called. */
  checked(): MoveChecks;
  followUp(index: number, options?: FocusScan["options"]): FollowUp;
}

export function openHistory(history: AntennaHistory): OpenHistory | undefined {
  const { antenna, entries, deleted, movesLostAt } = history;
  if (entries.length === 0) return undefined;
  const { scans, copies } = countRuns(entries);
  const { actuators } = entries[entries.length - 1];
  const timeline = buildTimeline({
    scans,
    deleted: [...deleted, ...copies],
    // What the actuators did is the fact, so mending their description mends the moves too.
    moves: history.moves.flatMap(inForce).map((move) => ({
      ...move,
      moveMm: (move.actuatorMove && toMoveMm(actuators, move.actuatorMove)) ?? move.moveMm,
    })),
    adjustments: history.adjustments.flatMap(inForce),
  });
  let checks: MoveChecks | undefined;
  const checked = (): MoveChecks => (checks ??= checkMoves(timeline));
  return {
    ...timeline,
    antenna,
    telescope: timeline.scans[scans.length - 1].telescope,
    actuators,
    checked,
    followUp(index, options) {
      const { revisionFailed, revision, createdAt } = timeline.scans[index];
      const found = followUp({ ...timeline, deleted }, checked(), index, options);
      if (revisionFailed) found.disagreements.push(warning("revision-failed", "antenna", { revision }));
      if (movesLostAt !== null && createdAt < movesLostAt && found.laterRunId === null) {
        found.disagreements.push(doubt("moves-lost", "antenna", { at: movesLostAt }));
      }
      return found;
    },
  };
}

function inForce<Kind extends Work>({ request: _, takenBack, ...work }: StoredWork<Kind>): StoredWork<Kind>[] {
  return takenBack ? [] : [work as StoredWork<Kind>];
}

/** The same files count once, also if they come again without their date. Entries are in the order of upload. */
function countRuns(entries: StoredEntry[]): { scans: Omit<CountedRun, keyof Placed>[]; copies: ScanTimes[] } {
  const scans: Omit<CountedRun, keyof Placed>[] = [];
  const copies: ScanTimes[] = [];
  const originals = new Map<string, (typeof scans)[number]>();
  for (const entry of entries) {
    const times = timesOf(entry);
    const upload = entry.digests?.upload ?? entry.runId;
    const original = originals.get(upload) ?? (entry.firstObserved === null ? originals.get(times.data) : undefined);
    if (original) {
      original.copies.push(entry.runId);
      copies.push(times);
      continue;
    }
    const scan = { ...entry, ...times, copies: [] };
    scans.push(scan);
    originals.set(upload, scan);
    if (entry.firstObserved !== null) originals.set(times.data, scan);
  }
  return { scans, copies };
}

/** Where the run, or the run that it is a copy of, stands among those that count; -1 if nowhere. */
export function indexOfRun({ scans }: OpenHistory, id: string): number {
  return scans.findLastIndex(({ runId, copies }) => runId === id || copies.includes(id));
}

/** The scans whose maps may be used: their surfaces are trusted, and no sign of theirs is reversed. Oldest first. */
export function trustedMaps(history: OpenHistory): CountedRun[] {
  const { signDoubts } = history.checked();
  // Samples that were uploaded again with other settings are one map.
  const lastOf = new Map(history.scans.map((scan) => [`${scan.data} ${scan.at}`, scan]));
  return history.scans.filter(
    (scan, index) =>
      scan.surfaceTrusted &&
      signDoubts(index, scan.options).length === 0 &&
      lastOf.get(`${scan.data} ${scan.at}`) === scan,
  );
}
