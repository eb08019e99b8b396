import fc from "fast-check";
import { FITSParser, ParseUtils } from "jsfitsio";
import { expect, test } from "vitest";
import { exportMap } from "../../render/export-map.ts";
import type { MapKind } from "../../render/map-kinds.ts";
import { BUMP, DENT, madeUpReduction } from "./made-up.ts";

const reduction = madeUpReduction();

/** Every pixel with its place, by jsfitsio and the FITS rule for linear axes. */
async function read(kind: MapKind, label?: string) {
  const { bytes } = await exportMap({ reduction, kind, format: "fits", label });
  const { header, data } = new FITSParser("").processFits(bytes);
  const world = (axis: number, index: number) =>
    header.get(`CRVAL${axis}`) + (index + 1 - header.get(`CRPIX${axis}`)) * header.get(`CDELT${axis}`);
  const pixels = data.flatMap((row: Uint8Array, j: number) =>
    Array.from({ length: header.get("NAXIS1") }, (_, i) => ({
      x: world(1, i),
      y: world(2, j),
      // jsfitsio reads NaN as undefined.
      value: ParseUtils.extractPixelValue(0, row.slice(4 * i, 4 * i + 4), header.get("BITPIX")) ?? Number.NaN,
    })),
  );
  const text = (keyword: string) => String(header.getItemListOf(keyword)[0].value).replaceAll("'", "").trim();
  const ranked = pixels.filter(({ value }) => !Number.isNaN(value)).sort((a, b) => a.value - b.value);
  return { pixels, text, lowest: ranked[0], highest: ranked[ranked.length - 1] };
}

const near = (x: number, y: number, value: number) => ({
  x: expect.closeTo(x, 6),
  y: expect.closeTo(y, 6),
  value: expect.closeTo(value, 2),
});

test("an independent reader finds the bump and the dent, in metres and microns", async () => {
  const { pixels, text, highest, lowest } = await read("surface");
  expect(highest).toEqual(near(BUMP.xM, BUMP.yM, BUMP.heightUm));
  expect(lowest).toEqual(near(DENT.xM, DENT.yM, DENT.heightUm));
  expect(["BUNIT", "CUNIT1", "CUNIT2"].map(text)).toEqual(["um", "m", "m"]);
  expect(pixels.find(({ x, y }) => Math.hypot(x, y) < 0.01)?.value).toBeNaN();
});

test("a far-field map has its peak at the right place, in arcminutes", async () => {
  const { text, highest } = await read("beam-amplitude");
  expect(highest).toEqual(near(2, 1, 1));
  expect(text("CUNIT1")).toBe("arcmin");
});

test("any label stays within one card of printable ASCII", async () => {
  const unit = fc.oneof(fc.constantFrom("'", "\n", "END ", "/", "é"), fc.string({ unit: "binary", maxLength: 3 }));
  const cardsOf = async (label: string) => {
    const { bytes } = await exportMap({ reduction, kind: "beam-phase", format: "fits", label });
    expect(bytes.length % 2880).toBe(0);
    return Buffer.from(bytes.subarray(0, 2880)).toString("latin1").match(/.{80}/gs) ?? [];
  };
  const plain = await cardsOf("plain");
  const property = fc.asyncProperty(fc.string({ unit, maxLength: 120, size: "max" }), async (label) => {
    const changed = (await cardsOf(label)).filter((card, at) => card !== plain[at]);
    expect(changed).toEqual([expect.stringMatching(/^OBJECT {2}= '([ -&(-~]|'')*' *$/)]);
  });
  await fc.assert(property, { seed: 50, numRuns: 200 });
});

test("listed panels follow a map of the dish as a table, with their corners and screws", async () => {
  const points = (...values: number[]) => values.flatMap((x, i) => (i % 2 ? [] : [[x, values[i + 1]]]));
  const list = [{ name: "Süd 1", outlineM: points(0, 0, 2, 0, 0, -3), screwsM: points(0.1, -0.1, 1, -0.1, 0.1, -2) }];
  const listed = madeUpReduction({ ...reduction.result.dish, panels: { list } });
  const [plain, { bytes }] = await Promise.all(
    [reduction, listed].map((each) => exportMap({ reduction: each, kind: "surface", format: "fits" })),
  );
  const extension = Buffer.from(bytes.subarray(plain.bytes.length)).toString("latin1");
  const card = (keyword: string) => new RegExp(`${keyword} *= +'?([^' ]+)`).exec(extension)?.[1];
  const rows = Array.from({ length: Number(card("NAXIS2")) }, (_, row) =>
    [1, 2, 3, 4].map((i) => {
      const start = 2880 + row * Number(card("NAXIS1")) + Number(card(`TBCOL${i}`)) - 1;
      return extension.slice(start, start + Number.parseInt(card(`TFORM${i}`).slice(1), 10)).trim();
    }),
  );
  expect([card("XTENSION"), card("EXTNAME"), extension.length % 2880, rows.length]).toEqual(["TABLE", "PANELS", 0, 6]);
  expect([rows[2], rows[4]]).toEqual([
    ["Sud 1", "corner", "0.00000", "-3.00000"],
    ["Sud 1", "screw", "1.00000", "-0.10000"],
  ]);
});
