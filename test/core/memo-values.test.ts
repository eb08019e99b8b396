import { describe, expect, it } from "vitest";
import { axisDelaysRad } from "../../core/calibration/calibrate.ts";
import { simulateRun } from "../../core/index.ts";
import { product, tabulate } from "../../core/numerics/arrays.ts";
import { dot, sum } from "../../core/numerics/statistics.ts";
import {
  pathUmPerRad,
  RAD_PER_DEG,
  ruzeEfficiency,
  toWavelengthM,
  toWavenumberPerM,
} from "../../core/numerics/units.ts";
import { tracePathErrorM } from "../../core/simulate/ray-trace.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { diffractionRipple } from "../../core/telescope/diffraction.ts";
import { illuminationAt } from "../../core/telescope/illumination.ts";
import { opticsOf } from "../../core/telescope/optics.ts";
import { integrateSensitivity } from "../../core/telescope/sensitivity.ts";
import { splitNoise } from "../../core/uncertainty/noise-split.ts";
import { expectNear } from "./support.ts";

const { ovro, sza } = BUILT_IN_DISHES;

// The memo rounds to whole numbers. The figures here come from an independent integration.
describe.each([
  ["ovro", { z: 81.5, x: 19.6 }, { z: 80.3, x: 19.0 }, 0.795],
  ["bima", { z: 75.1, x: 17.2 }, { z: 73.8, x: 16.6 }, 0.813],
  ["sza", { z: 96.4, x: 25.8 }, { z: 95.5, x: 25.2 }, 0.753],
])("%s", (name, plain, weighted, beamDeviation) => {
  const dish = BUILT_IN_DISHES[name];
  const umPerMm = (isWeighted) => {
    const { x, z } = integrateSensitivity(opticsOf(dish), isWeighted).squareUm2PerMm2;
    return { x: Math.sqrt(x.x), z: Math.sqrt(z.z) };
  };
  it("has Table 10's sensitivities", () => {
    expectNear(umPerMm(false), plain, 0.1);
    expectNear(umPerMm(true), weighted, 0.3);
  });
  it("has the beam deviation factor of Eq. 23", () => {
    expect(integrateSensitivity(opticsOf(dish), false).slopePerM.x.x * dish.focalLengthM).toBeCloseTo(beamDeviation, 3);
  });
});

it.each(["cassegrain", "gregorian", "prime-focus"])("agrees with a ray trace on Table 9's terms: %s", (optics) => {
  const dish = { ...ovro, magnification: 9, optics };
  const terms = opticsOf(dish).pathTerms({ xM: Float64Array.of(3, 1), yM: Float64Array.of(-2, 1) });
  for (const axis of ["x", "y", "z"]) {
    const [term, trace] = [
      terms[`offset${axis.toUpperCase()}`],
      tracePathErrorM(dish, { x: 0, y: 0, z: 0, [axis]: 0.1 }),
    ];
    expect((trace(3, -2) - trace(1, 1)) / 1e-4).toBeCloseTo(term[0] - term[1], 3);
  }
});

it("advances the centre when the secondary moves toward the primary (§5.2)", () => {
  const pathM = tracePathErrorM(ovro, { x: 0, y: 0, z: -2 });
  expect(pathM(0.5, 0)).toBeGreaterThan(pathM(5, 0));
});

it("splits Tables 2 and 3 into true error and noise", () => {
  const table2 = [37.3, 35.9, 34.8, 37.1, 37.7, 39.1, 38.6, 41.1, 34.4, 38.1, 34.3, 38.5, 38.4];
  expectNear(splitNoise(table2, 32.2), { singleUm: 37.3, trueUm: 31.7, noiseUm: 19.5 }, 0.2);
  expectNear(
    splitNoise([55.8, 33, 31.9, 33.8, 32.1, 33.7], 32.2),
    { singleUm: 36.7, trueUm: 31.2, noiseUm: 19.3 },
    0.1,
  );
});

it("delays the edge of SZA's 41 x 41 map by 59° at 30 GHz (Eq. 10)", () => {
  const stepRad = toWavelengthM(30) / sza.diameterM;
  const axisDelayRad = toWavenumberPerM(30) * sza.axisToApertureM;
  const edge = { u: Float64Array.of(20), v: Float64Array.of(0) };
  expect(axisDelaysRad(edge, { axisDelayRad, beamRad: stepRad })[0] / RAD_PER_DEG).toBeCloseTo(59, 0);
});

it("loses 24 % to 50 µm at 250 GHz (Eq. 17)", () => {
  expect(1 - ruzeEfficiency(50, 250)).toBeCloseTo(0.24, 2);
});

it.each([
  [3, "0.990"],
  [9, "1.687"],
])("steps antenna %i by the %s′ of Table 1", (antenna, step) => {
  const [metadata] = simulateRun({ antenna, frequenciesGHz: [97.75], references: [1] });
  expect(new TextDecoder().decode(metadata.bytes)).toContain(`Step size:\t${step}`);
});

describe.each([8, 30])("OVRO's diffraction ripple at 95 GHz, magnification %i (§3.3.4)", (magnification) => {
  const radiiM = tabulate(980, (i) => 0.305 + 0.005 * i);
  const { phaseRad } = diffractionRipple({ ...ovro, magnification }, 95, radiiM);
  const rmsUm = (weights) => {
    const level = dot(weights, phaseRad) / sum(weights);
    return (
      (Math.sqrt(
        dot(
          weights,
          phaseRad.map((value) => (value - level) ** 2),
        ) / sum(weights),
      ) *
        pathUmPerRad(95)) /
      2
    );
  };

  it("is 19° from peak to peak", () => {
    expectNear({ deg: (Math.max(...phaseRad) - Math.min(...phaseRad)) / RAD_PER_DEG }, { deg: 19 }, 1);
  });
  it("has a period of 0.55 m at the rim", () => {
    // The far edge adds a faint, fine ripple, so a crest has to stand above 0.15 m on either side.
    const crestsM = radiiM.filter((_, i) => phaseRad[i] === Math.max(...phaseRad.slice(Math.max(0, i - 30), i + 31)));
    expectNear({ periodM: crestsM.at(-1) - crestsM.at(-2) }, { periodM: 0.55 }, 0.05);
  });
  it("is worth 17.5 µm, or 13.6 µm weighted by the illumination", () => {
    const weighted = rmsUm(product(radiiM, illuminationAt(radiiM, 6.85)));
    expectNear({ plain: rmsUm(radiiM), weighted }, { plain: 17.5, weighted: 13.6 }, 0.6);
  });
});
