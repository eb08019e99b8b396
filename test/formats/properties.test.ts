import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { parseMetadataFile } from "../../core/formats/metadata-file.ts";
import { planRun } from "../../core/formats/plan-run.ts";
import { dateInPath, readDate } from "../../core/formats/settings/dates.ts";
import { parseSettingsFile } from "../../core/formats/settings-file.ts";
import { readNumber } from "../../core/formats/table/cells.ts";
import { readColumns } from "../../core/formats/table/read-columns.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import { readMultipart } from "../../unpack/read-multipart.ts";
import { safeName } from "../../unpack/safe-name.ts";
import { unpackFiles } from "../../unpack/unpack-files.ts";
import { damaged, expectResultOrInputError, file, METADATA, PIECES, readTable, SEEDED, WINDOW } from "./samples.ts";

const SETTINGS = JSON.stringify({
  label: "A run",
  observedAt: "2008-08-11",
  dish: { name: "X", diameterM: 6, secondaryDiameterM: 0.35, focalLengthM: 2.52, axisToApertureM: 0 },
  transmitter: { rangeM: 202 },
  excludeWindows: [1, 2],
});
const RUN = [file("a/ant3.txt", METADATA), file("a/ant3.window1.csv", WINDOW)];

describe("any bytes give a result without NaN, or an InputError, as", () => {
  test("a window file", () => expectResultOrInputError(damaged(WINDOW, PIECES), (bytes) => readTable(bytes)));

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

const readColumn = (cells: string[], end = "\n") => {
  const layout = { from: { at: 0, line: 1 }, delimiter: ";", width: 1 } as const;
  const text = { name: "w", bytes: new TextEncoder().encode(["0.5", ...cells, ""].join(end)) };
  return [...readColumns(text, layout, [{ name: "x", position: 0, kind: "number" }]).values[0]].slice(1);
};

test("the tokenizer gives the very doubles that Number gives, for any size and count of digits", () => {
  const value = fc.tuple(
    fc.double({ min: -10, max: 10, noNaN: true }),
    fc.integer({ min: -2e9, max: 2e9 }),
    fc.integer({ min: -50, max: 25 }),
  );
  const cell = fc.tuple(value, fc.nat(22), fc.nat(2)).map(([[a, b, power], digits, form]) => {
    const number = (a + b / 7) * 10 ** (form === 0 ? (power % 8) - 4 : power);
    return [number.toFixed(digits), number.toExponential(digits), String(number)][form];
  });
  const property = fc.property(fc.array(cell, { size: "large" }), fc.constantFrom("\n", "\r\n"), (cells, end) => {
    expect(readColumn(cells, end)).toEqual(cells.map((each) => Number(each) + 0));
  });
  fc.assert(property, SEEDED);
});

test.each(["\n", "\r\n", "\r", "\r\r\n"])("a long table with %j for line ends keeps every row and its line", (end) => {
  const numbers = Array.from({ length: 40_000 }, (_, row) => row / 8);
  const file = { name: "w", bytes: new TextEncoder().encode(numbers.join(end) + end) };
  const layout = { from: { at: 0, line: 1 }, delimiter: ";", width: 1 } as const;
  const { values, lines } = readColumns(file, layout, [{ name: "x", position: 0, kind: "number" }]);
  expect([...values[0]]).toEqual(numbers);
  expect([...lines]).toEqual(numbers.map((_, row) => row + 1));
});

test("the tokenizer takes for a number only what the reader of text does", () => {
  const cell = fc
    .array(fc.constantFrom(..."0123456789..--+eEd x−"), { minLength: 1, maxLength: 6 })
    .map((pieces) => pieces.join(""));
  const property = fc.property(
    cell.filter((text) => /\d/.test(text)),
    (text) => {
      const expected = readNumber(text.trim())?.value;
      if (expected === undefined) expect(() => readColumn([text])).toThrow(/not a number/);
      else expect(readColumn([text])).toEqual([expected + 0]);
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 3000 });
});

test("thousands marks are taken just where the reader of text takes them", () => {
  const piece = fc.constantFrom(
    "1",
    "12",
    "234",
    "000",
    "567",
    ",",
    ",234",
    "'234",
    " 234",
    "\u00a0234",
    "\u202f234",
    ".5",
    ".",
    "-",
  );
  const property = fc.property(fc.array(piece, { maxLength: 4 }), (pieces) => {
    const text = `1${pieces.join("")}.25`;
    const expected = readNumber(text);
    if (expected?.mark === ".") expect(readColumn([text, `-${text}`])).toEqual([expected.value, -expected.value]);
    else expect(() => readColumn([text])).toThrow(/not a number|decimal marks/);
  });
  fc.assert(property, { ...SEEDED, numRuns: 2000 });
});

test("no name leads out of its folder", () => {
  const names = fc.array(fc.oneof(fc.constantFrom("..", ".", "/", "\\", "C:", "\0", " "), fc.string({ maxLength: 3 })));
  const property = fc.property(names, (pieces) => {
    const name = safeName(pieces.join(""));
    expect(name).not.toMatch(/^\/|\\|\/\/|\p{Cc}|(?:^|\/)\.\.?(?:\/|$)/u);
  });
  fc.assert(property, SEEDED);
});
