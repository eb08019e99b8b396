import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LIMITS } from "../../core/formats/limits.ts";
import { serve } from "../support/local-service.ts";
import { PANELLED_SCAN } from "../support/panelled-dish.ts";
import { workspace } from "./command.ts";

const { cwd, holofocus, json, writeRun } = workspace();
const read = (path) => JSON.parse(readFileSync(join(cwd, path), "utf8"));
const write = (path, value) => writeFileSync(join(cwd, path), JSON.stringify(value));

test("surface fits gravity to several runs, and writes the sheet for a rigging angle", async () => {
  const dish = { gravity: { sinUm: 300, cosUm: 250, riggingDeg: 40 }, panelScrewsUm: { "3-2": [80, 80, 80, 80] } };
  const runs = [20, 45, 60, 75].map((elevationDeg) => {
    writeRun(`e${elevationDeg}`, { ...PANELLED_SCAN, ...dish, elevationDeg, seed: elevationDeg });
    return `e${elevationDeg}`;
  });
  const { code, stdout } = await holofocus("surface", ...runs, "--at", "40", "-o", "rigged");
  expect(code).toBe(0);
  expect(stdout).toMatch(/At 40.0° .* a \+ b sin E \+ c cos E, fitted to 4 maps/);
  expect(read("rigged/ant3/work-sheet.json")).toEqual({
    elevationDeg: 40,
    warnings: [],
    screwMovesUm: { "3-2": Array(4).fill(expect.closeTo(-80, -1.3)) },
  });
  expect(readdirSync(join(cwd, "rigged/ant3"))).toEqual(
    expect.arrayContaining(["surface.png", "noise.fits", "scatter.csv", "work-sheet.html"]),
  );
});

test("a round of setting: get the sheet, do a part of it, record that, scan again, and see it checked", async () => {
  const url = ["--url", (await serve({ logLevel: "SILENT" })).url];
  const panelScrewsUm = { "2-1": [120, 120, 120, 120], "2-6": [70, 70, 70, 70], "3-7": [-90, -90, -90, -90] };
  write("dish.json", { ...PANELLED_SCAN, panelScrewsUm, observedAt: "2026-03-01T02:00:00Z" });
  await holofocus("simulate", "first", "--truth", "dish.json");
  const { id: first } = await json("upload", "first", ...url);
  await holofocus("panels", "3", ...url, "--worst", "2", "-o", "round1");
  const { screwMovesUm } = read("round1/work-sheet.json");
  expect(Object.keys(screwMovesUm)).toEqual(["2-1", "3-7"]);

  const record = ["panels", "3", ...url, "--record", "round1/work-sheet.json"];
  expect((await holofocus(...record, "--only", "2-1")).stdout).toMatch(/Recorded work \w+, on 1 panel.*Scan the dish/s);
  expect((await holofocus(...record)).stderr).toContain("recorded already");
  expect((await holofocus("panels", "3", ...url, "--undo")).stdout).toContain("Took back work");

  write("done.json", { screwMovesUm: { "2-1": screwMovesUm["2-1"] } });
  await holofocus("simulate", "second", "--truth", "first/truth.json", "--apply-sheet", "done.json");
  expect(read("second/run.json")).not.toHaveProperty("observedAt");
  await holofocus("upload", "second", ...url);
  expect((await holofocus(...record, "--after", first)).stdout).toMatch(/round 2.*1 moved as planned.*3-7 +Not moved/s);
  expect(await json("panels", "3", ...url, "--round", "1")).toMatchObject({ check: null, surface: { round: 1 } });

  await holofocus("upload", "first", ...url, "--telescope", "Other");
  expect((await holofocus("panels", "3", ...url)).stderr).toContain("Add --telescope NAME.");
});

test("the sheet of a dish of 2,000 panels can be applied and recorded", async () => {
  const url = ["--url", (await serve({ logLevel: "SILENT" })).url];
  const ringEdgesM = Array.from({ length: 11 }, (_, i) => 0.5 + i / 4);
  const dish = { ...PANELLED_SCAN.dish, panels: { ringEdgesM, panelsPerRing: Array(10).fill(200) } };
  const names = Array.from({ length: 2000 }, (_, i) => `${1 + Math.floor(i / 200)}-${1 + (i % 200)}`);
  const screwMovesUm = Object.fromEntries(names.map((name) => [name, [-12.25, -12.25, -12.25, -12.25]]));
  write("large.json", { ...PANELLED_SCAN, dish, gridSize: 15 });
  write("sheet.json", { screwMovesUm });
  expect(statSync(join(cwd, "sheet.json")).size).toBeGreaterThan(LIMITS.smallFileBytes);
  await holofocus("simulate", "large", "--truth", "large.json", "--apply-sheet", "sheet.json");
  await holofocus("upload", "large", ...url);
  expect((await holofocus("panels", "3", ...url, "--record", "sheet.json")).stdout).toContain("on 2000 panels");
});

test("a best position comes with its elevation, or says that none is known", async () => {
  writeRun("placed", { secondaryPositionMm: { x: 0, y: 0, z: 5 } });
  expect((await holofocus("reduce", "placed")).stdout).toContain("for the scan’s elevation, which is not known");
  expect((await holofocus("reduce", "placed", "--elevation-deg", "35")).stdout).toContain("for an elevation of 35.0°");
});
