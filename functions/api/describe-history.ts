import { bestPosition } from "../../core/advice/focus-scan.ts";
import { judgeResult } from "../../core/advice/verdict.ts";
import { type AntennaId, compareAntennaIds } from "../../core/antenna-id.ts";
import { perAxis } from "../../core/results/vectors.ts";
import { SOFTWARE_VERSION } from "../../core/version.ts";
import type { CountedRun } from "../shared/history/open-history.ts";
import { type LatestScan, latestKey, latestScan, type StoredLatest } from "../shared/history/update-history.ts";
import { readStoredResult } from "../shared/results/stored-result.ts";
import { readRun } from "../shared/runs/update-run.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { ObjectEntry, Store } from "../shared/store/store.ts";
import { readObject, unlessDamaged } from "../shared/store/stored-format.ts";
import { findHistory, isBetween, readHistory } from "./find-history.ts";
import type { History, HistoryEntry, Latest, LatestEntry } from "./schemas/history.ts";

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

/** Null if its run was deleted a moment ago. Throws if the run's record or its result is damaged. */
async function describeLatestEntry(store: Store, latest: LatestScan, science: Science): Promise<LatestEntry | null> {
  const { run, followUp, ...named } = latest;
  const [stored] = await Promise.all([readStoredResult(store, run.resultPrefix), readRun(store, run.runId)]);
  if (!stored) return null;
  const { remaining: focus, verdict } = judgeResult(stored.result, science, followUp);
  const { frequencyGHz } = stored.result;
  return { ...named, ...describeMeasurement(run), frequencyGHz, movesSince: followUp.movesSince, focus, verdict };
}

/** The history itself is read only if its small copy is out of date. */
async function readLatest(store: Store, { key, etag }: ObjectEntry): Promise<LatestScan | undefined> {
  const copy = await unlessDamaged(readObject<StoredLatest>(store, latestKey(key)), () => undefined);
  if (copy?.historyEtag === etag && copy.version === SOFTWARE_VERSION) return copy.latest;
  const history = await readHistory(store, key);
  return history && latestScan(history);
}

export async function describeLatest(store: Store, objects: ObjectEntry[], science: Science): Promise<Latest> {
  const withheld: string[] = [];
  const describe = async (object: ObjectEntry): Promise<LatestEntry | null> => {
    const latest = await readLatest(store, object);
    return latest ? describeLatestEntry(store, latest, science) : null;
  };
  const rows = await mapCalls(objects, (object) =>
    unlessDamaged(describe(object), ({ message }) => {
      withheld.push(`Antenna ${object.key.split(".").at(-1)} has no advice. ${message}`);
      return null;
    }),
  );
  const byName = new Intl.Collator("en", { sensitivity: "accent" }).compare;
  const antennas = rows
    .filter((row) => row !== null)
    .sort((a, b) => byName(a.telescope, b.telescope) || compareAntennaIds(a.antenna, b.antenna));
  return { antennas, withheld: withheld.sort() };
}

export async function describeHistory(store: Store, wanted: AntennaId, query: HistoryQuery): Promise<History> {
  const { limit = 1000, scienceFrequencyGHz } = query;
  const history = await findHistory(store, wanted, query.telescope);
  const { telescope, antenna, scans, moves, adjustments } = history;
  const { signDoubts } = history.checked();
  const between = [...scans.entries()].filter(([, run]) => isBetween(run, query));
  const entries = between.slice(-limit).map(([index, run]): HistoryEntry => {
    const trusted = run.trusted && signDoubts(index, run.options).length === 0;
    return {
      ...describeMeasurement(run),
      correctionMm: perAxis((axis) => 0 - run.secondaryOffsetMm[axis]),
      uncertaintyMm: run.uncertaintyMm,
      bestPositionMm: trusted ? bestPosition(run) : null,
      action: trusted ? run.action : perAxis(() => "leave" as const),
      trusted,
      copies: run.copies,
    };
  });
  const listed = new Set(entries.map(({ runId }) => runId));
  const events = history.events.filter(({ kind, id }) => kind !== "scan" || listed.has(id));
  const withheld: string[] = [];
  const latest = await unlessDamaged(
    describeLatestEntry(store, latestScan(history), { scienceFrequencyGHz }),
    (error) => {
      withheld.push(error.message);
      return null;
    },
  );
  return { telescope, antenna, total: between.length, entries, moves, adjustments, events, latest, withheld };
}
