import sharp from "sharp";
import { expect, test } from "vitest";
import { SAMPLE_STATES } from "../../core/results/reduction.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { exportDifference } from "../../render/export-difference.ts";
import { exportElevationFit } from "../../render/export-elevation-fit.ts";
import { exportMap } from "../../render/export-map.ts";
import { exportScanPath } from "../../render/export-scan-path.ts";
import { autoRangeUm } from "../../render/layer/colour-scale.ts";
import { apertureMap, BUMP, DENT, madeUpReduction } from "./made-up.ts";
import { centroid, findDish, findFrame, isBlue, isRed, pixelsOf } from "./pixels.ts";

const reduction = madeUpReduction();
const surface = { reduction, kind: "surface", format: "svg" } as const;
const decode = ({ bytes }) => new TextDecoder().decode(bytes);
const wordsOf = (svg) => [...decode(svg).matchAll(/<text[^>]*>([^<]*)/g)].map(([, words]) => words);
const rasterised = async ({ bytes }) => pixelsOf(await sharp(bytes, { density: 108 }).png().toBuffer());

test("an SVG map has its bump, dent and mask in their places", async () => {
  const svg = await exportMap(surface);
  expect(svg.contentType).toBe("image/svg+xml");
  const dish = findDish(await rasterised(svg), 10.4);
  expect(dish.placeOf(isRed)).toEqual({ xM: expect.closeTo(BUMP.xM, 1), yM: expect.closeTo(BUMP.yM, 1) });
  expect(dish.placeOf(isBlue)).toEqual({ xM: expect.closeTo(DENT.xM, 1), yM: expect.closeTo(DENT.yM, 1) });
  expect(Math.min(...dish.colourAt(0.95, 0))).toBeGreaterThan(230);
  expect(Math.max(...dish.colourAt(0.65, 0))).toBeLessThan(215);
});

test("a label stays text in an SVG, which stays well formed", async () => {
  const svg = await exportMap({ ...surface, label: '</text><script>"&\0\ud800\uffff' });
  expect(wordsOf(svg)).toContain("&#60;/text&#62;&#60;script&#62;&#34;&#38; ");
  expect((await sharp(svg.bytes).metadata()).format).toBe("svg");
});

test("without its title a map keeps its axes, and still says if it is not trusted", async () => {
  const result = { ...reduction.result, quality: { trusted: false } };
  const words = wordsOf(
    await exportMap({ ...surface, reduction: { ...reduction, result }, label: "Night 1", title: false }),
  );
  expect(words).toEqual(expect.arrayContaining(["x (m)", "Surface error (µm)", "NOT TRUSTED"]));
  expect(words.join()).not.toMatch(/Night 1|Antenna|RMS/);
});

test("a difference names both runs and their dates, however long a label is", async () => {
  const svg = await exportDifference({
    result: { ...reduction.result, antenna: "DV12" },
    comparison: { trusted: true, resolutionM: 0.3, differenceRmsUm: 9 },
    differenceUm: reduction.maps.surfaceUm,
    format: "svg",
    label: "After",
    observedAt: "2024-03-02T04:30:00.000Z",
    baselineLabel: "before ".repeat(28),
    baselineObservedAt: "2024-03-01",
  });
  expect(wordsOf(svg).join("\n")).toMatch(/After · 2024-03-02 04:30 UTC\nminus before .*… · 2024-03-01\nAntenna DV12/);
});

test("the automatic scale shows a 22 µm dish, and one ruined dish does not set an array's", async () => {
  expect([autoRangeUm([22]), autoRangeUm([22, 20, 21, 18, 900])]).toEqual([80, 80]);
  const maps = { ...reduction.maps, surfaceUm: apertureMap((xM) => 22 * Math.sign(xM)) };
  const topTick = async (rangeUm) =>
    Math.max(
      ...wordsOf(await exportMap({ ...surface, reduction: { ...reduction, maps }, rangeUm }))
        .map(Number)
        .filter(Boolean),
    );
  expect([await topTick("auto"), await topTick(undefined)]).toEqual([80, 250]);
});

test("outlines follow the panels' edges", async () => {
  const panels = { ringEdgesM: [1, 3, 5], panelsPerRing: [3, 4], firstEdgeDeg: 90 };
  const request = { ...surface, reduction: madeUpReduction({ ...BUILT_IN_DISHES.ovro, panels }), format: "png" };
  const dish = findDish(await pixelsOf((await exportMap({ ...request, outlines: true })).bytes), 10.4);
  const darkest = (xM, yM) => Math.min(...[-0.012, 0, 0.012].map((stepM) => dish.colourAt(xM + stepM, yM)[0]));
  // Ring 1 has an edge at the top and none at the bottom; the rings meet at 3 m.
  expect([darkest(0, 2), darkest(-3, 0.1), darkest(0, -1.5)].map((red) => red < 205)).toEqual([true, true, false]);
});

test("a bare map is the dish alone on a clear ground", async () => {
  const { bytes } = await exportMap({ ...surface, format: "png", bare: true });
  const { data, info } = await sharp(bytes).raw().toBuffer({ resolveWithObject: true });
  const alphaAt = (x, y) => data[4 * (y * info.width + x) + 3];
  expect([info.width, info.height, alphaAt(5, 5), alphaAt(120, 120), alphaAt(60, 120)]).toEqual([240, 240, 0, 0, 255]);
});

test("the scan's path shows a flagged sample where it was", async () => {
  const scanPath = {
    xArcmin: Float32Array.of(-10, 5, 10),
    yArcmin: Float32Array.of(-10, -3, 10),
    state: Uint8Array.of(1, SAMPLE_STATES.indexOf("outlier"), 1),
  };
  const png = await exportScanPath({ antenna: "ea05", window: 1, frequencyGHz: 43, scanPath, format: "png" });
  const pixels = await pixelsOf(png.bytes);
  const { left, top, side, holds } = findFrame(pixels);
  const dropped = centroid(pixels.where((colour, x, y) => holds(x, y) && isRed(colour)));
  expect(21.2 * ((dropped.x - left) / side - 0.5)).toBeCloseTo(5, 0);
  expect(21.2 * (0.5 - (dropped.y - top) / side)).toBeCloseTo(-3, 0);
});

test("focus against elevation is a look-up table, and a plot on which a rising z rises", async () => {
  const at = (elevationDeg) => ({
    elevationDeg,
    valueMm: { x: 0.1, y: -0.2, z: elevationDeg / 100 },
    uncertaintyMm: { x: 0.01, y: 0.02, z: 0.03 },
    extrapolated: elevationDeg < 30,
  });
  const fit = { quantity: "bestPositionMm", points: [30, 60].map(at), table: [0, 30, 60, 90].map(at), warnings: [] };
  expect(
    decode(await exportElevationFit({ fit, antenna: 3, format: "csv" }))
      .split("\n")
      .slice(0, 3),
  ).toEqual([
    "elevationDeg,bestPositionXMm,bestPositionYMm,bestPositionZMm,uncertaintyXMm,uncertaintyYMm,uncertaintyZMm,extrapolated",
    "0,0.1,-0.2,0,0.01,0.02,0.03,true",
    "30,0.1,-0.2,0.3,0.01,0.02,0.03,false",
  ]);
  const pixels = await pixelsOf((await exportElevationFit({ fit, antenna: 3, format: "png" })).bytes);
  const heightAt = (fraction) =>
    centroid(
      pixels.where(
        (colour, x, y) => isBlue(colour) && Math.abs(x / pixels.width - fraction) < 0.02 && y > 700 && y < 970,
      ),
    ).y;
  expect(heightAt(0.9)).toBeLessThan(heightAt(0.5) - 50);
});
