// How fast one table is read in each of the forms in which people save it. `node test/bench/reading.ts` prints them.

import { readWindow } from "../../core/formats/read-window.ts";
import { openData } from "../../core/formats/survey.ts";
import { seededRandom } from "../../core/numerics/random.ts";

const HEADER = ["ant", "daz", "del", "mag", "pha"];

/** The rows of the usual antenna: 41 x 41 points, 13 references, 6 windows. */
function usualRows() {
  const random = seededRandom(1);
  return Array.from({ length: 41 * 42 * 13 * 6 }, (_, row) => {
    const point = Math.floor(row / 13);
    const [daz, del] = [point % 41, Math.floor(point / 41) % 41].map((index) => (0.99 * (index - 20)).toFixed(3));
    return [
      String((row % 13) + 1),
      daz,
      del,
      (0.1 * random.uniform()).toFixed(3),
      (360 * random.uniform() - 180).toFixed(2),
    ];
  });
}

function forms(rows: string[][]): Record<string, () => Uint8Array> {
  const text = (change = (cells: string[], _row: number) => cells, delimiter = ",", header = HEADER, end = "\n") =>
    [header, ...rows.map(change)].map((cells) => cells.join(delimiter)).join(end) + end;
  const each = (change: (cell: string) => string) => (cells: string[]) => cells.map(change);
  const clock = (row: number) => new Date(Date.UTC(2026, 4, 17, 23) + 48 * row).toISOString();
  const texts = {
    plain: () => text(),
    "Windows line ends": () => text(undefined, ",", HEADER, "\r\n"),
    "blank lines between rows": () => text(undefined, ",", HEADER, "\n\n"),
    "semicolons and decimal commas": () =>
      text(
        each((cell) => cell.replace(".", ",")),
        ";",
      ),
    "quoted decimal commas": () => text(each((cell) => `"${cell.replace(".", ",")}"`)),
    "aligned with spaces": () =>
      text(
        each((cell) => cell.padStart(9)),
        " ",
      ),
    exponents: () => text(each((cell) => Number(cell).toExponential(6))),
    "NumPy's 19 digits": () =>
      text(
        each((cell) => Number(cell).toExponential(18)),
        " ",
      ),
    "typographic minus": () => text().replaceAll("-", "\u2212"),
    "thousands marks": () => text((cells) => cells.with(3, `"12,34${cells[3]}"`), ",", HEADER.with(3, "mag (Jy)")),
    "comments between rows": () => text(undefined, ",", HEADER, "\n# wind\n"),
    "extra columns": () => text((cells, row) => [`${row}`, ...cells, '"wind, 5 m/s"'], ",", ["", ...HEADER, "note"]),
    "remarks with no heading": () => text((cells, row) => [...cells, `scan ${row}`, '"wind, 5 m/s"']),
    "remarks after spaces": () => text((cells) => [...cells, "on", "source"], " "),
    "unpaired quotes": () => text((cells) => [...cells, '"wind'], ",", [...HEADER, "note"]),
    "named references": () => text(([ant, ...rest]) => [`ea${ant}`, ...rest]),
    "ISO times": () => text((cells, row) => [clock(row), ...cells], ",", ["time", ...HEADER]),
    "a tenth NaN": () => text((cells, row) => (row % 10 === 5 ? cells.with(3, "NaN") : cells)),
  };
  return {
    ...Object.fromEntries(Object.entries(texts).map(([name, make]) => [name, () => Buffer.from(make())])),
    "UTF-16": () => Buffer.from(`\ufeff${text()}`, "utf16le"),
  };
}

function cpuMs(bytes: Uint8Array) {
  const before = process.cpuUsage();
  readWindow([openData({ name: "ant3.window1.csv", bytes })], { part: {}, antenna: 3, frequencyGHz: 95, options: {} });
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** The least CPU time for each form, and its ratio to CARMA's plain one. The forms take turns, so that load hits all. */
export function measureReading(repeats = 15): { form: string; rows: number; ms: number; ratio: number }[] {
  const rows = usualRows();
  const files = Object.entries(forms(rows)).map(([form, make]) => ({
    form,
    bytes: make(),
    ms: Number.POSITIVE_INFINITY,
  }));
  for (let round = 0; round < repeats; round++) {
    for (const file of files) file.ms = Math.min(file.ms, cpuMs(file.bytes));
  }
  return files.map(({ form, ms }) => ({ form, rows: rows.length, ms, ratio: ms / files[0].ms }));
}

if (import.meta.main) {
  for (const { form, ms, ratio } of measureReading()) {
    console.log(`${form.padEnd(32)} ${ms.toFixed(1).padStart(6)} ms  ${ratio.toFixed(2)} times the plain one`);
  }
}
