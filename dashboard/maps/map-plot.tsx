import { range } from "d3-array";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { SurfaceRegion } from "../../core/results/antenna-result.ts";
import type { Xy } from "../../core/results/vectors.ts";
import { fixed, plain, signed } from "../../render/format.ts";
import { type ColourScale, colourScale } from "../../render/layer/colour-scale.ts";
import { extentOf } from "../../render/layer/extent.ts";
import { LAYER_STYLES, type Layer, stepOf, valueAt } from "../../render/layer/layer.ts";
import { paint } from "../../render/layer/paint.ts";
import { MapOverlay } from "./map-overlay.tsx";

const CANVAS_PX = 640;
const ARROWS: Record<string, Xy> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

function ColourBar({ scale }: { scale: ColourScale }): VNode {
  const stops = range(17).map((at) => scale.colour(at / 16));
  return (
    <div class="colour-bar" aria-hidden="true">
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

function reading(layer: Layer, scale: ColourScale, { x, y }: Xy): string {
  const { farField } = LAYER_STYLES[layer.kind];
  const value = scale.convert(valueAt(layer, x, y));
  const number = (scale.min < 0 ? signed : fixed)(value, layer.kind === "amplitude" ? 2 : 1).replace("Infinity", "∞");
  const words = Number.isNaN(value) ? (farField ? "Not measured" : "Masked") : `${number} ${scale.unit}`;
  return `${words.replace(" degrees", "°").replace(" relative", "")} at (${fixed(x, 2)}, ${fixed(y, 2)})${farField ? "′" : " m"}`;
}

export interface MapLook {
  diameterM: number;
  rangeUm?: number;
  regions?: SurfaceRegion[];
}

/** A map painted by the code that paints the PNG, with the value under the pointer or the arrow keys. */
export function MapPlot({ layer, diameterM, rangeUm, regions = [] }: MapLook & { layer: Layer }): VNode {
  const { title, farField, key } = LAYER_STYLES[layer.kind];
  const canvas = useRef<HTMLCanvasElement>(null);
  const [cursor, setCursor] = useState<Xy>();
  const scale = useMemo(() => colourScale(layer, rangeUm), [layer, rangeUm]);
  const extent = extentOf(layer, diameterM);
  useLayoutEffect(() => {
    canvas.current
      ?.getContext("2d")
      ?.putImageData(new ImageData(paint(layer, scale, extent, CANVAS_PX), CANVAS_PX), 0, 0);
  }, [scale]);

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
      <div class={farField ? "plot far-field" : "plot"}>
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
        <MapOverlay
          extent={extent}
          unit={farField ? "arcmin" : "m"}
          diameterM={farField ? null : diameterM}
          missing={layer.missing}
          regions={regions}
          cursor={cursor}
        />
      </div>
      <ColourBar scale={scale} />
      <p class="note">
        Seen from the front. {key} {layer.missing.length > 0 && "× is a missing point. "}
        {layer.kind !== "amplitude" && !farField && "Hatching is masked. "}
        {regions.length > 0 && "Circles mark the table’s first regions."}
      </p>
    </>
  );
}
