import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { parseMetadataFile } from "../../core/formats/metadata-file.ts";
import { planRun } from "../../core/formats/plan-run.ts";
import { dateInPath, readDate } from "../../core/formats/settings/dates.ts";
import { parseSettingsFile } from "../../core/formats/settings-file.ts";
import { readGeneralRows } from "../../core/formats/window/general-rows.ts";
import { readPlainRows } from "../../core/formats/window/plain-rows.ts";
import { parseWindowFile } from "../../core/formats/window-file.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import { readMultipart } from "../../unpack/read-multipart.ts";
import { safeName } from "../../unpack/safe-name.ts";
import { unpackFiles } from "../../unpack/unpack-files.ts";
import { damaged, expectResultOrInputError, file, HEADER, METADATA, SEEDED, valuesOf, WINDOW } from "./samples.ts";

const PIECES = [..."\n\r\t,;\"'.-−e#{}[]:0", "NaN", "1e999", "null", "\ufeff", "9".repeat(30), "__proto__"];
const SETTINGS = JSON.stringify({
  label: "A run",
  observedAt: "2008-08-11",
  dish: { name: "X", diameterM: 6, secondaryDiameterM: 0.35, focalLengthM: 2.52, axisToApertureM: 0 },
  transmitter: { rangeM: 202 },
  excludeWindows: [1, 2],
});
const RUN = [file("a/ant3.txt", METADATA), file("a/ant3.window1.csv", WINDOW)];

describe("any bytes give a result without NaN, or an InputError, as", () => {
  test("a window file", () =>
    expectResultOrInputError(damaged(WINDOW, PIECES), (bytes) => parseWindowFile(file("w", bytes))));

  test("antN.txt", () =>
    expectResultOrInputError(damaged(METADATA, PIECES), (bytes) => parseMetadataFile(file("m", bytes), 3)));

  test("run.json", () =>
    expectResultOrInputError(damaged(SETTINGS, PIECES), (bytes) => parseSettingsFile(file("s", bytes))));

  test("a tar, tar.gz, zip or gzipped file", async () => {
    const tar = await packFiles(RUN, { gzip: false });
    const entries = Object.fromEntries(RUN.map(({ name, bytes }) => [name, bytes]));
    const zips = ([0, 6] as const).map((level) => zipSync(entries, { level, mtime: "2020-01-01" }));
    for (const archive of [tar, gzipSync(tar), ...zips]) {
      await expectResultOrInputError(damaged(archive), (bytes) => unpackFiles([file("upload", bytes)]));
    }
    await expectResultOrInputError(damaged(gzipSync(METADATA)), (bytes) => unpackFiles([file("ant3.txt.gz", bytes)]));
  });

  test("a multipart body", () => {
    const part = (name: string) => `--b\r\nContent-Disposition: form-data; name="f"${name}\r\n\r\n1,2\r\n`;
    const body = `${part('; filename="ant3.txt"')}${part("")}--b--\r\n`;
    const bodies = damaged(body, ["\r\n", "--b", "--", '"', ";", "filename*=utf-8''%"]);
    return expectResultOrInputError(bodies, (bytes) => readMultipart(bytes, "multipart/form-data; boundary=b"));
  });

  test("a date", () =>
    expectResultOrInputError(damaged("2008-08-11T10:20:30+05:30", [..."0123456789-/ "]), (bytes) => {
      const text = Buffer.from(bytes).toString();
      return [Date.parse(dateInPath(text) ?? "2000-01-01"), Date.parse(readDate(text, {}))];
    }));

  test("a list of files", () => {
    const name = fc.oneof(
      fc.string(),
      fc.constantFrom("ant3.txt", "b/ANT3.TXT", "ant3.window1.csv", "ant99.txt", "run.json"),
    );
    const listed = fc.record({ name, digest: fc.constantFrom("a", "b"), bytes: damaged(METADATA, PIECES) });
    return expectResultOrInputError(fc.array(listed), (files) => planRun(files));
  });
});

test("the fast and the general reader give the very doubles that Number gives", () => {
  const decimal = (most: number) =>
    fc.tuple(fc.double({ min: -most, max: most, noNaN: true }), fc.nat(11)).map(([value, n]) => value.toFixed(n));
  const spread = fc
    .tuple(fc.integer({ min: -4e14, max: 4e14 }), fc.nat(11))
    .map(([value, n]) => (value / 1e11).toFixed(n));
  const row = fc.tuple(fc.nat(65535).map(String), decimal(5400), spread, spread, decimal(720));
  const property = fc.property(fc.array(row, { maxLength: 40 }), fc.constantFrom("\n", "\r\n"), (rows, end) => {
    const input = file("w", [HEADER, ...rows.map((cells) => cells.join(",")), ""].join(end));
    const general = readGeneralRows(input);
    expect(valuesOf(general)).toEqual(rows.map((cells) => cells.map((cell) => Number(cell) + 0)));
    expect(readPlainRows(input)).toEqual(general);
  });
  fc.assert(property, SEEDED);
});

test("whatever damaged file the fast reader takes, the general one reads alike", async () => {
  await expectResultOrInputError(damaged(WINDOW, [..."0123456789.-,\n"]), (bytes) => {
    const plain = readPlainRows(file("w", bytes));
    const general = readGeneralRows(file("w", bytes));
    if (plain) expect(plain).toEqual(general);
  });
});

test("no name leads out of its folder", () => {
  const names = fc.array(fc.oneof(fc.constantFrom("..", ".", "/", "\\", "C:", "\0", " "), fc.string({ maxLength: 3 })));
  const property = fc.property(names, (pieces) => {
    const name = safeName(pieces.join(""));
    expect(name).not.toMatch(/^\/|\\|\/\/|\p{Cc}|(?:^|\/)\.\.?(?:\/|$)/u);
  });
  fc.assert(property, SEEDED);
});

test("the fast reader takes a plain file that has a byte-order mark", () => {
  const scan = readPlainRows(file("w", "\uFEFFant,daz,del,mag,pha\r\n2,0,0,1.5,-10.25\r\n"));
  expect(scan).toMatchObject({ amplitude: Float64Array.of(1.5), phaseDeg: Float64Array.of(-10.25) });
});
