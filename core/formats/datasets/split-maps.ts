import { greatest, max } from "d3-array";

/** An integration away from the source. Its position is in beams. */
export interface Point {
  integration: number;
  timeS: number;
  u: number;
  v: number;
  motion: number;
}

/** Fewer cells of one beam are a pointing scan, and no map. */
const MIN_CELLS = 16;
/** Two passes are two maps if the one covers this much of the other. */
const MIN_OVERLAP = 0.9;

/** Names the square of one beam that a point lies in. */
export const cellOf = ({ u, v }: Point): number => Math.round(u) * 65_536 + Math.round(v);

export const cellsOf = (points: Point[]): Set<number> => new Set(points.map(cellOf));

/** How far the points reach to each side of the source: left, right, down and up. */
export function reachOf(points: Point[]): number[] {
  let [left, right, down, up] = [0, 0, 0, 0];
  for (const { u, v } of points) {
    left = Math.max(left, -u);
    right = Math.max(right, u);
    down = Math.max(down, -v);
    up = Math.max(up, v);
  }
  return [left, right, down, up];
}

export function isMap(points: Point[]): boolean {
  return Math.min(...reachOf(points)) >= 1 && cellsOf(points).size >= MIN_CELLS;
}

/** A small map is told from a few repeated rows of a large one by its shape. */
function isCompact(points: Point[]): boolean {
  const [left, right, down, up] = reachOf(points);
  return cellsOf(points).size >= 0.5 * Math.max(left + right, down + up) ** 2;
}

function areTwoMaps(before: Point[], after: Point[]): boolean {
  const [small, large] = [before, after]
    .map((points) => ({ points, cells: cellsOf(points) }))
    .sort((a, b) => a.cells.size - b.cells.size);
  const shared = [...small.cells].filter((cell) => large.cells.has(cell)).length;
  const isWhole = small.cells.size >= 0.5 * large.cells.size || isCompact(small.points);
  return shared >= MIN_OVERLAP * small.cells.size && isWhole && isMap(before) && isMap(after);
}

/**
 * For each place at which the points could be cut: the cells that are met on both sides of it, less those that the
 * smaller side has to itself. It peaks between two maps, whatever their sizes.
 */
function overlaps(points: Point[]): number[] {
  const cells = points.map(cellOf);
  const lastMet = new Map(cells.map((cell, k) => [cell, k]));
  const met = new Set<number>();
  let finished = 0;
  return cells.map((cell, k) => {
    const overlap = met.size - finished - Math.min(finished, lastMet.size - met.size);
    met.add(cell);
    if (lastMet.get(cell) === k) finished++;
    return Math.max(0, overlap);
  });
}

/**
 * Cuts the points where the dish begins to cover the same ground again. Between two maps the overlap is at its greatest,
 * and the dish pauses and jumps. Where the maps share too little for that, the longest pause may still part them.
 */
export function splitMaps(points: Point[]): Point[][] {
  if (points.length < 2 * MIN_CELLS) return [points];
  const overlap = overlaps(points);
  const places = [...points.keys()].slice(1);
  const pause = (k: number): number => points[k].timeS - points[k - 1].timeS;
  const jump = (k: number): number => Math.hypot(points[k].u - points[k - 1].u, points[k].v - points[k - 1].v);
  // Of three or more maps, the first is cut off first.
  const most = max(overlap) as number;
  const nearEnd = places.find((k) => overlap[k] >= 0.85 * most) as number;
  const near = places.filter((k) => k >= nearEnd && k <= 1.35 * nearEnd);
  const peak = max(near, (k) => overlap[k]) as number;
  const atPeak = near.filter((k) => overlap[k] >= 0.97 * peak);
  for (const cut of [greatest(atPeak, (k) => pause(k) * (1 + jump(k))), greatest(places, pause)]) {
    const halves = [points.slice(0, cut), points.slice(cut)];
    if (areTwoMaps(halves[0], halves[1])) return halves.flatMap(splitMaps);
  }
  return [points];
}
