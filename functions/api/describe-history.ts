import { bestPosition, moveNumbers } from "../../core/advice/focus-scan.ts";
import { followUp } from "../../core/advice/follow-up.ts";
import { totalMove } from "../../core/advice/place-moves.ts";
import { recommendFocus } from "../../core/advice/recommend-focus.ts";
import { type AntennaId, compareAntennaIds } from "../../core/antenna-id.ts";
import { warning } from "../../core/findings/finding.ts";
import type { AntennaResult } from "../../core/results/antenna-result.ts";
import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import { perAxis } from "../../core/results/vectors.ts";
import { type CountedRun, historyKey } from "../shared/history/antenna-history.ts";
import { readResult, readStoredResult } from "../shared/results/stored-result.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { ObjectEntry, Store } from "../shared/store/store.ts";
import type { ResultPlace } from "./draw.ts";
import { type FoundHistory, findHistory, indexOfRun, isBetween, originalOf, readHistory } from "./find-history.ts";
import type { History, HistoryEntry, Latest, LatestEntry, Tracking } from "./schemas/history.ts";

export interface Science {
  scienceFrequencyGHz?: number;
}

interface HistoryQuery extends Science {
  telescope?: string;
  from?: string;
  to?: string;
  limit?: number;
}

function describeMeasurement(run: CountedRun): Pick<HistoryEntry, keyof HistoryEntry & keyof LatestEntry> {
  const { runId, revision, label, date, dateSource, observedTime, createdAt } = run;
  const { elevationDeg, secondaryOffsetMm, surfaceRmsUm } = run;
  return {
    runId,
    revision,
    label,
    date,
    dateSource,
    observedTime,
    createdAt,
    elevationDeg,
    secondaryOffsetMm,
    surfaceRmsUm,
  };
}

/** Null if its run was deleted a moment ago. */
async function describeLatestEntry(store: Store, history: FoundHistory, science: Science): Promise<LatestEntry | null> {
  const { telescope, antenna, runs, moves } = history;
  const run = runs[runs.length - 1];
  const stored = await readStoredResult(store, run.resultPrefix);
  if (!stored) return null;
  const { movesSince, ...since } = followUp(runs, runs.length - 1, moves);
  const focus = recommendFocus(stored.result, { ...science, ...since });
  const { frequencyGHz } = stored.result;
  return { telescope, antenna, ...describeMeasurement(run), frequencyGHz, runCount: runs.length, movesSince, focus };
}

export async function describeLatest(store: Store, objects: ObjectEntry[], science: Science): Promise<Latest> {
  const rows = await mapCalls(objects, async ({ key }) => {
    const history = await readHistory(store, key);
    return (history && (await describeLatestEntry(store, history, science))) ?? [];
  });
  const byName = new Intl.Collator("en", { sensitivity: "accent" }).compare;
  return {
    antennas: rows.flat().sort((a, b) => byName(a.telescope, b.telescope) || compareAntennaIds(a.antenna, b.antenna)),
  };
}

export async function describeHistory(store: Store, wanted: AntennaId, query: HistoryQuery): Promise<History> {
  const { limit = 1000, scienceFrequencyGHz } = query;
  const history = await findHistory(store, wanted, query.telescope);
  const between = history.runs.filter((run) => isBetween(run, query));
  const entries = between.slice(-limit).map((run) => ({
    ...describeMeasurement(run),
    correctionMm: perAxis((axis) => 0 - run.secondaryOffsetMm[axis]),
    uncertaintyMm: run.uncertaintyMm,
    bestPositionMm: run.trusted ? bestPosition(run) : null,
    action: run.action,
    trusted: run.trusted,
    copies: run.copies,
  }));
  const { telescope, antenna, moves } = history;
  const latest = await describeLatestEntry(store, history, { scienceFrequencyGHz });
  return { telescope, antenna, total: between.length, entries, moves, latest };
}

/** The result is read only if the history changes its advice. */
export async function describeTracking(
  history: FoundHistory | undefined,
  own: { runId: string; focus: FocusRecommendation; result: () => AntennaResult | Promise<AntennaResult> },
): Promise<Tracking | null> {
  const index = history ? indexOfRun(history, own.runId) : -1;
  if (!history || index < 0) return null;
  const { runs, moves } = history;
  const { movesSince, movedMm, findings } = followUp(runs, index, moves);
  const { scienceFrequencyGHz } = own.focus;
  const remaining =
    movedMm || findings.length > 0
      ? recommendFocus(await own.result(), { scienceFrequencyGHz, movedMm, findings })
      : own.focus;
  const laterRunId = index < runs.length - 1 ? runs[runs.length - 1].runId : null;
  const superseded = laterRunId === null ? [] : [warning("scan-superseded", "antenna", { runId: laterRunId })];
  return {
    copyOf: originalOf(history, own.runId),
    previousRunId: runs[index - 1]?.runId ?? null,
    laterRunId,
    movesSince,
    remaining: { ...remaining, findings: [...superseded, ...remaining.findings] },
  };
}

/** A result and its own advice, which warns if it has been followed already. */
export async function readAdvice(
  store: Store,
  { prefix, origin }: ResultPlace,
  science: Science,
): Promise<{ result: AntennaResult; focus: FocusRecommendation; tracking: Tracking | null }> {
  const [result, history] = await Promise.all([readResult(store, prefix), readHistory(store, historyKey(origin))]);
  const focus = recommendFocus(result, science);
  const tracking = await describeTracking(history, { runId: origin.runId, focus, result: () => result });
  if (!tracking?.movesSince.length) return { result, focus, tracking };
  const followed = warning("advice-already-followed", "antenna", moveNumbers(totalMove(tracking.movesSince)));
  const summary = `${followed.message} ${focus.summary}`;
  return { result, focus: { ...focus, summary, findings: [followed, ...focus.findings] }, tracking };
}
