import type { AntennaId } from "../../core/antenna-id.ts";
import { antennaKey } from "../../core/settings.ts";
import { type AntennaHistory, historyKey, historyPrefix } from "../shared/history/antenna-history.ts";
import { completeEntries } from "../shared/history/history-entry.ts";
import { type CountedRun, type OpenHistory, openHistory } from "../shared/history/open-history.ts";
import type { TrackedAntenna } from "../shared/runs/run-record.ts";
import { listAll } from "../shared/store/list-all.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { Store } from "../shared/store/store.ts";
import { readObject } from "../shared/store/stored-format.ts";
import { RefusalError } from "./problem.ts";

/** Undefined also for a history whose runs were all deleted, which stays in the store. */
export async function readHistory(store: Store, key: string): Promise<OpenHistory | undefined> {
  const history = await readObject<AntennaHistory>(store, key);
  return history && openHistory(await completeEntries(store, history));
}

export type HistoryReader = (place: TrackedAntenna) => Promise<OpenHistory | undefined>;

/** For one request: it reads each history once. */
export function createHistoryReader(store: Store): HistoryReader {
  const read = new Map<string, ReturnType<HistoryReader>>();
  return (place) => {
    const key = historyKey(place);
    const history = read.get(key) ?? readHistory(store, key);
    read.set(key, history);
    return history;
  };
}

export async function findHistory(store: Store, antenna: AntennaId, telescope?: string): Promise<OpenHistory> {
  const keys =
    telescope === undefined
      ? (await listAll(store, historyPrefix()))
          .map(({ key }) => key)
          .filter((key) => key.endsWith(`.${antennaKey(antenna)}`))
      : [historyKey({ telescope, antenna })];
  const histories = (await mapCalls(keys, (key) => readHistory(store, key))).filter((each) => each !== undefined);
  if (histories.length === 0) {
    const which = telescope === undefined ? "" : ` of ${telescope}`;
    throw new RefusalError(404, `Antenna ${antenna}${which} has no results. GET /v1/antennas lists those that have.`);
  }
  if (histories.length > 1) {
    const names = histories.map((each) => each.telescope).join(", ");
    throw new RefusalError(400, `Several telescopes have an antenna ${antenna}: ${names}. Add ?telescope=NAME.`);
  }
  return histories[0];
}

export function isBetween(
  { date }: CountedRun,
  { from = "0000", to = "9999-99" }: { from?: string; to?: string },
): boolean {
  return date >= from && date <= to;
}
