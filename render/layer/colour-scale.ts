import { nice, quantile } from "d3-array";
import { lab } from "d3-color";
import { interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";
import type { Layer } from "./layer.ts";

/** The range of the memo's Fig. 9. */
export const DEFAULT_RANGE_UM = 250;
const BEAM_FLOOR_DB = -60;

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

export function divergingScale(rangeUm: number): ColourScale {
  // The scheme's darkest ends are left off: they look alike, and hide labels.
  const colour = (fraction: number): string => interpolateRdBu(0.96 - 0.92 * fraction);
  return { min: -rangeUm, max: rangeUm, unit: "µm", colour, convert: unchanged };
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
export function robustLimit(values: Iterable<number>, atLeast: number): number {
  const bulk = quantile(Float32Array.from(values).map(Math.abs), 0.98) ?? 0;
  return nice(0, Math.max(bulk, atLeast), 8)[1];
}

/** `rangeUm` sets the end of any scale that is in µm. */
export function colourScale({ kind, values }: Layer, rangeUm?: number): ColourScale {
  const fromZero = { min: 0, convert: unchanged };
  switch (kind) {
    case "surface":
    case "difference":
      return divergingScale(rangeUm ?? DEFAULT_RANGE_UM);
    case "path":
      return divergingScale(rangeUm ?? robustLimit(values, 10));
    case "noise":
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
