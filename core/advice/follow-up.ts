import { doubt, type Finding, warning } from "../findings/finding.ts";
import type { Move } from "../results/move.ts";
import { AXES, lengthOf, perAxis, type Xyz } from "../results/vectors.ts";
import type { MoveChecks } from "./check-moves.ts";
import { compareFocus, LIKE_ELEVATION_DEG } from "./compare-focus.ts";
import { type FocusScan, moveNumbers } from "./focus-scan.ts";
import { type ScanTimes, type Timeline, totalMove } from "./timeline.ts";

/** What an antenna's timeline adds to one of its results. It is plain data. */
export interface FollowUp {
  movesSince: Move[];
  /** The antenna's latest run, if that is another. */
  laterRunId: string | null;
  /** About the result itself, maps and screws included. Every view of it carries these. */
  resultFindings: Finding[];
  /** About the advice alone: where the scan and the records disagree. */
  disagreements: Finding[];
}

/** What stays of a run that was deleted. */
export type DeletedScan = ScanTimes & Partial<Pick<FocusScan, "secondaryOffsetMm">>;

type Scans = Timeline<FocusScan & ScanTimes> & { deleted?: DeletedScan[] };

const DAY_MS = 24 * 3600 * 1000;
/** Two people's records of one move differ by their rounding, of its size and of its time. */
const LIKE_FRACTION = 0.1;
const LIKE_TIME_MS = 5 * 60_000;

/** With a day's grace, for time zones. */
export function isInFuture(observed: string, now: string): boolean {
  return Date.parse(observed.slice(0, 10)) >= Date.parse(now) + DAY_MS;
}

/** `options` are those of the result in hand, which may be a copy or an earlier revision of the scan. */
export function followUp(
  timeline: Scans,
  { checks, signDoubts }: MoveChecks,
  index: number,
  options = timeline.scans[index].options,
): FollowUp {
  const { scans, moves, adjustments } = timeline;
  const [scan, latest] = [scans[index], scans[scans.length - 1]];
  const { observed, createdAt } = scan;
  const adjusted = adjustments.at(scan.adjustmentsBefore);
  const signs = signDoubts(index, options);
  const found = checks[index]?.findings ?? [];
  const differs = found.some(({ code }) => code === "move-differs" || code === "move-record-differs");
  const isFuture = observed !== null && observed === scan.firstObserved && isInFuture(observed, createdAt);
  const shown = scan === latest ? findShownMoves(timeline, scans[checks[index]?.baseline ?? -1]) : undefined;
  const movesSince = moves.slice(scan.movesBefore + (shown?.count ?? 0));
  // A retry can also come after the scan that shows its move, and then spoils the focus.
  const repeatable = leadsAway(scan.secondaryOffsetMm, movesSince) ? moves.slice(-movesSince.length - 1) : movesSince;
  return {
    movesSince,
    laterRunId: scan === latest ? null : latest.runId,
    resultFindings: [
      ...signs,
      ...(scan === latest ? [] : [superseded(`run ${latest.runId}`, scan, latest)]),
      ...(adjusted ? [warning("panels-adjusted-since", "panel", { at: adjusted.at })] : []),
      ...(movesSince.length > 0 ? [warning("mirror-moved-since", "panel", moveNumbers(totalMove(movesSince)))] : []),
    ],
    disagreements: [
      ...(differs && signs.length === 0 ? found.filter(({ severity }) => severity !== "doubt") : []),
      ...(shown ? [shown.finding] : []),
      ...(scan === latest ? [...findAssumedOrder(timeline, checks[index]), ...findRepeat(repeatable)] : []),
      ...(scan === latest ? findRedated(timeline) : []),
      ...(isFuture ? [warning("observed-after-upload", "run", { observedAt: observed.slice(0, 10) })] : []),
    ],
  };
}

type AtElevation = Pick<FocusScan, "elevationDeg">;

export function superseded(later: string, own: AtElevation, latest: AtElevation): Finding {
  const [ownDeg, laterDeg] = [own.elevationDeg ?? NaN, latest.elevationDeg ?? NaN];
  const isApart = Math.abs(ownDeg - laterDeg) > LIKE_ELEVATION_DEG;
  return warning("scan-superseded", "antenna", { later, ...(isApart && { ownDeg, laterDeg }) });
}

/** Whether these moves, on top of the `made` ones, take the mirror further from the focus that a scan found. */
export function leadsAway(offsetMm: Xyz, moves: Move[], made: Move[] = []): boolean {
  const leftMm = (some: Move[]): number => lengthOf(totalMove([{ moveMm: offsetMm }, ...some]));
  return leftMm([...made, ...moves]) > leftMm(made);
}

/** Whether two records may be of one move. */
export function areAlike(a: Move, b: Move): boolean {
  const apartMs = Math.abs(Date.parse(a.madeAt ?? "") - Date.parse(b.madeAt ?? "")) || 0;
  const apartMm = lengthOf(perAxis((axis) => a.moveMm[axis] - b.moveMm[axis]));
  return apartMs <= LIKE_TIME_MS && apartMm <= LIKE_FRACTION * lengthOf(a.moveMm);
}

/** A retry that has no key cannot be told from a second step. */
function findRepeat(moves: Move[]): Finding[] {
  const repeat = moves.find((move, i) => i > 0 && areAlike(move, moves[i - 1]));
  return repeat ? [warning("move-repeated", "antenna", moveNumbers(repeat.moveMm))] : [];
}

/** Samples from before a move that come again with a later date would ask for that move again. */
function findRedated({ scans }: Scans): Finding[] {
  const { runId, data, movesBefore } = scans[scans.length - 1];
  const first = scans.find((scan) => scan.data === data && scan.movesBefore < movesBefore);
  return first ? [doubt("scan-dated-twice", "antenna", { runId, otherRunId: first.runId })] : [];
}

/** Where the latest scan's assumed time alone puts it after something that became known later, with no scan to test it. */
function findAssumedOrder({ scans, moves }: Scans, check: unknown): Finding[] {
  const { runId, observed, createdAt, movesBefore, data } = scans[scans.length - 1];
  if (observed?.includes("T")) return [];
  const open = check ? [] : moves.slice(0, movesBefore).filter(({ recordedAt }) => recordedAt > createdAt);
  const newer = scans.findLast((other) => observed === null && other.createdAt > createdAt && other.data !== data);
  return [
    ...(open.length > 0 ? [warning("move-order-unknown", "antenna", { runId, ...moveNumbers(totalMove(open)) })] : []),
    ...(newer ? [warning("scan-order-unknown", "antenna", { runId, otherRunId: newer.runId })] : []),
  ];
}

/**
 * An assumed time can put a move after the latest scan, although that scan shows it. The order stands, but the scan
 * wins: `count` moves are not subtracted again. If they could as well be a further step, the advice is withheld.
 */
function findShownMoves(
  { scans, moves, deleted = [] }: Scans,
  previous?: Scans["scans"][number],
): { count: number; finding: Finding } | undefined {
  const scan = scans[scans.length - 1];
  const since = moves.slice(scan.movesBefore);
  const stated = since.findIndex(({ madeAt }) => madeAt !== null && scan.observed?.includes("T"));
  const open = stated < 0 ? since : since.slice(0, stated);
  if (open.length === 0 || !scan.trusted) return undefined;
  const gone = deleted.find((each) => each.runId === open[0].runId && each.createdAt < scan.createdAt);
  const { secondaryOffsetMm } = gone?.observed === null ? gone : { secondaryOffsetMm: undefined };
  const options = { ...scan.options, secondaryPositionMm: undefined };
  const baseline = secondaryOffsetMm ? { ...scan, secondaryOffsetMm, options } : previous;
  if (!baseline) return undefined;

  const before = moves.slice(baseline.movesBefore, scan.movesBefore);
  const explains = (some: Move[]): boolean => {
    const { moveCheck, findings } = compareFocus(scan, baseline, { recordedMm: totalMove([...before, ...some]) });
    const agrees = AXES.every((axis) => ["confirmed", "consistent"].includes(moveCheck?.verdict[axis] ?? ""));
    return agrees && !findings.some(({ code }) => code === "elevations-differ");
  };
  const shown = [open.slice(0, 1), open].find(explains);
  if (!shown || explains([])) return undefined;
  const isSure = before.length === 0 && leadsAway(scan.secondaryOffsetMm, shown);
  const baselineRunId = baseline === previous ? previous.runId : null;
  const numbers = { runId: scan.runId, baselineRunId, ...moveNumbers(totalMove(shown)) };
  return {
    count: isSure ? shown.length : 0,
    finding: (isSure ? warning : doubt)("scan-shows-move", "antenna", numbers),
  };
}

/**
 * How far the mirror has been moved since each scan. Where two scans at one elevation show another move than the
 * recorded one, theirs counts.
 */
export function movedSinceEach({ scans, moves }: Scans, { checks }: MoveChecks, sinceLatest: Move[]): Xyz[] {
  const movedMm = scans.map(() => totalMove(sinceLatest));
  let end = moves.length - sinceLatest.length;
  for (let i = scans.length - 2; i >= 0; i--) {
    const { moveCheck, focusChangeMm, findings = [] } = checks[i + 1] ?? {};
    const isTest = moveCheck?.source === "recorded" && !findings.some(({ code }) => code === "elevations-differ");
    const missMm = perAxis((axis) =>
      isTest && focusChangeMm && moveCheck.verdict[axis] === "differs"
        ? focusChangeMm[axis] - moveCheck.knownMoveMm[axis]
        : 0,
    );
    const between = moves.slice(scans[i].movesBefore, end);
    movedMm[i] = totalMove([{ moveMm: movedMm[i + 1] }, { moveMm: missMm }, ...between]);
    end = scans[i].movesBefore;
  }
  return movedMm;
}
