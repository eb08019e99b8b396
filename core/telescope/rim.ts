import { polygonHull } from "d3-polygon";
import { depthIn, edgesOf, type Polygon, type Vertex } from "../numerics/polygon.ts";
import { rememberLast } from "../numerics/remember.ts";
import type { Dish } from "./schema.ts";

/** What of a dish decides its rim. */
export type Rimmed = Pick<Dish, "diameterM" | "rimM" | "panels">;

const CIRCLE_POINTS = 180;
/** Of the diameter. The rim bridges a gap between panels that is under twice as wide. */
const GAP_FRACTION = 0.003;
const PLACES_ALONG_EDGE = [0.1, 0.3, 0.5, 0.7, 0.9];

const rimOfPanels = rememberLast(
  (panels: { outlineM: Polygon }[], toleranceM: number): Polygon =>
    outlineOf(
      panels.map(({ outlineM }) => outlineM),
      toleranceM,
    ),
);

/** The stated rim, or else the outline of the listed panels. Undefined for a circle. */
export function rimOf({ diameterM, rimM, panels }: Rimmed): Polygon | undefined {
  return rimM ?? (panels?.list && rimOfPanels(panels.list, GAP_FRACTION * diameterM));
}

/** The same, with a circle as a polygon too. */
export function rimPolygon(dish: Rimmed): Polygon {
  const onCircle = (_: unknown, i: number): Vertex => {
    const angleRad = (2 * Math.PI * i) / CIRCLE_POINTS;
    return [(dish.diameterM / 2) * Math.cos(angleRad), (dish.diameterM / 2) * Math.sin(angleRad)];
  };
  return rimOf(dish) ?? Array.from({ length: CIRCLE_POINTS }, onCircle);
}

/** The side of the square about the aperture's centre that just holds the rim: a round dish's diameter. */
export function widthOf(dish: Rimmed): number {
  const rim = rimOf(dish);
  return rim ? 2 * Math.max(...rim.flat().map(Math.abs)) : dish.diameterM;
}

/** Whether maps of the two can be compared pixel by pixel. */
export function isSameShape(a: Dish, b: Dish): boolean {
  const shapeOf = (dish: Dish): string => [widthOf(dish), dish.focalLengthM, dish.apertureOffsetM ?? 0].join();
  return shapeOf(a) === shapeOf(b);
}

/** The convex hull, in which each edge that spans a bay is bent in to the nearest corner, until none does. */
function outlineOf(panels: Polygon[], toleranceM: number): Polygon {
  const hull = polygonHull(panels.flat()) ?? [];
  const unused = new Set(panels.flat().filter(([x, y]) => !hull.some((own) => own[0] === x && own[1] === y)));
  const follow = ([from, to]: [Vertex, Vertex]): Polygon => {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const isOnPanels = PLACES_ALONG_EDGE.every((part) =>
      panels.some((panel) => depthIn(panel, from[0] + part * dx, from[1] + part * dy) > -toleranceM),
    );
    if (isOnPanels) return [from];
    // Both are in units of the edge's length. d3's hull runs clockwise when y is up.
    const along = ([x, y]: Vertex): number => ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy);
    const inward = ([x, y]: Vertex): number => ((x - from[0]) * dy - (y - from[1]) * dx) / (dx * dx + dy * dy);
    const [nearest] = [...unused]
      .filter((corner) => Math.abs(along(corner) - 0.5) < 0.5 - 1e-9 && inward(corner) > -1e-9)
      .sort((a, b) => inward(a) - inward(b));
    if (!nearest) return [from];
    unused.delete(nearest);
    return [...follow([from, nearest]), ...follow([nearest, to])];
  };
  return edgesOf(hull).flatMap(follow);
}
