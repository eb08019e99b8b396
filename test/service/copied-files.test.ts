import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../core/formats/limits.ts";
import { DEFAULT_QUIET_SECONDS } from "../../functions/shared/dependencies.ts";
import { STALL_SECONDS } from "../../functions/sweep/sweep-marker.ts";
import { createCloud } from "../support/cloud.ts";
import { expectOffset } from "../support/expect-offset.ts";
import { tarOf, textFile, tinyRun, without } from "../support/tiny-run.ts";

const files = tinyRun();
const lateName = "ant3.window2.csv";
const late = files.filter(({ name }) => name === lateName);

test.each(["", "a b+c/%20 ü 天線/", "../x//", `${"long".repeat(240)}/`])(
  "files copied to odd folder %# make a run",
  async (folder) => {
    const cloud = createCloud();
    await cloud.copy(folder, files);
    const path = await cloud.newestRun();
    expect(await cloud.get(path)).toMatchObject({ status: "done", copiedTo: `uploads/${folder}`, revision: 1 });
    expectOffset((await cloud.get(`${path}/antennas/3`)).secondaryOffsetMm);
  },
);

test("keys arrive encoded as S3 encodes them, and its test event does nothing", async () => {
  const cloud = createCloud();
  await cloud.put("uploads/a b+ü.tar", await tarOf(files));
  cloud.queue.length = 0;
  await cloud.invoke("ingest", { Service: "Amazon S3", Event: "s3:TestEvent" });
  expect(cloud.keys("runs/")).toEqual([]);
  await cloud.invoke("ingest", { Records: [{ s3: { object: { key: "uploads/a+b%2B%C3%BC.tar" } } }] });
  await cloud.drain();
  expect((await cloud.get(await cloud.newestRun())).status).toBe("done");
});

test("each folder and each archive is its own run, and notes make none", async () => {
  const cloud = createCloud();
  await cloud.copy("2030/", [textFile("notes.txt", "windy"), { name: "one.tgz", bytes: await tarOf(files, true) }]);
  await cloud.copy(
    "2030/2030-02-03.holo/",
    files.map(({ name, bytes }) => ({ name: `${name}.gz`, bytes: gzipSync(bytes) })),
  );
  await cloud.copy("2030/2030-02-03.holo/redo/", files);
  const { runs } = await cloud.get("/v1/runs");
  expect(runs.map((run) => run.status)).toEqual(["done", "done", "done"]);
  expect(runs[1]).toMatchObject({ label: "2030-02-03", observedAt: "2030-02-03" });
});

test("a missing window is waited for during the quiet time, then done without, and used when it comes", async () => {
  const cloud = createCloud();
  await cloud.copy("night/", without(files, lateName));
  const path = await cloud.newestRun();
  await cloud.sweepAfter(DEFAULT_QUIET_SECONDS - 5);
  expect(await cloud.get(path)).toMatchObject({ status: "processing", waiting: { for: [`${lateName} is missing`] } });

  await cloud.sweepAfter(10);
  const run = await cloud.get(path);
  expect(run).toMatchObject({ status: "done", waiting: null });
  expect(run.warnings).toEqual(["Antenna 3 lost window 2: it has no file"]);

  await cloud.copy("night/", late);
  expect(await cloud.get(`${path}/antennas/3`)).toMatchObject({ revision: 2, lostWindows: [] });
  expect((await cloud.get(`${path}/antennas/3?revision=1`)).lostWindows).toEqual([2]);
});

test("each new file starts the quiet time again", async () => {
  const cloud = createCloud();
  await cloud.copy("night/", late);
  await cloud.sweepAfter(DEFAULT_QUIET_SECONDS - 5);
  await cloud.copy(
    "night/",
    files.filter(({ name }) => name === "ant3.txt"),
  );
  await cloud.sweepAfter(10);
  expect((await cloud.get(await cloud.newestRun())).status).toBe("processing");
});

test("told to finish, a run goes on at once", async () => {
  const cloud = createCloud();
  await cloud.copy("night/", without(files, lateName));
  const path = await cloud.newestRun();
  await cloud.post(`${path}/finish`);
  await cloud.drain();
  expect((await cloud.get(`${path}/antennas/3`)).lostWindows).toEqual([2]);
});

test("a folder whose metadata never comes fails, and says so", async () => {
  const cloud = createCloud();
  await cloud.copy("night/", without(files, "ant3.txt"));
  await cloud.sweepAfter(DEFAULT_QUIET_SECONDS + 1);
  expect(await cloud.get(await cloud.newestRun())).toMatchObject({
    status: "failed",
    error: expect.stringContaining("ant3.txt is missing"),
  });
});

test("replaced files give a new result, the same files none, and tidying uploads/ loses nothing", async () => {
  const cloud = createCloud();
  await cloud.copy("night/", files);
  await cloud.copy("night/", files);
  const path = await cloud.newestRun();
  expect((await cloud.get(path)).revision).toBe(1);

  const moved = { x: 0, y: 0, z: -0.5 };
  await cloud.copy("night/", tinyRun({ secondaryOffsetMm: moved }));
  for (const key of cloud.keys("uploads/")) cloud.objects.delete(key);
  await cloud.post(`${path}/revisions`, { excludeWindows: [1] });
  await cloud.drain();
  expectOffset((await cloud.get(`${path}/antennas/3`)).secondaryOffsetMm, moved);
  expectOffset((await cloud.get(`${path}/antennas/3?revision=1`)).secondaryOffsetMm);
});

test("a deleted folder that is copied again is a new run, which the old one's clearing-up leaves alone", async () => {
  const cloud = createCloud();
  await cloud.copy("night/", files);
  await cloud.copy("night/inner/", [textFile("ant3.txt", "of another run")]);
  const path = `/v1/runs/${(await cloud.get("/v1/runs")).runs[1].id}`;
  await cloud.request(path, { method: "DELETE" });
  expect(cloud.keys("uploads/")).toEqual(["uploads/night/inner/ant3.txt"]);
  await cloud.copy("night/", files);
  await cloud.sweepAfter(STALL_SECONDS + 1);
  expect((await cloud.request(`${path}/antennas/3/maps/surface.json`)).status).toBe(200);
  expect((await cloud.get("/v1/runs")).runs).toHaveLength(2);
  expect(cloud.keys("pending/")).toEqual([]);
});

test("an archive past the size limit is refused without being read", async () => {
  const cloud = createCloud();
  const bytes = { length: LIMITS.uploadBytes + 1 } as Uint8Array;
  await cloud.put("uploads/big.zip", Buffer.from("x"));
  cloud.objects.set("uploads/big.zip", { bytes, etag: "big", modifiedAt: new Date() });
  await cloud.drain();
  expect((await cloud.get(await cloud.newestRun())).error).toMatch(/big.zip is larger than the limit/);
  expect(cloud.calls).not.toContainEqual({ name: "ingest", access: "read", key: "uploads/big.zip" });
});

test.each([
  ["beside an archive", "2030/run.json", "2030/", true],
  ["in a parent folder", "RUN.JSON", "2030/night/", false],
])("a run.json %s is not applied, and both runs say so", async (_, settings, folder, packed) => {
  const cloud = createCloud();
  await cloud.copy("", [textFile(settings, '{"dish": "bima"}')]);
  const stray = await cloud.newestRun();
  await cloud.copy(folder, packed ? [{ name: "night.tar", bytes: await tarOf(files) }] : files);
  const { warnings } = await cloud.get(await cloud.newestRun());
  expect(warnings).toEqual([expect.stringContaining(`uploads/${settings} was not applied`)]);
  await cloud.sweepAfter(DEFAULT_QUIET_SECONDS + 5);
  expect((await cloud.get(stray)).error).toContain("is applied to no run");

  await cloud.copy("2030/own/", [textFile("run.json", "{}"), ...tinyRun({ seed: 2 })]);
  expect(await cloud.get(await cloud.newestRun())).toMatchObject({ status: "done", warnings: [] });
  expect(cloud.denials).toEqual([]);
});

describe("files of any name", () => {
  const [{ bytes: table }] = late;
  const settings = textFile("run.json", '{"antenna": "DV12", "dish": "ovro", "frequencyGHz": 97}');

  test("are known by their content, and wait for the settings that they need", async () => {
    const cloud = createCloud();
    await cloud.copy("night/", [{ name: "scan 0412.dat", bytes: table }]);
    const path = await cloud.newestRun();
    expect((await cloud.get(path)).waiting.for).toEqual([expect.stringContaining("frequencyGHz")]);
    await cloud.copy("night/", [settings]);
    expect(await cloud.get(path)).toMatchObject({ status: "done", revision: 1 });
    expectOffset((await cloud.get(`${path}/antennas/DV12`)).secondaryOffsetMm);
  });

  test("make no run and no revision if they hold no data, and outlive the run's deletion", async () => {
    const cloud = createCloud();
    await cloud.copy("night/", [textFile("weather.txt", "Windy until two.")]);
    expect(cloud.keys("runs/")).toEqual([]);
    await cloud.copy("night/", [{ name: "scan.dat", bytes: table }, settings]);
    await cloud.copy("night/", [textFile("crew.txt", "Two on duty.")]);
    const path = await cloud.newestRun();
    expect(await cloud.get(path)).toMatchObject({ status: "done", revision: 1, warnings: [] });
    await cloud.request(path, { method: "DELETE" });
    expect(cloud.keys("uploads/")).toEqual(["uploads/night/weather.txt", "uploads/night/crew.txt"]);
  });

  test("do not stop a run if they cannot be read", async () => {
    const cloud = createCloud();
    await cloud.copy("night/", [...files, { name: "old.gz", bytes: gzipSync(table).subarray(0, 200) }]);
    const run = await cloud.get(await cloud.newestRun());
    expect(run).toMatchObject({ status: "done", warnings: [expect.stringContaining("old.gz")] });
  });
});

test("a folder that changes a third time in a row is read only once it has stayed the same for a while", async () => {
  const cloud = createCloud();
  for (const label of ["one", "two", "three"]) {
    await cloud.copy("night/", [...without(files, "run.json"), textFile("run.json", JSON.stringify({ label }))]);
  }
  const path = await cloud.newestRun();
  expect(await cloud.get(path)).toMatchObject({ label: "two", waiting: { for: ["files are still arriving"] } });
  await cloud.sweepAfter(11);
  expect(await cloud.get(path)).toMatchObject({ label: "three", status: "done", revision: 3 });
});

test("when ingest crashes on every file of a folder, there is one failed revision", async () => {
  const cloud = createCloud();
  cloud.crash = (name) => (name === "ingest" ? new Error("broken") : undefined);
  await cloud.copy("night/", files);
  expect(await cloud.get(await cloud.newestRun())).toMatchObject({ status: "failed", revision: 1 });
});
