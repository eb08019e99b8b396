import { InputError } from "../../input-error.ts";
import { RAD_PER_ARCMIN } from "../../numerics/units.ts";
import { baseName } from "../file-role.ts";
import { isMissing, readNumber, splitCells } from "../table/cells.ts";
import { firstRows } from "../table/lines.ts";
import { type Columns, type RowLayout, readColumns } from "../table/read-columns.ts";
import { type Table, withoutMissing } from "../table/read-table.ts";
import { type Samples, toSamples } from "../table/to-samples.ts";
import { hornDelay, isGreenland } from "./greenland.ts";
import { NOT_CONJUGATED, type Reader, type ReadRequest, type Signs, type TextFile } from "./reader.ts";

const ROWS_LOOKED_AT = 16;
const MAX_INDEX = 65535;
const AMPLITUDE = { heading: "amplitude", meaning: "mag", unit: "linear" };
const PHASE = { heading: "phase", meaning: "pha", unit: "rad" };

function readNumbers(file: TextFile, layout: RowLayout, names: string[]): Columns {
  return readColumns(
    file,
    layout,
    names.map((name, position) => ({ name, position, kind: "number" })),
  );
}

/** The SMA's rows fall in elevation, and the GLT's rise. Nothing in a file tells which it has. */
function rowOrder(site: string): Signs {
  if (isGreenland(site)) return { flipElevation: true };
  if (/(?<![a-z])(?:sma|submillimet(?:er|re) array)(?![a-z])/i.test(site)) return {};
  return { elevationAdvice: "The rows were taken to fall in elevation, as the SMA's do. The GLT's rise." };
}

/** daz = (column - N/2) · step, del = (N/2 - row) · step, with rows and columns counted from 0. */
function gridSamples(file: string, size: number, cells: Columns, { options }: ReadRequest): Samples {
  if (options.stepArcmin === undefined) throw new InputError("the file gives no step, so set stepArcmin.", { file });
  const [row, column, mag, pha] = cells.values;
  const middle = Math.floor(size / 2);
  const step = { unit: { name: "steps", scale: options.stepArcmin * RAD_PER_ARCMIN }, unitStated: true };
  const table: Table = {
    file,
    line: cells.lines,
    values: { daz: column.map((index) => index - middle), del: row.map((index) => middle - index), mag, pha },
    columns: {
      daz: step,
      del: step,
      mag: { unit: { name: "linear", scale: 1 }, unitStated: true },
      pha: { unit: { name: "rad", scale: 1 }, unitStated: true },
    },
    referenceNames: [],
    startedAt: null,
    findings: cells.findings,
  };
  return toSamples(cells.hasMissing ? withoutMissing(table) : table, options);
}

/** Where the first lines hold one number each, perhaps under a title. */
function singleColumn(file: TextFile): RowLayout | undefined {
  const isNumber = ({ text }: { text: string }): boolean => {
    const cell = text.replace(/^[\s"]+|[\s,;"]+$/g, "");
    return readNumber(cell) !== undefined || isMissing(cell);
  };
  const rows = firstRows(file, ROWS_LOOKED_AT);
  const first = rows.findIndex(isNumber);
  if (rows.length < ROWS_LOOKED_AT || first < 0 || first > 2 || !rows.slice(first).every(isNumber)) return undefined;
  return { from: rows[first], delimiter: /,\s*$/.test(rows[first].text) ? "," : ";", width: 1 };
}

function readSquare(file: TextFile, name: string): Columns & { size: number } {
  const layout = singleColumn(file);
  if (!layout) throw new InputError("this is not a column of numbers.", { file: file.name });
  const column = readNumbers(file, layout, [name]);
  const { length } = column.lines;
  if (Number.isInteger(Math.sqrt(length))) return { ...column, size: Math.sqrt(length) };
  const cause = `there are ${length} numbers, which fill no square grid. Is the file cut short?`;
  throw new InputError(cause, { file: file.name, line: column.lines.at(-1) });
}

/** What the name says that a file holds: ampout.dat, NAME.pha. */
function namedContent(name: string): "amplitude" | "phase" | undefined {
  const word =
    /\.(amp|pha)(?:se)?(?:\.txt)?$/i.exec(name) ?? /(?:^|[^a-z])(amp|pha)(?:l|se|out|[^a-z]|$)/i.exec(baseName(name));
  return word ? (/amp/i.test(word[1]) ? "amplitude" : "phase") : undefined;
}

/** HOLIS's gridded pair: N x N lines of amplitudes in one file, and of phases in another. */
export const holisPair: Reader = {
  title: "HOLIS gridded pair",
  calibrated: true,
  axisDelayRemoved: true,
  signs: (_, site) => rowOrder(site),
  recognises: (file) => !file.start.numbers && singleColumn(file) !== undefined,
  survey(file) {
    const [values] = readSquare(file, "the value").values;
    const holds = namedContent(file.name) ?? (values.some((value) => value < 0) ? "phase" : "amplitude");
    return { holds, needs: ["stepArcmin"] };
  },
  columns: () => [AMPLITUDE, PHASE],
  read(file, request) {
    const [phaseFile] = request.otherFiles;
    if (!phaseFile) throw new InputError("its file of phases is missing.", { file: file.name });
    const [amplitudes, phases] = [readSquare(file, "the amplitude"), readSquare(phaseFile, "the phase")];
    const { size } = amplitudes;
    if (phases.size !== size) {
      const cause = `it is ${size} x ${size}, and ${phaseFile.name} is ${phases.size} x ${phases.size}.`;
      throw new InputError(cause, { file: file.name });
    }
    const [mag] = amplitudes.values;
    const values = [mag.map((_, i) => Math.floor(i / size)), mag.map((_, i) => i % size), mag, ...phases.values];
    const hasMissing = amplitudes.hasMissing || phases.hasMissing;
    const findings = [...amplitudes.findings, ...phases.findings];
    return gridSamples(file.name, size, { ...amplitudes, values, hasMissing, findings }, request);
  },
};

export const isNamedRegridded = (name: string): boolean => /^rgin\.dat|\.rgrd(?:\.txt)?$/i.test(baseName(name));

/** Whether the first rows count along a row or column of a grid. */
function countsCells(file: TextFile): boolean {
  const { numbers } = file.start;
  if (!numbers) return false;
  const indices = firstRows(file, ROWS_LOOKED_AT, numbers.line).map(({ text }) =>
    splitCells(text, numbers.delimiter).slice(0, 2),
  );
  const steps = indices.slice(1).map((pair, i) => pair.map((cell, axis) => Number(cell) - Number(indices[i][axis])));
  const single = steps.filter(([down, along]) => Math.abs(down) + Math.abs(along) === 1);
  return indices.flat().every((cell) => /^\d+(?:\.0*)?$/.test(cell)) && single.length > ROWS_LOOKED_AT / 3;
}

/** HOLIS's rgin.dat and *.rgrd: row, column, amplitude and phase, for the cells that have data. */
export const holisRegridded: Reader = {
  title: "HOLIS regridded table",
  calibrated: true,
  signs: (_, site) => ({
    ...rowOrder(site),
    ...(isGreenland(site)
      ? { conjugate: true, phaseAdvice: "The phases were negated, as the GLT's need." }
      : NOT_CONJUGATED),
  }),
  recognises: (file) => file.start.numbers?.cells.length === 4 && (isNamedRegridded(file.name) || countsCells(file)),
  survey: () => ({ needs: ["stepArcmin"] }),
  columns: () => [
    { heading: "row", meaning: "del", unit: "steps" },
    { heading: "column", meaning: "daz", unit: "steps" },
    AMPLITUDE,
    PHASE,
  ],
  read(file, request) {
    const { line: from, delimiter } = file.start.numbers as NonNullable<TextFile["start"]["numbers"]>;
    const cells = readNumbers(file, { from, delimiter, width: 4 }, ["the row", "the column", "mag", "pha"]);
    let [first, last] = [MAX_INDEX, -1];
    for (const indices of cells.values.slice(0, 2)) {
      for (const [row, index] of indices.entries()) {
        if (Number.isNaN(index)) continue;
        if (!Number.isInteger(index) || index < 0 || index > MAX_INDEX) {
          throw new InputError(`${index} is no row or column of a grid.`, { file: file.name, line: cells.lines[row] });
        }
        first = Math.min(first, index);
        last = Math.max(last, index);
      }
    }
    if (last < 0) throw new InputError("the file has no rows.", { file: file.name });
    // The file does not give N, so an empty margin is taken to be as wide on both sides.
    const samples = gridSamples(file.name, first + last + 1, cells, request);
    return isGreenland(request.site) ? { ...samples, ...hornDelay(request.options) } : samples;
  },
};
