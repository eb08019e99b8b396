import { describe, expect, test } from "vitest";
import { totalScrewMoves } from "../../core/campaign/screw-moves.ts";
import { workCheckSchema } from "../../core/results/panel-work.ts";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { roundsSchema, surfaceSchema } from "../../functions/api/schemas/campaign.ts";
import { createCloud } from "../support/cloud.ts";
import { highestPoint } from "../support/highest-point.ts";
import { PANELLED_DISH, PANELLED_SCAN } from "../support/panelled-dish.ts";
import { tinyRun } from "../support/tiny-run.ts";

const ANTENNA = "/v1/antennas/3";

function campaign(dish = {}) {
  const cloud = createCloud();
  let seed = 0;
  const scan = async (truth = {}) =>
    (await cloud.reduce(simulateRun({ ...PANELLED_SCAN, seed: ++seed, ...dish, ...truth }))).split("/")[3];
  const get = (part) => cloud.get(`${ANTENNA}/${part}`);
  const text = async (part) => (await cloud.request(`${ANTENNA}/${part}`)).text();
  return { cloud, scan, get, text, record: (body, query = "") => cloud.post(`${ANTENNA}/adjustments${query}`, body) };
}

test("no work sheet states its focus correction without a move of the mirror that was made since", async () => {
  const { cloud, scan, text } = campaign({ panelScrewsUm: { "2-1": [120, 120, 120, 120] } });
  const first = await scan({ secondaryOffsetMm: { x: 0, y: 0, z: -0.7 } });
  await cloud.post(`${ANTENNA}/moves`, { moveMm: { z: 0.7 } });
  for (const place of [ANTENNA, `/v1/runs/${first}/antennas/3`]) {
    for (const name of ["worksheet.html", "worksheet.csv", "panels.json"]) {
      expect(await (await cloud.request(`${place}/${name}`)).text()).toMatch(/secondary was moved after.*z \+0\.70/);
    }
  }
  await scan();
  expect(await text("worksheet.html")).not.toContain("secondary was moved");
});

describe("an antenna's surface", async () => {
  const { cloud, scan, get, text } = campaign({ panelScrewsUm: { "2-1": [120, 120, 120, 120] } });
  const ids = [await scan({ observedAt: "2026-03-01" }), await scan({ observedAt: "2026-03-02" })];
  const sunny = await scan({ observedAt: "2026-03-03", bumps: [{ xM: -1.5, yM: -1, heightUm: 100, sizeM: 1.5 }] });

  test("comes in every form of a run's map, with its error and its scatter", async () => {
    const [map, own] = [await get("surface.json"), await cloud.get(`/v1/runs/${ids[0]}/antennas/3/maps/surface.json`)];
    expect({ ...map, values: map.values.length }).toEqual({ ...own, values: own.values.length });
    const [panel, sun] = [highestPoint(map), highestPoint(await get("scatter.json"))];
    expect(Math.hypot(panel.xM - 0.43, panel.yM - 1.6)).toBeLessThan(0.6);
    expect(Math.hypot(sun.xM + 1.5, sun.yM + 1)).toBeLessThan(0.6);
    for (const name of ["surface.png", "surface.csv", "noise.fits", "scatter.svg", "panels.png", "rounds.png"]) {
      const { headers } = await cloud.request(`${ANTENNA}/${name}`);
      expect(headers.get("content-type")).toContain(name.split(".")[1]);
    }
    expect(await text("surface.svg")).toContain("3 maps, 2026-03-01 to 2026-03-03, at 45 degrees");
    expect(await text("surface.fits")).toMatch(/ELEVATIO= +4\.50+E\+1/);
  });

  test("is saved under a name that tells it from the same antenna of another telescope", async () => {
    const { telescope } = await get("surface");
    const { headers } = await cloud.request(`${ANTENNA}/surface.csv?telescope=${encodeURIComponent(telescope)}`);
    expect(headers.get("content-disposition")).toMatch(/filename="ant3-round\d-surface-telescope_\w.*\.csv"/);
  });

  test("names the map that disagrees, which can be left out by its id or its date", async () => {
    expect(surfaceSchema.parse(await get("surface")).findings).toMatchObject([{ numbers: { runId: sunny } }]);
    for (const query of [`exclude=${sunny}`, "to=2026-03-02"]) {
      const maps = ids.map((runId) => ({ runId }));
      expect(await get(`surface?${query}`)).toMatchObject({ maps, leftOut: [{ runId: sunny }], findings: [] });
      expect(Object.keys((await get(`worksheet.json?${query}`)).screwMovesUm)).toEqual(["2-1"]);
    }
  });

  test.each([
    ["surface?exclude=slip", 422, "Run slip cannot be left out"],
    ["surface.png?from=2027-01-01", 422, "no map to make a surface from"],
    ["surface?round=2", 404, "only in round 1"],
    ["surface?elevationDeg=91", 400, "elevationDeg"],
    ["scatter.json?to=2026-03-01", 422, "one more"],
    ["rounds/1/check", 422, "nothing to check"],
  ])("%s is refused", async (part, status, words) => {
    expect(await get(part)).toMatchObject({ status, detail: expect.stringContaining(words) });
  });
});

test("the sheet is for the rigging angle, and says when that is an extrapolation", async () => {
  const { scan, get, text } = campaign({ gravity: { sinUm: 300, cosUm: 250, riggingDeg: 40 } });
  for (const elevationDeg of [20, 50, 75]) await scan({ elevationDeg });
  expect(await get("worksheet.json?elevationDeg=40")).toEqual({ elevationDeg: 40, warnings: [], screwMovesUm: {} });
  expect(await text("worksheet.html?elevationDeg=70")).toMatch(/elevation of 70/);
  expect(await text("worksheet.html?elevationDeg=70")).not.toContain("extrapolat");
  expect(await text("worksheet.html?elevationDeg=10")).toContain("at 10° is an extrapolation");
});

test("after panel work, one map and the earlier round's gravity give the sheet at the rigging angle", async () => {
  const { scan, get, record } = campaign();
  const [sin, cos] = [Math.sin, Math.cos].map((of) => (deg: number) => of((deg * Math.PI) / 180));
  const heightUm = (deg: number) => 200 - 300 * sin(deg) + 150 * cos(deg);
  const at = (elevationDeg: number, setUm = 0) =>
    scan({ elevationDeg, panelScrewsUm: { "2-4": Array(4).fill(heightUm(elevationDeg) + setUm) } });
  const sheet = () => get("worksheet.json?elevationDeg=70");
  const moves = (um: number) => ({ "2-4": Array(4).fill(expect.closeTo(um, -1.4)) });

  await at(30);
  expect(await sheet()).toMatchObject({ elevationDeg: 30, warnings: [expect.stringContaining("not at 70°")] });
  for (const deg of [50, 75]) await at(deg);
  expect((await sheet()).screwMovesUm).toEqual(moves(-heightUm(70)));
  await record(await sheet());
  await at(30, -heightUm(70) - 60);
  expect(await sheet()).toEqual({
    elevationDeg: 70,
    warnings: [expect.stringContaining("3 maps made before")],
    screwMovesUm: moves(60),
  });
  expect((await get("surface?elevationDeg=30")).maps).toHaveLength(1);
});

test("a dish with no panels has a surface, but no sheet and no panel work", async () => {
  const { cloud, get, record } = campaign();
  await cloud.reduce(tinyRun());
  expect((await get("surface")).findings).toMatchObject([{ code: "surface-elevation-unknown" }]);
  for (const answer of [await get("panels.json"), await record({ screwMovesUm: { "1-1": [1, 2, 3, 4] } })]) {
    expect(answer).toMatchObject({ status: 422, detail: expect.stringContaining("no panel layout") });
  }
});

test("maps under a sign that a move has shown to be reversed make no surface", async () => {
  const { cloud, get } = campaign();
  await cloud.reduce(tinyRun({ secondaryOffsetMm: { z: 0.8 } }));
  await cloud.post(`${ANTENNA}/moves`, { moveMm: { z: -0.8 } });
  await cloud.reduce(tinyRun({ secondaryOffsetMm: { z: 1.6 }, seed: 2 }));
  expect(await get("surface.json")).toMatchObject({
    status: 422,
    detail: expect.stringContaining("not trusted: its sign is reversed"),
  });
});

describe("panel work", () => {
  const panelScrewsUm = { "2-1": [120, 120, 120, 120], "3-7": [-90, -60, -90, -60] };

  test("is recorded in parts and once only, and only later maps count until it is taken back", async () => {
    const { cloud, scan, get, text, record } = campaign({ panelScrewsUm });
    const first = await scan();
    const sheet = await get("worksheet.json");
    const part = await record(sheet, "?panels=2-1");
    expect(part).toMatchObject({ runId: first, screwMovesUm: { "2-1": Array(4).fill(expect.closeTo(-120, -1.3)) } });
    expect(await record(sheet)).toMatchObject({ status: 409, question: "duplicate" });
    const init = { method: "POST", body: JSON.stringify(sheet), headers: { "idempotency-key": "rest" } };
    const send = async () => (await cloud.request(`${ANTENNA}/adjustments?panels=3-7`, init)).json();
    const rest = await send();
    expect(await send()).toEqual(rest);

    expect(await get("surface")).toMatchObject({ status: 422, detail: expect.stringContaining("No scan has been") });
    expect((await get("surface?round=1")).findings).toMatchObject([{ code: "panels-adjusted-since" }]);
    expect(await text("worksheet.html?round=1")).toContain("Do not make its screw moves again");
    const second = await scan({ screwMovesUm: sheet.screwMovesUm });
    expect(await get("surface")).toMatchObject({ round: 2, maps: [{ runId: second }] });
    expect((await get("rounds/2/check")).summary).toContain("Of 2 recorded, 2 moved as planned");

    const at = ({ id }) => `${ANTENNA}/adjustments/${id}`;
    await cloud.request(at(rest), { method: "DELETE" });
    expect((await get("rounds/2/check")).panels[0]).toMatchObject({ name: "3-7", status: "not-planned" });
    await cloud.request(at(part), { method: "PATCH", body: JSON.stringify({ runId: second, notes: "Later" }) });
    expect((await get("adjustments")).adjustments).toMatchObject([{ notes: "Later" }]);
    expect((await get("surface?round=1")).maps).toHaveLength(2);
  });

  test("that does not suit the dish is refused", async () => {
    const { scan, get, record } = campaign();
    await scan();
    for (const [screwMovesUm, words] of [
      [{ "9-1": [1, 2, 3, 4] }, 'no panel "9-1"'],
      [{ "1-1": [1, 2, 3] }, "has 4 screws, and 3 moves"],
      [{ "1-1": [0, 0, 0, 0] }, "no work to record"],
    ]) {
      expect(await record({ screwMovesUm })).toMatchObject({ status: 422, detail: expect.stringContaining(words) });
    }
    expect(await get("adjustments")).toEqual({ adjustments: [] });
  });
});

// No screw lies in the central shadow, where the map could not show a panel's twist.
const dish = {
  ...PANELLED_DISH,
  panels: { ...PANELLED_DISH.panels, ringEdgesM: [0.6, 1.4, 2.2, 3], panelsPerRing: [8, 12, 18] },
};

test.each([false, true])(
  "three rounds set a dish from 100 µm to near its noise, though a screw is turned the wrong way (flexible: %s)",
  async (flexiblePanels) => {
    const { scan, get, record } = campaign({ dish, screwErrorUm: 160, flexiblePanels });
    const made = [];
    await scan();
    for (const round of [2, 3, 4]) {
      const sheet = await get("worksheet.json");
      if (Object.keys(sheet.screwMovesUm).length === 0) break;
      await record(sheet);
      const done = structuredClone(sheet.screwMovesUm);
      const sizes = done["2-5"]?.map(Math.abs) ?? [];
      const screw = sizes.indexOf(Math.max(...sizes));
      if (round === 2) done["2-5"][screw] *= -1;
      made.push(done);
      await scan({ screwMovesUm: totalScrewMoves(made) });

      const mistakes = workCheckSchema
        .parse(await get(`rounds/${round}/check`))
        .panels.filter((panel) => panel.mistake);
      const name = ["inner-start", "inner-end", "outer-start", "outer-end"][screw];
      expect(mistakes).toMatchObject(round === 2 ? [{ name: "2-5", status: "wrong-way", screw: name }] : []);
    }
    const { rounds } = roundsSchema.parse(await get("rounds"));
    const { rmsUm, noiseUm } = await get("surface");
    expect(rounds[0].rmsUm).toBeGreaterThan(95);
    expect(rmsUm).toBeLessThan(1.6 * noiseUm);
  },
);
