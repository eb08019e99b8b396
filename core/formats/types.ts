/** One file of a run. The name may include folders, separated by "/". */
export interface RunFile {
  name: string;
  bytes: Uint8Array;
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
