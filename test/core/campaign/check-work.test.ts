import { expect, test } from "vitest";
import { checkWork } from "../../../core/campaign/check-work.ts";
import { splitRounds } from "../../../core/campaign/rounds.ts";
import { checkScrewMoves, totalScrewMoves } from "../../../core/campaign/screw-moves.ts";
import { BUILT_IN_DISHES } from "../../../core/telescope/built-in.ts";
import { PANELLED_SCAN } from "../../support/panelled-dish.ts";
import { codesOf, measure } from "../support.ts";

const scan = (seed, truth) => [{ runId: `${seed}`, ...measure({ ...PANELLED_SCAN, roughnessUm: 8, seed, ...truth }) }];
const times = (factor, movesUm) => movesUm.map((um) => factor * um);
const verdicts = ({ panels }) =>
  Object.fromEntries(panels.map(({ name, plannedUm, measuredUm, mistake, ...rest }) => [name, rest]));

const MOVES = [90, 60, 120, 80];
const PLANNED = Object.fromEntries(["1-2", "2-1", "2-4", "2-7", "2-10", "3-3", "3-9"].map((name) => [name, MOVES]));

test.each([false, true])("each kind of mistake is told from the others (flexible panels: %s)", (flexiblePanels) => {
  const screwMovesUm = {
    "1-2": MOVES,
    "2-1": MOVES,
    "2-4": times(-1, MOVES),
    "2-7": MOVES.with(2, -120),
    "3-4": MOVES,
    "3-9": [200, -100, 150, -150],
    "3-14": [-70, -70, -70, -70],
  };
  const [before, after] = [scan(1, { flexiblePanels }), scan(2, { flexiblePanels, screwMovesUm })];
  expect(verdicts(checkWork({ ...PLANNED, "1-5": [1, 1, 1, 1] }, before, after))).toEqual({
    "1-2": { status: "as-planned" },
    "1-5": { status: "too-small" },
    "2-1": { status: "as-planned" },
    "2-4": { status: "wrong-way" },
    "2-7": { status: "wrong-way", screw: "outer-start" },
    "2-10": { status: "not-moved" },
    "3-3": { status: "not-moved" },
    "3-4": { status: "wrong-panel", meantFor: "3-3" },
    "3-9": { status: "moved-otherwise" },
    "3-14": { status: "not-planned" },
  });
});

test("sound work shows no mistake, though the mirror moved too", () => {
  const after = scan(4, { screwMovesUm: PLANNED, secondaryOffsetMm: { x: 0.5, z: -0.4 } });
  expect(checkWork(PLANNED, scan(3), after).summary).toContain("Of 7 recorded, 7 moved as planned. No mistake shows.");
});

test("a sign that is wrong for every panel, and maps from two elevations, are warned of", () => {
  const screwMovesUm = Object.fromEntries(Object.keys(PLANNED).map((name) => [name, times(-1, MOVES)]));
  const check = checkWork(PLANNED, scan(3), scan(4, { screwMovesUm, elevationDeg: 70 }));
  expect(codesOf(check)).toEqual(["work-elevations-differ", "work-reversed"]);
});

test("work with no usable map between is one round, and its moves add up", () => {
  const scans = [0, 0, 1, 2, 3].map((adjustmentsBefore, id) => ({ id, adjustmentsBefore }));
  const rounds = splitRounds({ scans, adjustments: [..."abcd"] }, ({ id }) => id !== 2);
  expect(rounds.map((round) => `${round.adjustments.join("")}:${round.scans.map(({ id }) => id)}`)).toEqual([
    ":0,1",
    "ab:2,3",
    "c:4",
    "d:",
  ]);
  expect(totalScrewMoves([{ a: [1, 2], b: [3, 4] }, { a: [10, -2] }])).toEqual({ a: [11, 0], b: [3, 4] });
});

test("a part of a sheet is chosen by either kind of name, and never by one that could be two panels", () => {
  // On ALMA's DA dish, the first panel of ring 1 is 2-11 to the site, and the second is 1-11.
  const sheet = Object.fromEntries(["1-1", "1-2", "2-11"].map((name) => [name, [10, 0, 0, 0, 0]]));
  const choose = (...names) => Object.keys(checkScrewMoves(BUILT_IN_DISHES["alma-da"], sheet, names));
  expect([choose("1-2", "2-11"), choose("1-11", "2-11")]).toEqual([
    ["1-2", "2-11"],
    ["1-1", "1-2"],
  ]);
  expect(() => choose("2-11")).toThrow("could be ring-panel names or the site's own");
  expect(() => choose("1-3")).toThrow("Panel 1-3 is not on this sheet");
});

test("work is checked on the listed panels of an offset dish", () => {
  const corners = (x, y, half) => [-1, 1, 1, -1].map((side, i) => [x + side * half, y + (i < 2 ? -half : half)]);
  const list = [...Array(16).keys()].map((k) => {
    const [x, y] = [k % 4, Math.floor(k / 4)].map((index) => 3 * index - 4.5);
    return { name: `p${k}`, outlineM: corners(x, y, 1.5), screwsM: corners(x, y, 1).slice(0, 3) };
  });
  const truth = { dish: { ...BUILT_IN_DISHES.meerkat, panels: { list } }, frequenciesGHz: [40], thermalNoise: 0.0002 };
  const planned = { p5: [200, 150, 250], p10: [200, 150, 250] };
  const after = scan(2, { ...truth, screwMovesUm: { ...planned, p10: [-200, -150, -250] } });
  expect(verdicts(checkWork(planned, scan(1, truth), after))).toEqual({
    p5: { status: "as-planned" },
    p10: { status: "wrong-way" },
  });
});
