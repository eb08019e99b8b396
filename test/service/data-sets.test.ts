import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { LIMITS } from "../../core/formats/limits.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { createPieceSink } from "../../functions/ingest/store-pieces.ts";
import { listDataSet, openSource, storedDataSets } from "../../functions/shared/runs/stored-source.ts";
import { PIECE_BYTES } from "../../unpack/streams.ts";
import { unpackFiles } from "../../unpack/unpack-files.ts";
import { smallMeasurementSet } from "../datasets/read.ts";
import { type Cloud, createCloud } from "../support/cloud.ts";
import { expectDefocus, inside, twoMaps } from "../support/data-sets.ts";
import { createMemoryStore } from "../support/memory-store.ts";
import { tarOf, textFile, tinyRun } from "../support/tiny-run.ts";

const ms = await smallMeasurementSet();
const mir = twoMaps();
const inputReads = ({ calls }: Cloud, by: string) =>
  calls.filter(({ name, access, key }) => name === by && access === "read" && key.startsWith("inputs/"));

async function revise(cloud: Cloud, path: string, settings: object) {
  cloud.calls.length = 0;
  await cloud.post(`${path}/revisions`, settings);
  await cloud.drain();
  return cloud.get(path);
}

test("a MeasurementSet with no settings gives the dish, telescope, time and elevation of its file", async () => {
  const cloud = createCloud();
  const path = await cloud.reduce(ms);
  const run = await cloud.get(path);
  expect(run).toMatchObject({
    status: "done",
    observedAt: "2000-01-01",
    observedTime: expect.stringContaining("T12:0"),
  });
  expect(run.antennas).toMatchObject([{ antenna: "ea02", telescope: "EVLA", options: { dish: "vla" } }]);
  const antenna = await cloud.get(`${path}/antennas/ea02`);
  expectDefocus(antenna.secondaryOffsetMm, "vla");
  expect(antenna.elevationDeg).toBeGreaterThan(0);
  expect(antenna.inputs).toMatchObject([{ name: "small.ms/" }]);
  expect(cloud.denials).toEqual([]);
});

test("an archive with no name is called after its data set", async () => {
  const cloud = createCloud();
  const { id } = await (await cloud.request("/v1/runs", { method: "POST", body: await tarOf(ms) })).json();
  await cloud.drain();
  expect((await cloud.get(`/v1/runs/${id}`)).fileName).toBe("small.ms");
});

test("the telescope that a data set names gives the run its stored settings", async () => {
  const cloud = createCloud();
  await cloud.request("/v1/telescopes/EVLA", { method: "PUT", body: '{"conjugate":true,"spectralWindows":[1]}' });
  const [antenna] = (await cloud.get(await cloud.reduce(ms))).antennas;
  expectDefocus(antenna.summary.secondaryOffsetMm, "vla", -1);
  expect(antenna.windows.map(({ frequencyGHz }) => Math.round(frequencyGHz))).toEqual([35]);
});

test.each([
  ["a MeasurementSet", ms, { spectralWindows: [0] }],
  ["text", tinyRun(), { conjugate: true }],
])("%s is extracted again only for a setting that changes its samples", async (_, files, reading) => {
  const cloud = createCloud();
  const path = await cloud.reduce(files);
  const later = { selfCalibrate: false, removeDiffraction: false, excludeWindows: [2] };
  expect(await revise(cloud, path, later)).toMatchObject({ status: "done", revision: 2 });
  expect(cloud.calls.filter(({ access, key }) => access === "write" && key.endsWith(".done"))).not.toEqual([]);
  expect(inputReads(cloud, "extract")).toEqual([]);
  expect(await revise(cloud, path, reading)).toMatchObject({ status: "done", revision: 3 });
  expect(inputReads(cloud, "extract")).not.toEqual([]);
  expect(cloud.denials).toEqual([]);
});

test("a table of several windows is fetched once, and each window reads only its own samples", async () => {
  const [first, second] = tinyRun()
    .filter(({ name }) => name.endsWith(".csv"))
    .map(({ bytes }) => Buffer.from(bytes).toString().trim().split("\n"));
  const rows = [
    `${first[0]},freq`,
    ...first.slice(1).map((row) => `${row},93`),
    ...second.slice(1).map((row) => `${row},97`),
  ];
  const cloud = createCloud();
  const run = await cloud.get(await cloud.reduce([textFile("ant3.window1.csv", rows.join("\n"))]));
  expect(run.antennas[0].summary.secondaryOffsetMm.z).toBeCloseTo(0.8, 1);
  expect(inputReads(cloud, "extract")).toHaveLength(1);
  const read = cloud.calls.filter(({ name, key }) => name === "reduce-window" && key.startsWith("samples/"));
  expect(read.map(({ key }) => key).sort()).toEqual(cloud.keys("samples/").sort());
  expect(read).toHaveLength(2);
});

test.each([
  ["night.ms/", 1],
  ["archive/HOLO/", 2],
])("a MeasurementSet copied to %s file by file, in any order, is one run", async (folder, seed) => {
  const random = seededRandom(seed);
  const shuffled = inside(ms)
    .map((file) => ({ file, order: random.normal() }))
    .sort((a, b) => a.order - b.order);
  const cloud = createCloud();
  for (const { file } of shuffled) await cloud.copy(folder, [file]);
  for (let minutes = 0; minutes < 3; minutes++) await cloud.sweepAfter(60);
  const { runs } = await cloud.get("/v1/runs");
  expect(runs).toHaveLength(1);
  const run = await cloud.get(`/v1/runs/${runs[0].id}`);
  expect(run).toMatchObject({ status: "done", revision: 1, copiedTo: `uploads/${folder}` });
  expectDefocus(run.antennas[0].summary.secondaryOffsetMm, "vla");
  await cloud.request(`/v1/runs/${run.id}`, { method: "DELETE" });
  expect(cloud.keys("").filter((key) => /^(uploads|inputs|samples|extractions)/.test(key))).toEqual([]);
  expect(cloud.denials).toEqual([]);
});

test("a copied data set waits for its visibilities, and says which file it lacks", async () => {
  const cloud = createCloud();
  const isLarge = ({ name }) => name.endsWith("_TSM1");
  await cloud.copy(
    "",
    ms.filter((file) => !isLarge(file)),
  );
  const path = await cloud.newestRun();
  expect(await cloud.get(path)).toMatchObject({
    status: "processing",
    waiting: { for: [expect.stringContaining("_TSM1")] },
  });
  await cloud.copy("", ms.filter(isLarge));
  expect(await cloud.get(path)).toMatchObject({ status: "done", revision: 1 });
});

test("a data set that is too large is told to use upload before any of it is read", async () => {
  const cloud = createCloud();
  await cloud.put("uploads/large.ms/table.f1_TSM1", new Uint8Array(1));
  cloud.objects.get("uploads/large.ms/table.f1_TSM1").bytes = { length: LIMITS.dataSetBytes + 1 };
  await cloud.drain();
  expect(JSON.stringify(await cloud.get(await cloud.newestRun()))).toMatch(
    /larger than the 4096 MiB.*holofocus upload/,
  );
  expect(cloud.calls.filter(({ access, key }) => access === "read" && key.startsWith("uploads/"))).toEqual([]);
});

test("two maps of an antenna are two runs and two scans in its history, and each outlives the other", async () => {
  const cloud = createCloud();
  const path = await cloud.reduce(mir);
  const [first, second] = [await cloud.get(path), await cloud.get(`${path}-map2`)];
  expect(first.antennas.map(({ antenna }) => antenna)).toEqual([3, 4]);
  expect(first.warnings).toContainEqual(expect.stringContaining(second.id));
  expect(second).toMatchObject({ status: "done", copyOf: null, antennas: [{ antenna: 3 }] });
  expect(Date.parse(second.observedTime) - Date.parse(first.observedTime)).toBeGreaterThan(7200e3);
  expectDefocus(second.antennas[0].summary.secondaryOffsetMm, "ovro");
  const history = async () => (await cloud.get("/v1/antennas/3/history")).entries.map(({ runId }) => runId);
  expect(await history()).toEqual([first.id, second.id]);

  expect((await cloud.get(await cloud.reduce(mir))).copyOf).toBe(first.id);
  expect(await history()).toEqual([first.id, second.id]);

  await cloud.request(path, { method: "DELETE" });
  expect(await revise(cloud, `${path}-map2`, { selfCalibrate: false })).toMatchObject({ status: "done", revision: 2 });
  expect((await revise(cloud, `${path}-map2`, { channels: [1, 1] })).error).toMatch(/no longer in the store/);
  expect(cloud.denials).toEqual([]);
});

test("a second map's run that was deleted does not come back with the first's next revision", async () => {
  const cloud = createCloud();
  const path = await cloud.reduce(mir);
  await cloud.request(`${path}-map2`, { method: "DELETE" });
  await revise(cloud, path, { selfCalibrate: false });
  expect((await cloud.get("/v1/runs")).runs).toHaveLength(1);
});

test("a file of several pieces is unpacked a piece at a time, and read back across their ends", async () => {
  const bytes = randomBytes(2 * PIECE_BYTES + 5);
  const { store, objects } = createMemoryStore();
  const run = { id: "run", generation: 1 };
  const sink = createPieceSink(store, run);
  await unpackFiles([{ name: "a.tar", bytes: await tarOf([...mir, { name: "scan.mir/table.lock", bytes }]) }], sink);
  expect(Math.max(...[...objects.values()].map((object) => object.bytes.length))).toBe(PIECE_BYTES);
  const [stored] = storedDataSets(sink.files());
  await listDataSet(store, run, stored, {});
  const { read } = await openSource(store, run, [stored.input]);
  for (const [offset, length] of [
    [0, 1],
    [PIECE_BYTES - 1, 1],
    [PIECE_BYTES, 1],
    [PIECE_BYTES - 2, PIECE_BYTES + 7],
  ]) {
    const part = await read({ name: "scan.mir/table.lock", offset, length });
    expect(bytes.subarray(offset, offset + length).equals(part)).toBe(true);
  }
});

test("a store that fails while a data set is unpacked is not taken for a damaged archive", async () => {
  const fault = new Error("The store is briefly unavailable");
  const sink = { maxBytes: LIMITS.dataSetBytes, write: () => Promise.reject(fault) };
  await expect(unpackFiles([{ name: "a.tar", bytes: await tarOf(mir) }], sink)).rejects.toBe(fault);
});

test("a sample table may still be called table.dat", async () => {
  const [{ bytes }] = tinyRun().filter(({ name }) => name === "ant3.window1.csv");
  const cloud = createCloud();
  await cloud.copy("night/", [{ name: "table.dat", bytes }, textFile("run.json", '{"antenna":3,"frequencyGHz":93}')]);
  expect((await cloud.get(await cloud.newestRun())).status).toBe("done");
});
