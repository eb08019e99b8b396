import type { Selection } from "./datasets/data-set.ts";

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

/** Which part of its source a window is. Only extraction looks inside. */
export interface Part extends Stream {
  /** The names of the telescope and the dish, for a format that sites write in different ways. */
  site?: string;
  /** These three are for a data set, and count as its own survey does. */
  selection?: Selection;
  map?: number;
  window?: number;
}
