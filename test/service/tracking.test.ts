import { describe, expect, test } from "vitest";
import { runComparisonSchema } from "../../functions/api/schemas/antenna.ts";
import { historySchema, latestSchema } from "../../functions/api/schemas/history.ts";
import { createCloud } from "../support/cloud.ts";
import { expectOffset } from "../support/expect-offset.ts";
import { highestPoint } from "../support/highest-point.ts";
import { textFile, tinyRun, without } from "../support/tiny-run.ts";

const idOf = (path: string) => path.split("/")[3];
const runAt = (z: number, truth = {}) => tinyRun({ frequenciesGHz: [95], secondaryOffsetMm: { z }, ...truth });

describe("comparing", async () => {
  const cloud = createCloud();
  const before = await cloud.reduce(runAt(0.1, { gridSize: 19 }));
  const after = await cloud.reduce(runAt(0.5, { bumps: [{ xM: 2.5, yM: -1.5, heightUm: 150, sizeM: 1.8 }] }));
  const against = (tail: string, baseline = before) => `${after}/antennas/3/${tail}?baseline=${idOf(baseline)}`;

  test("changes are the run's minus the baseline's, across grids", async () => {
    const comparison = runComparisonSchema.parse(await cloud.get(against("comparison")));
    expect(comparison.focusChangeMm.z).toBeCloseTo(0.4, 1);
    expect([comparison.run.runId, comparison.baseline.runId]).toEqual([idOf(after), idOf(before)]);
    const peak = highestPoint(await cloud.get(against("difference.json")));
    expect(Math.hypot(peak.xM - 2.5, peak.yM + 1.5)).toBeLessThan(0.5);
    expect(peak.value).toBeGreaterThan(80);
  });

  test.each(["png", "csv", "fits"])("the difference comes as %s", async (format) => {
    expect((await cloud.request(against(`difference.${format}`))).headers.get("content-type")).toContain(format);
  });

  test("a picture of the difference names both runs, unless it is for a paper", async () => {
    const labels = async (query) => (await cloud.request(against("difference.svg") + query)).text();
    for (const run of [before, after]) expect(await labels("")).toContain(idOf(run));
    expect(await labels("&title=false")).not.toContain(idOf(before));
  });

  test("a stated move is checked", async () => {
    const verdict = async (move) => (await cloud.get(`${against("comparison")}&moveMm=${move}`)).moveCheck?.verdict.z;
    expect(await Promise.all(["0,0,0.4", "0,0,-0.4", "0.4"].map(verdict))).toEqual([
      "confirmed",
      "reversed",
      undefined,
    ]);
  });

  test("another telescope's antenna of the same number is refused", async () => {
    const other = await cloud.reduce(runAt(0, { telescope: "Elsewhere" }));
    expect(await cloud.get(against("comparison", other))).toMatchObject({
      status: 422,
      detail: expect.stringContaining("Elsewhere"),
    });
  });
});

test("history goes by observing date, and says where the upload's date stood in", async () => {
  const cloud = createCloud();
  const undated = await cloud.reduce(runAt(0.9));
  await cloud.reduce(runAt(0.6, { observedAt: "2029-06-01" }));
  await cloud.reduce(runAt(0.3, { observedAt: "2028-01-01" }));
  const { entries } = historySchema.parse(await cloud.get("/v1/antennas/3/history"));
  expect(
    entries.map(({ date, dateSource, secondaryOffsetMm }) => [date, dateSource, secondaryOffsetMm.z.toFixed(1)]),
  ).toEqual([
    ["2028-01-01", "observed", "0.3"],
    ["2029-06-01", "observed", "0.6"],
    ["2030-05-06", "uploaded", "0.9"],
  ]);
  expect(await cloud.get("/v1/antennas/3/history?to=2029-06-01&limit=1")).toMatchObject({
    total: 2,
    entries: [{ date: "2029-06-01" }],
  });

  const poll = await cloud.request("/v1/antennas");
  const headers = { "if-none-match": poll.headers.get("etag") };
  expect(latestSchema.parse(await poll.json()).antennas).toMatchObject([{ runId: idOf(undated), runCount: 3 }]);
  cloud.calls.length = 0;
  expect((await cloud.request("/v1/antennas", { headers })).status).toBe(304);
  expect(cloud.calls).toHaveLength(1);

  await cloud.request(undated, { method: "DELETE" });
  const [latest] = (await (await cloud.request("/v1/antennas", { headers })).json()).antennas;
  expectOffset(latest.focus.correctionMm, { x: 0, y: 0, z: -0.6 });
});

test("antennas are kept apart by telescope, whatever its name holds", async () => {
  const cloud = createCloud();
  const telescope = "../<b>Ü/ & +";
  await cloud.reduce(runAt(0.3));
  await cloud.reduce(runAt(-0.3, { telescope }));
  await cloud.reduce(runAt(0.3, { telescope: "carma" }));
  expect((await cloud.get("/v1/antennas")).antennas.map((row) => [row.telescope, row.runCount])).toEqual([
    [telescope, 1],
    ["carma", 2],
  ]);
  expect(await cloud.get("/v1/antennas/3/history")).toMatchObject({
    status: 400,
    detail: expect.stringContaining("telescope="),
  });
  const query = new URLSearchParams({ telescope });
  expectOffset((await cloud.get(`/v1/antennas/3/history?${query}`)).entries[0].secondaryOffsetMm, {
    x: 0,
    y: 0,
    z: -0.3,
  });
  expect((await cloud.get(`/v1/antennas?${query}`)).antennas).toHaveLength(1);
  expect(await cloud.get("/v1/antennas/13/history")).toMatchObject({ status: 404 });
});

test("a late run.json moves the run to its telescope and date", async () => {
  const cloud = createCloud();
  await cloud.copy("night/", runAt(0.3));
  await cloud.copy("night/", [textFile("run.json", '{"telescope":"Other","observedAt":"2027-03-04"}')]);
  expect((await cloud.get("/v1/antennas")).antennas).toMatchObject([
    { telescope: "Other", date: "2027-03-04", revision: 2 },
  ]);
});

test("a date in the future is warned of", async () => {
  const cloud = createCloud();
  const warningsOn = async (observedAt) => (await cloud.get(await cloud.reduce(runAt(0, { observedAt })))).warnings;
  expect(await warningsOn("2030-05-07")).toEqual([]);
  expect(await warningsOn("2062-01-02")).toEqual([expect.stringContaining("2062-01-02, is in the future")]);
});

test("a night's scans go by their times, in whatever order they are posted, and a wrong time can be corrected", async () => {
  const cloud = createCloud();
  const patch = async (path, edits) =>
    (await cloud.request(path, { method: "PATCH", body: JSON.stringify(edits) })).json();
  const latest = async () => (await cloud.get("/v1/antennas")).antennas[0];
  const late = await cloud.reduce(runAt(0, { observedAt: "2030-03-01T04:00:00Z", label: "Late" }));
  const early = await cloud.reduce(runAt(0.8, { observedAt: "2030-03-01T02:00:00Z" }));
  expect(await latest()).toMatchObject({
    runId: idOf(late),
    date: "2030-03-01",
    observedTime: "2030-03-01T04:00:00.000Z",
  });

  const edits = { label: "Mended", notes: "The clock was wrong", observedAt: "1 March 2030 01:00" };
  expect(await patch(late, edits)).toMatchObject({ ...edits, observedAt: "2030-03-01", status: "done", revision: 1 });
  expect((await latest()).runId).toBe(idOf(early));
  expect(await cloud.get(`${late}/antennas/3`)).toMatchObject({ label: "Mended" });

  expect(await patch(late, { label: null, observedAt: null })).toMatchObject({ label: "Late", notes: edits.notes });
  expect((await latest()).runId).toBe(idOf(late));
  expect(await patch(late, { observedAt: "3/4/2030" })).toMatchObject({ status: 400 });
  expect([cloud.denials, cloud.keys("pending/")]).toEqual([[], []]);
});

test("the samples' own times order a run whose settings give only the date", async () => {
  const cloud = createCloud();
  const dated = (z, time) => [
    ...without(runAt(z, { observedAt: `2030-03-01T${time}Z`, timeColumn: "iso" }), "run.json"),
    textFile("run.json", '{"observedAt":"2030-03-01"}'),
  ];
  const late = await cloud.reduce(dated(0, "04:00:00"));
  await cloud.reduce(dated(0.8, "02:00:00"));
  expect((await cloud.get("/v1/antennas")).antennas).toMatchObject([
    { runId: idOf(late), observedTime: "2030-03-01T04:00:00.000Z" },
  ]);
});
