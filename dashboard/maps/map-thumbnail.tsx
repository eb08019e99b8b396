import type { VNode } from "preact";
import type { Polygon } from "../../core/numerics/polygon.ts";
import type { ColourScale } from "../../render/layer/colour-scale.ts";
import { dishExtent } from "../../render/layer/extent.ts";
import type { Layer } from "../../render/layer/layer.ts";
import { rimStyle, usePainting } from "./use-painting.ts";

const CANVAS_PX = 400;

interface MapThumbnailProps {
  layer: Layer;
  scale: ColourScale;
  /** Where it is no circle. */
  rimM?: Polygon;
  label: string;
}

/** A map of the dish with no axes, to stand among others. */
export function MapThumbnail({ layer, scale, rimM, label }: MapThumbnailProps): VNode {
  const diameterM = -2 * layer.x[0];
  const extent = dishExtent(diameterM);
  const canvas = usePainting(layer, scale, extent);
  return (
    <div class="plot" style={rimStyle({ diameterM, rimM }, extent)} role="img" aria-label={label}>
      <canvas ref={canvas} width={CANVAS_PX} height={CANVAS_PX} />
    </div>
  );
}
