import { InputError, type InputPlace, orInputError } from "../../input-error.ts";
import { LIMITS, LimitError, tooManyRows } from "../limits.ts";
import { readNumber } from "../table/cells.ts";
import { UNITS_PER_GHZ } from "../table/columns.ts";
import { type Cursor, firstRows, type Line, linesOf } from "../table/lines.ts";
import { type ColumnRequest, readColumns } from "../table/read-columns.ts";
import { parsedOnce, type Table, withoutMissing } from "../table/read-table.ts";
import { toSamples } from "../table/to-samples.ts";
import { quote } from "../text.ts";
import { checkFrequencyGHz, type Reader, type TextFile } from "./reader.ts";

const MAX_TITLE_LINES = 200;
const COMPONENT_TYPES: Record<number, string> = {
  1: "Eθ and Eφ",
  4: "major and minor axes",
  5: "Eθ / Eφ",
  6: "a ratio of circular components",
  7: "co / cross",
  8: "major / minor",
  9: "total power",
};
const GRID_TYPES: Record<number, string> = {
  4: "elevation over azimuth",
  5: "elevation and azimuth",
  6: "azimuth over elevation",
  7: "θ and φ",
};

/** Hands out a file's lines of numbers in turn. */
class Records {
  private readonly file: TextFile;
  private cursor: Cursor;
  place: { file: string; line: number };

  constructor(file: TextFile, cursor: Cursor) {
    this.file = file;
    this.cursor = cursor;
    this.place = { file: file.name, line: cursor.line };
  }

  numbers(count: number, what: string): number[] {
    const [line] = firstRows(this.file, 1, this.cursor);
    if (!line) throw new InputError(`the file ends before ${what}.`, this.place);
    this.cursor = line.next;
    this.place = { file: this.file.name, line: line.line };
    const numbers = line.text
      .trim()
      .split(/\s+/)
      .map((cell) => readNumber(cell)?.value ?? Number.NaN);
    if (numbers.length === count && numbers.every(Number.isFinite)) return numbers;
    throw new InputError(`${quote(line.text.trim())} should be ${what}.`, this.place);
  }

  /** The first two components of the next `count` points. */
  points(count: number, components: number): ReturnType<typeof readColumns> {
    // Fortran leaves out the E of an exponent of three digits.
    const fromText = (cell: string): number | undefined => (/^-?\d*\.\d+-\d{3}$/.test(cell) ? 0 : undefined);
    const requests = [0, 1, 2, 3].map((position): ColumnRequest => {
      return { name: "the field", position, kind: "number", fromText };
    });
    const layout = { from: this.cursor, delimiter: " ", width: 2 * components, maxRows: count } as const;
    const points = readColumns(this.file, layout, requests);
    this.cursor = points.next;
    if (points.lines.length === count) return points;
    const place = { file: this.file.name, line: points.lines.at(-1) ?? this.place.line };
    throw new InputError(`the file ends after ${points.lines.length} of ${count} points. Is it cut short?`, place);
  }
}

/** The lines up to and with "++++"; none if there is no such line. */
function titleOf(file: TextFile): Line[] {
  const title: Line[] = [];
  for (const line of linesOf(file)) {
    title.push(line);
    if (/^\+{4}$/.test(line.text.trim())) return title;
    if (title.length === MAX_TITLE_LINES) break;
  }
  return [];
}

function frequenciesIn(title: Line[], file: string): number[] {
  const listAt = title.findIndex(({ text }) => /^\s*FREQUENCIES\s*\[[kmg]?hz\]/i.test(text));
  const named = title.filter(({ text }) => /^\s*FREQUENCY\s*:/i.test(text));
  const list = listAt < 0 ? [] : title.slice(listAt);
  const end = list.findIndex(({ text }, index) => index > 0 && !/^\s*[\d.]/.test(text));
  const listUnit = /\[(\w+)\]/.exec(list[0]?.text ?? "")?.[1] ?? "GHz";
  return (listAt < 0 ? named : list.slice(0, end)).flatMap(({ text, line }) => {
    const place = { file, line };
    const values = [...text.replace(/^[^:\d]*:/, "").matchAll(/(\d*\.?\d+(?:\.?e[+-]?\d+)?)\.?\s*([kmg]?hz)?/gi)].map(
      ([, value, unit]) => Number(value) / UNITS_PER_GHZ[(unit ?? listUnit).toLowerCase()],
    );
    const frequenciesGHz = /start_frequency/i.test(text) ? rangeOf(values, place) : values;
    return frequenciesGHz.map((frequencyGHz) => checkFrequencyGHz(frequencyGHz, place));
  });
}

/** Older versions give the first frequency, the last, and their number. */
function rangeOf([first, last, count, ...rest]: number[], place: InputPlace): number[] {
  if (rest.length > 0 || !Number.isInteger(count) || count < 1 || count > LIMITS.windowsPerAntenna) {
    const cause = `a range of frequencies needs the first, the last, and their number, up to ${LIMITS.windowsPerAntenna}.`;
    throw new InputError(cause, place);
  }
  return Array.from({ length: count }, (_, index) => first + (index * (last - first)) / Math.max(count - 1, 1));
}

/** A line of text, and then a cut's start, step, count, constant angle, and three codes. */
function isCut(file: TextFile): boolean {
  const [title, specification] = firstRows(file, 2);
  const CUT = /^\s*(?:\S*\.\S*\s+){2}\d+\s+\S*\.\S*\s+-?\d\s+[12]\s+[23]\s*$/;
  return (
    specification !== undefined && /^\s*[a-z]/i.test(title.text) && !file.start.header && CUT.test(specification.text)
  );
}

function readHeader(file: TextFile): {
  records: Records;
  frequenciesGHz: number[];
  components: number;
  centres: number[][];
} {
  if (isCut(file)) {
    const cause =
      "this is a GRASP .cut, which holds cuts through a beam and is not read. Have GRASP write a uv grid, a .grd.";
    throw new InputError(cause, { file: file.name });
  }
  const title = titleOf(file);
  const frequenciesGHz = frequenciesIn(title, file.name);
  const records = new Records(file, title[title.length - 1].next);
  records.numbers(1, "the file's type, 1");
  const [sets, componentType, components, gridType] = records.numbers(
    4,
    "the sets, component type, components and grid type",
  );
  const refuse = (cause: string): InputError => new InputError(cause, records.place);
  const named = (type: number, names: Record<number, string>): string =>
    `${type}${names[type] ? ` (${names[type]})` : ""}`;
  if (gridType !== 1) throw refuse(`the grid type is ${named(gridType, GRID_TYPES)}. Only 1, a uv grid, is read.`);
  if (componentType !== 2 && componentType !== 3) {
    throw refuse(
      `the component type is ${named(componentType, COMPONENT_TYPES)}. Only 2 (circular) and 3 (co and cross) are read.`,
    );
  }
  if (components !== 2 && components !== 3)
    throw refuse(`there are ${components} components, and there must be 2 or 3.`);
  if (sets > LIMITS.windowsPerAntenna) {
    throw new LimitError(`there are more sets than the limit of ${LIMITS.windowsPerAntenna}.`, records.place);
  }
  if (sets !== Math.max(frequenciesGHz.length, 1)) {
    throw refuse(
      `there are ${sets} sets, and the header gives ${frequenciesGHz.length} frequencies. Each set needs its own.`,
    );
  }
  const centres = Array.from({ length: sets }, () => records.numbers(2, "the centre of a set"));
  return { records, frequenciesGHz, components, centres };
}

/** Point (i, j) lies at u = start + (centre + i) · step, and likewise in v; l = u and m = v. */
function readSet(file: string, records: Records, components: number, [centreU, centreV]: number[]): Table {
  const [startU, startV, endU, endV] = records.numbers(4, "the limits of the grid");
  const [nx, ny, isRagged] = records.numbers(3, "the size of the grid");
  if (![nx, ny].every((count) => Number.isInteger(count) && count > 1)) {
    throw new InputError(`a grid of ${nx} x ${ny} points is no map.`, records.place);
  }
  if (nx * ny > LIMITS.samplesPerFile) throw tooManyRows(records.place);
  const [l, m, ...field] = Array.from({ length: 6 }, () => new Float64Array(nx * ny));
  const line = new Uint32Array(nx * ny);
  let size = 0;
  for (let row = 0; row < (isRagged ? ny : 1); row++) {
    const [first, count] = isRagged ? records.numbers(2, "a row's first index and count") : [1, nx * ny];
    if (isRagged && count !== 0 && !(first >= 1 && count > 0 && first + count <= nx + 1 && Number.isInteger(count))) {
      throw new InputError(`a row of ${count} points from ${first} does not fit the grid's ${nx}.`, records.place);
    }
    const points = records.points(count, components);
    for (const [index, values] of points.values.entries()) field[index].set(values, size);
    line.set(points.lines, size);
    for (let index = row * nx + first - 1, end = size + count; size < end; index++, size++) {
      l[size] = startU + ((centreU + (index % nx)) * (endU - startU)) / (nx - 1);
      m[size] = startV + ((centreV + Math.floor(index / nx)) * (endV - startV)) / (ny - 1);
    }
  }
  if (size === 0) throw new InputError("the grid has no points.", records.place);
  const power = field.map((values) => values.reduce((sum, value) => sum + (value ** 2 || 0), 0));
  const [re, im] = power[0] + power[1] >= power[2] + power[3] ? field : field.slice(2);
  const values = Object.fromEntries(Object.entries({ l, m, re, im }).map(([key, all]) => [key, all.subarray(0, size)]));
  return withoutMissing({
    file,
    line: line.subarray(0, size),
    values,
    columns: {},
    referenceNames: [],
    startedAt: null,
    findings: [],
  });
}

/** TICRA GRASP's .grd: a computed far field, with one set for each frequency. The stronger component is the beam. */
export const grasp: Reader = {
  title: "GRASP grid",
  calibrated: true,
  axisDelayRemoved: true,
  recognises: (file) => {
    const end = titleOf(file).at(-1);
    return end ? /^\s*\d+\s*$/.test(firstRows(file, 1, end.next)[0]?.text ?? "") : isCut(file);
  },
  survey(file) {
    const streams = readHeader(file).frequenciesGHz.map((frequencyGHz, set) => ({ frequencyGHz, set }));
    return { placed: true, ...(streams.length > 0 && { streams }) };
  },
  columns: () => [
    { heading: "u", meaning: "l", unit: null },
    { heading: "v", meaning: "m", unit: null },
    { heading: "stronger component, real", meaning: "re", unit: "linear" },
    { heading: "stronger component, imaginary", meaning: "im", unit: "linear" },
    { heading: "weaker component", meaning: null, unit: null },
  ],
  read(file, { stream: { set = 0 }, options }) {
    const { sets, fault } = parsedOnce(file, () => {
      const { records, components, centres } = readHeader(file);
      const sets: Table[] = [];
      // The sets before a fault can still be used.
      const fault = orInputError(() =>
        centres.map((centre) => sets.push(readSet(file.name, records, components, centre))),
      );
      return { sets, fault };
    });
    if (!sets[set]) throw fault;
    return toSamples(sets[set], options);
  },
};
