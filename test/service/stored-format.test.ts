import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { createGunzip } from "node:zlib";
import { extract } from "tar-stream";
import { expect, test, vi } from "vitest";
import { panelReportSchema } from "../../core/results/panel-report.ts";
import { antennaSchema } from "../../functions/api/schemas/antenna.ts";
import { historySchema, latestSchema } from "../../functions/api/schemas/history.ts";
import { runListSchema, runSchema } from "../../functions/api/schemas/run.ts";
import { FORMAT } from "../../functions/shared/store/migrations.ts";
import type { Store } from "../../functions/shared/store/store.ts";
import { STALL_SECONDS } from "../../functions/sweep/sweep-marker.ts";
import { createFileStore } from "../../infra/local/file-store.ts";
import { MAP_KINDS, PLOT_KINDS } from "../../render/map-kinds.ts";
import { createCloud } from "../support/cloud.ts";
import { expectOffset } from "../support/expect-offset.ts";
import { highestPoint } from "../support/highest-point.ts";
import { serve, temporaryFolder } from "../support/local-service.ts";
import { NEAR_FIELD_Z_MM, STORED_TRUTHS, UNFINISHED_Z_MM } from "../support/stored-runs.ts";
import { textFile, tinyRun } from "../support/tiny-run.ts";

vi.mock("../../core/version.ts", () => ({ SOFTWARE_VERSION: "9.0.0", ALGORITHM_VERSION: 999 }));

async function loadFixture(name: string, put: Store["put"]) {
  const archive = createReadStream(new URL(`../fixtures/${name}.tar.gz`, import.meta.url));
  for await (const entry of archive.pipe(createGunzip()).pipe(extract()))
    await put(entry.header.name, await buffer(entry));
}

const RELEASED_FORMATS = [1, 2, 3];
const ALGORITHM_OF_FIXTURE = { 1: 1, 2: 2, 3: 4 };

test.each(RELEASED_FORMATS)(
  "a much later release reads every result and map of format %i, and recomputes nothing",
  async (format) => {
    const cloud = createCloud();
    await loadFixture(`store-v${format}`, cloud.put);
    const { runs } = runListSchema.parse(await cloud.get("/v1/runs"));
    expect(runs.map(({ label, status }) => [label, status])).toEqual([
      ["unfinished", "processing"],
      [null, "failed"],
      ["panels", "done"],
      ["copied", "done"],
      ["posted", "done"],
    ]);

    for (const { id, label } of runs.slice(2)) {
      for (const { revision } of runSchema.parse(await cloud.get(`/v1/runs/${id}`)).revisions) {
        const at = (tail: string, query = "") => `/v1/runs/${id}/antennas/3${tail}?revision=${revision}${query}`;
        const result = antennaSchema.parse(await cloud.get(at("")));
        expectOffset(result.secondaryOffsetMm, STORED_TRUTHS[label].secondaryOffsetMm);
        expect(result.algorithmVersion).toBe(ALGORITHM_OF_FIXTURE[format]);
        expect(result.lostWindows).toEqual(label === "copied" ? [2] : []);
        expect((await cloud.get(at("/focus"))).correctionMm.z).toBeCloseTo(
          -STORED_TRUTHS[label].secondaryOffsetMm.z,
          1,
        );

        const windows = result.windows
          .filter(({ status }) => status === "used")
          .map(({ window }) => `&window=${window}`);
        const maps = MAP_KINDS.flatMap((kind) => ["", ...windows].map((query) => at(`/maps/${kind}.fits`, query)));
        const pictures = [at("/maps/surface.png"), ...PLOT_KINDS.map((kind) => at(`/plots/${kind}.png`))];
        for (const path of [...maps, ...pictures]) expect((await cloud.request(path)).status, path).toBe(200);
      }
    }

    const [panels, , posted] = runs.slice(2).map(({ id }) => `/v1/runs/${id}/antennas/3`);
    for (const path of [`${posted}/maps/surface.json`, `${posted}/difference.json?baseline=${runs[3].id}`]) {
      const peak = highestPoint(await cloud.get(path));
      expect(Math.hypot(peak.xM - 2.5, peak.yM + 1.5)).toBeLessThan(0.5);
    }
    expect(
      panelReportSchema.parse(await cloud.get(`${panels}/panels.json`)).panels.find(({ name }) => name === "2-3")
        .meanErrorUm,
    ).toBeGreaterThan(30);
    expect(historySchema.parse(await cloud.get("/v1/antennas/3/history?telescope=CARMA")).total).toBe(2);
    expect(latestSchema.parse(await cloud.get("/v1/antennas")).antennas).toMatchObject([
      { telescope: "CARMA", label: "copied", runCount: 2 },
      { telescope: "SMA", label: "panels", runCount: 1 },
    ]);
    expect(cloud.calls.filter(({ access }) => access === "write")).toEqual([]);
  },
);

test("served as a data folder, format 1's unfinished run is finished and an old one can be reduced again", async () => {
  const dataDir = temporaryFolder();
  await loadFixture("store-v1", createFileStore(dataDir).put);
  const { json } = await serve({ dataDir });
  const { runs } = await json("/v1/runs");
  const resumed = await json(`/v1/runs/${runs[0].id}?wait=60`);
  expectOffset(resumed.antennas[0].summary.secondaryOffsetMm, STORED_TRUTHS.unfinished.secondaryOffsetMm);
  const again = await json(`/v1/runs/${runs[4].id}/revisions?wait=60`, { method: "POST", body: "{}" });
  expect(again).toMatchObject({ status: "done", revision: 3 });
  expectOffset(again.antennas[0].summary.secondaryOffsetMm, STORED_TRUTHS.posted.secondaryOffsetMm);
});

/** The store as an upgrade finds it, with the events that were under way delivered to the new release, or lost. */
async function upgraded(name: string, events: "delivered" | "lost") {
  const cloud = createCloud();
  await loadFixture(name, cloud.put);
  if (events === "lost") cloud.queue.length = 0;
  const pathOf = async (label: string) =>
    `/v1/runs/${(await cloud.get("/v1/runs")).runs.find((run) => run.label === label).id}`;
  return { cloud, pathOf };
}

test.each(["delivered", "lost"] as const)(
  "each run that format 1 left half done finishes, its events %s",
  async (events) => {
    const { cloud, pathOf } = await upgraded("store-v1-unfinished", events);
    await cloud.drain();
    await cloud.sweepAfter(STALL_SECONDS + 60);
    for (const [label, z] of Object.entries(UNFINISHED_Z_MM)) {
      const run = runSchema.parse(await cloud.get(await pathOf(label)));
      expect(run, label).toMatchObject({ status: "done", revision: 1 });
      expectOffset(run.antennas[0].summary.secondaryOffsetMm, { x: 0, y: 0, z });
    }
    expect(cloud.keys("pending/")).toEqual([]);
    expect(cloud.logs.filter(({ level }) => level === "ERROR")).toEqual([]);
    expect(cloud.denials).toEqual([]);
  },
);

test("a near-field result of format 1 says that its z is off, and a revision with no changes mends it", async () => {
  const { cloud, pathOf } = await upgraded("store-v1-unfinished", "lost");
  const path = await pathOf("near field");
  const outdated = expect.objectContaining({ code: "near-field-outdated", numbers: { rangeM: 202, refocusMm: 34.6 } });
  const old = await cloud.get(`${path}/antennas/1`);
  expect(old.secondaryOffsetMm.z).toBeLessThan(-0.25);
  expect(old.warnings[0]).toMatch(/z is off.*Reduce the run again/);
  expect(old.findings).toContainEqual(outdated);
  expect((await cloud.get(path)).antennas[0].summary.findings).toContainEqual(outdated);

  await cloud.post(`${path}/revisions`);
  await cloud.drain();
  const mended = await cloud.get(`${path}/antennas/1`);
  expect(mended.findings).not.toContainEqual(outdated);
  expect(Math.abs(mended.secondaryOffsetMm.z)).toBeLessThan(0.1);
});

async function nearFieldStore() {
  const { cloud, pathOf } = await upgraded("store-v1-near-field", "lost");
  const [run, far] = [await pathOf("near"), await pathOf("far")];
  const comparison = `${run}/antennas/3/comparison?baseline=${far.split("/").at(-1)}`;
  return { cloud, run, antenna: `${run}/antennas/3`, comparison };
}

const OUTDATED = expect.objectContaining({ code: "near-field-outdated", severity: "doubt" });
const WITHHELD = { trusted: false, action: { x: "leave", y: "leave", z: "leave" } };

test("no route advises a move on a near-field result of format 1, and its numbers and maps still open", async () => {
  const { cloud, run, antenna, comparison } = await nearFieldStore();
  const text = async (path: string) => (await cloud.request(path)).text();
  const result = antennaSchema.parse(await cloud.get(antenna));
  expect(result.secondaryOffsetMm.z).toBeLessThan(NEAR_FIELD_Z_MM.near - 0.2);
  expect(result.quality).toMatchObject({ trusted: false, doubts: [expect.stringMatching(/z is off/)] });
  expect(result.findings).toContainEqual(OUTDATED);

  const history = historySchema.parse(await cloud.get("/v1/antennas/3/history"));
  for (const focus of [
    await cloud.get(`${antenna}/focus`),
    runSchema.parse(await cloud.get(run)).antennas[0].summary.focus,
    (await cloud.get("/v1/antennas")).antennas[0].focus,
    history.latest.focus,
  ]) {
    expect(focus).toMatchObject({
      ...WITHHELD,
      bestPositionMm: null,
      correctionMm: { z: -result.secondaryOffsetMm.z },
    });
    expect(focus.findings).toContainEqual(OUTDATED);
    expect(focus.summary).toMatch(/^Do not move.*reduce the run again/);
    expect(focus.words.z).toMatch(/^Leave z/);
  }
  expect((await cloud.get("/v1/runs")).runs.find(({ label }) => label === "near").antennas).toMatchObject([WITHHELD]);
  expect(history.entries).toMatchObject([{ label: "far", trusted: true }, WITHHELD]);
  expect((await cloud.get(comparison)).trusted).toBe(false);
  const fit = await cloud.get("/v1/antennas/3/focus");
  expect(fit.points).toHaveLength(1);
  expect(fit.correctionMm.z).toBeCloseTo(NEAR_FIELD_Z_MM.far, 1);

  const report = panelReportSchema.parse(await cloud.get(`${antenna}/panels.json`));
  expect(report.findings).toContainEqual(OUTDATED);
  expect(report.panels.find(({ name }) => name === "2-3").meanErrorUm).toBeGreaterThan(30);
  expect(await text(`${antenna}/panels.csv`)).toContain("Leave: reduce the run again");
  expect(await text(`${antenna}/panels.csv`)).not.toMatch(/(Raise|Lower) \d/);
  expect(await text(`${antenna}/worksheet.html`)).toContain("Turn no screw");
  for (const kind of MAP_KINDS) expect((await cloud.request(`${antenna}/maps/${kind}.fits`)).status, kind).toBe(200);
  expect(cloud.calls.filter(({ access }) => access === "write")).toEqual([]);

  // Recording a move writes the history in today's format.
  await cloud.post("/v1/antennas/3/moves", { moveMm: { x: 0.1 } });
  expect((await cloud.get("/v1/antennas/3/history")).entries[1]).toMatchObject(WITHHELD);
});

test("a revision with no changes reduces such a run anew, and is trusted", async () => {
  const { cloud, run, antenna, comparison } = await nearFieldStore();
  await cloud.post(`${run}/revisions`, {});
  await cloud.drain();
  const result = await cloud.get(antenna);
  expect(result).toMatchObject({ algorithmVersion: 999, quality: { trusted: true } });
  expect(result.secondaryOffsetMm.z).toBeCloseTo(NEAR_FIELD_Z_MM.near, 1);
  const { entries, latest } = await cloud.get("/v1/antennas/3/history");
  for (const advice of [entries[1], latest.focus])
    expect(advice).toMatchObject({ trusted: true, action: { z: "adjust" } });
  expect((await cloud.get(comparison)).findings.map(({ code }) => code)).not.toContain("compared-untrusted");
  expect(await (await cloud.request(`${antenna}/panels.csv`)).text()).toMatch(/Lower \d/);
  expect(await cloud.get(`${antenna}/focus?revision=1`)).toMatchObject(WITHHELD);
});

test("format 1's doubts and warnings become findings of the same severity", async () => {
  const { cloud, pathOf } = await upgraded("store-v1-unfinished", "lost");
  const { findings, warnings, quality } = antennaSchema.parse(await cloud.get(`${await pathOf("doubted")}/antennas/2`));
  expect(findings.map(({ message }) => message)).toEqual(warnings);
  expect(findings.map(({ severity }) => severity)).toEqual(["doubt", "doubt", "warning"]);
  expect(quality.doubts).toEqual(warnings.slice(0, 2));
});

test("format 2's corrections and recorded moves are kept, and its unfinished run finishes", async () => {
  const { cloud, pathOf } = await upgraded("store-v2", "lost");
  expect((await cloud.get(await pathOf("posted"))).notes).toBe("Corrected");
  const { moves } = await cloud.get("/v1/antennas/3/history?telescope=CARMA");
  expect(moves).toMatchObject([{ moveMm: { z: -0.8 } }]);
  await cloud.sweepAfter(STALL_SECONDS + 60);
  const { secondaryOffsetMm } = await cloud.get(`${await pathOf("unfinished")}/antennas/4`);
  expectOffset(secondaryOffsetMm, STORED_TRUTHS.unfinished.secondaryOffsetMm);
});

// Release 0.2 wrote this fixture from simulated scans, of which only the records, histories and numbers are kept.
test("format 2's moves take their instants, whatever became of the runs that they followed", async () => {
  const { cloud } = await upgraded("store-v2-moves", "lost");
  const antennas = [
    { story: "three undated scans, and a move that fell short", events: "scan move scan move scan", leftMm: 0 },
    { story: "the first of two dated scans is deleted", events: "move scan", leftMm: 0 },
    { story: "the second is deleted, after its move", events: "scan move move", leftMm: 0.4 },
    { story: "a scan is deleted after its move, and uploaded again", events: "scan move", leftMm: 0.5 },
  ];
  const expectTimelines = async () => {
    for (const [index, { story, events, leftMm }] of antennas.entries()) {
      const history = historySchema.parse(await cloud.get(`/v1/antennas/${index + 1}/history`));
      expect(history.events.map(({ kind }) => kind).join(" "), story).toBe(events);
      expect(history.latest.focus, story).toMatchObject({
        trusted: true,
        correctionMm: { z: expect.closeTo(leftMm, 1) },
      });
    }
  };
  await expectTimelines();
  // An edit writes each history in today's format.
  for (const antenna of [1, 2, 3, 4]) {
    const [{ id }] = (await cloud.get(`/v1/antennas/${antenna}/moves`)).moves;
    await cloud.request(`/v1/antennas/${antenna}/moves/${id}`, { method: "PATCH", body: '{"notes": "Checked"}' });
  }
  expect(cloud.keys("latest/")).toHaveLength(4);
  await expectTimelines();
});

test("a new run compares with one of format 1, and joins its history", async () => {
  const { cloud, pathOf } = await upgraded("store-v1", "lost");
  const baseline = (await pathOf("posted")).split("/").at(-1);
  const truth = STORED_TRUTHS.posted;
  const moved = { ...truth.secondaryOffsetMm, z: truth.secondaryOffsetMm.z - 0.5 };
  const path = await cloud.reduce(
    tinyRun({ ...truth, label: "new", observedAt: "2029-01-03", secondaryOffsetMm: moved }),
  );
  const comparison = await cloud.get(`${path}/antennas/3/comparison?baseline=${baseline}`);
  expectOffset(comparison.focusChangeMm, { x: 0, y: 0, z: -0.5 });
  expect((await cloud.request(`${path}/antennas/3/difference.png?baseline=${baseline}`)).status).toBe(200);
  const { entries } = await cloud.get("/v1/antennas/3/history?telescope=CARMA");
  expect(entries.map(({ label }) => label)).toEqual(["posted", "new", "copied"]);
});

test("a copied folder of format 1 gets no new revision when its events come again", async () => {
  const { cloud, pathOf } = await upgraded("store-v1", "delivered");
  await cloud.copy("night 1/", [textFile("weather.txt", "windy")]);
  expect(await cloud.get(await pathOf("copied"))).toMatchObject({ status: "done", revision: 1 });
});

test("a newer format is refused in plain words, left untouched, and does not hide other runs", async () => {
  const cloud = createCloud();
  const [newer] = [await cloud.reduce(tinyRun()), await cloud.reduce(tinyRun())];
  const key = newer.replace("/v1/", "");
  const bytes = Buffer.from(JSON.stringify({ format: FORMAT + 1, data: {} }));
  await cloud.put(key, bytes);
  const detail = expect.stringMatching(`format ${FORMAT + 1}.*Upgrade holofocus`);
  for (const method of ["GET", "DELETE"]) {
    expect(await (await cloud.request(newer, { method })).json()).toMatchObject({ status: 501, detail });
  }
  expect((await cloud.get("/v1/runs")).runs).toMatchObject([{ status: "done" }, { status: "failed", error: detail }]);
  expect(bytes.equals(cloud.objects.get(key).bytes)).toBe(true);
});

test.each(RELEASED_FORMATS)(
  "a panel report of format %i gains a work sheet, with the raised panel on it",
  async (format) => {
    const { cloud, pathOf } = await upgraded(`store-v${format}`, "lost");
    const antenna = `${await pathOf("panels")}/antennas/3`;
    const { panels, rmsBeforeUm, rmsAfterUm } = panelReportSchema.parse(await cloud.get(`${antenna}/panels.json`));
    expect(panels.find(({ name }) => name === "2-3").onWorkSheet).toBe(true);
    const left = panels.filter(({ onWorkSheet }) => !onWorkSheet);
    expect(left.length).toBeGreaterThan(64);
    for (const { words } of left.flatMap(({ screws }) => screws)) expect(words).toMatch(/^Leave/);
    expect(rmsAfterUm).toBeLessThan(rmsBeforeUm);
    expect(await (await cloud.request(`${antenna}/worksheet.html?worst=1`)).text()).toMatch(
      /Adjust 1 of 72.*<tbody>.*2-3.*lower/s,
    );
  },
);
