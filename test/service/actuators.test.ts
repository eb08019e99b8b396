import { expect, test } from "vitest";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { editRows } from "../core/support.ts";
import { createCloud } from "../support/cloud.ts";
import { tinyRun } from "../support/tiny-run.ts";

const MOVES = "/v1/antennas/3/moves";
const [COS, SIN] = [Math.sqrt(3) / 2, 0.5];
const near = (value: number) => expect.closeTo(value, 1);
const latestOf = async (cloud) => (await cloud.get("/v1/antennas")).antennas[0];
const dishWith = (actuators) => ({ ...BUILT_IN_DISHES.ovro, magnification: 10, actuators });
const scan = (actuators, truth) =>
  tinyRun({ frequenciesGHz: [95], dish: dishWith(actuators), secondaryOffsetMm: {}, ...truth });
const send = (cloud, method, path, body) =>
  cloud.request(path, { method, headers: { "content-type": "application/json" }, body: JSON.stringify(body) });

test("turned actuators: the advice, the position and the recorded move are in their axes", async () => {
  const cloud = createCloud();
  // Turned by 30° about x, their z is (0, -sin 30°, cos 30°). The mirror is 1 mm out along it.
  const turned = { turnDeg: { x: 30 } };
  await cloud.reduce(
    scan(turned, { secondaryOffsetMm: { y: -SIN, z: COS }, secondaryPositionMm: { x: 5, y: 6, z: 7 } }),
  );
  expect(await latestOf(cloud)).toMatchObject({
    verdict: { moveMm: { y: near(SIN), z: near(-COS) }, actuatorMove: { yMm: near(0), zMm: near(-1) } },
    focus: { bestPositionMm: { x: near(5), y: near(6), z: near(6) } },
  });

  const move = await cloud.post(MOVES, { actuatorMove: { zMm: -1 } });
  expect(move).toMatchObject({ actuatorMove: { zMm: -1 }, moveMm: { x: 0, y: near(SIN), z: near(-COS) } });
  expect((await latestOf(cloud)).verdict.action).toBe("leave");

  const edited = await (await send(cloud, "PATCH", `${MOVES}/${move.id}`, { moveMm: { z: -0.2 } })).json();
  expect([edited.moveMm, edited.actuatorMove]).toEqual([{ x: 0, y: 0, z: -0.2 }, undefined]);
});

test("a tilt that is recorded leaves nothing to do, and the next scan confirms it", async () => {
  const cloud = createCloud();
  const tilting = { pivotM: { z: -1 } };
  const first = await cloud.reduce(scan(tilting, { secondaryTiltArcmin: { x: 10 } }));
  const { actuatorMove } = (await latestOf(cloud)).verdict;
  expect(actuatorMove).toEqual({ tiltXArcmin: expect.closeTo(-10, 0) });

  await cloud.post(MOVES, { actuatorMove });
  expect((await latestOf(cloud)).verdict.action).toBe("leave");
  const second = await cloud.reduce(scan(tilting, { seed: 2 }));
  expect((await cloud.get(`${second}/antennas/3/comparison?baseline=${first.split("/")[3]}`)).moveCheck.verdict.y).toBe(
    "confirmed",
  );
});

// On a smoother dish, one scan alone would show that its map is upside down.
const ROUGH = { roughnessUm: 40, surfaceSeed: 1 };

test("on an offset dish, a move in y that shows reversed is put down to the sign of the phase", async () => {
  const cloud = createCloud();
  const at = (y: number) =>
    editRows(tinyRun({ dish: "meerkat", frequenciesGHz: [95], ...ROUGH, secondaryOffsetMm: { y } }), (rows) =>
      rows.map((row) => row.with(4, -row[4])),
    );
  await cloud.reduce(at(0.5));
  await cloud.post(MOVES, { moveMm: { y: 0.5 } });
  await cloud.reduce(at(1));
  const { verdict } = await latestOf(cloud);
  expect(verdict).toMatchObject({ action: "sign-reversed", reason: expect.stringMatching(/conjugate/) });
  expect(verdict.reason).toMatch(/phases have the other sign/);
  expect(verdict.reason).not.toMatch(/"flipElevation"/);
});

test("on an offset dish, reversed elevation offsets show in x, and are named as a cause", async () => {
  const cloud = createCloud();
  const at = (mm: number) =>
    editRows(
      tinyRun({ dish: "meerkat", frequenciesGHz: [95], ...ROUGH, secondaryOffsetMm: { x: mm, y: mm, z: mm } }),
      (rows) => rows.map((row) => row.with(2, -row[2])),
    );
  await cloud.reduce(at(0));
  await cloud.post(MOVES, { moveMm: { x: 1, y: 1, z: 1 } });
  await cloud.reduce(at(1));
  expect((await latestOf(cloud)).verdict).toMatchObject({
    moveMm: null,
    reason: expect.stringMatching(/flipElevation if the change has the wrong size/),
  });
});

test.each([
  [{ pivotM: { z: -1 } }, { actuatorMove: { xMm: 1 } }, 422, /actuators are tiltYArcmin, tiltXArcmin, zMm/],
  [undefined, { actuatorMove: { zMm: 1 } }, 422, /describes no actuators/],
  [undefined, { actuatorMove: { zMm: 1 }, moveMm: { z: 1 } }, 400, /not both/],
])("with actuators %j, the move %j is refused", async (actuators, body, status, message) => {
  const cloud = createCloud();
  await cloud.reduce(scan(actuators, {}));
  const response = await send(cloud, "POST", MOVES, body);
  expect([response.status, (await response.json()).detail]).toEqual([status, expect.stringMatching(message)]);
});
