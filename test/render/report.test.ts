import Papa from "papaparse";
import sharp from "sharp";
import { expect, test } from "vitest";
import { judgeResult } from "../../core/advice/verdict.ts";
import { reduceRun } from "../../core/reduce-run.ts";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { exportMap } from "../../render/export-map.ts";
import { exportPanels } from "../../render/export-panels.ts";
import { exportPlot } from "../../render/export-plot.ts";
import { htmlReport } from "../../render/html-report.ts";
import { summaryCsv } from "../../render/summary-csv.ts";
import { centroid, findDish, isBlue, isRed, pixelsOf } from "./pixels.ts";

// These go through the simulator and the reduction, so they hold the whole chain's signs.

const HOSTILE = '=1+1"><script>alert(1)</script>';
const run = reduceRun(
  simulateRun({
    label: HOSTILE,
    dish: { ...BUILT_IN_DISHES.sma, name: HOSTILE },
    frequenciesGHz: [230],
    references: [1, 2],
    secondaryOffsetMm: { z: -0.6 },
    panelScrewsUm: { "2-3": [120, 120, 120, 120] },
    secondaryPositionMm: { x: 1, y: 2, z: 10 },
    thermalNoise: 0.0005,
  }),
);
const [reduction] = run.antennas;
if (reduction.status !== "done") throw new Error(reduction.error);

// SMA's second ring spans 0.974 to 1.679 m, and its third panel 52.5° to 82.5°.
const RAISED = { xM: 1.33 * Math.cos((67.5 * Math.PI) / 180), yM: 1.33 * Math.sin((67.5 * Math.PI) / 180) };

const textOf = ({ bytes }: { bytes: Uint8Array }) => new TextDecoder().decode(bytes);
const rowsOf = (file: { bytes: Uint8Array }) =>
  Papa.parse<Record<string, string | number>>(textOf(file), { header: true, dynamicTyping: true, skipEmptyLines: true })
    .data;

test("the summary gives the offset, and the correction as its opposite", () => {
  const [row] = rowsOf(summaryCsv([judgeResult(reduction.result)]));
  expect(row).toMatchObject({
    antenna: 3,
    dish: `'${HOSTILE}`,
    offsetZMm: expect.closeTo(-0.6, 1),
    correctionZMm: expect.closeTo(0.6, 1),
    actionZ: "adjust",
  });
});

test("a raised panel is red, at its place, on the surface map and on the panel map", async () => {
  const pictures = [
    exportMap({ reduction, kind: "surface", format: "png" }),
    exportPanels({ reduction, format: "png", rangeUm: 200 }),
  ];
  for (const { bytes } of await Promise.all(pictures)) {
    const { xM, yM } = findDish(await pixelsOf(bytes), 6).placeOf(isRed);
    expect(Math.hypot(xM - RAISED.xM, yM - RAISED.yM)).toBeLessThan(0.1);
  }
});

test("the screw table names every panel, and lowers the raised one", async () => {
  const rows = rowsOf(await exportPanels({ reduction, format: "csv" }));
  expect(new Set(rows.map(({ ring, panel }) => `${ring}-${panel}`)).size).toBe(72);
  const screws = rows.filter(({ ring, panel }) => ring === 2 && panel === 3);
  expect(screws.map(({ moveUm, words }) => Number(moveUm) < -80 && /lower/i.test(String(words)))).toEqual([
    true,
    true,
    true,
    true,
  ]);
});

test("the efficiency plot has the refocused curve, in blue, above the measured one", async () => {
  const pixels = await pixelsOf((await exportPlot({ reduction, kind: "efficiency" })).bytes);
  const heightOf = (test: typeof isRed) =>
    centroid(pixels.where((colour, x, y) => x > pixels.width / 2 && y < pixels.height - 120 && test(colour))).y;
  expect(heightOf(isBlue)).toBeLessThan(heightOf(isRed) - 20);
});

test("the report is one file, with the advice, the pictures and failures, and users' text as text", async () => {
  const failed = { antenna: 4, status: "failed", error: `ant4.txt, line 2: ${HOSTILE}` } as const;
  const page = textOf(await htmlReport({ ...run, antennas: [reduction, failed] }, { scienceFrequencyGHz: 345 }));
  expect(page).toMatch(/Move the secondary 0\.(5[5-9]|6[0-5])\d? ± 0\.\d+ mm away from the primary/);
  expect(page).toContain("Gain at 345 GHz");
  expect(page).toContain("Antenna 4: ant4.txt, line 2: =1+1&quot;&gt;&lt;script&gt;");
  expect(page).not.toMatch(/<script|\[object|>(false|null|undefined)/);
  const addresses = [...page.matchAll(/(?:src|href)="([^",]*)/g)].map(([, address]) => address);
  expect(new Set(addresses)).toEqual(new Set(["#antenna-3", "data:image/svg+xml;charset=utf-8"]));
  const [, surface] = /src="data:image\/svg\+xml;charset=utf-8,([^"]*)"/.exec(page);
  expect((await sharp(Buffer.from(decodeURIComponent(surface))).metadata()).format).toBe("svg");
});

test("the report gives corrections and the best position, and needs no knowledge of the memo", async () => {
  const words = textOf(await htmlReport(run)).replace(/<[^>]*>/g, " ");
  expect(words).toMatch(/z +Adjust +\+0\.[56]\d+ ± [\d.]+ +\+10\.[56]/);
  for (const heading of ["Zernike terms", "Self-calibration", "as it was understood"]) expect(words).toContain(heading);
  expect(words).not.toMatch(/Eq\.|memo|offset/i);
});

test("at a prime focus the report speaks of the feed", async () => {
  const result = { ...reduction.result, dish: { ...reduction.result.dish, optics: "prime-focus" } };
  const page = textOf(await htmlReport({ ...run, antennas: [{ ...reduction, result, windows: [] }] }));
  expect(page).toContain("Move the feed");
  expect(page).not.toMatch(/the secondary/);
});

test("the panels' table and map show the result's warnings", async () => {
  const warned = { ...reduction, result: { ...reduction.result, warnings: ["Rain fell."] } };
  for (const format of ["csv", "svg"])
    expect(textOf(await exportPanels({ reduction: warned, format }))).toContain("Rain fell.");
});

test("a report that must be small keeps every antenna's surface before any other picture, and says so", async () => {
  const array = { ...run, antennas: [reduction, reduction, reduction] };
  const text = textOf(await htmlReport(array, { maxPictureBytes: 400_000 }));
  const pictures = [...text.matchAll(/<img alt="([^"]*)"[^>]*>/g)];
  expect(pictures.filter(([, alt]) => alt === "Surface error")).toHaveLength(3);
  expect(Buffer.byteLength(pictures.map(([tag]) => tag).join(""))).toBeLessThanOrEqual(400_000);
  expect(text).toContain("Some pictures are left out");
  expect(textOf(await htmlReport(run))).not.toContain("Some pictures are left out");
});

test("a report says when the default science frequency is far above the scan's", async () => {
  const low = { ...run, antennas: [{ ...reduction, result: { ...reduction.result, frequencyGHz: 26 } }] };
  const text = async (options: object) => textOf(await htmlReport(low, { maxPictureBytes: 0, ...options }));
  expect(await text({})).toMatch(/judged at 230 GHz, the default.* made at 26 GHz/);
  expect(await text({ scienceFrequencyGHz: 43 })).not.toContain("the default,");
});
