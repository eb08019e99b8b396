import type { VNode } from "preact";
import type { ColourScale } from "../../render/layer/colour-scale.ts";
import { dishExtent } from "../../render/layer/extent.ts";
import type { Layer } from "../../render/layer/layer.ts";
import { usePainting } from "./use-painting.ts";

const CANVAS_PX = 400;

interface MapThumbnailProps {
  layer: Layer;
  scale: ColourScale;
  label: string;
}

/** A map of the dish with no axes, to stand among others. */
export function MapThumbnail({ layer, scale, label }: MapThumbnailProps): VNode {
  const canvas = usePainting(layer, scale, dishExtent(-2 * layer.x[0]));
  return (
    <div class="plot" role="img" aria-label={label}>
      <canvas ref={canvas} width={CANVAS_PX} height={CANVAS_PX} />
    </div>
  );
}
