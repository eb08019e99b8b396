import type { AntennaId } from "../../antenna-id.ts";
import type { Finding } from "../../findings/finding.ts";
import type { SizedFile } from "../../reads.ts";
import type { Extracted } from "../observation.ts";

/** A correlator's own files. An ASDM and UVFITS are recognised only to be refused by name. */
export interface DataSet {
  format: "MeasurementSet" | "Miriad" | "ASDM" | "UVFITS";
  /** Its folder, with no final "/". Empty if its files are at the top. For UVFITS, the file. */
  name: string;
  /** All that lie in it, by their full names. */
  files: SizedFile[];
}

/** What to read. A missing key means all. */
export interface Selection {
  /** Antennas under test. */
  antennas?: AntennaId[];
  references?: AntennaId[];
  /** As the format's own tools count them: from 0 in a MeasurementSet, and from 1 in Miriad. */
  spectralWindows?: number[];
  /** The first and last to use in each spectral window, counted in the same way. */
  channels?: [number, number];
  /** Scan numbers. Miriad has none, so a new one begins there whenever the source changes. */
  scans?: number[];
  /** Of a MeasurementSet. By default CORRECTED_DATA if it is there, else DATA. */
  dataColumn?: string;
}

/** Channels that are averaged into one Observation. The parallel hands are added, which gives Stokes I. */
export interface MapWindow {
  /** From 1 within its map. */
  window: number;
  spectralWindow: number;
  channels: [number, number];
  frequencyGHz: number;
  polarisation: string;
}

/** One antenna's pass over its beam. */
export interface MapSurvey {
  antenna: AntennaId;
  /** From 1 for each antenna, in order of time. */
  map: number;
  /** A built-in dish's id, or null if the file's telescope and antenna name none. */
  dish: string | null;
  diameterM: number | null;
  source: string;
  /** ISO 8601 UTC. */
  startedAt: string;
  durationS: number;
  elevationDeg: number | null;
  /** The first and last. */
  scans: [number, number];
  integrations: number;
  references: AntennaId[];
  windows: MapWindow[];
}

/** What a data set holds, found without its visibilities. Plain JSON. */
export interface DataSetSurvey {
  format: DataSet["format"];
  name: string;
  telescope: string;
  dataColumn: string;
  antennas: AntennaId[];
  sources: string[];
  integrations: number;
  spectralWindows: { id: number; channels: number; frequencyGHz: number; bandwidthMHz: number; products: string[] }[];
  /** Never empty: a data set with no map is refused. */
  maps: MapSurvey[];
  /** As in { what: "30 integrations", why: "they are set-up scans" }. */
  leftOut: { what: string; why: string }[];
  findings: Finding[];
}

/** No setting has been applied to an Observation: neither `conjugate` nor a flip. */
export type ExtractedWindow = { antenna: AntennaId; map: number; window: number } & Extracted;

export interface Extraction {
  /** Each window's frequency is now the mean of its channels, as their weights and flags have it. */
  survey: DataSetSurvey;
  /** One for each window of each map, in the survey's order. */
  windows: ExtractedWindow[];
}
