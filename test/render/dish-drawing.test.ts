import { expect, test } from "vitest";
import { drawDish } from "../../render/dish-drawing.ts";

/** The corners of each shape of that meaning, in metres, as the axes' own labels give them. */
function cornersM(dish, meaning: string) {
  const { shapes, labels } = drawDish(dish, 1000);
  const [[x0, y0], [x2, y2]] = ["0", "2"].map((line) => {
    const [onX, onY] = labels.filter((label) => label.line === line);
    return [onX.x, onY.y];
  });
  const { d } = shapes.find((shape) => shape.meaning === meaning).attributes;
  const round = (value: number) => Math.round(20 * value) / 20 + 0;
  return [...d.matchAll(/[ML]([\d.]+) ([\d.]+)/g)].map(([, x, y]) => [
    round((2 * (x - x0)) / (x2 - x0)),
    round((2 * (y - y0)) / (y2 - y0)),
  ]);
}

const rimM = [
  [5, 4],
  [-3, 4],
  [-3, -2],
  [5, -2],
];

test("+x is right and +y is up, and the rim is where it was stated", () => {
  const { labels } = drawDish({ diameterM: 8, rimM }, 1000);
  const [[zeroX, zeroY], [twoX, twoY]] = ["0", "2"].map((line) => labels.filter((label) => label.line === line));
  expect([twoX.x > zeroX.x, twoY.y < zeroY.y]).toEqual([true, true]);
  expect(cornersM({ diameterM: 8, rimM }, "Rim")).toEqual(rimM);
});

test("a strut's shadow runs from the centre to the rim, and widens where it is said to", () => {
  const struts = { anglesDeg: [90], widthM: 0.4, widening: [{ fromRadiusM: 3, widthM: 1 }] };
  const side = [
    [0.2, 0],
    [0.2, 3],
    [0.5, 3],
    [0.5, 4],
  ];
  expect(cornersM({ diameterM: 8, rimM, struts }, "Shadows")).toEqual([
    ...side,
    ...side.toReversed().map(([x, y]) => [-x, y]),
  ]);
});

test("every panel and screw is drawn, and panel 1 begins at the top and runs clockwise", () => {
  const { shapes, labels } = drawDish({ diameterM: 8, panels: { ringEdgesM: [1, 4], panelsPerRing: [4] } }, 1000);
  expect(shapes.flatMap(({ meaning }) => meaning ?? [])).toEqual(["Rim", "4 panels", "16 screws"]);
  const [first, third] = ["1-1", "1-3"].map((name) => labels.find(({ line }) => line === name));
  expect([first.x > third.x, first.y < third.y]).toEqual([true, true]);
});
