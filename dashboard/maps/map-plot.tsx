import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { SurfaceRegion } from "../../core/results/antenna-result.ts";
import type { Xy } from "../../core/results/vectors.ts";
import { type Rimmed, rimPolygon, widthOf } from "../../core/telescope/rim.ts";
import type { PanelLayout } from "../../core/telescope/schema.ts";
import { fixed, signed } from "../../render/format.ts";
import { type ColourScale, colourScale } from "../../render/layer/colour-scale.ts";
import { extentOf } from "../../render/layer/extent.ts";
import { LAYER_STYLES, type Layer, stepOf, valueAt } from "../../render/layer/layer.ts";
import { panelEdgesPath } from "../../render/layer/panel-edges.ts";
import { ColourBar } from "./colour-bar.tsx";
import { MapOverlay } from "./map-overlay.tsx";
import { rimStyle, usePainting } from "./use-painting.ts";

const CANVAS_PX = 640;
const ARROWS: Record<string, Xy> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

function reading(layer: Layer, scale: ColourScale, { x, y }: Xy): string {
  const { farField } = LAYER_STYLES[layer.kind];
  const value = scale.convert(valueAt(layer, x, y));
  const number = (scale.min < 0 ? signed : fixed)(value, layer.kind === "amplitude" ? 2 : 1).replace("Infinity", "∞");
  const words = Number.isNaN(value) ? (farField ? "Not measured" : "Masked") : `${number} ${scale.unit}`;
  return `${words.replace(" degrees", "°").replace(" relative", "")} at (${fixed(x, 2)}, ${fixed(y, 2)})${farField ? "′" : " m"}`;
}

export interface MapLook {
  dish: Rimmed;
  rangeUm?: number;
  regions?: SurfaceRegion[];
  /** The panels to outline. */
  panels?: PanelLayout;
}

/** A map with its axes, and the value under the pointer or the arrow keys. */
export function MapPlot({ layer, dish, rangeUm, regions = [], panels }: MapLook & { layer: Layer }): VNode {
  const { title, farField, key } = LAYER_STYLES[layer.kind];
  const [cursor, setCursor] = useState<Xy>();
  const scale = useMemo(() => colourScale(layer, rangeUm), [layer, rangeUm]);
  const extent = extentOf(layer, widthOf(dish));
  const canvas = usePainting(layer, scale, extent);

  const point = (event: PointerEvent): void => {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const perPixel = extent.side / box.width;
    setCursor({
      x: extent.left + (event.clientX - box.left) * perPixel,
      y: extent.top - (event.clientY - box.top) * perPixel,
    });
  };
  const step = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const moved = (axis: "x" | "y"): number => {
      const samples = layer[axis];
      const at =
        Math.round(((cursor?.[axis] ?? 0) - samples[0]) / stepOf(samples)) + arrow[axis] * (event.shiftKey ? 10 : 1);
      return samples[Math.max(0, Math.min(samples.length - 1, at))];
    };
    setCursor({ x: moved("x"), y: moved("y") });
  };
  const clear = (): void => setCursor(undefined);

  return (
    <>
      <output>{cursor ? reading(layer, scale, cursor) : ""}</output>
      <div class={farField ? "plot far-field" : "plot"} style={farField ? {} : rimStyle(dish, extent)}>
        <canvas
          ref={canvas}
          width={CANVAS_PX}
          height={CANVAS_PX}
          tabIndex={0}
          aria-label={`${title} map. The arrow keys read its values.`}
          onPointerMove={point}
          onPointerDown={point}
          onPointerLeave={(event) => event.pointerType === "mouse" && clear()}
          onKeyDown={step}
          onBlur={clear}
        />
        {panels && (
          <svg viewBox={`${extent.left} ${-extent.top} ${extent.side} ${extent.side}`} aria-hidden="true">
            <path
              class="outlines"
              d={panelEdgesPath(
                panels,
                (xM) => xM,
                (yM) => -yM,
              )}
            />
          </svg>
        )}
        <MapOverlay
          extent={extent}
          unit={farField ? "arcmin" : "m"}
          rim={farField ? null : rimPolygon(dish)}
          missing={layer.missing}
          regions={regions}
          cursor={cursor}
        />
      </div>
      <ColourBar scale={scale} />
      <p class="note">
        Seen from the front. {key} {layer.missing.length > 0 && "× is a missing point. "}
        {layer.kind !== "amplitude" && !farField && "Hatching is masked. "}
        {regions.length > 0 && "Circles mark the largest errors."}
      </p>
    </>
  );
}
