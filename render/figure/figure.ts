import type { Polygon } from "../../core/numerics/polygon.ts";
import type { ColourScale } from "../layer/colour-scale.ts";
import type { Extent } from "../layer/extent.ts";
import type { Layer } from "../layer/layer.ts";
import type { Text } from "./text.ts";

/** SVG of our own, and text, which may be a user's. */
export type Marks = string | Text | Marks[];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A strip across the whole figure, with y measured from its own top. */
export interface Band {
  height: number;
  marks: Marks;
  /** Parts that many figures have in common. Each has its box to itself. */
  insets?: Inset[];
  /** SVG that its marks and its insets refer to. */
  definitions?: string;
}

/** Its marks are placed as those of its band are. */
export interface Inset {
  box: Box;
  marks: Marks;
}

/** A map that is painted pixel by pixel, in a square of the figure's body. */
export interface Raster {
  box: Box;
  layer: Layer;
  scale: ColourScale;
  extent: Extent;
  /** Where the picture is clipped, in the map's unit. */
  rim?: Polygon;
  /** SVG that lies on top of it. */
  overlay: string;
}

export interface Figure {
  width: number;
  head: Band[];
  body: Band;
  raster?: Raster;
}

/** The bands one below the other. */
export function stacked(bands: Band[]): Band {
  let height = 0;
  const marks = bands.map((band) => {
    const own = [
      `<g transform="translate(0 ${height})">`,
      band.definitions ?? "",
      band.marks,
      (band.insets ?? []).map((inset) => inset.marks),
      "</g>",
    ];
    height += band.height;
    return own;
  });
  return { height, marks };
}
