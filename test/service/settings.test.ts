import { describe, expect, test } from "vitest";
import { reduceRun } from "../../core/reduce-run.ts";
import { antennaSchema, dishListSchema } from "../../functions/api/schemas/antenna.ts";
import { runSchema } from "../../functions/api/schemas/run.ts";
import { createCloud } from "../support/cloud.ts";
import { expectOffset } from "../support/expect-offset.ts";
import { formOf, tarOf, textFile, tinyRun, without } from "../support/tiny-run.ts";

const files = tinyRun({ frequenciesGHz: [95], label: "From run.json" });
const archive = await tarOf(files);
const table = Buffer.from(files.find(({ name }) => name.includes("window")).bytes);

async function upload(cloud, query: string, init: RequestInit) {
  const { id } = await (await cloud.request(`/v1/runs?${query}`, { method: "POST", ...init })).json();
  await cloud.drain();
  return `/v1/runs/${id}`;
}

describe("a key inside an object changes only that key, and a whole object replaces run.json's", () => {
  const transmitter = { rangeM: 1e7, refocusMm: 0.3 };
  const near = [...without(files, "run.json"), textFile("run.json", JSON.stringify({ transmitter }))];
  const changed = { ...transmitter, rangeM: 2e7 };

  test.each([
    ["in the query", "transmitter.rangeM=2e7", {}, changed],
    ["in a form", "", { "transmitter.rangeM": "2e7" }, changed],
    ["in both", "transmitter.rangeM=2e7", { "transmitter.refocusMm": "0.1" }, { rangeM: 2e7, refocusMm: 0.1 }],
    ["for one antenna", "antennas.3.transmitter.rangeM=2e7", {}, changed],
    ["as null", "transmitter.refocusMm=null", {}, { rangeM: 1e7 }],
    ["whole", 'transmitter={"rangeM":2e7}', {}, { rangeM: 2e7 }],
    ["whole, in settings", 'settings={"transmitter":{"rangeM":2e7}}', {}, { rangeM: 2e7 }],
  ])("%s", async (_name, query, fields, expected) => {
    const cloud = createCloud();
    const path = await upload(cloud, query, { body: formOf(near, fields) });
    runSchema.parse(await cloud.get(path));
    expect((await cloud.get(`${path}/antennas/3`)).options.transmitter).toEqual(expected);
  });

  test("the part outlasts a revision, unless that gives the whole", async () => {
    const cloud = createCloud();
    const path = await upload(cloud, "transmitter.rangeM=2e7", { body: formOf(near) });
    for (const [body, expected] of [
      [{}, changed],
      [{ transmitter: { rangeM: 3e7 } }, { rangeM: 3e7 }],
      [{ transmitter: null }, undefined],
    ]) {
      await cloud.post(`${path}/revisions`, body);
      await cloud.drain();
      expect((await cloud.get(path)).settings.transmitter).toEqual(expected);
    }
  });

  test("a bad part is refused at once, and one that leaves the object incomplete fails the run", async () => {
    const cloud = createCloud();
    for (const query of ["transmitter.range=202", "transmitter.rangeM=far", "transmitter.rangeM=0"]) {
      expect((await cloud.request(`/v1/runs?${query}`, { method: "POST", body: archive })).status, query).toBe(400);
    }
    const run = runSchema.parse(await cloud.get(await upload(cloud, "transmitter.refocusMm=3", { body: archive })));
    expect(run).toMatchObject({ status: "failed", error: expect.stringContaining("transmitter.rangeM is missing") });
  });
});

describe("settings in the request replace run.json's", () => {
  const settings = { label: "Sent", secondaryPositionMm: { x: 0, y: 0, z: 5 } };
  const signed = async (cloud, path, body) => {
    const { id, fields } = await cloud.post(path, body);
    await cloud.put(fields.key, archive);
    await cloud.drain();
    return `/v1/runs/${id}`;
  };
  const single = "label=Sent&secondaryPositionMm.x=0&secondaryPositionMm.y=0&secondaryPositionMm.z=5";

  test.each([
    ["as single parameters", (cloud) => upload(cloud, single, { body: archive })],
    ["as JSON", (cloud) => upload(cloud, `settings=${JSON.stringify(settings)}`, { body: archive })],
    [
      "as a form's field",
      (cloud) => upload(cloud, "", { body: formOf(files, { settings: JSON.stringify(settings) }) }),
    ],
    ["in the query for a signed form", (cloud) => signed(cloud, `/v1/uploads?${single}`)],
    ["in the body for a signed form", (cloud) => signed(cloud, "/v1/uploads", settings)],
  ])("%s, and outlast a revision", async (_name, send) => {
    const cloud = createCloud();
    const path = await send(cloud);
    await cloud.post(`${path}/revisions`, {});
    await cloud.drain();
    const run = runSchema.parse(await cloud.get(path));
    expect(run).toMatchObject({ label: "Sent", revision: 2, settings });
    expect(run.antennas[0].summary.focus.bestPositionMm.z).toBeCloseTo(4.2, 1);
  });

  test.each([
    ["dsih=vla", /no parameter dsih/],
    ["dish=arecibo", /not a built-in dish/],
    ["transmitter.rangeM=far", /rangeM must be a number/],
    ["excludeWindows=1&excludeWindows=2", /given twice/],
    ["settings={", /not valid JSON/],
  ])("%s is refused, and leaves nothing behind", async (query, detail) => {
    const cloud = createCloud();
    const response = await cloud.request(`/v1/runs?${query}`, { method: "POST", body: archive });
    expect(await response.json()).toMatchObject({ status: 400, detail: expect.stringMatching(detail) });
    expect(cloud.objects.size).toBe(0);
  });
});

test("a plain file that lacks settings says which, and is reduced once it is given them", async () => {
  const cloud = createCloud();
  const path = await upload(cloud, "name=scan.csv", { body: table });
  const failed = runSchema.parse(await cloud.get(path));
  expect(failed).toMatchObject({ status: "failed", fileName: "scan.csv", needs: { runJson: { frequencyGHz: null } } });
  expect(failed.missingSettings).toEqual(expect.arrayContaining(["antenna", "frequencyGHz"]));
  expect(failed.needs?.runJson).toEqual({ antenna: null, frequencyGHz: null, dish: null });
  expect(failed.error).toContain('MISSING:\n  {"antenna":"MISSING",');

  await cloud.post(`${path}/revisions`, { antenna: "DV12", frequencyGHz: "95", dish: "ovro" });
  await cloud.drain();
  const result = antennaSchema.parse(await cloud.get(`${path}/antennas/dv12`));
  expect(result.antenna).toBe("DV12");
  expectOffset(result.secondaryOffsetMm);
  expect(await cloud.get("/v1/antennas/DV12/history")).toMatchObject({ antenna: "DV12", total: 1 });
  expect((await cloud.get(`${path}/antennas/3`)).detail).toContain("Its only antenna is antenna DV12");
});

describe("null removes a transmitter that run.json states wrongly", () => {
  const transmitter = { rangeM: 20_000 };
  const stating = (settings: object) => [
    ...files.filter(({ name }) => name !== "run.json"),
    { name: "run.json", bytes: Buffer.from(JSON.stringify(settings)) },
  ];
  const expectRemoved = (result) => {
    expect(result.options).toEqual({});
    expectOffset(result.secondaryOffsetMm);
  };

  test.each([
    ["from the run", { transmitter }, "", { transmitter: null }],
    ["from an antenna", { antennas: { 3: { transmitter } } }, "?antenna=3", { transmitter: null }],
  ])("%s, in a revision", async (_name, stated, query, overrides) => {
    const cloud = createCloud();
    const path = await cloud.reduce(stating(stated));
    await cloud.post(`${path}/revisions${query}`, overrides);
    await cloud.drain();
    expect(runSchema.parse(await cloud.get(path)).revision).toBe(2);
    expectRemoved(await cloud.get(`${path}/antennas/3`));
  });

  test("in the upload's query, but not from one antenna where it is set for all", async () => {
    const cloud = createCloud();
    const body = await tarOf(stating({ transmitter }));
    expectRemoved(await cloud.get(`${await upload(cloud, "transmitter=null", { body })}/antennas/3`));
    const refusal = await cloud.post(`${await upload(cloud, "", { body })}/revisions?antenna=3`, { transmitter: null });
    expect(refusal).toMatchObject({ status: 422, detail: expect.stringContaining("set for the whole run") });
  });

  test("in the library", () => {
    const [antenna] = reduceRun(stating({ transmitter }), { transmitter: null }).antennas;
    expectRemoved(antenna.status === "done" && antenna.result);
  });
});

test("a plain file needs no name", async () => {
  const cloud = createCloud();
  const path = await upload(cloud, "antenna=3&frequencyGHz=95", { body: table });
  expect(await cloud.get(path)).toMatchObject({ status: "done", antennas: [{ antenna: 3 }] });
});

test("no setting mends a damaged archive, and the refusal says so", async () => {
  const cloud = createCloud();
  const path = await upload(cloud, "", { body: archive.subarray(0, 2000) });
  expect(await cloud.post(`${path}/revisions`, { dish: "ovro" })).toMatchObject({ status: 422 });
});

test("the built-in dishes are listed with their sources", async () => {
  const { dishes } = dishListSchema.parse(await createCloud().get("/v1/dishes"));
  expect(dishes.find(({ id }) => id === "vla")).toMatchObject({
    dish: { diameterM: 25 },
    source: expect.stringContaining("astrohack"),
  });
});

test("a run's missing settings include those of its antennas", async () => {
  const cloud = createCloud();
  const path = await cloud.reduce(files.filter(({ name }) => name !== "ant3.txt"));
  expect(await cloud.get(path)).toMatchObject({
    missingSettings: ["frequencyGHz"],
    antennas: [{ missingSettings: ["frequencyGHz"] }],
  });
});
