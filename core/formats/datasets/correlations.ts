import { type AntennaId, parseAntennaId } from "../../antenna-id.ts";
import type { Reads } from "../../reads.ts";

export interface Antenna {
  id: AntennaId;
  diameterM: number | null;
  /** Only for a mount that turns the dish against the horizon, in which its offsets are given. */
  turningMount?: string;
}

export interface SpectralWindow {
  /** As the format's own tools count them. */
  id: number;
  frequenciesGHz: Float64Array;
  channelWidthGHz: number;
  /** RR, RL, XX, I and so on. */
  products: string[];
}

/** One moment of one subarray. It counts cross-correlations only. */
export interface Integration {
  /** Its middle, in seconds since 1970. */
  timeS: number;
  durationS: number;
  scan: number;
  source: string;
  /** Its first row or record, from 1. */
  row: number;
  /** Why it is of no use, whatever the pointing was. */
  unusable?: string;
  /** 1 at the index of each antenna that it has. */
  antennas: Uint8Array;
  /** Indices into the windows. */
  windows: Set<number>;
}

/** Where the source lay in one antenna's frame, for each integration. NaN where that is not known. */
export interface Track {
  l: Float64Array;
  m: Float64Array;
  /** The length of the path during the integration. */
  motion: Float64Array;
  elevationRad: Float64Array;
}

/** One product of one baseline in one integration. The object and its arrays are used again for the next. */
export interface Spectrum {
  integration: number;
  /** The value is the beam of `first` when that antenna scans, and the conjugate of the beam of `second`. */
  first: number;
  second: number;
  window: number;
  product: number;
  /** Channel c of those asked for is at i = start + c · stride: flags[i], and values[2i] and values[2i + 1]. */
  values: Float32Array;
  flags: Uint8Array;
  start: number;
  stride: number;
  weights: Float32Array;
  weightStart: number;
  /** 0 where all channels have one weight. */
  weightStride: number;
}

export interface SpectrumRequest {
  /** 1 at the index of each integration that holds any wanted baseline. */
  integrations: Uint8Array;
  wants(integration: number, first: number, second: number, window: number): boolean;
  /** The first channel to read, and how many. It depends only on the window's number of channels. */
  channels(window: number): [number, number];
  visit(spectrum: Spectrum): void;
  onProgress(fraction: number): void;
}

/** A correlator's data, whatever their format. */
export interface Correlations {
  telescope: string;
  dataColumn: string;
  /** The number of a window's first channel. */
  countsFrom: 0 | 1;
  antennas: Antenna[];
  windows: SpectralWindow[];
  /** In order of time. */
  integrations: Integration[];
  /** 1 at a · antennas.length + b if antennas a and b were ever correlated. */
  baselines: Uint8Array;
  /** One for each antenna. */
  tracks: Track[];
  /** Why there is no pointing at all, if so. */
  noPointing?: string;
  read(request: SpectrumRequest): Reads<void>;
}

/** More than any array has, and few enough for a table of all pairs. */
export const MAX_ANTENNAS = 2048;

export function unknownTrack(integrations: number): Track {
  const unknown = (): Float64Array => new Float64Array(integrations).fill(Number.NaN);
  return { l: unknown(), m: unknown(), motion: unknown(), elevationRad: unknown() };
}

/** Names made safe for keys and file names. One that is blank or met again gains its row's number. */
export function toAntennaIds(names: string[]): AntennaId[] {
  const used = new Set<string>();
  return names.map((name, row) => {
    const safe = name
      .replace(/^[^A-Za-z0-9]+|\s+$/g, "")
      .replace(/[^\w-]/g, "_")
      .slice(0, 24);
    const id = parseAntennaId(safe);
    const unique = id === undefined || used.has(`${id}`.toLowerCase()) ? `${safe || "antenna"}-${row}` : id;
    used.add(`${unique}`.toLowerCase());
    return unique;
  });
}
