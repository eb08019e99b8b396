import { describe, expect, test } from "vitest";
import { type Cloud, createCloud } from "../support/cloud.ts";
import { asking, idOf, latestOf, MOVES, near } from "../support/tracking.ts";

const SMA = { dish: "sma", gridSize: 25, frequenciesGHz: [230], panelScrewsUm: { "2-3": [60, 60, 60, 60] } };
const scan = (cloud: Cloud, zMm: number, seed: number) => cloud.reduce(asking(zMm, seed, SMA));

/** What each view and download makes of a result, in the verdict's terms. */
async function views(cloud: Cloud, run: string, query = "") {
  const text = async (path: string) => (await cloud.request(`${run}${path}${query}`)).text();
  const [antenna, focus, panels, { antennas }] = await Promise.all(
    ["/antennas/3", "/antennas/3/focus", "/antennas/3/panels.json", ""].map(async (path) =>
      JSON.parse(await text(path)),
    ),
  );
  const [csv, report] = [await text("/summary.csv"), await text("/report.html")];
  // Counted from the end, past the cells that hold commas.
  const [heading, row] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return {
    actions: new Set([
      ...[antenna, focus, antennas[0]].map(({ verdict }) => verdict.action),
      row.at(heading.indexOf("verdict") - heading.length),
      /class="verdict ([a-z-]+)"/.exec(report)?.[1],
    ]),
    trusted: new Set([
      ...[antenna.quality, antenna.focus, antenna.tracking.remaining, focus, antennas[0].summary.focus].map(
        ({ trusted }) => trusted,
      ),
      antenna.verdict.surfaceTrusted,
      /,true,/.test(csv),
      /TRUSTED = +T/.test(await text("/antennas/3/maps/surface.fits")),
      !/NOT TRUSTED/.test(await text("/antennas/3/maps/surface.svg")),
      !/NOT TRUSTED/.test(await text("/antennas/3/panels.svg")),
      panels.panels.some(({ onWorkSheet }) => onWorkSheet),
      /Lower \d/.test(await text("/antennas/3/panels.csv")),
      /lower \d/i.test((await text("/antennas/3/worksheet.html")).replace(/<[^>]*>/g, " ").replace(/\s+/g, " ")),
    ]),
    reportMoves: /Move the secondary/.test(report),
    focusMoves: focus.action.z === "adjust",
  };
}

const agreed = (action: string, trusted: boolean) => ({ actions: new Set([action]), trusted: new Set([trusted]) });
const REVERSED = { ...agreed("sign-reversed", false), reportMoves: false, focusMoves: false };

describe("files whose phases have the other sign", async () => {
  const cloud = createCloud();
  const first = await scan(cloud, 0.6, 1);
  let second = "";
  const conjugate = async (run: string) => {
    await cloud.post(`${run}/revisions`, { conjugate: true });
    await cloud.drain();
  };

  test("are trusted until a move tests them", async () => {
    expect(await views(cloud, first)).toMatchObject({ ...agreed("adjust", true), reportMoves: true });
  });

  test("then give no move in any view of either scan, and each says why", async () => {
    await cloud.post(MOVES, { moveMm: { z: 0.6 } });
    second = await scan(cloud, 1.2, 2);
    for (const run of [first, second]) {
      expect(await views(cloud, run)).toEqual(REVERSED);
      for (const path of ["antennas/3/focus", "antennas/3/worksheet.html", "summary.csv", "report.html"]) {
        expect(await (await cloud.request(`${run}/${path}`)).text(), path).toMatch(/sign of z is reversed/);
      }
    }
    const withheld = { trusted: false, action: { z: "leave" } };
    const listed = { antennas: [{ ...withheld, verdict: { action: "sign-reversed" } }] };
    expect((await cloud.get("/v1/runs")).runs).toMatchObject([listed, listed]);
    expect((await cloud.get("/v1/antennas/3/history")).entries).toMatchObject([withheld, withheld]);
    expect((await cloud.get(`${second}/antennas/3/comparison?baseline=${idOf(first)}`)).trusted).toBe(false);
    expect(await cloud.get("/v1/antennas/3/focus")).toMatchObject({ trusted: false, correctionMm: null });
  });

  test("are trusted as each is mended, and the elevation fit with them, but their wrong revisions never", async () => {
    await conjugate(second);
    expect(await views(cloud, first)).toEqual(REVERSED);
    const fit = { trusted: true, correctionMm: { z: near(-1.2) } };
    expect(await cloud.get("/v1/antennas/3/focus")).toMatchObject({ ...fit, points: [{ runId: idOf(second) }] });
    await conjugate(first);
    expect(await cloud.get("/v1/antennas/3/focus")).toMatchObject({ ...fit, points: [{}, {}] });
    expect((await latestOf(cloud)).verdict).toMatchObject({ action: "adjust", moveMm: { z: near(-1.2) } });
    for (const run of [first, second]) expect(await views(cloud, run, "?revision=1")).toEqual(REVERSED);
  });
});

test("a superseded scan keeps its numbers, and no view leads with its move", async () => {
  const cloud = createCloud();
  const first = await scan(cloud, 0.6, 1);
  const second = await scan(cloud, 0, 2);
  expect(await views(cloud, first)).toMatchObject({ ...agreed("superseded", true), reportMoves: false });
  const later = `The antenna has a later scan, run ${idOf(second)}`;
  const { summary, correctionMm } = await cloud.get(`${first}/antennas/3/focus`);
  expect([summary.indexOf(later), correctionMm.z]).toEqual([0, near(0.6)]);
  for (const path of ["worksheet.html", "panels.json"]) {
    expect(await (await cloud.request(`${first}/antennas/3/${path}`)).text(), path).toContain(later);
  }
});

test("a sheet does not send the crew to a later scan at another elevation", async () => {
  const cloud = createCloud();
  const low = await cloud.reduce(asking(0, 1, { ...SMA, elevationDeg: 20 }));
  await cloud.reduce(asking(0, 2, { ...SMA, elevationDeg: 75 }));
  const sheet = await (await cloud.request(`${low}/antennas/3/worksheet.html`)).text();
  expect(sheet).toMatch(/made at 75° and not 20°.*from all of its scans/);
  expect(sheet).not.toContain("Follow that one");
});

test("once its move is recorded, every view of a scan says to leave the mirror", async () => {
  const cloud = createCloud();
  const run = await scan(cloud, 0.6, 1);
  await cloud.post(MOVES, { moveMm: { z: 0.6 } });
  expect(await views(cloud, run)).toMatchObject({ ...agreed("leave", true), reportMoves: false });
});
