import { ticks } from "d3-array";
import type { VNode } from "preact";
import type { Polygon } from "../../core/numerics/polygon.ts";
import type { SurfaceRegion } from "../../core/results/antenna-result.ts";
import type { Xy } from "../../core/results/vectors.ts";
import { plain } from "../../render/format.ts";
import type { Extent } from "../../render/layer/extent.ts";

interface MapOverlayProps {
  extent: Extent;
  unit: string;
  /** Null on a far-field map. */
  rim: Polygon | null;
  missing: Xy[];
  regions: SurfaceRegion[];
  cursor?: Xy;
}

/** Axes and marks. Places are percentages, so that text keeps its size at any width. */
export function MapOverlay({
  extent: { left, top, side },
  unit,
  rim,
  missing,
  regions,
  cursor,
}: MapOverlayProps): VNode {
  const length = (value: number): string => `${(100 * value) / side}%`;
  const toX = (x: number): string => length(x - left);
  const toY = (y: number): string => length(top - y);
  return (
    <svg aria-hidden="true">
      {ticks(left, left + side, 5).map((x) => (
        <svg key={x} x={toX(x)} y="100%" aria-hidden="true">
          <path class="tick" d="M0 0v4" />
          <text y={17}>{plain(x)}</text>
        </svg>
      ))}
      {ticks(top - side, top, 5).map((y) => (
        <svg key={y} y={toY(y)} aria-hidden="true">
          <path class="tick" d="M0 0h-4" />
          <text class="end" x={-7} y={4}>
            {plain(y)}
          </text>
        </svg>
      ))}
      <text x="50%" y="100%" dy={33}>
        x ({unit})
      </text>
      <svg y="50%" aria-hidden="true">
        <text transform="translate(-32) rotate(-90)">y ({unit})</text>
      </svg>
      {rim && (
        <svg viewBox={`${left} ${-top} ${side} ${side}`} aria-hidden="true">
          <polygon
            class="rim"
            points={rim.map(([x, y]) => `${x},${-y}`).join(" ")}
            fill="none"
            vector-effect="non-scaling-stroke"
          />
        </svg>
      )}
      {missing.map(({ x, y }) => (
        <text key={`${x},${y}`} class="mark" x={toX(x)} y={toY(y)} dy={4}>
          ×
        </text>
      ))}
      {regions.map(({ xM, yM, sizeM }, at) => (
        <g key={`${xM},${yM}`}>
          <circle class="region" cx={toX(xM)} cy={toY(yM)} r={length(sizeM * 0.7)} />
          <text class="mark" x={toX(xM + sizeM / 2)} y={toY(yM + sizeM / 2)} dx={5} dy={-2}>
            {at + 1}
          </text>
        </g>
      ))}
      {cursor && <circle class="cursor" cx={toX(cursor.x)} cy={toY(cursor.y)} r={5} />}
    </svg>
  );
}
