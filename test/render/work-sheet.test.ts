import Papa from "papaparse";
import { expect, test } from "vitest";
import { doubt, warning } from "../../core/findings/finding.ts";
import { InputError } from "../../core/input-error.ts";
import { emptyWorkSheet } from "../../core/results/work-sheet.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { panelOutlines } from "../../core/telescope/panels.ts";
import { workInWords } from "../../render/tables/surface-tables.ts";
import { workSheet } from "../../render/work-sheet.ts";
import { measure } from "../core/support.ts";
import { madeUpReduction } from "./made-up.ts";

const { sma } = BUILT_IN_DISHES;
const measured = measure({ dish: "sma", gridSize: 21, frequenciesGHz: [230], references: [1] }).result;
const MOVES_UM = { "2-3": [-127, 254, 7, 3], "4-1": [8, 8, 8, 8], "4-2": [50, 50, 50, 50] };
const LEFT = { "2-3": undefined, "4-1": "small" };

function reductionOf(dish = sma, movesUm = MOVES_UM, left = LEFT) {
  const panels = panelOutlines(dish.panels).map(({ name, siteName, sector, screws }) => {
    const leftBecause = name in left ? left[name] : "noise";
    const moved = screws.map((screw, i) => ({ ...screw, moveUm: movesUm[name]?.[i] ?? 0, uncertaintyUm: 2 }));
    return { name, siteName, ...sector, onWorkSheet: !leftBecause, leftBecause, resolutionElements: 9, screws: moved };
  });
  const findings = [
    warning("uncoded", "panel", { text: "Mind the <b>cable</b>." }),
    warning("uncoded", "antenna", { text: "Set removeDiffraction." }),
  ];
  const quality = { ...measured.quality, mapNoiseUm: 30 };
  return {
    result: { ...measured, dish, quality, elevationDeg: 47.2, secondaryOffsetMm: { x: 0.5, y: 0, z: -0.2 } },
    panels: { panels, findings, rmsBeforeUm: 50, rmsAfterUm: 30, secondaryOffsetMm: { x: 0.4, y: 0, z: -0.2 } },
  };
}

const sheet = async (more = {}) =>
  new TextDecoder().decode((await workSheet({ reduction: reductionOf(), ...more })).bytes);
const rowsOf = (page) =>
  [...page.matchAll(/<tbody>(.*?)<\/tbody>/gs)].flatMap(([, body]) =>
    body
      .trim()
      .split("\n")
      .map((row) =>
        row
          .split(/<\/t[hd]>/)
          .slice(0, -1)
          .map((cell) => cell.replace("<small>", " ").replace(/<[^>]*>/g, "")),
      ),
  );

test.each([
  [{}, ["▼ lower 127", "▲ raise 254", "▲ raise 7", "leave"]],
  [{ unit: "mils" }, ["▼ lower 5.0", "▲ raise 10.0", "▲ raise 0.3", "leave"]],
  [{ pitchMm: 0.5 }, ["▼ lower 3/12", "▲ raise 6/12", "leave", "leave"]],
  [{ pitchMm: 0.125, stepsPerTurn: 8 }, ["▼ lower 1", "▲ raise 2", "leave", "leave"]],
  [{ pitchMm: 0.2, stepsPerTurn: 4 }, ["▼ lower 3/4", "▲ raise 1 + 1/4", "leave", "leave"]],
])("with %o, it lists only the panel on the work sheet, by the site's name", async (more, moves) => {
  const page = await sheet(more);
  expect(rowsOf(page)).toEqual([["b_3 2-3", ...moves]]);
  expect(page.match(/class="box"/g)).toHaveLength(moves.filter((move) => move !== "leave").length);
});

test.each([
  ["clockwise", ["▼ lower 3/12 ↺ anticlockwise", "▲ raise 6/12 ↻ clockwise"]],
  ["anticlockwise", ["▼ lower 3/12 ↻ clockwise", "▲ raise 6/12 ↺ anticlockwise"]],
])("a dish whose screws raise %s gets its turns with their direction", async (raisingTurn, moves) => {
  const reduction = reductionOf({ ...sma, panels: { ...sma.panels, pitchMm: 0.5, raisingTurn } });
  expect(rowsOf(await sheet({ reduction }))[0].slice(1, 3)).toEqual(moves);
});

test("a smaller least move lists more panels, ring by ring, but none that is within the noise", async () => {
  const page = await sheet({ minMoveUm: 5 });
  expect(rowsOf(page).map(([name]) => name)).toEqual(["b_3 2-3", "d_1 4-1"]);
  expect(page.match(/Ring \d/g)).toEqual(["Ring 2", "Ring 4"]);
});

// The squares of the three errors are as 1 : 4 : 4, and together make 50² - 30² µm².
const level = (um) => [um, um, um, um];
const THREE = reductionOf(
  sma,
  { "1-1": level(50), "1-2": level(-100), "3-1": level(100) },
  { "1-1": undefined, "1-2": undefined, "3-1": undefined },
);

test.each([
  [{}, ["1-1", "1-2", "3-1"], "30.0"],
  [{ ring: 1 }, ["1-1", "1-2"], "40.1"],
  [{ worst: 2 }, ["1-2", "3-1"], "32.8"],
  [{ minMoveUm: 60, ring: 1 }, ["1-2"], "42.3"],
  [{ pitchMm: 1.8 }, ["1-2", "3-1"], "37.9"],
])("cut to %o, it lists %o and promises only their gain", async (cut, names, afterUm) => {
  const page = await sheet({ reduction: THREE, ...cut });
  expect(rowsOf(page).map(([name]) => name.split(" ")[1])).toEqual(names);
  expect(page).toContain(`from 50.0 to ${afterUm} µm`);
  expect(page.includes("Of the 3 panels found to be out")).toBe(names.length < 3);
});

test("it states the efficiency without the map's noise, the elevation, and the focus that it assumes", async () => {
  const page = await sheet({ scienceFrequencyGHz: 345 });
  // exp(-(4π · 40 µm / λ)²)
  expect(page).toContain("from 86.2 to 100.0 % at 230 GHz and from 71.6 to 100.0 % at 345 GHz");
  expect(page).toContain("elevation of 47°");
  expect(page.replaceAll("\u00a0", " ")).toMatch(
    /assume a focus correction of x −0.40 mm, y 0.00 mm, z \+0.20 mm.*are now \(x −0.50 mm/,
  );
});

test("as CSV it has a row for each screw of a listed panel", async () => {
  const { data } = Papa.parse((await sheet({ format: "csv", pitchMm: 0.5 })).trim(), { header: true });
  expect(data.map(({ ring, panel, action, amount, moveUm }) => [ring, panel, action, amount, moveUm].join())).toEqual([
    "2,3,lower,0.25,-125",
    "2,3,raise,0.5,250",
    "2,3,leave,0,0",
    "2,3,leave,0,0",
  ]);
  expect(data[0].notes).toContain("elevation of 47°");
});

test("a listed panel has its own screws, and a sketch of them", async () => {
  const corners = [
    [0, 1],
    [1, 1],
    [0, 2],
  ];
  const dish = { ...sma, panels: { list: [{ name: "<T>", outlineM: corners, screwsM: corners }] } };
  const page = await sheet({ reduction: reductionOf(dish, { "<T>": [20, -30, 40] }, { "<T>": undefined }) });
  expect(rowsOf(page)).toEqual([["&lt;T&gt;123", "▲ raise 20", "▼ lower 30", "▲ raise 40"]]);
});

test("it shows what concerns the crew and users' text as text, and fetches nothing", async () => {
  const page = await sheet({ label: "<script>" });
  expect(page).toContain("Mind the &lt;b&gt;cable");
  expect(page).not.toMatch(/<script|src=|href=|>(false|null|undefined)|removeDiffraction|fitRegion/);
});

test.each([
  ["vla", 1],
  ["sma", -1],
])("on %s, the sketch puts a panel's end toward the next number", async (id, side) => {
  const page = await sheet({ reduction: reductionOf(BUILT_IN_DISHES[id]) });
  // At the top of the dish, clockwise is to the right.
  expect(Math.sign(Number(/<text x="([^"]*)"[^>]*>Outer end/.exec(page)[1]))).toBe(side);
});

test.each(["html", "csv"])("a doubted result lists no move as %s, however small the least move", async (format) => {
  const { result, panels } = reductionOf();
  const reduction = { result, panels: emptyWorkSheet(panels, [doubt("uncoded", "surface", { text: "It rained." })]) };
  const page = await sheet({ reduction, format, minMoveUm: 0 });
  expect(page).not.toMatch(/raise|lower/);
  expect(page).toMatch(/Turn no screw.*It rained/s);
});

test("turns without a pitch, and a dish without panels, are refused", async () => {
  await expect(sheet({ unit: "turns" })).rejects.toThrow(InputError);
  await expect(sheet({ reduction: madeUpReduction() })).rejects.toThrow(/no panel layout/);
});

test("a scan too coarse for any panel does not call the dish level", async () => {
  const reduction = measure({ dish: "vla", gridSize: 9, frequenciesGHz: [43], references: [1] });
  expect(await sheet({ reduction })).toContain("no panel could be measured");
  expect(workInWords(reduction.result, reduction.panels)).toBe("No panel could be measured.");
});
