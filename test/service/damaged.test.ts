import { expect, test } from "vitest";
import { runListSchema, runSchema } from "../../functions/api/schemas/run.ts";
import { type Cloud, createCloud } from "../support/cloud.ts";
import { asking, idOf, latestOf, MOVES, near, send } from "../support/tracking.ts";

const DAMAGED = expect.stringMatching(/damaged/);

async function cut(cloud: Cloud, pattern: string, fraction = 0.5) {
  const [key, ...others] = cloud.keys("").filter((each) => each.match(pattern));
  expect(others).toEqual([]);
  const { bytes } = cloud.objects.get(key);
  await cloud.put(key, bytes.slice(0, fraction * bytes.length));
}

/** Antenna 4 has one scan. Antenna 3 has two, and after the second, part of the move that it asks for. */
async function observatory() {
  const cloud = createCloud();
  const other = await cloud.reduce(asking(0.6, 1, { antenna: 4 }));
  const first = await cloud.reduce(asking(0.9, 2));
  await cloud.post(MOVES, { moveMm: { z: 0.2 } });
  const run = await cloud.reduce(asking(0.7, 3));
  await cloud.post(MOVES, { moveMm: { z: 0.1 } });
  return { cloud, other, first, run };
}

async function expectOthersUnharmed(cloud: Cloud, other: string) {
  const { runs } = runListSchema.parse(await cloud.get("/v1/runs"));
  expect(runs.at(-1)).toMatchObject({ id: idOf(other), status: "done", antennas: [{ verdict: { action: "adjust" } }] });
  expect(runs[0].antennas.map(({ verdict }) => verdict?.moveMm).filter(Boolean)).toEqual([]);
  expect(await cloud.get("/v1/antennas")).toMatchObject({ antennas: [{ antenna: 4 }], withheld: [DAMAGED] });
}

async function expectLeft(cloud: Cloud, zMm: number) {
  await cloud.drain();
  expect(await latestOf(cloud)).toMatchObject({ antenna: 3, verdict: { moveMm: { z: near(zMm) } } });
  expect([cloud.denials, cloud.logs.filter(({ level }) => level === "ERROR")]).toEqual([[], []]);
}

const OBJECTS = [
  ["record, cut in half", (id) => `^runs/${id}`, 0.5],
  ["record, cut to nothing", (id) => `^runs/${id}`, 0],
  ["result", (id) => `^results/${id}.*result$`, 0.5],
] as const;

test.each(OBJECTS)("a damaged %s: its run alone says so, and can be reduced again", async (_name, pattern, kept) => {
  const { cloud, other, first, run } = await observatory();
  await cut(cloud, pattern(idOf(run)), kept);
  await expectOthersUnharmed(cloud, other);
  expect(runSchema.parse(await cloud.get(run))).toMatchObject({ status: "failed", error: DAMAGED });
  expect(await cloud.get(`${run}/antennas/3/focus`)).toMatchObject({ status: 422, detail: DAMAGED });
  expect(await cloud.get("/v1/antennas/3/history")).toMatchObject({ latest: null, withheld: [DAMAGED], total: 2 });
  expect((await cloud.get(`${first}/antennas/3`)).verdict.action).toBe("superseded");

  await cloud.post(`${run}/revisions`, {});
  await expectLeft(cloud, 0.6);
  expect((await cloud.get(run)).status).toBe("done");
});

test.each(OBJECTS)("a run with a damaged %s can be deleted, and leaves nothing", async (_name, pattern, kept) => {
  const { cloud, run } = await observatory();
  await cut(cloud, pattern(idOf(run)), kept);
  expect(await send(cloud, "DELETE", run)).toBeUndefined();
  await expectLeft(cloud, 0.6);
  await cloud.sweepAfter(1000);
  expect(cloud.keys("").filter((key) => key.includes(idOf(run)))).toEqual([`runs/${idOf(run)}`]);
});

test("a retry of a damaged record keeps the sign and the date that were corrected", async () => {
  const cloud = createCloud();
  const run = await cloud.reduce(asking(-0.7, 1));
  await send(cloud, "PATCH", run, { observedAt: "2030-01-02" });
  await cloud.post(`${run}/revisions`, { conjugate: true });
  await cloud.drain();
  await cut(cloud, `^runs/${idOf(run)}`);
  expect(await cloud.get(run)).toMatchObject({ retryable: true, observedAt: "2030-01-02" });
  await cloud.post(`${run}/retry`);
  await expectLeft(cloud, 0.7);
});

test("a damaged record of an unfinished run does not stop the sweep", async () => {
  const cloud = createCloud();
  const [damaged, stalled] = [await cloud.start(asking(0.7, 1)), await cloud.start(asking(0.7, 2))];
  cloud.queue.length = 0;
  await cut(cloud, `^runs/${idOf(damaged)}`);
  await cloud.sweepAfter(1000);
  expect((await cloud.get(stalled)).status).toBe("done");
  expect(cloud.logs).toContainEqual(expect.objectContaining({ message: "Passed over a damaged run" }));
});

test("damaged maps are refused in words, and are made again", async () => {
  const { cloud, run } = await observatory();
  await cut(cloud, `^results/${idOf(run)}.*maps$`);
  expect(await cloud.get(`${run}/antennas/3/maps/surface.json`)).toMatchObject({ status: 422, detail: DAMAGED });
  await cloud.post(`${run}/revisions`, {});
  await expectLeft(cloud, 0.6);
  expect(await cloud.get(`${run}/antennas/3/maps/surface.json`)).toMatchObject({ unit: "um" });
});

test.each([
  ["a run is reduced again", (cloud, run) => cloud.post(`${run}/revisions`, {})],
  ["a run is deleted", (cloud, run) => send(cloud, "DELETE", run)],
  ["a new scan comes", (cloud) => cloud.reduce(asking(0.6, 4))],
])("a damaged history withholds its antenna's advice until %s", async (_name, mend) => {
  const { cloud, other, run } = await observatory();
  await cut(cloud, "^history/.*\\.3$");
  await expectOthersUnharmed(cloud, other);
  expect((await cloud.get(`${run}/antennas/3`)).verdict).toMatchObject({ action: "untrusted", reason: DAMAGED });
  expect(await cloud.get("/v1/antennas/3/history")).toMatchObject({ status: 422, detail: DAMAGED });
  await mend(cloud, run);
  await expectLeft(cloud, 0.6);
  expect((await cloud.get(MOVES)).moves).toHaveLength(2);
});

test("a history that lost its moves gives no advice until the antenna is scanned again", async () => {
  const { cloud, run } = await observatory();
  await cut(cloud, "^history/.*\\.3$", 0.02);
  await cloud.post(`${run}/revisions`, {});
  await cloud.drain();
  const verdict = { action: "untrusted", reason: expect.stringMatching(/without its recorded moves/) };
  expect(await latestOf(cloud)).toMatchObject({ runCount: 2, verdict });
  await cloud.reduce(asking(0.6, 4));
  await expectLeft(cloud, 0.6);
});

test("a damaged copy of the latest advice costs nothing but time", async () => {
  const { cloud } = await observatory();
  await cut(cloud, "^latest/.*\\.3$");
  await expectLeft(cloud, 0.6);
});
