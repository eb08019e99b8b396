import { polygonContains } from "d3-polygon";

export type Vertex = [x: number, y: number];
/** In either order. The last vertex joins the first. */
export type Polygon = Vertex[];

export function edgesOf(polygon: Polygon): [from: Vertex, to: Vertex][] {
  return polygon.map((from, i) => [from, polygon[(i + 1) % polygon.length]]);
}

export function boundsOf(points: Vertex[]): { left: number; right: number; bottom: number; top: number } {
  const bounds = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const [x, y] of points) {
    bounds.left = Math.min(bounds.left, x);
    bounds.right = Math.max(bounds.right, x);
    bounds.bottom = Math.min(bounds.bottom, y);
    bounds.top = Math.max(bounds.top, y);
  }
  return bounds;
}

/** The distance to the nearest edge: positive inside, and negative outside. */
export function depthIn(polygon: Polygon, x: number, y: number): number {
  let leastSquare = Infinity;
  for (let i = 0, last = polygon.length - 1; i < polygon.length; last = i++) {
    const [dx, dy] = [polygon[i][0] - polygon[last][0], polygon[i][1] - polygon[last][1]];
    const [px, py] = [x - polygon[last][0], y - polygon[last][1]];
    const along = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
    leastSquare = Math.min(leastSquare, (px - along * dx) ** 2 + (py - along * dy) ** 2);
  }
  return (polygonContains(polygon, [x, y]) ? 1 : -1) * Math.sqrt(leastSquare);
}

/** The centres of those cells of a grid over the polygon's bounds that lie inside it. Each stands for the same area. */
export function pointsIn(polygon: Polygon, cellsAcross: number): Vertex[] {
  const { left, right, bottom, top } = boundsOf(polygon);
  const fractions = Array.from({ length: cellsAcross }, (_, i) => (i + 0.5) / cellsAcross);
  return fractions
    .flatMap((up) => fractions.map((across): Vertex => [left + across * (right - left), bottom + up * (top - bottom)]))
    .filter((point) => polygonContains(polygon, point));
}

export function crossesItself(polygon: Polygon): boolean {
  const side = ([a, b]: Vertex[], [x, y]: Vertex): number => (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);
  const straddles = (edge: Vertex[], line: Vertex[]): boolean => side(line, edge[0]) * side(line, edge[1]) < 0;
  const edges = edgesOf(polygon);
  return edges.some((edge, i) => edges.slice(i + 2).some((other) => straddles(edge, other) && straddles(other, edge)));
}

/** A function that gives the index of the first polygon that holds a point, or -1. A grid of cells narrows the search. */
export function polygonFinder(polygons: Polygon[]): (x: number, y: number) => number {
  const whole = boundsOf(polygons.flat());
  const side = 6 * Math.ceil(Math.sqrt(polygons.length));
  const columnOf = (x: number): number => Math.floor(((side - 1) * (x - whole.left)) / (whole.right - whole.left));
  const rowOf = (y: number): number => Math.floor(((side - 1) * (y - whole.bottom)) / (whole.top - whole.bottom));
  const cells = Array.from({ length: side * side }, (): number[] => []);
  for (const [index, { left, right, bottom, top }] of polygons.map(boundsOf).entries()) {
    for (let row = rowOf(bottom); row <= rowOf(top); row++)
      for (let column = columnOf(left); column <= columnOf(right); column++) cells[row * side + column].push(index);
  }
  const none: number[] = [];
  return (x, y) => {
    const point: Vertex = [x, y];
    for (const index of cells[rowOf(y) * side + columnOf(x)] ?? none)
      if (polygonContains(polygons[index], point)) return index;
    return -1;
  };
}
