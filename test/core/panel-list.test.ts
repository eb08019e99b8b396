import { expect, test } from "vitest";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { panelOutlines } from "../../core/telescope/panels.ts";
import { dishSchema } from "../../core/telescope/schema.ts";

const points = (text) => text.split(" ").map((point) => point.split(",").map(Number));
const panel = (name, outline, screws = outline) => ({ name, outlineM: points(outline), screwsM: points(screws) });
const SQUARE = panel("A", "0,0 1,0 1,1 0,1");

const faultsOf = (...list) =>
  dishSchema.safeParse({ ...BUILT_IN_DISHES.ovro, panels: { list } }).error?.issues.map(({ message }) => message) ?? [];

test.each([
  ["1,0 2,1 2,0 1,1", undefined, /"B" crosses itself/],
  ["0.95,0 2,0 2,1 0.95,1", undefined, /"B" overlaps panel "A"/],
  ["0,0 1,0 1,1 0,1", undefined, /"B" overlaps panel "A"/],
  ["0.4,0.4 0.5,0.4 0.5,0.5", undefined, /"B" overlaps panel "A"/],
  ["-1,0.4 2,0.4 2,0.6 -1,0.6", undefined, /"B" overlaps panel "A"/],
  ["1,0 2,0 2,1 1,1", "1,0 2,0 2.2,1", /"B" has screw 3 outside it/],
  ["1,0 2,0 2,1 1,1", "1,0 1.5,0.5 2,1", /"B" has its screws in one line/],
  ["1,0 2,0 3,0", undefined, /"B" has no area/],
])("a second panel %s with screws %s is refused by name", (outline, screws, fault) => {
  expect(faultsOf(SQUARE, panel("B", outline, screws))).toEqual([expect.stringMatching(fault)]);
});

test("a name may be used once", () => {
  expect(faultsOf(SQUARE, panel("A", "1,0 2,0 2,1"))).toEqual(['panel "A" is listed twice']);
});

test("panels may touch, fit into each other, be rounded, and repeat their first corner", () => {
  const bent = panel("L", "0.998,0 2,0 2,2 0,2 0,1 0.998,1 0.998,0", "1.1,0.1 1.9,1.9 0.1,1.9");
  expect(faultsOf(SQUARE, bent)).toEqual([]);
});

test("a listed panel's axes follow its edges, with the first pointing outward", () => {
  const [{ centreM, outwardDeg }] = panelOutlines({ list: [panel("A", "0,4 1,5 -1,7 -2,6")] });
  expect([...centreM, outwardDeg]).toEqual([-0.5, 5.5, 135].map((value) => expect.closeTo(value)));
});
