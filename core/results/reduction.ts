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

/** Where the source was in the beam, in time order, thinned to a few thousand points. */
export interface ScanPath {
  xArcmin: Float32Array;
  yArcmin: Float32Array;
  /** 0 for a sample that is dropped, 1 for one that is used, 2 for one in a visit to the source. */
  state: Uint8Array;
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
