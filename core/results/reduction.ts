import type { AntennaId } from "../antenna-id.ts";
import type { AntennaResult } from "./antenna-result.ts";
import type { PanelReport } from "./panel-report.ts";
import type { Xy } from "./vectors.ts";

/** The dish as seen from the front. Axes ascend evenly; `values[row * xM.length + column]` is NaN where masked. */
export interface ApertureMap {
  xM: number[];
  yM: number[];
  values: Float32Array;
}

/** The measured far field, laid out like an ApertureMap on the (l, m) axes. NaN where nothing was measured. */
export interface BeamMaps {
  xArcmin: number[];
  yArcmin: number[];
  /** 1 at the peak. */
  amplitude: Float32Array;
  phaseDeg: Float32Array;
  /** Points inside the scan that had no data and were solved for. */
  missingArcmin: Xy[];
}

/** The maps of one window, or of all combined. */
export interface MapSet {
  /** Half the path error after the fit; positive is high. */
  surfaceUm: ApertureMap;
  /** The path error before the fit; positive is shorter. */
  pathUm: ApertureMap;
  /** One standard deviation of the surface map. */
  noiseUm: ApertureMap;
  /** 1 at the bright part of the dish; a spike may exceed it. Masked only outside the rim. */
  amplitude: ApertureMap;
  beam: BeamMaps;
}

/** One reference's central pointings as they stand in the file, before calibration. */
export interface CentralPointings {
  reference: AntennaId;
  used: boolean;
  /** Integrations since the start of the scan. */
  scanOrder: number[];
  amplitude: number[];
  phaseDeg: number[];
}

/** What became of a sample. Stored results hold the index, so new states go last. */
export const SAMPLE_STATES = [
  "dropped",
  "used",
  "visit",
  "hand",
  "outlier",
  "silent",
  "unsettled",
  "gain-fitted",
  "partly-flagged",
] as const;

/** Why the reduction flagged a sample: the user named it, the others contradict it, it holds only noise, or the dish was not there yet. */
export type FlagReason = "hand" | "outlier" | "silent" | "unsettled";

/** Where the source was in the beam, in time order, thinned to a few thousand points. */
export interface ScanPath {
  xArcmin: Float32Array;
  yArcmin: Float32Array;
  /** An index into SAMPLE_STATES. */
  state: Uint8Array;
  /** Seconds since the start, or else the file's line, and the calibrated amplitude. Release 0.2 kept neither. */
  series?: { unit: "timeS" | "lines"; at: Float32Array; amplitude: Float32Array };
}

export interface WindowView {
  window: number;
  frequencyGHz: number;
  maps: MapSet;
  centralPointings: CentralPointings[];
  /** Null for a result of release 0.1. */
  scanPath: ScanPath | null;
}

/** All that is known of one antenna. */
export interface AntennaReduction {
  result: AntennaResult;
  maps: MapSet;
  /** The windows that were used. */
  windows: WindowView[];
  /** Null unless the dish's description has panels. */
  panels: PanelReport | null;
}
