import { expect, test } from "vitest";
import { settingsFromFields } from "../../functions/shared/runs/settings-fields.ts";
import { type Cloud, createCloud } from "../support/cloud.ts";
import { expectOffset } from "../support/expect-offset.ts";
import { formOf, tinyRun } from "../support/tiny-run.ts";

const files = tinyRun();
const table = { ...files.find(({ name }) => name === "ant3.window1.csv"), name: "scan.csv" };
const reductions = (cloud: Cloud) => cloud.logs.filter(({ message }) => message === "Reduced a window").length;

async function postForm(cloud: Cloud, fields: Record<string, string>) {
  const response = await cloud.request("/v1/runs", { method: "POST", body: formOf([table], fields) });
  await cloud.drain();
  return response.headers.get("location") as string;
}

test("another fit region changes the result, and reduces no window again", async () => {
  const cloud = createCloud();
  const path = await cloud.reduce(files);
  await cloud.post(`${path}/revisions`, { fitRegion: { outerRadiusM: 4 } });
  await cloud.drain();
  expect(await cloud.get(`${path}/antennas/3`)).toMatchObject({ revision: 2, fitRegion: { outerRadiusM: 4 } });
  expect(reductions(cloud)).toBe(2);

  await cloud.post(`${path}/revisions`, { excludeReferences: [1] });
  await cloud.drain();
  expect(reductions(cloud)).toBe(4);
});

test("flags by hand reduce the scan again without those samples, and an empty list takes them back", async () => {
  const cloud = createCloud();
  const path = await cloud.reduce(files);
  const samplesUsed = async (options) => {
    await cloud.post(`${path}/revisions`, options);
    await cloud.drain();
    return (await cloud.get(`${path}/antennas/3`)).windows.map(({ scan }) => scan.samplesUsed);
  };
  const [first, second] = await samplesUsed({});
  const flags = [{ windows: [2], lines: [20, 25] }];
  expect(await samplesUsed({ antennas: { 3: { flags } } })).toEqual([first, second - 6]);
  expect(await samplesUsed({ antennas: { 3: { flags: [] } } })).toEqual([first, second]);
  expect(await samplesUsed({ flags })).toEqual([first, second - 6]);
});

test("settings in a form's fields hold for every revision", async () => {
  const cloud = createCloud();
  const path = await postForm(cloud, { settings: '{"antenna": "ea05", "dish": "ovro"}', frequencyGHz: "93" });
  await cloud.post(`${path}/revisions`, {});
  await cloud.drain();
  expect(await cloud.get(path)).toMatchObject({ status: "done", revision: 2, fileName: "scan.csv", warnings: [] });
  expectOffset((await cloud.get(`${path}/antennas/ea05`)).secondaryOffsetMm);
});

test("a run that lacks a setting is reduced once it is given, with no new upload", async () => {
  const cloud = createCloud();
  const path = await postForm(cloud, { antenna: "3" });
  expect(await cloud.get(path)).toMatchObject({ status: "failed", antennas: [{ missingSettings: ["frequencyGHz"] }] });
  for (const key of cloud.keys("posted/")) cloud.objects.delete(key);
  await cloud.post(`${path}/revisions`, { frequencyGHz: 93 });
  await cloud.drain();
  expectOffset((await cloud.get(`${path}/antennas/3`)).secondaryOffsetMm);
});

test("a wrong setting in a form fails the run, which keeps its file's name", async () => {
  const cloud = createCloud();
  const run = await cloud.get(await postForm(cloud, { frequencyGHz: "high" }));
  expect(run).toMatchObject({ status: "failed", fileName: "scan.csv", error: expect.stringContaining("frequencyGHz") });
});

test("single fields refine the field `settings`, and others are named", () => {
  const fields = {
    settings: '{"transmitter": {"rangeM": 200, "refocusMm": 34.6}}',
    "transmitter.rangeM": "202",
    excludeWindows: "1, 2",
    label: "[first] 12",
    conjugate: "true",
    file: "run.tar.gz",
  };
  expect(settingsFromFields(fields)).toEqual({
    settings: {
      transmitter: { rangeM: 202, refocusMm: 34.6 },
      excludeWindows: [1, 2],
      label: "[first] 12",
      conjugate: true,
    },
    ignored: ["file"],
  });
});
