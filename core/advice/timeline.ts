import type { Adjustment, Move, Work } from "../results/move.ts";
import { perAxis, type Xyz } from "../results/vectors.ts";

/** What is known of when a scan was made. Times are in ISO 8601 UTC, so they sort as text. */
export interface ScanTimes {
  runId: string;
  /** When it was uploaded. */
  createdAt: string;
  /** Its stated date, or date and time. */
  observed: string | null;
  /** The same, before any edit. */
  firstObserved: string | null;
  /** Equal for two uploads of the same samples. */
  data: string;
}

/** A move or an adjustment as it was recorded. It follows the scan of `runId`, unless `madeAt` says otherwise. */
export type Recorded<Kind extends Work> = Omit<Kind, "at">;

export interface Records<Scan> {
  scans: Scan[];
  /** Runs that were deleted. They keep their instants, so that no other event loses its own. */
  deleted?: ScanTimes[];
  moves: Recorded<Move>[];
  adjustments?: Recorded<Adjustment>[];
}

/** A scan's instant, and how many of the timeline's moves and adjustments came before it. */
export interface Placed {
  at: string;
  movesBefore: number;
  adjustmentsBefore: number;
}

/** Every list is oldest first. */
export interface Timeline<Scan> {
  scans: (Scan & Placed)[];
  moves: Move[];
  adjustments: Adjustment[];
  events: { kind: "scan" | "move" | "adjustment"; id: string; at: string }[];
}

/** `rank` orders the events of one time. */
interface Instant {
  at: string;
  rank: number;
}

const [MIN_TIME, MAX_TIME] = ["0000", "9999"];
const earlier = (a: string, b: string): string => (a < b ? a : b);
const later = (a: string, b: string): string => (a > b ? a : b);
const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
const compareInstants = (a: Instant, b: Instant): number => compare(a.at, b.at) || a.rank - b.rank;

/** A stated time wins. A date alone keeps the assumed time within that day. */
export function timeWithin(observed: string | null, assumed: string): string {
  if (observed === null) return assumed;
  if (observed.includes("T")) return observed;
  return earlier(later(assumed, `${observed}T00:00:00.000Z`), `${observed}T23:59:59.999Z`);
}

/** Puts an antenna's events in order, by their records alone. */
export function buildTimeline<Scan extends ScanTimes>(records: Records<Scan>): Timeline<Scan> {
  const { scans, deleted = [], moves, adjustments = [] } = records;
  // Work that followed a deleted run follows the same samples, if they have been uploaded again.
  const holders = new Map(scans.map(({ data, runId }) => [data, runId]));
  const heirs = new Map(deleted.map(({ data, runId }) => [runId, holders.get(data) ?? runId]));
  const relink = <Kind extends Recorded<Work>>(work: Kind): Kind => ({
    ...work,
    runId: heirs.get(work.runId ?? "") ?? work.runId,
  });
  const [linkedMoves, linkedAdjustments] = [moves.map(relink), adjustments.map(relink)];
  const instants = placeScans([...scans, ...deleted], [...linkedMoves, ...linkedAdjustments]);
  const ordered = scans
    .map(({ runId, createdAt }) => ({ createdAt, ...(instants.get(runId) as Instant) }))
    .sort(compareInstants);
  // Work whose run has left no trace, as in format 2, follows the latest scan that was known then.
  const latestAt = (time: string): Instant =>
    ordered.findLast(({ createdAt }) => createdAt < time) ?? { at: earlier(ordered[0]?.at ?? time, time), rank: -1 };

  const placeWork = ({ id, madeAt, runId, recordedAt }: Recorded<Work>): Instant & { id: string; known: string } => {
    const after = instants.get(runId ?? "") ?? (madeAt === null ? latestAt(recordedAt) : undefined);
    if (after && (madeAt ?? after.at) === after.at)
      return { id, at: after.at, rank: after.rank + 0.5, known: recordedAt };
    return { id, at: madeAt ?? recordedAt, rank: instants.size, known: recordedAt };
  };
  const events = [
    ...scans.map((scan) => {
      const { runId: id, createdAt: known } = scan;
      return { kind: "scan" as const, scan, id, known, ...(instants.get(id) as Instant) };
    }),
    ...linkedMoves.map((move) => ({ kind: "move" as const, move, ...placeWork(move) })),
    ...linkedAdjustments.map((adjustment) => ({ kind: "adjustment" as const, adjustment, ...placeWork(adjustment) })),
  ].sort((a, b) => compareInstants(a, b) || compare(a.known, b.known));

  const timeline: Timeline<Scan> = { scans: [], moves: [], adjustments: [], events: [] };
  for (const event of events) {
    const { kind, id, at } = event;
    const before = { movesBefore: timeline.moves.length, adjustmentsBefore: timeline.adjustments.length };
    timeline.events.push({ kind, id, at });
    if (event.kind === "scan") timeline.scans.push({ ...event.scan, at, ...before });
    else if (event.kind === "move") timeline.moves.push({ ...event.move, at });
    else timeline.adjustments.push({ ...event.adjustment, at });
  }
  return timeline;
}

/** Samples that come again, with no other date, were not observed again: they share the first upload's instant. */
function placeScans(scans: ScanTimes[], work: Recorded<Work>[]): Map<string, Instant> {
  const firsts = new Map<string, ScanTimes>();
  const repeats = new Map<ScanTimes, ScanTimes>();
  const observations: ScanTimes[] = [];
  for (const scan of scans.toSorted((a, b) => compare(a.createdAt, b.createdAt))) {
    const dated = `${scan.data} ${scan.observed}`;
    const first = firsts.get(scan.observed === null ? scan.data : dated);
    if (first) repeats.set(scan, first);
    else {
      // Dating a second upload says nothing of what was uploaded before it.
      observations.push(firsts.has(scan.data) ? { ...scan, firstObserved: scan.observed } : scan);
      firsts.set(dated, scan).set(scan.data, firsts.get(scan.data) ?? scan);
    }
  }
  const instants = placeObservations(observations, work);
  for (const [{ runId, observed, createdAt }, first] of repeats) {
    const { at, rank } = instants.get(first.runId) as Instant;
    instants.set(runId, { at: observed === null ? earlier(at, createdAt) : at, rank });
  }
  return instants;
}

/**
 * A scan with no time takes that of its upload. It gives way as far as is needed to keep its order: around a scan
 * that an edit has dated, and before work that is stated to have followed it.
 */
function placeObservations(scans: ScanTimes[], work: Recorded<Work>[]): Map<string, Instant> {
  const followedAt = new Map<string | null, string>();
  for (const { runId, madeAt } of work) {
    if (madeAt !== null) followedAt.set(runId, earlier(madeAt, followedAt.get(runId) ?? MAX_TIME));
  }
  const ordered = scans
    .map((scan) => ({ ...scan, at: earlier(timeWithin(scan.firstObserved, scan.createdAt), scan.createdAt) }))
    .sort((a, b) => compare(a.at, b.at));
  const isEdited = ({ observed, firstObserved }: ScanTimes): boolean => observed !== null && observed !== firstObserved;

  let notBefore = MIN_TIME;
  for (const scan of ordered) {
    scan.at = timeWithin(scan.observed, later(scan.createdAt, notBefore));
    if (isEdited(scan)) notBefore = later(notBefore, scan.at);
  }
  let notAfter = MAX_TIME;
  for (const scan of ordered.toReversed()) {
    notAfter = earlier(notAfter, followedAt.get(scan.runId) ?? MAX_TIME);
    scan.at = timeWithin(scan.observed, earlier(scan.at, notAfter));
    if (isEdited(scan)) notAfter = earlier(notAfter, scan.at);
  }
  return new Map(ordered.map(({ runId, at }, rank) => [runId, { at, rank }]));
}

export function totalMove(moves: Pick<Move, "moveMm">[]): Xyz {
  return perAxis((axis) => moves.reduce((total, { moveMm }) => total + moveMm[axis], 0));
}

/** The net recorded move from one scan to another, forward or back in time; undefined if none is recorded. */
export function moveBetween(moves: Move[], from: Placed, to: Placed): Xyz | undefined {
  const steps = to.movesBefore - from.movesBefore;
  if (steps === 0) return undefined;
  const first = Math.min(from.movesBefore, to.movesBefore);
  const totalMm = totalMove(moves.slice(first, first + Math.abs(steps)));
  return steps > 0 ? totalMm : perAxis((axis) => 0 - totalMm[axis]);
}
