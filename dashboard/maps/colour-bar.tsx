import { range } from "d3-array";
import type { VNode } from "preact";
import { plain } from "../../render/format.ts";
import type { ColourScale } from "../../render/layer/colour-scale.ts";

export function ColourBar({ scale }: { scale: ColourScale }): VNode {
  const stops = range(17).map((at) => scale.colour(at / 16));
  return (
    <div class="colour-bar" role="img" aria-label={`Scale: ${plain(scale.min)} to ${plain(scale.max)} ${scale.unit}`}>
      <div style={{ backgroundImage: `linear-gradient(to right, ${stops.join()})` }}>
        {[0, 0.5, 1].map((fraction) => (
          <span key={fraction} style={{ left: `${100 * fraction}%` }}>
            {plain(scale.min + fraction * (scale.max - scale.min))}
          </span>
        ))}
      </div>
      {scale.unit}
    </div>
  );
}
