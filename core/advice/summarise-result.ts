import type { AntennaResult } from "../results/antenna-result.ts";
import type { AntennaSummary } from "../results/antenna-summary.ts";
import { rimOf } from "../telescope/rim.ts";
import { recommendFocus } from "./recommend-focus.ts";

/** What a list of antennas, or a history, needs of a result. */
export function summariseResult(
  { result, hasPanels }: { result: AntennaResult; hasPanels: boolean },
  science: { scienceFrequencyGHz?: number } = {},
): AntennaSummary {
  const { dish, frequencyGHz, secondaryOffsetMm, pointingArcmin, surfaceRmsUm, elevationDeg } = result;
  return {
    dish: dish.name,
    diameterM: dish.diameterM,
    ...(rimOf(dish) && { rimM: rimOf(dish) }),
    ...(dish.apertureOffsetM ? { isOffset: true } : {}),
    optics: dish.optics ?? "cassegrain",
    frequencyGHz,
    elevationDeg,
    startedAt: result.windows.flatMap(({ scan }) => scan?.startedAt ?? []).sort()[0] ?? null,
    secondaryOffsetMm,
    repeatabilityMm: result.uncertainty.repeatabilityMm,
    pointingArcmin,
    surfaceRmsUm,
    focus: recommendFocus(result, science),
    hasPanels,
    warnings: result.warnings,
    findings: result.findings,
  };
}
