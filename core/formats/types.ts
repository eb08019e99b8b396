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

/** Which of a file's samples make one window. A key is there only if the file says. */
export interface Stream {
  frequencyGHz?: number;
  polarisation?: string;
  /** Which set of a GRASP grid. */
  set?: number;
}

/** A window's part of its file, and the file that holds its phases if that is another. */
export interface FilePart extends Stream {
  phaseFile?: string;
}
