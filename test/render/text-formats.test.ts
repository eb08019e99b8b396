import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { InputError } from "../../core/input-error.ts";
import { csv } from "../../render/data/csv.ts";
import { NumberWriter } from "../../render/data/number-writer.ts";
import { exportMap } from "../../render/export-map.ts";
import { fixed, plusMinus, signed } from "../../render/format.ts";
import type { MapKind } from "../../render/map-kinds.ts";
import { BUMP, DENT, MISSING, madeUpReduction } from "./made-up.ts";

const reduction = madeUpReduction();
const decode = ({ bytes }: { bytes: Uint8Array }) => new TextDecoder().decode(bytes);
const json = async (kind: MapKind) => JSON.parse(decode(await exportMap({ reduction, kind, format: "json" })));

test("JSON has ascending axes, values by row of y, and null where masked", async () => {
  const { xM, yM, values, unit } = await json("surface");
  const index = (axis: number[], place: number) => axis.findIndex((value) => value > place - 0.01);
  expect(values[index(yM, BUMP.yM)][index(xM, BUMP.xM)]).toBe(BUMP.heightUm);
  expect(values[index(yM, 0)][index(xM, 0)]).toBeNull();
  expect([values.length, values[0].length, unit]).toEqual([yM.length, xM.length, "um"]);
});

test("a far-field map's JSON is in arcminutes and lists the missing points", async () => {
  const { xArcmin, yArcmin, values, missingArcmin, unit } = await json("beam-phase");
  expect(values[yArcmin.indexOf(-3)][xArcmin.indexOf(7)]).toBe(10 * 7 - 3);
  expect({ missingArcmin, unit }).toEqual({ missingArcmin: [MISSING], unit: "deg" });
});

test("CSV gives each pixel its place, with negative numbers as numbers and masked ones empty", async () => {
  const lines = decode(await exportMap({ reduction, kind: "surface", format: "csv" })).split("\n");
  expect(lines[0]).toBe("xM,yM,surfaceUm");
  expect(lines).toContain(`${BUMP.xM},${BUMP.yM},${BUMP.heightUm}`);
  expect(lines).toContain(`${DENT.xM},${DENT.yM},${DENT.heightUm}`);
  expect(lines).toContain("0,0,");
});

test.each(["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1", "=1\n+2", '=HYPERLINK("a","b")'])(
  "the text %j is no formula in a spreadsheet",
  (text) => {
    expect(Papa.parse(decode(csv(["dish", "x"], [[text, -1]]))).data[1]).toEqual([`'${text}`, "-1"]);
  },
);

test("a window that was not used is refused, with those that were", async () => {
  const refusal = exportMap({ reduction, kind: "surface", format: "json", window: 9 });
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow("no maps for window 9. It has them for 2.");
});

test("a number that rounds to zero has no sign, and an uncertainty never reads zero", () => {
  expect([fixed(-0.004, 2), signed(0.004, 2), signed(-0.4, 2), signed(0.4, 2)]).toEqual([
    "0.00",
    "0.00",
    "−0.40",
    "+0.40",
  ]);
  expect(plusMinus(0.4, 0.001, 2)).toBe("+0.40 ± 0.01");
});

test("a map's numbers are written as JavaScript writes them", () => {
  const values = fc.oneof(
    fc.double({ min: -2, max: 2, noNaN: true }),
    fc.integer().map((n) => n / 997),
    fc.float({ noNaN: true, noDefaultInfinity: true }),
  );
  const property = fc.property(values, fc.constantFrom(100, 1e4, 1e6), (value, scale) => {
    const out = new NumberWriter(1, 0);
    out.number(value, scale);
    expect(decode({ bytes: out.written() })).toBe(String(Math.round(value * scale) / scale));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
