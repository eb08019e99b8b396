import { LIMITS, LimitError } from "../formats/limits.ts";
import type { Scan } from "../formats/types.ts";
import { take, takeIntegers } from "../numerics/arrays.ts";
import type { Placement } from "./place-rows.ts";

/** One reference's samples, in time order. */
export interface Track {
  reference: number;
  /** Rows of the scan. */
  rows: Int32Array;
  /** Files have no times, so integrations since the start stand in for them. */
  times: Int32Array;
  /** -1 for a sample that is not part of the map. */
  cells: Int32Array;
  amplitude: Float64Array;
  phaseDeg: Float64Array;
  /** The places of the central pointings among the samples. */
  centrals: number[];
}

/** Splits the scan by reference. They may be interleaved, as CARMA writes them, or follow one another in blocks. */
export function splitTracks(scan: Scan, { cell, central }: Placement): Track[] {
  const rowsOf = rowsByReference(scan.reference);
  const references = rowsOf.map((rows) => scan.reference[rows[0]]);
  if (references.length > LIMITS.referencesPerWindow) {
    const cause = `there are ${references.length} references, and the limit is ${LIMITS.referencesPerWindow}`;
    throw new LimitError(cause, { file: scan.file });
  }
  const inBlocks = rowsOf.every((rows) => rows[rows.length - 1] - rows[0] === rows.length - 1);
  const timeOfRow = countIntegrations(scan.reference, references[references.length - 1], cell, central);
  return rowsOf.map((rows, r) => ({
    reference: references[r],
    rows,
    times: inBlocks ? rows.map((_, i) => i) : takeIntegers(timeOfRow, rows),
    cells: takeIntegers(cell, rows),
    amplitude: take(scan.amplitude, rows),
    phaseDeg: take(scan.phaseDeg, rows),
    centrals: flaggedPlaces(central, rows),
  }));
}

/** The rows of each reference, by a counting sort. */
function rowsByReference(reference: Uint16Array): Int32Array[] {
  const ends = countEach(reference);
  const order = new Int32Array(reference.length);
  const groups: Int32Array[] = [];
  for (let number = 0, start = 0; start < order.length; number++) {
    if (ends[number]) groups.push(order.subarray(start, start + ends[number]));
    start += ends[number];
    ends[number] = start;
  }
  dealBackward(reference, ends, order);
  return groups;
}

function countEach(reference: Uint16Array): Int32Array {
  const counts = new Int32Array(65536);
  for (let row = 0; row < reference.length; row++) counts[reference[row]]++;
  return counts;
}

function dealBackward(reference: Uint16Array, ends: Int32Array, order: Int32Array): void {
  for (let row = reference.length - 1; row >= 0; row--) order[--ends[reference[row]]] = row;
}

function flaggedPlaces(flags: Uint8Array, rows: Int32Array): number[] {
  const places: number[] = [];
  for (let place = 0; place < rows.length; place++) if (flags[rows[place]]) places.push(place);
  return places;
}

/** A new integration begins when the antenna moves, or a reference comes round again. */
function countIntegrations(reference: Uint16Array, highest: number, cell: Int32Array, central: Uint8Array): Int32Array {
  const times = new Int32Array(cell.length);
  const lastSeen = new Int32Array(highest + 1).fill(-1);
  lastSeen[reference[0]] = 0;
  for (let row = 1; row < cell.length; row++) {
    const moved = cell[row] !== cell[row - 1] || central[row] !== central[row - 1];
    times[row] = times[row - 1] + (moved || lastSeen[reference[row]] === times[row - 1] ? 1 : 0);
    lastSeen[reference[row]] = times[row];
  }
  return times;
}
