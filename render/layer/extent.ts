import { LAYER_STYLES, type Layer, stepOf } from "./layer.ts";

/** The square that a picture shows, in the map's own unit. */
export interface Extent {
  left: number;
  top: number;
  side: number;
}

export function dishExtent(widthM: number): Extent {
  const side = widthM * 1.06;
  return { left: -side / 2, top: side / 2, side };
}

export function extentOf({ kind, x, y }: Layer, widthM: number): Extent {
  if (!LAYER_STYLES[kind].farField) return dishExtent(widthM);
  const side = Math.max(...[x, y].map((axis) => axis.length * stepOf(axis)));
  const middle = (axis: number[]): number => (axis[0] + axis[axis.length - 1]) / 2;
  return { left: middle(x) - side / 2, top: middle(y) + side / 2, side };
}
