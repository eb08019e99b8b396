import { doubt, type Finding, warning } from "../findings/finding.ts";
import type { Move } from "../results/move.ts";
import { AXES, type Xyz } from "../results/vectors.ts";
import type { MoveChecks } from "./check-moves.ts";
import { compareFocus } from "./compare-focus.ts";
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

type Scans = Timeline<FocusScan & ScanTimes>;

const DAY_MS = 24 * 3600 * 1000;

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
  const { movesBefore, adjustmentsBefore, observed, createdAt } = scans[index];
  const laterRunId = index < scans.length - 1 ? scans[scans.length - 1].runId : null;
  const adjusted = adjustments.at(adjustmentsBefore);
  const signs = signDoubts(index, options);
  const found = checks[index]?.findings ?? [];
  const differs = found.some(({ code }) => code === "move-differs" || code === "move-record-differs");
  const isFuture = observed !== null && observed === scans[index].firstObserved && isInFuture(observed, createdAt);
  return {
    movesSince: moves.slice(movesBefore),
    laterRunId,
    resultFindings: [
      ...signs,
      ...(laterRunId === null ? [] : [warning("scan-superseded", "antenna", { runId: laterRunId })]),
      ...(adjusted ? [warning("panels-adjusted-since", "panel", { at: adjusted.at })] : []),
    ],
    disagreements: [
      ...(differs && signs.length === 0 ? found.filter(({ severity }) => severity !== "doubt") : []),
      ...(laterRunId === null ? findMisplacedMove(timeline, index, checks[index]?.baseline) : []),
      ...(isFuture ? [warning("observed-after-upload", "run", { observedAt: observed.slice(0, 10) })] : []),
    ],
  };
}

/** An assumed time can put a move on the wrong side of a scan. The order stands, but the user is told. */
function findMisplacedMove({ scans, moves }: Scans, index: number, baselineIndex?: number): Finding[] {
  const scan = scans[index];
  const isTimed = scan.observed?.includes("T");
  if (baselineIndex === undefined) {
    const open = moves.slice(0, scan.movesBefore).filter(({ recordedAt }) => !isTimed && recordedAt > scan.createdAt);
    const numbers = { runId: scan.runId, ...moveNumbers(totalMove(open)) };
    return open.length > 0 ? [warning("move-order-unknown", "antenna", numbers)] : [];
  }
  const baseline = scans[baselineIndex];
  const open = moves.slice(scan.movesBefore).filter(({ madeAt }) => !isTimed || madeAt === null);
  if (open.length === 0 || !scan.trusted) return [];
  const before = moves.slice(baseline.movesBefore, scan.movesBefore);
  const explains = (recordedMm: Xyz): boolean => {
    const { moveCheck, findings } = compareFocus(scan, baseline, { recordedMm });
    const agrees = AXES.every((axis) => ["confirmed", "consistent"].includes(moveCheck?.verdict[axis] ?? ""));
    return agrees && !findings.some(({ code }) => code === "elevations-differ");
  };
  const shown = [open.slice(0, 1), open].find((some) => explains(totalMove([...before, ...some])));
  if (!shown || explains(totalMove(before))) return [];
  const runs = { runId: scan.runId, baselineRunId: baseline.runId };
  return [doubt("scan-shows-move", "antenna", { ...runs, ...moveNumbers(totalMove(shown)) })];
}
