import { describe, expect, test } from "vitest";
import type { AntennaReduction } from "../../core/results/reduction.ts";
import { exportMap } from "../../render/export-map.ts";
import type { MapKind } from "../../render/map-kinds.ts";
import { apertureMap, BUMP, DENT, MISSING, madeUpReduction } from "./made-up.ts";
import { centroid, colourDistance, findDish, findFrame, isBlue, isRed, pixelsOf } from "./pixels.ts";

const reduction = madeUpReduction();

async function draw(
  kind: MapKind,
  more: { window?: number; rangeUm?: number; label?: string; reduction?: AntennaReduction } = {},
) {
  const { bytes, contentType } = await exportMap({ reduction, kind, format: "png", ...more });
  expect(contentType).toBe("image/png");
  return pixelsOf(bytes);
}

const near = ({ xM, yM }: typeof BUMP) => ({ xM: expect.closeTo(xM, 1), yM: expect.closeTo(yM, 1) });

describe("a surface map's pixels", () => {
  test("show a bump in red and a dent in blue, each at its x and y", async () => {
    const dish = findDish(await draw("surface"), 10.4);
    expect(dish.placeOf(isRed)).toEqual(near(BUMP));
    expect(dish.placeOf(isBlue)).toEqual(near(DENT));
  });

  test("are a window's own when one is asked for", async () => {
    expect(findDish(await draw("surface", { window: 2 }), 10.4).placeOf(isBlue)).toEqual(near(BUMP));
  });

  test("have red at the top of the colour bar", async () => {
    const pixels = await draw("surface");
    const { left, top, side } = findFrame(pixels);
    const inBar = (test: typeof isRed) => centroid(pixels.where((colour, x) => x > left + side && test(colour)));
    expect(inBar(isRed).y).toBeLessThan(top + side / 3);
    expect(inBar(isBlue).y).toBeGreaterThan(top + (2 * side) / 3);
  });

  test("tell a masked place from a flat one", async () => {
    const dish = findDish(await draw("surface"), 10.4);
    expect(Math.min(...dish.colourAt(-3, 2))).toBeGreaterThan(230);
    expect(Math.max(...dish.colourAt(0, 0))).toBeLessThan(215);
  });

  test("follow the range: 200 µm in 250 looks as 100 µm does in 125", async () => {
    const halved = { ...reduction, maps: { ...reduction.maps, surfaceUm: apertureMap(() => 100) } };
    const wide = findDish(await draw("surface"), 10.4).colourAt(BUMP.xM, BUMP.yM);
    const narrow = findDish(await draw("surface", { reduction: halved, rangeUm: 125 }), 10.4).colourAt(2, 2);
    expect(colourDistance(wide, narrow)).toBeLessThan(8);
  });
});

test.each([
  ["amplitude", "amplitude", 14],
  ["noise", "noiseUm", 500],
  ["path", "pathUm", 9000],
] as const)("a spike leaves the rest of the %s map's colours alone", async (kind, name, height) => {
  const map = reduction.maps[name];
  const values = map.values.slice();
  for (const row of [70, 71, 72]) values.fill(height, row * map.xM.length + 40, row * map.xM.length + 43);
  const spiked = { ...reduction, maps: { ...reduction.maps, [name]: { ...map, values } } };
  const [clean, spoilt] = [await draw(kind), await draw(kind, { reduction: spiked })];
  const { left, top, side } = findFrame(clean);
  const probe = [left + 0.75 * side, top + 0.6 * side] as const;
  expect(colourDistance(spoilt.at(...probe), clean.at(...probe))).toBeLessThan(10);
});

test("a missing far-field point is marked where it is", async () => {
  const pixels = await draw("beam-amplitude");
  const { left, top, side, holds } = findFrame(pixels);
  const cross = centroid(pixels.where((colour, x, y) => holds(x, y) && Math.max(...colour) < 20));
  expect((21 * (cross.x - left)) / side - 10.5).toBeCloseTo(MISSING.x, 1);
  expect(10.5 - (21 * (cross.y - top)) / side).toBeCloseTo(MISSING.y, 1);
});

test.each([
  ["markup", '</text><rect width="9999" height="9999" fill="red"/> & ]]> <!--'],
  ["very long", "W".repeat(100_000)],
  ["odd", `\0\u202e\ud800 日本語 שלום مرحبا 📡 e${"\u0301".repeat(90)}\r\n`],
])("a label that is %s keeps to its own line", async (_, label) => {
  const [plain, odd] = [await draw("surface", { label: "." }), await draw("surface", { label })];
  const changed = odd.where((colour, x, y) => colour[1] !== plain.at(x, y)[1]);
  expect(changed.length).toBeGreaterThan(200);
  expect(changed[changed.length - 1].y - changed[0].y).toBeLessThan(33);
  expect(changed.filter(({ x }) => x > odd.width - 15)).toEqual([]);
});
