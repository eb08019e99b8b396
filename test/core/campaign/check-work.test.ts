import { expect, test } from "vitest";
import { checkWork } from "../../../core/campaign/check-work.ts";
import { splitRounds, totalScrewMoves } from "../../../core/campaign/rounds.ts";
import { PANELLED_SCAN } from "../../support/panelled-dish.ts";
import { codesOf, measure } from "../support.ts";

const scan = (seed, truth) => [{ runId: `${seed}`, ...measure({ ...PANELLED_SCAN, roughnessUm: 8, seed, ...truth }) }];
const times = (factor, movesUm) => movesUm.map((um) => factor * um);
const verdicts = ({ panels }) =>
  Object.fromEntries(panels.map(({ name, plannedUm, measuredUm, ...rest }) => [name, rest]));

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
