// The library. What is exported here keeps working in every later release, so it stays small.

export { compareReductions } from "./advice/compare-reductions.ts";
export { recommendFocus } from "./advice/recommend-focus.ts";
export type { RunFile } from "./formats/types.ts";
export { InputError } from "./input-error.ts";
export { type AntennaOutcome, type Progress, type RunReduction, reduceRun } from "./reduce-run.ts";
export type { AntennaResult } from "./results/antenna-result.ts";
export type { Comparison } from "./results/comparison.ts";
export type { FocusRecommendation } from "./results/focus-recommendation.ts";
export type { PanelReport } from "./results/panel-report.ts";
export type { AntennaReduction, ApertureMap } from "./results/reduction.ts";
export type { ReductionOptions } from "./settings.ts";
export { simulateRun } from "./simulate/simulate-run.ts";
export type { SimulationTruth } from "./simulate/truth.ts";
export type { Dish } from "./telescope/schema.ts";
