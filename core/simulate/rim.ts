import { boundsOf, depthIn, type Polygon } from "../numerics/polygon.ts";
import type { Dish } from "../telescope/schema.ts";

/** The polygons that make up the dish, or undefined if its rim is the circle. */
function piecesOf({ rimM, panels }: Dish): Polygon[] | undefined {
  return rimM ? [rimM] : panels?.list?.map(({ outlineM }) => outlineM);
}

/** Half the side of the least square about the aperture's centre that holds the dish. */
export function reachM(dish: Dish): number {
  const pieces = piecesOf(dish);
  return pieces ? Math.max(...Object.values(boundsOf(pieces.flat())).map(Math.abs)) : dish.diameterM / 2;
}

/** The part of a pixel that lies on the near side of a straight edge, which is that far from its centre. */
export function pixelFraction(clearanceM: number, pixelM: number): number {
  return Math.min(1, Math.max(0, 0.5 + clearanceM / pixelM));
}

/** The part of the pixel at a point that lies within the rim. Along a shared edge, two panels' parts add up to 1. */
export function withinRim(dish: Dish, pixelM: number): (xM: number, yM: number) => number {
  const pieces = piecesOf(dish)?.map((polygon) => ({ polygon, ...boundsOf(polygon) }));
  if (!pieces) return (xM, yM) => pixelFraction(dish.diameterM / 2 - Math.sqrt(xM * xM + yM * yM), pixelM);
  return (xM, yM) => {
    let total = 0;
    for (const { polygon, left, right, bottom, top } of pieces) {
      if (Math.max(left - xM, xM - right, bottom - yM, yM - top) > pixelM) continue;
      total += pixelFraction(depthIn(polygon, xM, yM), pixelM);
    }
    return Math.min(1, total);
  };
}
