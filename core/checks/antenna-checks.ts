import { type Finding, graded, warning } from "../findings/finding.ts";
import type { Fitted } from "../fitting/fit-average.ts";
import { median, quadratureDifference } from "../numerics/statistics.ts";
import { pathUmPerRad } from "../numerics/units.ts";
import { antennaKey } from "../settings.ts";
import { BUILT_IN_DISHES } from "../telescope/built-in.ts";
import { DIFFRACTION_LIMIT_GHZ, hasRoundRipple } from "../telescope/diffraction.ts";
import type { Assessment } from "../uncertainty/assess.ts";
import { checkWindows, gatherWindowFindings } from "./across-windows.ts";
import { checkAperture } from "./aperture-checks.ts";
import { testFit } from "./test-of-fit.ts";
import { checkWavefront } from "./wavefront-checks.ts";

/** Judges a result, and never changes it. */
export function checkAntenna(fitted: Fitted, assessment: Assessment): Finding[] {
  const { mapNoiseUm, systematicNoiseUm = 0 } = assessment.noise;
  const randomUm = quadratureDifference(mapNoiseUm, systematicNoiseUm);
  const { optics, average } = fitted;
  const { windows, frequencyGHz } = average;
  const elements = optics.widthM / average.resolutionM;
  const noiseRad =
    Math.max(2 * randomUm, median(windows.map(({ pathNoiseUm }) => pathNoiseUm)) / 1.5) / pathUmPerRad(frequencyGHz);
  return [
    ...gatherWindowFindings(windows),
    ...checkAperture(fitted),
    ...checkWavefront(fitted, randomUm),
    ...checkWindows(windows),
    ...testFit(fitted, assessment),
    ...graded(noiseRad, [0.2, 0.4], "weak-signal", "antenna", { mapNoiseUm: randomUm }),
    ...graded(1 / elements, [1 / 10, 1 / 6], "few-elements", "antenna", { elements }),
    ...checkDiffraction(fitted),
    ...checkReferences(fitted),
    ...checkFlaggedWindows(fitted),
  ];
}

/** A window tells of the flags that miss in it, but none sees those that are meant for another. */
function checkFlaggedWindows({ options: { flags = [] }, average }: Fitted): Finding[] {
  const used = average.windows.map(({ source }) => source.window);
  const entries = flags.flatMap(({ windows = used }, k) => (windows.some((each) => used.includes(each)) ? [] : k + 1));
  return entries.length ? [warning("flags-unmatched", "antenna", { entries })] : [];
}

/** The memo's ripple is for CARMA's optics. On another dish, say what was assumed unless the user chose. */
function checkDiffraction({ optics: { dish }, options, average: { windows, frequencyGHz } }: Fitted): Finding[] {
  const isCarma = [BUILT_IN_DISHES.ovro, BUILT_IN_DISHES.bima, BUILT_IN_DISHES.sza].includes(dish);
  const isAsChosen = options.removeDiffraction === false || (options.removeDiffraction && hasRoundRipple(dish));
  if (isAsChosen || isCarma || dish.optics === "prime-focus") return [];
  if (windows.some(({ source }) => source.diffractionRemoved)) {
    const conic = dish.optics === "gregorian" ? "an ellipsoid" : "a hyperboloid";
    return [warning("diffraction-assumed", "antenna", { secondaryDiameterM: dish.secondaryDiameterM, conic })];
  }
  if (frequencyGHz >= DIFFRACTION_LIMIT_GHZ) return [];
  return [warning("diffraction-left", "antenna", { frequencyGHz, isRound: hasRoundRipple(dish) })];
}

function checkReferences({ options, average: { windows } }: Fitted): Finding[] {
  const entries = windows.flatMap(({ source }) =>
    source.references.map((entry) => ({ ...entry, window: source.window })),
  );
  const names = [...new Set(entries.map(({ reference }) => reference))];
  const leftOut = names.flatMap((reference) => {
    const own = entries.filter((entry) => entry.reference === reference);
    const left = own.flatMap((entry) => ("cause" in entry ? [entry] : []));
    const someWindows = left.length === own.length ? [] : left.map(({ window }) => window);
    return left.length
      ? [warning("reference-excluded", "reference", { reference, cause: left[0].cause, windows: someWindows })]
      : [];
  });
  const unknown = (["excludeReferences", "keepReferences"] as const).flatMap((key) => {
    const references =
      options[key]?.filter((wanted) => !names.some((name) => antennaKey(name) === antennaKey(wanted))) ?? [];
    return references.length ? [warning("reference-unknown", "reference", { key, references })] : [];
  });
  return [...leftOut, ...unknown];
}
