import { describe, expect, test } from "vitest";
import { moveSchema } from "../../core/results/move.ts";
import { antennaSchema, runComparisonSchema } from "../../functions/api/schemas/antenna.ts";
import { antennaFocusSchema, historySchema, latestSchema } from "../../functions/api/schemas/history.ts";
import { runSchema } from "../../functions/api/schemas/run.ts";
import { createCloud } from "../support/cloud.ts";
import { tinyRun } from "../support/tiny-run.ts";

const MOVES = "/v1/antennas/3/moves";
const idOf = (path: string) => path.split("/")[3];
const near = (mm: number) => expect.closeTo(mm, 1);
const codesOf = ({ findings }) => findings.map(({ code }) => code);
const latestOf = async (cloud) => latestSchema.parse(await cloud.get("/v1/antennas")).antennas[0];
const scan = (z: number, truth = {}) => tinyRun({ frequenciesGHz: [95], secondaryOffsetMm: { z }, ...truth });
const scanAt = (time: string, z: number) => scan(z, { observedAt: `2030-05-06T${time}Z` });

test("a move is advised once: scan, move, take it back, move, and confirm", async () => {
  const cloud = createCloud();
  const first = await cloud.reduce(scanAt("02:00:00", 0.8));
  expect((await latestOf(cloud)).focus).toMatchObject({ correctionMm: { z: near(-0.8) }, action: { z: "adjust" } });

  const part = moveSchema.parse(await cloud.post(MOVES, { moveMm: { z: -0.3 }, notes: "by hand" }));
  expect(part).toMatchObject({ moveMm: { x: 0, y: 0, z: -0.3 }, runId: idOf(first), madeAt: null });
  expect(await latestOf(cloud)).toMatchObject({ movesSince: [part], focus: { correctionMm: { z: near(-0.5) } } });
  for (const status of [204, 404]) {
    expect((await cloud.request(`${MOVES}/${part.id}`, { method: "DELETE" })).status).toBe(status);
  }
  expect(await latestOf(cloud)).toMatchObject({ movesSince: [], focus: { correctionMm: { z: near(-0.8) } } });

  await cloud.post(MOVES, { moveMm: { z: -0.8 }, madeAt: "2030-05-06 03:00" });
  expect((await latestOf(cloud)).focus.summary).toBe("Leave the secondary where it is.");
  const own = antennaSchema.parse(await cloud.get(`${first}/antennas/3`));
  expect(own.focus).toMatchObject({ correctionMm: { z: near(-0.8) }, summary: expect.stringContaining("Do not make") });
  expect(own.tracking.remaining.action.z).toBe("leave");

  // Made before the move, and posted after it.
  const early = await cloud.reduce(scanAt("02:30:00", 0.8));
  expect(await latestOf(cloud)).toMatchObject({ runId: idOf(early), focus: { action: { z: "leave" } } });

  const second = await cloud.reduce(scanAt("04:00:00", 0));
  expect(await latestOf(cloud)).toMatchObject({ runId: idOf(second), movesSince: [], focus: { findings: [] } });
  const compared = runComparisonSchema.parse(
    await cloud.get(`${second}/antennas/3/comparison?baseline=${idOf(first)}`),
  );
  expect(compared.moveCheck).toMatchObject({
    source: "recorded",
    knownMoveMm: { z: -0.8 },
    verdict: { z: "confirmed" },
  });
  expect(runSchema.parse(await cloud.get(early)).antennas[0].tracking).toMatchObject({
    previousRunId: idOf(first),
    laterRunId: idOf(second),
  });
  expect(historySchema.parse(await cloud.get("/v1/antennas/3/history"))).toMatchObject({
    entries: [{ correctionMm: { z: near(-0.8) } }, {}, {}],
    moves: [{ madeAt: "2030-05-06T03:00:00.000Z" }],
    latest: { runId: idOf(second) },
  });
  expect(cloud.denials).toEqual([]);
});

test("a move that shows with its sign reversed stops the advice", async () => {
  const cloud = createCloud();
  await cloud.reduce(scan(0.8));
  await cloud.post(MOVES, { moveMm: { z: -0.8 } });
  await cloud.reduce(scan(1.6));
  const { focus } = await latestOf(cloud);
  expect(focus).toMatchObject({ trusted: false, action: { z: "leave" }, findings: [{ code: "sign-reversed" }] });
  expect(focus.summary).toMatch(/^Do not move .* "conjugate": true/);
  expect(await cloud.get("/v1/antennas/3/focus")).toMatchObject({ trusted: false, correctionMm: null });
  expect(await cloud.get("/v1/antennas/3/focus.csv")).toMatchObject({ status: 422 });
});

test("the same files posted after a move are a copy, and do not bring its advice back", async () => {
  const cloud = createCloud();
  const original = await cloud.reduce(scan(0.8));
  await cloud.post(MOVES, { moveMm: { z: -0.8 } });
  const copy = await cloud.reduce(scan(0.8, { label: "Again" }));
  expect(await cloud.get(copy)).toMatchObject({ copyOf: idOf(original), findings: [{ code: "run-is-copy" }] });
  expect((await cloud.get("/v1/runs")).runs.map(({ copyOf }) => copyOf)).toEqual([idOf(original), null]);
  expect(await latestOf(cloud)).toMatchObject({
    runId: idOf(original),
    runCount: 1,
    focus: { action: { z: "leave" } },
  });

  // With other settings they are a result of their own, but still no later scan.
  await cloud.reduce(scan(0.8, { dish: "ovro" }));
  const latest = await latestOf(cloud);
  expect([latest.runCount, codesOf(latest.focus)]).toEqual([2, ["moved-since-scan"]]);

  await cloud.request(original, { method: "DELETE" });
  expect((await cloud.get(copy)).copyOf).toBeNull();
  expect((await latestOf(cloud)).focus.action.z).toBe("leave");
});

describe("recording", async () => {
  const cloud = createCloud();
  await cloud.reduce(scanAt("02:00:00", 0.8));

  test.each([
    [{}, 400, /moveMm is missing/],
    [{ moveMm: { z: 0 } }, 400, /not all 0/],
    [{ moveMm: { Z: 1 } }, 400, /unknown key/],
    [{ moveMm: { z: 1 }, madeAt: "2030-05-06" }, 400, /time of day/],
    [{ moveMm: { z: 1 }, madeAt: "2030-05-06T09:00Z" }, 400, /future/],
    [{ moveMm: { z: 1 }, runId: "other" }, 422, /not in the history/],
  ])("%j is refused", async (body, status, detail) => {
    expect(await cloud.post(MOVES, body)).toMatchObject({ status, detail: expect.stringMatching(detail) });
    expect(await cloud.get(MOVES)).toEqual({ moves: [] });
  });

  test("moves sent at once are all kept", async () => {
    await Promise.all([0.1, 0.2, 0.3].map((x) => cloud.post(MOVES, { moveMm: { x } })));
    expect((await latestOf(cloud)).focus.correctionMm.x).toBeCloseTo(-0.6, 1);
  });
});

describe("focus against elevation", async () => {
  const cloud = createCloud();
  const bestZ = (deg: number) => 4 + 0.9 * Math.sin((deg * Math.PI) / 180);
  for (const [elevationDeg, z] of [
    [20, 4],
    [45, 5],
    [75, 4.5],
  ]) {
    await cloud.reduce(scan(z - bestZ(elevationDeg), { elevationDeg, secondaryPositionMm: { x: 1, y: 2, z } }));
  }

  test("the best position follows gravity, wherever the mirror was for each scan", async () => {
    const fit = antennaFocusSchema.parse(await cloud.get("/v1/antennas/3/focus?telescope=carma&elevationDeg=60"));
    expect(fit).toMatchObject({ bestPositionMm: { x: near(1), y: near(2), z: near(bestZ(60)) }, findings: [] });
    expect(codesOf(await cloud.get("/v1/antennas/3/focus?elevationDeg=5"))).toEqual(["elevation-extrapolated"]);
    expect((await latestOf(cloud)).focus).toMatchObject({ bestPositionMm: { z: near(bestZ(75)) }, findings: [] });
  });

  test("it comes as a look-up table and a plot", async () => {
    const text = async (tail) => (await cloud.request(`/v1/antennas/3/focus.${tail}`)).text();
    const [header, ...rows] = (await text("csv?stepDeg=30")).trim().split(/\r?\n/);
    const column = header.split(",").indexOf("bestPositionZMm");
    expect(rows.map((row) => Number(row.split(",")[column])).slice(1, 3)).toEqual([near(bestZ(30)), near(bestZ(60))]);
    expect(await text("svg")).toContain("<svg");
    expect((await text("png")).slice(0, 8)).toContain("PNG");
  });

  test.each([
    ["3/focus?elevationDeg=91", 400],
    ["3/focus?to=2020-01-01", 404],
    ["4/focus", 404],
  ])("%s gives %i", async (tail, status) => {
    expect((await cloud.request(`/v1/antennas/${tail}`)).status).toBe(status);
  });
});
