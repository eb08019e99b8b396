import { recommendFocus } from "../../core/advice/recommend-focus.ts";
import { type AntennaHistory, historyPrefix } from "../shared/history/antenna-history.ts";
import { readStoredResult } from "../shared/results/stored-result.ts";
import { listAll } from "../shared/store/list-all.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { ObjectEntry, Store } from "../shared/store/store.ts";
import { readObject } from "../shared/store/stored-format.ts";
import { RefusalError } from "./problem.ts";
import type { History, Latest } from "./schemas/history.ts";

interface HistoryQuery {
  telescope?: string;
  from?: string;
  to?: string;
  limit?: number;
}

/** A history whose runs were all deleted stays in the store, empty. */
async function readHistories(store: Store, objects: ObjectEntry[]): Promise<AntennaHistory[]> {
  const histories = await mapCalls(objects, ({ key }) => readObject<AntennaHistory>(store, key));
  return histories.flatMap((history) => (history?.entries.length ? [history] : []));
}

export async function describeLatest(
  store: Store,
  objects: ObjectEntry[],
  science: { scienceFrequencyGHz?: number },
): Promise<Latest> {
  const rows = await mapCalls(await readHistories(store, objects), async ({ antenna, entries }) => {
    const { resultPrefix, uncertaintyMm: _u, action: _a, trusted: _t, ...latest } = entries[entries.length - 1];
    const stored = await readStoredResult(store, resultPrefix);
    // Its run was deleted a moment ago.
    if (!stored) return [];
    return [{ antenna, ...latest, runCount: entries.length, focus: recommendFocus(stored.result, science) }];
  });
  const byName = new Intl.Collator("en", { sensitivity: "accent" }).compare;
  return { antennas: rows.flat().sort((a, b) => byName(a.telescope, b.telescope) || a.antenna - b.antenna) };
}

export async function describeHistory(store: Store, antenna: number, query: HistoryQuery): Promise<History> {
  const { telescope, from = "0000", to = "9999-99", limit = 1000 } = query;
  const objects = (await listAll(store, historyPrefix(telescope))).filter(({ key }) => key.endsWith(`.${antenna}`));
  const histories = await readHistories(store, objects);
  const names = histories.map(({ entries }) => entries[entries.length - 1].telescope);
  if (names.length === 0) {
    const which = telescope === undefined ? "" : ` of ${telescope}`;
    throw new RefusalError(404, `Antenna ${antenna}${which} has no results. GET /v1/antennas lists those that have.`);
  }
  if (names.length > 1) {
    throw new RefusalError(
      400,
      `Several telescopes have an antenna ${antenna}: ${names.join(", ")}. Add ?telescope=NAME.`,
    );
  }
  const between = histories[0].entries.filter(({ date }) => date >= from && date <= to);
  const entries = between.slice(-limit).map(({ resultPrefix: _r, telescope: _t, ...entry }) => entry);
  return { telescope: names[0], antenna, total: between.length, entries };
}
