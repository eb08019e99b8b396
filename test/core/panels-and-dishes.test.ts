import { expect, test } from "vitest";
import { depthIn } from "../../core/numerics/polygon.ts";
import { BUILT_IN_DISHES, listDishes, resolveDish } from "../../core/telescope/built-in.ts";
import { panelOutlines } from "../../core/telescope/panels.ts";
import { builtInDishSchema, dishSchema } from "../../core/telescope/schema.ts";
import { strutClearanceM } from "../../core/telescope/struts.ts";

function panelAt(id, radiusM, angleDeg) {
  const { panels } = BUILT_IN_DISHES[id];
  const [xM, yM] = [Math.cos, Math.sin].map((part) => radiusM * part((angleDeg * Math.PI) / 180));
  return panelOutlines(panels).find(({ outlineM }) => depthIn(outlineM, xM, yM) > 0);
}

test.each(listDishes().map((entry) => [entry.id, entry]))("%s is a valid description with a source", (_, entry) => {
  const { dish, source, assumed } = builtInDishSchema.parse(entry);
  expect(source && assumed.length).toBeTruthy();
  if (!dish.panels) return;
  expect(dish.panels.ringEdgesM.at(-1)).toBe(dish.diameterM / 2);
  const names = panelOutlines(dish.panels).map(({ name, siteName }) => siteName ?? name);
  expect(new Set(names).size).toBe(names.length);
});

test("ALMA's names count sectors, and the panels within one, anticlockwise from the right", () => {
  expect(panelAt("alma-dv", 5.8, 3)).toMatchObject({ name: "8-12", siteName: "1-81" });
  expect(panelAt("alma-dv", 5.8, 27)).toMatchObject({ name: "8-9", siteName: "1-84" });
  expect(panelAt("alma-dv", 2, 95)).toMatchObject({ name: "3-24", siteName: "4-31" });
  expect(panelAt("alma-da", 1, 350).siteName).toBe("8-11");
});

test("the SMA's names are a ring's letter and a number that rises with the angle", () => {
  expect([panelAt("sma", 0.6, 0).siteName, panelAt("sma", 2.8, 30).siteName]).toEqual(["a_1", "d_3"]);
});

test("a screw lies its inset from both edges, and a centre screw in the middle", () => {
  // GLT's panel 2-1 runs clockwise from +y, between 1.265 and 1.82 m.
  const [innerStart, , , , centre] = panelAt("glt", 1.5, 80).screws;
  expect([innerStart.xM, Math.hypot(innerStart.xM, innerStart.yM)]).toEqual([
    expect.closeTo(0.05),
    expect.closeTo(1.315),
  ]);
  expect([centre.xM, centre.yM]).toEqual([expect.closeTo(1.5425 * 0.2588), expect.closeTo(1.5425 * 0.9659)]);
});

test("the VLA's strut shadows widen outward", () => {
  const points = { xM: Float64Array.of(5, 8, 10, 12, 0.1), yM: Float64Array.of(0.5, 0.5, -0.5, 0.5, -12) };
  const clearanceM = [...strutClearanceM(BUILT_IN_DISHES.jvla.struts, points)];
  expect(clearanceM).toEqual([0.1, -0.1, -0.2, -0.4, -0.8].map((value) => expect.closeTo(value)));
});

test("a named antenna needs its dish stated", () => {
  expect(() => resolveDish("DV12")).toThrow(/DV12.*set "dish"/);
  expect(resolveDish("DV12", "ALMA DV").name).toBe("ALMA DV");
});

test("only a prime-focus dish may have no blockage", () => {
  const dish = { ...BUILT_IN_DISHES.ovro, secondaryDiameterM: 0 };
  expect([dish, { ...dish, optics: "prime-focus" }].map((each) => dishSchema.safeParse(each).success)).toEqual([
    false,
    true,
  ]);
});
