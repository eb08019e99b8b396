import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Rimmed, rimPolygon } from "../../core/telescope/rim.ts";
import type { ColourScale } from "../../render/layer/colour-scale.ts";
import type { Extent } from "../../render/layer/extent.ts";
import type { Layer } from "../../render/layer/layer.ts";
import { paint } from "../../render/layer/paint.ts";

/** A ref for a square canvas, which is painted by the code that paints the PNG. */
export function usePainting(layer: Layer, scale: ColourScale, extent: Extent): RefObject<HTMLCanvasElement | null> {
  const ref = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const canvas = ref.current;
    canvas
      ?.getContext("2d")
      ?.putImageData(new ImageData(paint(layer, scale, extent, canvas.width), canvas.width), 0, 0);
  }, [layer, scale.min, scale.max]);
  return ref;
}

/** The style of a `.plot` that is cut to the dish's rim. */
export function rimStyle(dish: Rimmed, { left, top, side }: Extent): Record<string, string> {
  const corners = rimPolygon(dish).map(([x, y]) => `${(100 * (x - left)) / side}% ${(100 * (top - y)) / side}%`);
  return { "--rim": `polygon(${corners.join()})` };
}
