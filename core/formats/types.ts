/** One file of a run. The name may include folders, separated by "/". */
export interface RunFile {
  name: string;
  bytes: Uint8Array;
}

/** The rows of one window file, in the file's order, as columns. Rows with a missing value are left out. */
export interface Scan {
  file: string;
  /** The line of the file that each row came from, for error messages. */
  line: Uint32Array;
  reference: Uint16Array;
  azimuthArcmin: Float64Array;
  elevationArcmin: Float64Array;
  amplitude: Float64Array;
  phaseDeg: Float64Array;
  warnings: string[];
}

/** What antN.txt says. The grid and the references are taken from the data instead. */
export interface AntennaMetadata {
  antenna: number;
  windows: { window: number; frequencyGHz: number }[];
  warnings: string[];
}
