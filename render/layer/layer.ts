import type { Xy } from "../../core/results/vectors.ts";
import type { MapKind } from "../map-kinds.ts";

export type LayerKind = MapKind | "difference" | "scatter";

/** Any map, of the aperture or the far field. Axes ascend evenly; `values[row * x.length + column]` is NaN where masked. */
export interface Layer {
  kind: LayerKind;
  x: number[];
  y: number[];
  values: Float32Array;
  /** Far-field points that had no data. */
  missing: Xy[];
}

interface LayerStyle {
  title: string;
  farField: boolean;
  /** The name of the value's column in a CSV file. */
  column: string;
  /** As FITS spells it; empty for a ratio. */
  unit: "um" | "deg" | "";
  /** Kept in JSON and CSV: far finer than the noise, and much shorter than unrounded numbers. */
  decimals: number;
  /** How to read the colours. */
  key: string;
}

const LENGTH = { farField: false, unit: "um", decimals: 2 } as const;

export const LAYER_STYLES: Record<LayerKind, LayerStyle> = {
  surface: { ...LENGTH, title: "Surface error", column: "surfaceUm", key: "Red is high, blue is low." },
  path: {
    ...LENGTH,
    title: "Path error before the fit",
    column: "pathUm",
    key: "Red is high (a shorter path), blue is low.",
  },
  noise: { ...LENGTH, title: "Surface noise, 1σ", column: "noiseUm", key: "Yellow is high, dark is low." },
  scatter: { ...LENGTH, title: "Scatter between maps", column: "scatterUm", key: "Yellow is high, dark is low." },
  difference: {
    ...LENGTH,
    title: "Surface change",
    column: "differenceUm",
    key: "Red is higher than the baseline, blue is lower.",
  },
  amplitude: {
    title: "Aperture amplitude",
    farField: false,
    column: "amplitude",
    unit: "",
    decimals: 4,
    key: "Yellow is high, dark is low.",
  },
  "beam-amplitude": {
    title: "Far-field amplitude",
    farField: true,
    column: "amplitude",
    unit: "",
    decimals: 6,
    key: "Yellow is high, dark is low.",
  },
  "beam-phase": {
    title: "Far-field phase",
    farField: true,
    column: "phaseDeg",
    unit: "deg",
    decimals: 2,
    key: "Orange is high (positive), blue is low.",
  },
};

export function stepOf(axis: number[]): number {
  return (axis[axis.length - 1] - axis[0]) / (axis.length - 1);
}

/** NaN outside the grid. */
function valueIn({ x, y, values }: Layer, column: number, row: number): number {
  return column < 0 || row < 0 || column >= x.length || row >= y.length ? Number.NaN : values[row * x.length + column];
}

/** The value of the sample nearest to a place. */
export function valueAt(layer: Layer, x: number, y: number): number {
  return valueIn(layer, Math.round((x - layer.x[0]) / stepOf(layer.x)), Math.round((y - layer.y[0]) / stepOf(layer.y)));
}
