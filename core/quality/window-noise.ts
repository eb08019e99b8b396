import { lookOutside } from "../aperture/outside.ts";
import type { AperturePlane } from "../aperture/plane.ts";
import type { Measurement } from "../beam/measure-beam.ts";
import type { Dish } from "../telescope/schema.ts";
import { expectedVariance, type GainStatistics } from "./gain-statistics.ts";

export interface WindowNoise {
  /** In the real or imaginary part of one cell of the beam. */
  thermalNoise: number;
  /** Null when there are too few central pointings. */
  gain: GainStatistics | null;
  /** The gain variance that the field outside the dish shows and `gain` does not explain: pointing jitter, say. */
  strayGainVariance: number;
}

/** Errors that all references share do not show in their scatter, but do show outside the dish. */
export function windowNoise(
  dish: Dish,
  measurement: Measurement,
  plane: AperturePlane,
  gain: GainStatistics | null,
): WindowNoise {
  const { beam } = measurement;
  const outside = lookOutside(dish, beam, plane);
  // The outside has few independent places, so it counts only where it well exceeds what is already known.
  const thermalNoise = Math.max(measurement.thermalNoise, 0.7 * outside.thermalNoise(beam.values));
  const strayGainVariance = gain
    ? Math.max(0, outside.gainVariance(beam.values, 1.3 * thermalNoise) - 3 * expectedVariance(gain))
    : outside.gainVariance(beam.values, thermalNoise);
  return { thermalNoise, gain, strayGainVariance };
}
