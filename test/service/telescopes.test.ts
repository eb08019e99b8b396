import { expect, test } from "vitest";
import { telescopeListSchema } from "../../functions/api/schemas/telescope.ts";
import { smallMeasurementSet } from "../datasets/read.ts";
import { createCloud } from "../support/cloud.ts";
import { OFFSET_MM, textFile, tinyRun, without } from "../support/tiny-run.ts";

const dish = { name: "Mine", diameterM: 9, focalLengthM: 3.6, secondaryDiameterM: 0.6, axisToApertureM: 0 };
const scans = without(tinyRun({ antennas: [31, 32], dish, frequenciesGHz: [95] }), "run.json");
const withSettings = (settings: object) => [...scans, textFile("run.json", JSON.stringify(settings))];

const put = (cloud, name: string, settings: object, headers = {}) =>
  cloud.request(`/v1/telescopes/${encodeURIComponent(name)}`, {
    method: "PUT",
    body: JSON.stringify(settings),
    headers,
  });

/** For each antenna, +1 if its z is the injected one, and -1 if that is reversed. */
async function signs(cloud, path: string) {
  const { antennas } = await cloud.get(path);
  return antennas.map(({ summary }) => Math.round(-summary.focus.correctionMm.z / OFFSET_MM.z));
}

async function revise(cloud, path: string, settings: object, query = "") {
  await cloud.post(`${path}/revisions${query}`, settings);
  await cloud.drain();
}

test("a telescope is stored, listed, replaced and deleted, under its name in any case", async () => {
  const cloud = createCloud();
  const settings = { dish, scienceFrequencyGHz: 43, antennas: { 32: { dish: "ovro" } } };
  expect((await put(cloud, "Mt. Ü/2", { dish: "vla" })).status).toBe(201);
  expect((await put(cloud, "Mt. Ü/2", settings)).status).toBe(200);
  const path = `/v1/telescopes/${encodeURIComponent("mt. ü/2")}`;
  expect(await cloud.get(path)).toEqual(settings);
  expect(telescopeListSchema.parse(await cloud.get("/v1/telescopes")).telescopes).toMatchObject([
    { name: "Mt. Ü/2", dishes: ["Mine", "OVRO"], antennas: ["32"] },
  ]);
  expect((await cloud.request(path, { method: "DELETE" })).status).toBe(204);
  for (const method of ["GET", "DELETE"]) expect((await cloud.request(path, { method })).status).toBe(404);
  expect(cloud.denials).toEqual([]);
});

test.each([
  [{ dish: { diameterM: 9 } }, /dish\.name is missing/],
  [{ observedAt: "2030-01-01" }, /unknown key "observedAt"/],
  [{ scienceFrequencyGHz: 230_000 }, /scienceFrequencyGHz is 230000/],
])("%j is refused, and the telescope stays", async (settings, cause) => {
  const cloud = createCloud();
  await put(cloud, "T", { dish });
  expect(await (await put(cloud, "T", settings)).json()).toMatchObject({
    status: 400,
    detail: expect.stringMatching(cause),
  });
  expect(await cloud.get("/v1/telescopes/T")).toEqual({ dish });
});

test("a conditional write undoes nobody's edit", async () => {
  const cloud = createCloud();
  await put(cloud, "T", { dish });
  const read = { "if-match": (await cloud.request("/v1/telescopes/T")).headers.get("etag") };
  expect((await put(cloud, "t", {}, { "if-none-match": "*" })).status).toBe(412);
  expect((await put(cloud, "T", { dish, conjugate: true }, read)).status).toBe(200);
  expect((await put(cloud, "T", { dish, flipAzimuth: true }, read)).status).toBe(412);
  expect(await cloud.get("/v1/telescopes/T")).toEqual({ dish, conjugate: true });
});

test("a run that names the telescope needs nothing else, and is judged at its science frequency", async () => {
  const cloud = createCloud();
  await put(cloud, "T", { dish, scienceFrequencyGHz: 43, antennas: { 32: { conjugate: true }, 33: { dish: "vla" } } });
  const path = await cloud.reduce(withSettings({ telescope: "t" }));
  expect((await cloud.get(path)).warnings).toEqual([]);
  expect(await signs(cloud, path)).toEqual([1, -1]);
  expect((await cloud.get(`${path}/antennas/31/focus`)).scienceFrequencyGHz).toBe(43);
  expect((await cloud.get(`${path}/antennas/31/focus?scienceFrequencyGHz=90`)).scienceFrequencyGHz).toBe(90);
  expect((await cloud.get("/v1/antennas/31/history")).latest.focus.scienceFrequencyGHz).toBe(43);
  expect(cloud.denials).toEqual([]);
});

test("a run's own key wins, even over the telescope's for one antenna", async () => {
  const cloud = createCloud();
  await put(cloud, "T", { dish, conjugate: true, antennas: { 32: { conjugate: true } } });
  expect(await signs(cloud, await cloud.reduce(withSettings({ telescope: "T", conjugate: false })))).toEqual([1, 1]);
});

test("a part of an object that a run sets wins too, and the telescope's other parts stay", async () => {
  const cloud = createCloud();
  const antennas = { 32: { actuators: { turnDeg: { x: 10, z: 5 } } }, 31: { selfCalibrate: false } };
  await put(cloud, "T", { dish, actuators: { turnDeg: { y: 20 } }, antennas });
  const path = await cloud.reduce(withSettings({ telescope: "T" }));
  await revise(cloud, path, { merge: { actuators: { turnDeg: { x: -30 } } } });
  expect((await cloud.get(path)).antennas.map(({ options }) => options.actuators.turnDeg)).toEqual([
    { x: -30, y: 20 },
    { x: -30, z: 5 },
  ]);
});

test("an edit changes no stored result, and is taken up only when the whole run is reduced again", async () => {
  const cloud = createCloud();
  await put(cloud, "T", { dish });
  const path = await cloud.reduce(withSettings({ telescope: "T" }));
  const before = await cloud.get(path);
  await put(cloud, "T", { dish, conjugate: true, scienceFrequencyGHz: 43 });
  expect(await cloud.get(path)).toEqual(before);

  await revise(cloud, path, { selfCalibrate: false }, "?antenna=31");
  expect(await signs(cloud, path)).toEqual([1, 1]);
  await revise(cloud, path, {});
  expect(await signs(cloud, path)).toEqual([-1, -1]);

  await cloud.request("/v1/telescopes/T", { method: "DELETE" });
  await revise(cloud, path, {});
  expect(await signs(cloud, path)).toEqual([-1, -1]);
  await revise(cloud, path, { conjugate: null });
  expect(await signs(cloud, path)).toEqual([1, 1]);
});

test("a finished run gives the settings that would hold for the next, and not that night's", async () => {
  const cloud = createCloud();
  const night = {
    label: "Tuesday",
    elevationDeg: 40,
    secondaryPositionMm: { x: 0, y: 0, z: 1 },
    excludeReferences: [1],
  };
  const actuators = { turnDeg: { x: 30 } };
  const path = await cloud.reduce(withSettings({ dish, actuators, ...night }));
  await revise(cloud, path, { conjugate: true, selfCalibrate: null }, "?antenna=32");
  expect(await cloud.get(`${path}/telescope`)).toEqual({
    telescope: "Mine",
    dish,
    actuators,
    antennas: { 32: { conjugate: true } },
  });
});

test("a revision that was meant to follow an older one is refused", async () => {
  const cloud = createCloud();
  const path = await cloud.reduce(withSettings({ dish }));
  await revise(cloud, path, { conjugate: true }, "?after=1");
  expect((await cloud.post(`${path}/revisions?after=1`, { selfCalibrate: false })).status).toBe(412);
  expect(await signs(cloud, path)).toEqual([-1, -1]);
});

test("a damaged telescope stops only its own runs, which say so, until it is stored again", async () => {
  const cloud = createCloud();
  await put(cloud, "T", { dish, conjugate: true });
  await cloud.put(cloud.keys("telescopes/")[0], Buffer.from('{"format":3,"da'));
  await put(cloud, "U", {});
  expect((await cloud.get("/v1/telescopes")).telescopes).toMatchObject([{ name: "U" }]);
  const path = await cloud.reduce(withSettings({ telescope: "T", dish }));
  expect((await cloud.get(path)).error).toMatch(/telescope T are damaged/);
  expect((await put(cloud, "T", { conjugate: true })).status).toBe(201);
  await revise(cloud, path, {});
  expect(await signs(cloud, path)).toEqual([-1, -1]);
});

test("a data set that names the telescope starts from it", async () => {
  const cloud = createCloud();
  await put(cloud, "evla", { scienceFrequencyGHz: 44, antennas: { EA02: { flipAzimuth: true } } });
  const { antennas } = await cloud.get(await cloud.reduce(await smallMeasurementSet()));
  expect(antennas).toMatchObject([
    { antenna: "ea02", options: { flipAzimuth: true }, summary: { focus: { scienceFrequencyGHz: 44 } } },
  ]);
});
