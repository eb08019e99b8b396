import sharp from "sharp";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { reduceRun } from "../../core/reduce-run.ts";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { EXAMPLE_TRUTH } from "../../core/simulate/truth.ts";
import { type Assembly, synthesizeAssembly } from "../aws/cloud/assembly.ts";
import { type Cloud, KEYS, startCloud } from "../aws/cloud/start-cloud.ts";
import { copyToBucket, json, postArchive, postFiles, postToBucket, settled } from "../aws/cloud/uploads.ts";
import { smallMeasurementSet } from "../datasets/read.ts";
import { expectDefocus, inside } from "../support/data-sets.ts";
import { installRuntimeClient, type Observed, underRuntimeClient } from "./runtime-api.ts";

const SMALL = { gridSize: 15, references: [1, 2], frequenciesGHz: [93, 97] };
const observed: Observed = { logLines: [], invocations: [] };
let assembly: Assembly;
let cloud: Cloud;

beforeAll(async () => {
  installRuntimeClient();
  assembly = await synthesizeAssembly();
  cloud = await startCloud(assembly, underRuntimeClient(observed));
}, 1_200_000);
afterAll(async () => {
  await cloud?.close();
  assembly?.remove();
});
afterEach(() => {
  cloud.timingOut.clear();
  expect([...cloud.denied.splice(0), ...cloud.thrown.splice(0)]).toEqual([]);
});

async function bytesOf(path: string) {
  const response = await cloud.request(path);
  expect(response.status, observed.logLines.at(-1)).toBe(200);
  return Buffer.from(await response.arrayBuffer());
}

test("the bundles run on the Node that Lambda will use", () => {
  expect(assembly.functions[0].properties.Runtime).toBe(`nodejs${process.versions.node.split(".")[0]}.x`);
});

test.each([
  ["an archive", postArchive],
  ["a presigned POST", postToBucket],
  ["a copied folder", (target: Cloud, files) => copyToBucket(target, files, "a night's run")],
])("the usual antenna, sent as %s, gives the injected focus and the library's numbers", async (_way, upload) => {
  const files = simulateRun(EXAMPLE_TRUTH);
  const run = await upload(cloud, files);
  expect(run.status).toBe("done");
  const { correctionMm } = await json<{ correctionMm: { z: number } }>(cloud, `/v1/runs/${run.id}/antennas/3/focus`);
  expect(correctionMm.z).toBeCloseTo(-EXAMPLE_TRUTH.secondaryOffsetMm.z, 1);
  const { secondaryOffsetMm, surfaceRmsUm } = reduceRun(files).antennas[0].result;
  expect(run.antennas[0].summary).toMatchObject({ secondaryOffsetMm, surfaceRmsUm });
});

test.each([
  ["an archive", postArchive],
  ["a copied folder", (target: Cloud, files) => copyToBucket(target, inside(files), "night.ms")],
])("a MeasurementSet, sent as %s, gives the injected focus and the library's numbers", async (_way, upload) => {
  const files = await smallMeasurementSet();
  const run = await upload(cloud, files);
  expect(run.antennas).toMatchObject([{ antenna: "ea02", telescope: "EVLA", status: "done" }]);
  const { secondaryOffsetMm } = run.antennas[0].summary;
  expectDefocus(secondaryOffsetMm, "vla");
  expect(secondaryOffsetMm).toEqual(reduceRun(files).antennas[0].result.secondaryOffsetMm);
});

test("a PNG arrives whole, and its letters are real letters", async () => {
  async function inkOfMap(label: string) {
    const { id } = await postFiles(cloud, simulateRun({ ...SMALL, label }));
    const pixels = await sharp(await bytesOf(`/v1/runs/${id}/antennas/3/maps/surface.png`))
      .greyscale()
      .raw()
      .toBuffer();
    return pixels.reduce((sum, grey) => sum + (255 - grey) / 255, 0);
  }
  // With no font, every letter is the same empty box, or nothing.
  const [dot, narrow, wide] = [await inkOfMap("........"), await inkOfMap("IIIIIIII"), await inkOfMap("WWWWWWWW")];
  expect(narrow).toBeGreaterThan(dot + 50);
  expect(wide - dot).toBeGreaterThan(2 * (narrow - dot));
});

test("a FITS file's binary data survives the gateway", async () => {
  const { id } = await postArchive(cloud, simulateRun({ ...SMALL, roughnessUm: 50 }));
  const map = `/v1/runs/${id}/antennas/3/maps/surface`;
  const fits = await bytesOf(`${map}.fits`);
  const { values } = await json<{ values: (number | null)[][] }>(cloud, `${map}.json`);
  expect(fits.length % 2880).toBe(0);
  const start = Math.ceil((fits.indexOf(`END${" ".repeat(77)}`) + 80) / 2880) * 2880;
  const index = values.flat().findIndex((value) => value !== null);
  expect(fits.readFloatBE(start + 4 * index)).toBeCloseTo(values.flat()[index] ?? Number.NaN, 1);
});

test("the dashboard's page and everything that it names load with no key", async () => {
  const page = await fetch(cloud.url);
  expect(page.headers.get("content-type")).toContain("text/html");
  const paths = [...(await page.text()).matchAll(/(?:src|href)="(\/[^"]+)"/g)].map((match) => match[1]);
  expect(paths.some((path) => /\.js\b/.test(path))).toBe(true);
  for (const path of paths) {
    const asset = await fetch(cloud.url + path);
    expect(asset.status, path).toBe(200);
    expect((await asset.arrayBuffer()).byteLength, path).toBeGreaterThan(0);
  }
});

test("data needs a key from Secrets Manager, and the read-only key only reads", async () => {
  const status = async (method: string, path: string, key: string) =>
    (await cloud.request(path, { method, headers: { authorization: `Bearer ${key}` } })).status;
  expect((await fetch(`${cloud.url}/v1/runs`)).status).toBe(401);
  expect(await status("GET", "/v1/runs", "a-wrong-key")).toBe(401);
  expect(await status("GET", "/v1/runs", KEYS.readKey)).toBe(200);
  expect(await status("POST", "/v1/uploads", KEYS.readKey)).toBe(403);
});

test("a timeout is recorded, and a retry mends it", async () => {
  cloud.timingOut.add("reduce-window");
  const run = await postArchive(cloud, simulateRun(SMALL));
  expect(run.antennas[0].windows[0]).toMatchObject({ status: "lost", reason: expect.stringContaining("timed out") });
  cloud.timingOut.clear();
  await json(cloud, `/v1/runs/${run.id}/retry`, { method: "POST" });
  await cloud.sweep();
  expect((await settled(cloud, run.id)).status).toBe("done");
});

test("every bundle ran, and logged JSON that names run, antenna and window, and no key", () => {
  expect(new Set(observed.invocations.map(({ name }) => name)).size).toBe(assembly.functions.length);
  const entries = observed.logLines.map((line) => JSON.parse(line));
  const place = { run: expect.any(String), antenna: 3, window: 1 };
  expect(entries).toContainEqual(expect.objectContaining({ level: "INFO", service: "reduce-window", ...place }));
  // The alarm's filter looks for this level.
  expect(entries).toContainEqual(expect.objectContaining({ level: "ERROR", service: "record-failure", ...place }));
  for (const key of Object.values(KEYS)) expect(observed.logLines.join()).not.toContain(key);
});
