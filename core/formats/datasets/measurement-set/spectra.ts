import type { Column, Table } from "../../../casacore/table.ts";
import type { Values } from "../../../casacore/value-types.ts";
import { InputError } from "../../../input-error.ts";
import type { Reads } from "../../../reads.ts";
import type { SpectralWindow, Spectrum, SpectrumRequest } from "../correlations.ts";
import { BLOCK_ROWS, cellOf, openColumns, readScalars } from "./columns.ts";

/** The values that are held at once, however many channels a row has. */
const BATCH_BYTES = 8 * 1024 * 1024;
const WEIGHT_PROBES = 31;

/** Rows that follow each other in one integration. */
export interface RowRun {
  start: number;
  end: number;
  integration: number;
}

type Keys = Record<"ANTENNA1" | "ANTENNA2" | "DATA_DESC_ID" | "FLAG_ROW", Float64Array>;

export interface SpectrumColumns {
  keys: Record<keyof Keys, Column>;
  data: Column;
  flag: Column;
  weight: Column;
  weightSpectrum?: Column;
}

/** Some rows of the main table, each with its integration. */
interface Block extends Keys {
  rows: Uint32Array;
  integrations: Uint32Array;
}

export function* openSpectra(main: Table, choice?: string): Reads<SpectrumColumns> {
  const present = main.columnNames.filter((name) => /DATA$/.test(name));
  const upper = choice?.toUpperCase();
  let data: Column | undefined;
  for (const name of upper ? [upper, `${upper}_DATA`] : ["CORRECTED_DATA", "DATA"]) {
    // A column may have been added and never filled.
    const isFilled = data && (data.rows === 0 || (yield* data.shape(0)));
    if (!isFilled && present.includes(name)) data = yield* main.column(name);
  }
  if (!data?.type.endsWith("complex")) {
    const cause = `there is no column ${choice ?? "DATA"} of visibilities. The data columns are: ${present.join(", ") || "none"}.`;
    throw new InputError(cause, { file: main.file });
  }
  const keys = yield* openColumns(main, ["ANTENNA1", "ANTENNA2", "DATA_DESC_ID", "FLAG_ROW"]);
  const { FLAG: flag, WEIGHT: weight } = yield* openColumns(main, ["FLAG", "WEIGHT"]);
  const weightSpectrum = main.columnNames.includes("WEIGHT_SPECTRUM")
    ? yield* main.column("WEIGHT_SPECTRUM")
    : undefined;
  return { keys, data, flag, weight, weightSpectrum };
}

function* blocksOf(runs: RowRun[]): Generator<Pick<Block, "rows" | "integrations">> {
  const [rows, integrations] = [new Uint32Array(BLOCK_ROWS), new Uint32Array(BLOCK_ROWS)];
  let count = 0;
  for (const { start, end, integration } of runs) {
    for (let row = start; row < end; row++) {
      rows[count] = row;
      integrations[count++] = integration;
      if (count < BLOCK_ROWS) continue;
      yield { rows, integrations };
      count = 0;
    }
  }
  yield { rows: rows.subarray(0, count), integrations: integrations.subarray(0, count) };
}

/** The places in the block of the wanted rows, by shape. Windows of one shape share tiles, so they are read together. */
function wantedByShape(block: Block, windows: SpectralWindow[], { wants }: SpectrumRequest): number[][] {
  const { ANTENNA1, ANTENNA2, DATA_DESC_ID, FLAG_ROW, integrations } = block;
  const shapes = windows.map(({ products, frequenciesGHz }) => `${products.length} ${frequenciesGHz.length}`);
  const firstAlike = shapes.map((shape) => shapes.indexOf(shape));
  const groups = windows.map((): number[] => []);
  for (let k = 0; k < integrations.length; k++) {
    if (FLAG_ROW[k] === 0 && wants(integrations[k], ANTENNA1[k], ANTENNA2[k], DATA_DESC_ID[k])) {
      groups[firstAlike[DATA_DESC_ID[k]]].push(k);
    }
  }
  return groups.filter((places) => places.length > 0);
}

const asFloats = (values: Values): Float32Array => (values instanceof Float32Array ? values : new Float32Array(values));

/** Many files have WEIGHT_SPECTRUM and leave it empty or all zero. In the others, even a long run of zeros is meant. */
function* holdsWeights(column: Column): Reads<boolean> {
  for (let k = 0.5; k < WEIGHT_PROBES; k++) {
    const row = Math.floor((k * column.rows) / WEIGHT_PROBES);
    if ((yield* cellOf(column, row)).some((weight) => weight > 0)) return true;
  }
  return false;
}

function* readBatch(
  { data, flag, weight, weightSpectrum }: SpectrumColumns,
  block: Block,
  places: number[],
  shape: number[],
  slice: [number, number],
  visit: (spectrum: Spectrum) => void,
): Reads<void> {
  const rows = new Uint32Array(places.map((k) => block.rows[k]));
  const [products, cell] = [shape[0], shape[0] * slice[1]];
  const hasSpectrum =
    weightSpectrum && (yield* weightSpectrum.shape(rows[0])) && (yield* weightSpectrum.shape(rows[rows.length - 1]));
  const weights = asFloats(
    yield* hasSpectrum ? weightSpectrum.read(rows, shape, slice) : weight.read(rows, [products]),
  );
  const flagValues = yield* flag.read(rows, shape, slice);
  const flags = flagValues instanceof Uint8Array ? flagValues : new Uint8Array(flagValues);
  const values = asFloats(yield* data.read(rows, shape, slice));
  const layout = { values, flags, stride: products, weights, weightStride: hasSpectrum ? products : 0 };
  const spectrum = { integration: 0, first: 0, second: 0, window: 0, product: 0, start: 0, weightStart: 0, ...layout };
  visitRows(spectrum, block, places, cell, visit);
}

function visitRows(
  spectrum: Spectrum,
  block: Block,
  places: number[],
  cell: number,
  visit: (spectrum: Spectrum) => void,
): void {
  const products = spectrum.stride;
  for (let n = 0; n < places.length; n++) {
    const k = places[n];
    spectrum.integration = block.integrations[k] | 0;
    spectrum.first = block.ANTENNA1[k] | 0;
    spectrum.second = block.ANTENNA2[k] | 0;
    spectrum.window = block.DATA_DESC_ID[k] | 0;
    for (let product = 0; product < products; product++) {
      spectrum.product = product;
      spectrum.start = n * cell + product;
      spectrum.weightStart = spectrum.weightStride > 0 ? spectrum.start : n * products + product;
      visit(spectrum);
    }
  }
}

/** Reads the wanted rows of the main table, in its order. `windows` has one for each DATA_DESC_ID. */
export function* readSpectra(
  columns: SpectrumColumns,
  windows: SpectralWindow[],
  runs: RowRun[],
  request: SpectrumRequest,
): Reads<void> {
  if (columns.weightSpectrum && !(yield* holdsWeights(columns.weightSpectrum))) columns.weightSpectrum = undefined;
  const wantedRuns = runs.filter(({ integration }) => request.integrations[integration]);
  const total = wantedRuns.reduce((sum, { start, end }) => sum + end - start, 0);
  let done = 0;
  for (const part of blocksOf(wantedRuns)) {
    const block = { ...part, ...(yield* readScalars(columns.keys, part.rows)) };
    const groups = wantedByShape(block, windows, request);
    const wanted = groups.reduce((sum, places) => sum + places.length, 0);
    for (const places of groups) {
      const window = block.DATA_DESC_ID[places[0]];
      const shape = [windows[window].products.length, windows[window].frequenciesGHz.length];
      const slice = request.channels(window);
      const size = Math.ceil(BATCH_BYTES / (8 * shape[0] * slice[1]));
      for (let first = 0; first < places.length; first += size) {
        const batch = places.slice(first, first + size);
        yield* readBatch(columns, block, batch, shape, slice, request.visit);
        done += (batch.length * part.rows.length) / wanted;
        request.onProgress(done / total);
      }
    }
  }
}
