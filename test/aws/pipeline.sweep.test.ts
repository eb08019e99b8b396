import { afterAll, afterEach, describe, expect, test } from "vitest";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import type { Run } from "../../functions/api/schemas/run.ts";
import { smallMeasurementSet } from "../datasets/read.ts";
import { textFile } from "../support/tiny-run.ts";
import { synthesizeAssembly } from "./cloud/assembly.ts";
import { inProcess } from "./cloud/in-process.ts";
import { localNumbers, readNumbers } from "./cloud/numbers.ts";
import { startCloud } from "./cloud/start-cloud.ts";
import { copyToBucket, json, postArchive, postFiles, postToBucket, settled } from "./cloud/uploads.ts";

const TRUTH = { gridSize: 15, references: [1, 2], frequenciesGHz: [93, 97], secondaryOffsetMm: { z: 0.8 } };
const files = simulateRun({ ...TRUTH, thermalNoise: 0.002 });
const withoutWindow2 = files.filter(({ name }) => !name.includes("window2"));
const rewrite = (part: string, change: (text: string) => string) =>
  files.map((file) =>
    file.name.includes(part) ? textFile(file.name, change(Buffer.from(file.bytes).toString())) : file,
  );
/** Its first rows alone: planning takes the file, and only its reduction finds it unusable. */
const withShortWindow2 = rewrite("window2", (text) => `${text.split("\n", 4).join("\n")}\n`);
let seed = 100;
/** Copies of one scan count once in a history. */
const distinctRun = () => simulateRun({ ...TRUTH, thermalNoise: 0.002, seed: seed++ });
const POST = { method: "POST" };

let skewMs = 0;
const assembly = await synthesizeAssembly();
const cloud = await startCloud(
  assembly,
  inProcess(() => new Date(Date.now() + skewMs)),
);
afterAll(async () => {
  await cloud.close();
  assembly.remove();
});

// The emulator refuses whatever the template does not grant, so every test here is a test of the permissions too.
afterEach(() => {
  skewMs = 0;
  cloud.timingOut.clear();
  expect(cloud.denied.splice(0)).toEqual([]);
  expect(cloud.thrown.splice(0)).toEqual([]);
});

async function sweepLater(run: Run, minutes: number) {
  skewMs += minutes * 60_000;
  await cloud.sweep();
  return settled(cloud, run.id);
}
const ask = async (run: Run, verb: string, init: RequestInit = POST) => {
  await json(cloud, `/v1/runs/${run.id}/${verb}`, init);
  return settled(cloud, run.id);
};
const leaveOutWindow2 = (run: Run) =>
  ask(run, "revisions", { ...POST, headers: { "content-type": "application/json" }, body: '{"excludeWindows":[2]}' });
const windowStatuses = (run: Run) => run.antennas[0].windows.map(({ status }) => status);
const keysOf = async (run: Run) =>
  (await cloud.emulator.store.list("")).entries.map(({ key }) => key).filter((key) => key.includes(run.id));

describe("every way in gives the local runtime's numbers, exactly", async () => {
  const local = await localNumbers(files);
  test.each([
    ["an archive posted to the API", () => postArchive(cloud, files)],
    ["files posted to the API", () => postFiles(cloud, files)],
    ["a presigned POST", () => postToBucket(cloud, files)],
    ["files copied to the bucket", () => copyToBucket(cloud, files, "Nuit d'été/a+b 100% (2)")],
  ])("%s", async (_way, upload) => {
    const run = await upload();
    expect(run.status).toBe("done");
    const numbers = await readNumbers(cloud.request, run.id);
    expect(numbers).toEqual(local);
    expect(numbers.correctionMm.z).toBeCloseTo(-0.8, 1);
  });
});

test("a MeasurementSet starts from its stored telescope, and can be reduced again with another selection", async () => {
  await cloud.request("/v1/telescopes/EVLA", { method: "PUT", body: '{"spectralWindows":[0]}' });
  const run = await postArchive(cloud, await smallMeasurementSet());
  const frequencies = ({ antennas }: Run) => antennas[0].windows.map(({ frequencyGHz }) => Math.round(frequencyGHz));
  expect([run.status, ...frequencies(run)]).toEqual(["done", 33]);
  await cloud.request(`/v1/runs/${run.id}/revisions`, { ...POST, body: '{"spectralWindows":[1]}' });
  const again = await settled(cloud, run.id);
  expect([again.status, ...frequencies(again)]).toEqual(["done", 35]);
  expect((await cloud.request("/v1/telescopes/EVLA", { method: "DELETE" })).status).toBe(204);
  expect((await cloud.request(`/v1/runs/${run.id}`, { method: "DELETE" })).status).toBe(204);
});

test("every GET route of the API answers", async () => {
  const dish = { name: "Panelled", diameterM: 10.4, secondaryDiameterM: 0.6, focalLengthM: 4.1, axisToApertureM: 1 };
  const panels = { ringEdgesM: [0.5, 3, 5.2], panelsPerRing: [6, 12] };
  const scan = () =>
    postArchive(cloud, simulateRun({ ...TRUTH, thermalNoise: 0.002, seed: seed++, dish: { ...dish, panels } }));
  await cloud.request("/v1/telescopes/Panelled", { method: "PUT", body: "{}" });
  await scan();
  const work = JSON.stringify({ screwMovesUm: { "2-1": [50, 50, 50, 50] } });
  await json(cloud, "/v1/antennas/3/adjustments?telescope=Panelled", { ...POST, body: work });
  await scan();
  const { id } = await scan();
  const { paths } = await json<{ paths: Record<string, { get?: unknown }> }>(cloud, "/v1/openapi.json");
  const routes = Object.keys(paths).filter((path) => paths[path].get);
  expect(routes.length).toBeGreaterThan(10);
  for (const route of routes) {
    const fill = {
      id,
      antenna: 3,
      round: 2,
      name: "Panelled",
      file: route.includes("plots") ? "efficiency.png" : "surface.csv",
    };
    const path = route.replace(/\{(\w+)\}/g, (_, name) => fill[name]);
    const query = /comparison|difference/.test(path) ? `?baseline=${id}` : "";
    const telescope = path.startsWith("/v1/antennas/") ? `?telescope=${/focus/.test(path) ? "CARMA" : "Panelled"}` : "";
    const plan = path.startsWith("/v1/plan") ? "?dish=ovro&frequencyGHz=95&gridSize=21" : "";
    expect((await cloud.request(path + query + telescope + plan)).status, path).toBe(200);
  }
});

test("reducing again leaves the earlier result readable", async () => {
  const first = await postArchive(cloud, files);
  const second = await leaveOutWindow2(first);
  expect(windowStatuses(second)).toEqual(["done", "excluded"]);
  expect(windowStatuses(await json(cloud, `/v1/runs/${first.id}?revision=1`))).toEqual(["done", "done"]);
});

test("a run's label can be corrected, and a move recorded and taken back", async () => {
  const { id } = await postArchive(cloud, distinctRun());
  const send = (method: string, path: string, body: object) =>
    json(cloud, path, { method, headers: { "content-type": "application/json" }, body: JSON.stringify(body) });
  expect((await send("PATCH", `/v1/runs/${id}`, { label: "Corrected" })).label).toBe("Corrected");
  const move = await send("POST", "/v1/antennas/3/moves?telescope=CARMA", { moveMm: { z: -0.8 }, runId: id });
  const takenBack = await cloud.request(`/v1/antennas/3/moves/${move.id}?telescope=CARMA`, { method: "DELETE" });
  expect(takenBack.status).toBe(204);
  expect((await settled(cloud, id)).status).toBe("done");
});

test("an unusable upload fails, and is not retried", async () => {
  const run = await postToBucket(cloud, [{ name: "notes.txt", bytes: new Uint8Array(3) }]);
  expect(run).toMatchObject({ status: "failed", error: expect.any(String), retryable: false });
});

describe("a copied folder that lacks a window", () => {
  test("finishes after the quiet time, and again when the window comes", async () => {
    const run = await copyToBucket(cloud, withoutWindow2, "late");
    expect(run.status).toBe("processing");
    expect(windowStatuses(await sweepLater(run, 6))).toEqual(["done", "lost"]);
    expect(windowStatuses(await copyToBucket(cloud, files, "late"))).toEqual(["done", "done"]);
  });

  test("finishes when told to", async () => {
    const run = await copyToBucket(cloud, withoutWindow2, "told");
    expect(windowStatuses(await ask(run, "finish"))).toEqual(["done", "lost"]);
  });
});

test("a copied run whose metadata is replaced by nonsense fails", async () => {
  await copyToBucket(cloud, files, "spoilt");
  const run = await copyToBucket(
    cloud,
    rewrite("ant3.txt", () => "spoilt"),
    "spoilt",
  );
  expect((await ask(run, "finish")).status).toBe("failed");
});

test.each([
  ["ingest", () => copyToBucket(cloud, files, "never-ingested"), ["done", "done"]],
  ["extract", () => postArchive(cloud, files), ["done", "done"]],
  ["reduce-window", () => postArchive(cloud, files), ["done", "done"]],
  ["combine", () => postArchive(cloud, withShortWindow2), ["done", "lost"]],
])("when %s times out, the run says so and can be retried", async (name, upload, statuses) => {
  cloud.timingOut.add(name);
  const run = await upload();
  expect(run).toMatchObject({ status: "failed", retryable: true, error: expect.stringContaining("timed out") });
  cloud.timingOut.clear();
  expect(windowStatuses(await ask(run, "retry"))).toEqual(statuses);
});

test("when reducing again times out, that revision fails", async () => {
  const run = await postArchive(cloud, files);
  cloud.timingOut.add("combine");
  expect((await leaveOutWindow2(run)).revisions.map(({ status }) => status)).toEqual(["done", "failed"]);
});

describe("when record-failure fails too", () => {
  test("the sweep starts the work again", async () => {
    cloud.timingOut.add("combine").add("record-failure");
    const run = await postArchive(cloud, withShortWindow2);
    expect([run.status, ...windowStatuses(run)]).toEqual(["processing", "done", "lost"]);
    cloud.timingOut.clear();
    expect((await sweepLater(run, 20)).status).toBe("done");
  });

  test("and in the end gives it up", async () => {
    let run = await postArchive(cloud, files);
    cloud.timingOut.add("combine").add("record-failure");
    await leaveOutWindow2(run);
    for (let turn = 0; turn < 5; turn++) run = await sweepLater(run, 20);
    expect(run.status).toBe("failed");
  });
});

test.each(["record-failure", "sweep"])("when %s ends a run, its good antenna enters the history", async (name) => {
  cloud.timingOut.add("combine 4").add("record-failure");
  let run = await postArchive(cloud, [...distinctRun(), ...simulateRun({ ...TRUTH, antenna: 4 })]);
  cloud.timingOut.delete(name);
  for (let turn = 0; turn < 5 && run.status === "processing"; turn++) run = await sweepLater(run, 20);
  expect(run.antennas.map(({ status }) => status)).toEqual(["done", "failed"]);
  const { entries } = await json(cloud, "/v1/antennas/3/history?telescope=CARMA");
  expect(entries.map(({ runId }) => runId)).toContain(run.id);
});

test("an antenna whose only scan is left out is no longer listed, whichever function ends the later revisions", async () => {
  const run = await postArchive(cloud, simulateRun({ ...TRUTH, antennas: [3, 4], telescope: "Pair" }));
  async function listedAfter(body: string) {
    await cloud.request(`/v1/runs/${run.id}/revisions`, { ...POST, body });
    const { status } = await settled(cloud, run.id);
    const { antennas } = await json(cloud, "/v1/antennas");
    return [status, ...antennas.filter(({ telescope }) => telescope === "Pair").map(({ antenna }) => antenna)];
  }
  expect(await listedAfter('{"excludeAntennas":[3]}')).toEqual(["done", 4]);
  expect(await listedAfter('{"excludeAntennas":[3,4]}')).toEqual(["failed", 4]);
  cloud.timingOut.add("combine");
  expect(await listedAfter('{"excludeAntennas":[3]}')).toEqual(["failed", 4]);
});

test.each([
  ["posted", () => postArchive(cloud, files)],
  ["copied", () => copyToBucket(cloud, files, "doomed")],
])("a deleted run that was %s stays deleted, whatever is written late", async (_way, upload) => {
  const { store } = cloud.emulator;
  const run = await upload();
  const lateKeys = (await keysOf(run)).filter((key) =>
    /^(posted|inputs|extractions|samples|tasks|windows|results)\//.test(key),
  );
  const lateObjects = await Promise.all(lateKeys.map((key) => store.get(key)));
  expect((await cloud.request(`/v1/runs/${run.id}`, { method: "DELETE" })).status).toBe(204);
  await Promise.all(lateKeys.map((key, index) => store.put(key, lateObjects[index]?.bytes ?? new Uint8Array())));
  await cloud.idle();
  skewMs = 20 * 60_000;
  await cloud.sweep();
  expect((await cloud.request(`/v1/runs/${run.id}`)).status).toBe(404);
  expect(await keysOf(run)).toEqual([`runs/${run.id}`]);
  expect((await store.list("uploads/doomed/")).entries).toEqual([]);
});

test("the emulator does refuse a call that the template does not grant", async () => {
  const { endpoint, bucket } = cloud.emulator;
  const headers = { authorization: "AWS4-HMAC-SHA256 Credential=reduce-window/20260101/us-east-1/s3/aws4_request" };
  expect((await fetch(`${endpoint}/${bucket}/tasks/x`, { method: "PUT", headers, body: "x" })).status).toBe(403);
  expect(cloud.denied.splice(0)).toEqual(["reduce-window s3:PutObject tasks/x"]);
});

test("the tests above used every S3 grant of the template, so none is needless", () => {
  const unused = assembly.functions.flatMap(({ name, grants }) =>
    grants
      .filter((grant) => grant.action.startsWith("s3:") && !cloud.usedGrants.has(grant))
      .map(({ action, resource }) => `${name} ${action} ${resource}`),
  );
  expect(unused).toEqual([]);
});
