import { openTable, rowRange, type Table } from "../../../casacore/table.ts";
import { InputError } from "../../../input-error.ts";
import { damaged, type Reads } from "../../../reads.ts";
import {
  type Correlations,
  type Integration,
  MAX_ANTENNAS,
  type SpectralWindow,
  toAntennaIds,
} from "../correlations.ts";
import type { DataSet } from "../data-set.ts";
import { prefixOf } from "../find-data-sets.ts";
import {
  allNumbers,
  allStrings,
  BLOCK_ROWS,
  cellOf,
  numbersOf,
  openColumns,
  readScalars,
  UNIX_EPOCH_S,
} from "./columns.ts";
import { readPointing } from "./pointing.ts";
import { openSpectra, type RowRun, readSpectra } from "./spectra.ts";

/** By CORR_TYPE. */
const PRODUCTS = ["", "I", "Q", "U", "V", "RR", "RL", "LR", "LL", "XX", "XY", "YX", "YY"];
/** Scans whose values are not the source's, whatever the pointing. Any other intent may be a visit. */
const UNUSABLE_INTENTS: [RegExp, string][] = [
  [/SYSTEM_CONFIGURATION/, "they are set-up scans"],
  [/^(?!.*MAP_ANTENNA_SURFACE).*CALIBRATE_(?:FOCUS|ATMOSPHERE)/, "they are focus scans or of calibration loads"],
];
const KEYS = ["TIME", "INTERVAL", "FIELD_ID", "SCAN_NUMBER", "STATE_ID"] as const;

type Rows = Record<(typeof KEYS)[number] | "ANTENNA1" | "ANTENNA2" | "DATA_DESC_ID", Float64Array>;

interface Subtables {
  antennaCount: number;
  windows: SpectralWindow[];
  sources: string[];
  unusable: (string | undefined)[];
}

/** One for each DATA_DESC_ID. */
function* readWindows(subtable: (name: string) => Reads<Table>): Reads<SpectralWindow[]> {
  const descriptions = yield* subtable("DATA_DESCRIPTION");
  const ids = yield* allNumbers(descriptions, "SPECTRAL_WINDOW_ID");
  const polarisations = yield* allNumbers(descriptions, "POLARIZATION_ID");
  const { CHAN_FREQ, CHAN_WIDTH } = yield* openColumns(yield* subtable("SPECTRAL_WINDOW"), ["CHAN_FREQ", "CHAN_WIDTH"]);
  const types = yield* (yield* subtable("POLARIZATION")).column("CORR_TYPE");
  const windows: SpectralWindow[] = [];
  for (const [row, id] of ids.entries()) {
    windows.push({
      id,
      frequenciesGHz: (yield* cellOf(CHAN_FREQ, id >>> 0)).map((hertz) => hertz / 1e9),
      channelWidthGHz: Math.abs((yield* cellOf(CHAN_WIDTH, id >>> 0))[0] / 1e9),
      products: Array.from(yield* cellOf(types, polarisations[row] >>> 0), (type) => PRODUCTS[type] ?? `type ${type}`),
    });
  }
  return windows;
}

/** Each field's source. Fields at one place are one source, since a map may be named apart from its visits. */
function* readSources(fields: Table): Reads<string[]> {
  const directions = yield* fields.column("PHASE_DIR");
  const byPlace = new Map<string, string>();
  const sources = yield* allStrings(fields, "NAME");
  for (const [row, name] of sources.entries()) {
    const [ra, dec] = yield* cellOf(directions, row);
    const place = ra || dec ? `${ra.toFixed(5)} ${dec?.toFixed(5)}` : `field ${row}`;
    sources[row] = byPlace.get(place) ?? (name || `field ${row}`);
    byPlace.set(place, sources[row]);
  }
  return sources;
}

/** Sorts the main table's rows into integrations, in whatever order they come. */
class RowIndex {
  readonly integrations: Integration[] = [];
  readonly runs: RowRun[] = [];
  readonly baselines: Uint8Array;
  private readonly numbers = new Map<string, number>();
  private readonly file: string;
  private readonly subtables: Subtables;

  constructor(file: string, subtables: Subtables) {
    this.file = file;
    this.subtables = subtables;
    this.baselines = new Uint8Array(subtables.antennaCount ** 2);
  }

  add(firstRow: number, rows: Rows): void {
    const { ANTENNA1, ANTENNA2, DATA_DESC_ID, TIME, INTERVAL, FIELD_ID, SCAN_NUMBER, STATE_ID } = rows;
    const { antennaCount, windows } = this.subtables;
    let run: RowRun | undefined;
    for (let k = 0, last = 0; k < TIME.length; k++) {
      const a = ANTENNA1[k];
      const b = ANTENNA2[k];
      if (a === b) continue;
      if (
        !(a >= 0 && b >= 0 && a < antennaCount && b < antennaCount && windows[DATA_DESC_ID[k]]?.frequenciesGHz.length)
      ) {
        throw damaged(this.file, `row ${firstRow + k} names an antenna or a spectral window that is not listed`);
      }
      const isSame = TIME[k] === TIME[last] && INTERVAL[k] === INTERVAL[last] && FIELD_ID[k] === FIELD_ID[last];
      if (!run || !isSame || SCAN_NUMBER[k] !== SCAN_NUMBER[last] || STATE_ID[k] !== STATE_ID[last]) {
        run = { start: firstRow + k, end: 0, integration: this.numberOf(rows, k, firstRow + k) };
        this.runs.push(run);
        last = k;
      }
      run.end = firstRow + k + 1;
      const integration = this.integrations[run.integration];
      integration.antennas[a] = integration.antennas[b] = 1;
      integration.windows.add(DATA_DESC_ID[k]);
      this.baselines[a * antennaCount + b] = this.baselines[b * antennaCount + a] = 1;
    }
  }

  private numberOf({ TIME, INTERVAL, FIELD_ID, SCAN_NUMBER, STATE_ID }: Rows, k: number, row: number): number {
    const { antennaCount, sources, unusable } = this.subtables;
    const key = `${TIME[k]} ${FIELD_ID[k]} ${SCAN_NUMBER[k]} ${unusable[STATE_ID[k]]}`;
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.integrations.length);
    this.integrations.push({
      timeS: TIME[k] - UNIX_EPOCH_S,
      durationS: Math.max(INTERVAL[k] || 0, 1e-3),
      scan: SCAN_NUMBER[k],
      source: sources[FIELD_ID[k]] ?? `field ${FIELD_ID[k]}`,
      row: row + 1,
      unusable: unusable[STATE_ID[k]],
      antennas: new Uint8Array(antennaCount),
      windows: new Set(),
    });
    return this.integrations.length - 1;
  }

  sortByTime(): void {
    const before = [...this.integrations];
    const places = new Map(this.integrations.sort((a, b) => a.timeS - b.timeS).map((each, place) => [each, place]));
    for (const run of this.runs) run.integration = places.get(before[run.integration]) as number;
  }
}

/** Reads all but the visibilities, and checks that their files are whole. */
export function* openMeasurementSet({ name, files }: DataSet, dataColumn?: string): Reads<Correlations> {
  const subtable = (part: string): Reads<Table> => openTable(prefixOf(name) + part, files);
  const main = yield* openTable(name, files);
  if (!main.columnNames.includes("DATA_DESC_ID")) {
    const cause = "this is a casacore table, such as an image or a calibration, and no MeasurementSet.";
    throw new InputError(cause, { file: main.file });
  }
  const spectra = yield* openSpectra(main, dataColumn);
  const { ANTENNA1, ANTENNA2, DATA_DESC_ID } = spectra.keys;
  const keys = { ...(yield* openColumns(main, [...KEYS])), ANTENNA1, ANTENNA2, DATA_DESC_ID };

  const antennaTable = yield* subtable("ANTENNA");
  const ids = toAntennaIds(yield* allStrings(antennaTable, "NAME"));
  if (ids.length > MAX_ANTENNAS) throw damaged(antennaTable.file, `it lists ${ids.length} antennas`);
  const diametersM = yield* allNumbers(antennaTable, "DISH_DIAMETER");
  const mounts = yield* allStrings(antennaTable, "MOUNT");
  const windows = yield* readWindows(subtable);
  const intents = yield* allStrings(yield* subtable("STATE"), "OBS_MODE");
  const index = new RowIndex(main.file, {
    antennaCount: ids.length,
    windows,
    sources: yield* readSources(yield* subtable("FIELD")),
    unusable: intents.map((intent) => UNUSABLE_INTENTS.find(([pattern]) => pattern.test(intent))?.[1]),
  });
  for (let first = 0; first < keys.TIME.rows; first += BLOCK_ROWS) {
    index.add(first, yield* readScalars(keys, rowRange(first, Math.min(BLOCK_ROWS, keys.TIME.rows - first))));
  }
  index.sortByTime();

  const { integrations, baselines, runs } = index;
  const xyzM = yield* numbersOf(yield* antennaTable.column("POSITION"), rowRange(0, ids.length), [3]);
  const positionsM = ids.map((_, row) => xyzM.subarray(3 * row, 3 * row + 3));
  const [telescope = ""] = yield* allStrings(yield* subtable("OBSERVATION"), "TELESCOPE_NAME");
  return {
    telescope,
    dataColumn: spectra.data.name,
    countsFrom: 0,
    antennas: ids.map((id, row) => ({
      id,
      diameterM: diametersM[row] > 0 ? diametersM[row] : null,
      turningMount: /equatorial|x-y/i.exec(mounts[row])?.[0],
    })),
    windows,
    integrations,
    baselines,
    ...(yield* readPointing(yield* subtable("POINTING"), positionsM, integrations)),
    read: (request) => readSpectra(spectra, windows, runs, request),
  };
}
