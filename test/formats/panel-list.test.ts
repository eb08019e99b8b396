import { expect, test } from "vitest";
import { readPanelList } from "../../core/formats/panel-list.ts";

const triangle = {
  name: "A 1",
  outlineM: [
    [0, 0],
    [2, 0],
    [0, -2],
  ],
  screwsM: [
    [0.25, -0.25],
    [1.5, -0.25],
    [0.25, -1.5],
  ],
};
const rows = [...triangle.outlineM.map((at) => ["corner", ...at]), ...triangle.screwsM.map((at) => ["screw", ...at])];
const plain = ["panel,point,x,y", ...rows.map((row) => `A 1,${row}`)].join("\n");

test.each([
  ["plain", plain],
  [
    "with a byte-order mark, comments and blank lines",
    `\ufeff# surveyed; by laser\r\n\r\n${plain.replaceAll("\n", "\r\n")}\r\n`,
  ],
  ["with semicolons and decimal commas", plain.replaceAll(",", ";").replaceAll(".", ",")],
  [
    "in mm, in another order",
    ["Y (mm),X (mm),Kind,Name", ...rows.map(([kind, x, y]) => `${1000 * y},${1000 * x},${kind},A 1`)].join("\n"),
  ],
])("a list is read: %s", (_, text) => {
  expect(readPanelList(text, "p.csv")).toEqual([triangle]);
});

test.each([
  ["", /^p\.csv: it lists no panels/],
  [plain.replace("point", "what"), /^p\.csv, line 1: no column is headed “point”/],
  [plain.replace("2,0", "2,"), /^p\.csv, line 3: y is “”, which is no number/],
  [plain.replace("1.5,-0.25", "1,5,-0,25"), /^p\.csv, line 6: it has more cells/],
  [plain.replace("2,0", "2000,0"), /^p\.csv, line 3: 2000 m lies beyond any dish.*x \(mm\)/],
  [plain.replace("screw", "bolt"), /^p\.csv, line 5: the point is “bolt”/],
  [`${plain}\nB,corner,1,1`, /^p\.csv, line 8: panel B has 1 corners? and 0 screws/],
])("a fault is named with its line: %#", (text, message) => {
  expect(() => readPanelList(text, "p.csv")).toThrow(message);
});
