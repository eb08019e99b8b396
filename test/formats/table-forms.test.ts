import { describe, expect, test } from "vitest";
import {
  codesOf,
  HEADER,
  readTable as parse,
  ROWS,
  SAVED_AS,
  VALUES,
  valuesOf,
  WINDOW,
  warningsOf,
} from "./samples.ts";

const eachLine = (change: (cells: string[], line: number) => string[], delimiter = ",") =>
  `${[HEADER, ...ROWS].map((line, index) => change(line.split(","), index).join(delimiter)).join("\n")}\n`;
const eachNumber = (change: (cell: string) => string, delimiter = ",") =>
  eachLine((cells, line) => (line === 0 ? cells : cells.map(change)), delimiter);
const decimalComma = (cell: string) => cell.replace(".", ",");
const headed = (header: string) => WINDOW.replace(HEADER, header);

const VARIANTS: Record<string, string | Uint8Array> = {
  "nothing changed": WINDOW,
  ...Object.fromEntries(Object.entries(SAVED_AS).map(([name, save]) => [name, save(WINDOW)])),
  tabs: WINDOW.replaceAll(",", "\t"),
  semicolons: WINDOW.replaceAll(",", ";"),
  "aligned columns": eachLine((cells) => cells.map((cell) => cell.padStart(9)), ""),
  "semicolons and decimal commas": eachNumber(decimalComma, ";"),
  "tabs and decimal commas, in UTF-16": SAVED_AS["UTF-16"](eachNumber(decimalComma, "\t")),
  "quoted decimal commas": eachNumber((cell) => `"${decimalComma(cell)}"`),
  "every cell quoted": eachLine((cells) => cells.map((cell) => `"${cell}"`)),
  "quotes after spaces": eachLine((cells) => cells.map((cell) => `"${cell}"`), ", "),
  exponents: eachNumber((cell) => Number(cell).toExponential(6).toUpperCase()),
  "Fortran exponents": eachNumber((cell) => Number(cell).toExponential(6).replace("e", "D")),
  "NumPy's savetxt": `# ${eachNumber((cell) => Number(cell).toExponential(18), " ")}`,
  "trailing zeros dropped": eachNumber((cell) => String(Number(cell))),
  "trailing zeros dropped, and no final line end": eachNumber((cell) => String(Number(cell))).trimEnd(),
  "plus signs": eachNumber((cell) => (cell.startsWith("-") ? cell : `+${cell}`)),
  "negative zeros": WINDOW.replaceAll("0.000", "-0.000"),
  "a Unicode minus": WINDOW.replaceAll("-", "\u2212"),
  "a header in capitals": headed(" ANT , Daz,DEL,Mag,PHA "),
  "a header in words": headed("Reference antenna,Azimuth offset,Elevation offset,Amplitude,Phase"),
  "units in the header": headed("ant,daz (arcmin),del_arcmin,mag [Jy],pha (°)"),
  "units in a Windows code page": Buffer.from(headed("ant,daz,del,mag,pha (°)"), "latin1"),
  "a row of units": headed(`${HEADER}\n-,arcmin,arcmin,,deg`),
  "columns reversed": eachLine((cells) => cells.toReversed()),
  "an index column": eachLine((cells, line) => [line === 0 ? "" : String(line), ...cells]),
  "columns with like names": eachLine((cells, line) => [...(line === 0 ? ["phase", "pha_err"] : ["9", "9"]), ...cells]),
  "remarks with commas": eachLine((cells, line) => [line === 0 ? "note" : '"wind, 5 m/s"', ...cells]),
  "a remark of two lines": eachLine((cells, line) => [...cells, line === 2 ? '"cloud\nthen sun"' : "note"]),
  "remarks with an inch mark": eachLine((cells) => [...cells, '2" of snow']),
  "ditto marks": eachLine((cells) => [...cells, '"']),
  "remarks with no heading": eachLine((cells, line) =>
    line ? [...cells, `scan ${line}`, "", '"a, 5"', "2008-08-11"] : cells,
  ),
  "remarks with no heading, after spaces": eachLine(
    (cells, line) => (line ? [...cells, "on", '"the source"'] : cells),
    " ",
  ),
  "quotes that never close": eachLine((cells, line) => [...cells, line ? '"wind, 5' : "note"]),
  "a remark of two lines with no heading": eachLine((cells, line) =>
    line === 2 ? [...cells, '"cloud\nat 5"'] : cells,
  ),
  "an empty last column": eachLine((cells) => [...cells, ""]),
  "a title": `Holography of antenna 3,,,,\n2008,,,,\n,,,,\n${WINDOW}`,
  "comments and Excel's sep line": `sep=,\n# exported 2008-08-11\n${WINDOW.replace("\n2,", "\n# wind\n2,")}`,
  "a column headed time that holds none": eachLine((cells, line) => [line === 0 ? "time" : "dusk", ...cells]),
  "empty columns of weights and polarisations": eachLine((cells, line) => [
    ...cells,
    ...(line ? ["", ""] : ["weight", "pol"]),
  ]),
  "a title of numbers": `41 41 0.99 93.25\n${WINDOW}`,
  "rows of bare separators": `${WINDOW.replace("\n2,", "\n,,,,\n2,")},,,,\n,,,,`,
};

describe("a window file gives the same numbers, and no warning but of the columns it ignores, with", () => {
  test.each(Object.entries(VARIANTS))("%s", (_name, content) => {
    const scan = parse(content);
    expect(valuesOf(scan)).toEqual(VALUES);
    expect(codesOf(scan).filter((code) => code !== "columns-ignored")).toEqual([]);
  });
});

test("rows keep the line that an editor shows them in", () => {
  const scan = parse(`title\r\n\r\n${HEADER},note\r\n${ROWS[0]},"a\r\nb"\r\n\r\n${ROWS[2]}\r\n`);
  expect([...scan.line]).toEqual([4, 7]);
  expect([...parse(WINDOW).line]).toEqual([2, 3, 4, 5, 6, 7]);
});

test.each(["5", "ok,5", '"1,5"', "ok,\u22125e-3", '"5'])(
  "a number that spills past the last column is refused: %s",
  (extra) => {
    const text = eachLine((cells, line) => (line === 3 ? [...cells, extra] : cells));
    expect(() => parse(text)).toThrow(/line 4: the row has \d cells/);
  },
);

test("thousands marks are read where a decimal mark makes them clear", () => {
  const amplitudes = (text: string) => valuesOf(parse(text)).map((row) => row[3]);
  expect(amplitudes(`${HEADER}\n1,0,0,"1,234.5",10\n`)).toEqual([1234.5]);
  expect(amplitudes("ant;daz;del;mag;pha\n1;0;0;1.234,5;10\n1;0;0;2\u00a0234,5;10\n")).toEqual([1234.5, 2234.5]);
});

test.each(["", "\n\n", "\ufeff", HEADER, `${HEADER}\n`, `${HEADER}\r\n,,,,\r\n`])("%j has no rows", (content) => {
  expect(() => parse(content)).toThrow("ant3.window1.csv: the file has no rows.");
});

describe("missing samples", () => {
  test.each(["", "NaN", "-nan", "inf", "n/a", "#N/A", "#DIV/0!", "--"])("%j is one, in any column", (marker) => {
    for (let column = 0; column < 5; column++) {
      const scan = parse(eachLine((cells, line) => (line === 3 ? cells.with(column, marker) : cells)));
      expect(valuesOf(scan)).toEqual(VALUES.toSpliced(2, 1));
      expect(warningsOf(scan)).toEqual([expect.stringMatching(/^ant3\.window1\.csv, line 4: .*missing/)]);
    }
  });

  test("keep their place in the scan, with no weight, if it is known", () => {
    const { weight, visibility, line } = parse(`${HEADER}\n1,0,0,1,10\n1,1,0,,10\n1,,0,1,10\n1,2,0,1,NaN\n`);
    expect([[...line], [...(weight ?? [])]]).toEqual([
      [2, 3, 5],
      [1, 0, 0],
    ]);
    expect([...visibility.subarray(2)].map(Math.abs)).toEqual([0, 0, 0, 0]);
  });

  test("many give one warning, with their count", () => {
    expect(warningsOf(parse(WINDOW + "1,0,0,NaN,NaN\n".repeat(40)))).toEqual([expect.stringContaining("40 rows")]);
  });
});

describe("a last line", () => {
  test.each(["nothing changed", "exponents", "semicolons and decimal commas", "every cell quoted", "columns reversed"])(
    "cut anywhere is missing, with a warning: %s",
    (variant) => {
      const whole = (VARIANTS[variant] as string).trimEnd();
      for (let end = whole.lastIndexOf("\n") + 3; end < whole.length; end++) {
        const scan = parse(whole.slice(0, end));
        expect(valuesOf(scan), whole.slice(end - 8, end)).toEqual(VALUES.slice(0, -1));
        expect(warningsOf(scan)).toEqual([expect.stringMatching(/line 7: the last line is cut short/)]);
      }
    },
  );

  test("cut short and padded with NULs is missing too", () => {
    expect(valuesOf(parse(`${WINDOW.slice(0, -4)}\0\0\0\0`))).toEqual(VALUES.slice(0, -1));
  });

  test("that a spreadsheet may have written whole is kept, with a warning if it has no decimals", () => {
    const trimmed = eachNumber((cell) => String(Number(cell)));
    const scan = parse(`${trimmed}1,0,0,1,-15`);
    expect(valuesOf(scan).at(-1)?.[4]).toBe(-15);
    expect(warningsOf(scan)).toEqual([expect.stringContaining("may be cut short")]);
    expect(warningsOf(parse(`${trimmed}1,0,0,1,-15.5`))).toEqual([]);
  });
});

test("a cell that only begins as the one above it does is read for itself", () => {
  const offsets = ["1.5", "1.5", "1.55", "1.5", "1.5e1", "-1.5", "-1.5", "-12.3456", "-12.3456", "-12.34567", "0", "0"];
  const rows = offsets.map((daz, row) => `1,${daz},${offsets.at(-1 - row)},0.5,${10 * row + 40}`);
  const read = valuesOf(parse(`${[HEADER, ...rows].join("\n")}\n`));
  expect(read.map(([, daz, del]) => [daz, del])).toEqual(
    offsets.map((daz, row) => [Number(daz), Number(offsets.at(-1 - row))]),
  );
});
