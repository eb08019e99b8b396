import { describe, expect, it } from "vitest";
import { simulateRun } from "../../core/index.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { editRows, expectNear, reduce } from "./support.ts";

const { ovro, meerkat } = BUILT_IN_DISHES;
const HEXAGON = [0, 1, 2, 3, 4, 5].map((k) => [7 * Math.cos((k * Math.PI) / 3), 7 * Math.sin((k * Math.PI) / 3)]);
const WAVELENGTH_M = 0.299792458 / 95;
const RAD_PER_ARCMIN = Math.PI / 10800;

describe.each([
  ["a round dish", ovro, 10.4],
  ["an offset hexagon", { ...meerkat, rimM: HEXAGON }, 14],
])("the rim of %s", (_, dish, widthM) => {
  const files = simulateRun({
    dish,
    references: [1],
    frequenciesGHz: [95],
    stepArcmin: (0.85 * WAVELENGTH_M) / widthM / RAD_PER_ARCMIN,
    secondaryOffsetMm: { x: 1, z: 1 },
    illuminationM: { x: 0.4 },
    roughnessUm: 30,
    thermalNoise: 3e-4,
    decimals: 5,
  });
  const rimFindings = (edit) =>
    reduce(editRows(files, (rows) => rows.map(edit))).result.findings.filter(({ code }) =>
      /^aperture-(size|oval|off)/.test(code),
    );
  // Offsets that are stated too large make the aperture look small.
  const stretched =
    (byAzimuth, byElevation) =>
    ([reference, daz, del, ...rest]) => [reference, daz * byAzimuth, del * byElevation, ...rest];
  const shifted =
    (xM, yM) =>
    ([reference, daz, del, amplitude, phaseDeg]) => [
      reference,
      daz,
      del,
      amplitude,
      phaseDeg + (360 * RAD_PER_ARCMIN * (daz * xM - del * yM)) / WAVELENGTH_M,
    ];

  it("passes as it is, although the feed is off centre", () => {
    expect(rimFindings((row) => row)).toEqual([]);
  });

  it("shows a wrong size", () => {
    const [finding, ...others] = rimFindings(stretched(1.07, 1.07));
    expect([finding.code, finding.severity, others]).toEqual(["aperture-size", "doubt", []]);
    expectNear(finding.numbers, { apparentM: dish.diameterM / 1.07 }, 0.1);
  });

  it("shows a missing cosine, and its elevation", () => {
    const [finding, ...others] = rimFindings(stretched(1 / Math.cos(0.4), 1));
    expect([finding.code, finding.severity, others]).toEqual(["aperture-oval", "doubt", []]);
    expectNear(finding.numbers, { elevationDeg: 22.9 }, 2);
  });

  it("does not blame the cosine for a wrong scale in elevation", () => {
    expect(rimFindings(stretched(1, 1.1))).toMatchObject([{ numbers: { elevationDeg: null, isHeightWrong: true } }]);
  });

  it("shows a shifted centre", () => {
    const [finding, ...others] = rimFindings(shifted(0.2, -0.3));
    expect([finding.code, finding.severity, others]).toEqual(["aperture-off-centre", "doubt", []]);
    expectNear(finding.numbers, { xM: 0.2, yM: -0.3 }, 0.04);
  });

  it("shows a wrong size and a shifted centre together", () => {
    const findings = rimFindings((row) => stretched(1.08, 1.08)(shifted(0.4, 0)(row)));
    expect(findings.map(({ code }) => code)).toEqual(["aperture-off-centre", "aperture-size"]);
  });
});
