import { mean, nice, quantile, quickselect } from "d3-array";
import { lab } from "d3-color";
import { interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";
import type { Layer } from "./layer.ts";

/** The range of the memo's Fig. 9. */
const DEFAULT_RANGE_UM = 250;
const MIN_RANGE_UM = 10;
const BEAM_FLOOR_DB = -60;

/** The end of a colour scale. */
export type RangeUm = number | "auto";

export interface ColourScale {
  min: number;
  max: number;
  unit: string;
  /** The colour a fraction of the way from min to max. */
  colour(fraction: number): string;
  /** From a map's value to the scale's unit. */
  convert(value: number): number;
  tickStep?: number;
}

const unchanged = (value: number): number => value;

/** The scheme's darkest ends are left off: they look alike, and hide labels. */
const divergingColour = (fraction: number): string => interpolateRdBu(0.96 - 0.92 * fraction);

export function divergingScale(rangeUm: number): ColourScale {
  return { min: -rangeUm, max: rangeUm, unit: "µm", colour: divergingColour, convert: unchanged };
}

/** Light at 0° and dark at ±180°, through blue and orange, so that the wrap shows no edge. */
function phaseColour(fraction: number): string {
  const angle = (2 * fraction - 1) * Math.PI;
  return lab(
    57 + 38 * Math.cos(angle),
    9 - 9 * Math.cos(angle) + 12 * Math.sin(angle),
    44 * Math.sin(angle),
  ).formatRgb();
}

/** A round number that holds 98 % of the values, so that a spike cannot wash out the rest. */
export function robustLimit(values: ArrayLike<number>, atLeast: number): number {
  const sizes = new Float32Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) sizes[count++] = Math.abs(values[i]);
  const rank = Math.floor(0.98 * (count - 1));
  const bulk = count ? quickselect(sizes.subarray(0, count), rank)[rank] : 0;
  return nice(0, Math.max(bulk, atLeast), 8)[1];
}

/**
 * The end of a scale that shows surfaces of these RMS errors: a round number above 3.5σ. Of several maps the upper
 * quartile sets it, so that one ruined dish does not wash out an array.
 */
export function autoRangeUm(rmsUm: number[]): number {
  return nice(0, Math.max(MIN_RANGE_UM, 3.5 * (quantile(rmsUm, 0.75) ?? 0)), 5)[1];
}

function rmsOf(values: Float32Array): number {
  return Math.sqrt(mean(values, (value) => value * value) ?? 0);
}

/** `range` sets the end of any scale that is in µm. */
export function colourScale({ kind, values }: Layer, range?: RangeUm): ColourScale {
  const fromZero = { min: 0, convert: unchanged };
  const rangeUm = range === "auto" ? undefined : range;
  switch (kind) {
    case "surface":
    case "difference":
      return divergingScale(range === "auto" ? autoRangeUm([rmsOf(values)]) : (range ?? DEFAULT_RANGE_UM));
    case "path":
      return divergingScale(rangeUm ?? robustLimit(values, MIN_RANGE_UM));
    case "noise":
    case "scatter":
      return { ...fromZero, max: rangeUm ?? robustLimit(values, 1), unit: "µm", colour: interpolateViridis };
    case "amplitude":
      return { ...fromZero, max: Math.min(robustLimit(values, 1), 1.2), unit: "relative", colour: interpolateViridis };
    case "beam-amplitude": {
      const convert = (amplitude: number): number => 20 * Math.log10(amplitude);
      return { min: BEAM_FLOOR_DB, max: 0, unit: "dB", colour: interpolateViridis, convert };
    }
    case "beam-phase":
      return { min: -180, max: 180, unit: "degrees", colour: phaseColour, convert: unchanged, tickStep: 90 };
  }
}

export function fractionOf(scale: ColourScale, value: number): number {
  return Math.min(1, Math.max(0, (scale.convert(value) - scale.min) / (scale.max - scale.min)));
}
