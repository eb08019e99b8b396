import { median } from "../../core/numerics/statistics.ts";
import type { AntennaHistory } from "../../functions/shared/history/antenna-history.ts";
import { decodeObject, encodeJson } from "../../functions/shared/store/stored-format.ts";
import { createCloud } from "../support/cloud.ts";
import { asking, MOVES } from "../support/tracking.ts";

/** An antenna with so many undated scans, and an undated move after each. Only the last is really reduced. */
export async function longHistory(count: number) {
  const cloud = createCloud();
  const run = await cloud.reduce(asking(0.7, 1));
  const [key] = cloud.keys("history/");
  const history = decodeObject<AntennaHistory>(key, cloud.objects.get(key));
  const [last] = history.entries;
  const earlier = Array.from({ length: count - 1 }, (_, i) => {
    const createdAt = new Date(Date.UTC(2020, 0, 1, i)).toISOString();
    const z = (count - i) % 2 === 0 ? 0.7 : -0.7;
    const secondaryOffsetMm = { x: 0, y: 0, z };
    const entry = {
      ...last,
      runId: `run-${i}`,
      createdAt,
      secondaryOffsetMm,
      digests: { data: `${i}`, upload: `u${i}` },
    };
    const place = { madeAt: null, runId: entry.runId, recordedAt: createdAt };
    return { entry, move: { id: `${i}`, moveMm: { x: 0, y: 0, z: -2 * z }, ...place, notes: null } };
  });
  const [moves, entries] = [earlier.map(({ move }) => move), [...earlier.map(({ entry }) => entry), last]];
  await cloud.put(key, encodeJson({ ...history, moves, entries }));
  await cloud.post(MOVES, { moveMm: { z: 0.2 } });
  return { cloud, run };
}

/** The milliseconds that each read takes with 100 scans, and with 1,000. */
export async function measureLongHistory() {
  const sizes = [await longHistory(100), await longHistory(1000)];
  const reads = {
    "Latest advice": () => "/v1/antennas",
    "A run's result": (run) => `${run}/antennas/3`,
    History: () => "/v1/antennas/3/history",
    "Focus against elevation": () => "/v1/antennas/3/focus",
  };
  const figures = [];
  for (const [name, pathOf] of Object.entries(reads)) {
    const times = sizes.map(() => []);
    for (let repeat = 0; repeat < 40; repeat++) {
      for (const [index, { cloud, run }] of sizes.entries()) {
        const started = performance.now();
        const response = await cloud.request(pathOf(run));
        await response.arrayBuffer();
        if (!response.ok) throw new Error(`${name} gave ${response.status}`);
        times[index].push(performance.now() - started);
      }
    }
    const [shortMs, longMs] = times.map((each) => median(each.slice(10)));
    figures.push({ name, shortMs, longMs });
  }
  return figures;
}
