import { describe, expect, it } from "vitest";
import { fitPanels } from "../../core/fitting/fit-panels.ts";
import { depthIn } from "../../core/numerics/polygon.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { panelOutlines } from "../../core/telescope/panels.ts";
import { expectNear, measure, valueAt } from "./support.ts";

const QUIET = { references: [1], thermalNoise: 0.0001, roughnessUm: 0, atmosphereUm: 0, decimals: 5 };
const RUNS = {
  sma: { ...QUIET, dish: "sma", gridSize: 41, frequenciesGHz: [230] },
  vla: { ...QUIET, dish: "vla", gridSize: 55, frequenciesGHz: [86] },
  "alma-dv": { ...QUIET, dish: "alma-dv", gridSize: 65, frequenciesGHz: [104] },
};

/** Scans, makes the moves, and scans again. */
function adjust(run, displace, tolerance = 0.06) {
  const { normal } = seededRandom(4);
  const { panels: layout } = BUILT_IN_DISHES[run.dish] ?? run.dish;
  const displaced = Object.fromEntries(
    panelOutlines(layout).map(({ name, screws }) => [name, displace(normal, screws)]),
  );
  const before = measure({ ...run, panelScrewsUm: displaced });
  const moved = Object.fromEntries(
    before.panels.panels.map(({ name, screws }) => [
      name,
      displaced[name].map((um, i) => um + (screws[i]?.moveUm ?? 0)),
    ]),
  );
  const afterUm = measure({ ...run, panelScrewsUm: moved, seed: 2 }).result.surfaceRmsUm.final;
  expectNear(before.panels, { rmsAfterUm: afterUm }, tolerance * before.panels.rmsBeforeUm);
  return { report: before.panels, fractionLeft: afterUm / before.result.surfaceRmsUm.final };
}

const atRandom = (normal, screws) => {
  const levelUm = 50 * normal();
  return screws.map(() => levelUm + 25 * normal());
};

const flexOnly = (normal, screws) => {
  const [twistUm, bowUm] = [60 * normal(), 50 * normal()];
  return [twistUm, -twistUm, -twistUm, twistUm, bowUm].slice(0, screws.length);
};

const named = ({ panels }, name) => panels.find((panel) => panel.name === name);
const finding = ({ findings }, code) => findings.find((each) => each.code === code);

describe("the moves remove over 80 per cent of the RMS", () => {
  it("of rigid panels", () => expect(adjust(RUNS.sma, atRandom).fractionLeft).toBeLessThan(0.2));

  it.each([
    ["vla", "twist"],
    ["alma-dv", "curvature"],
  ])("of %s's flex alone, fitting up to %s", (dish, lastTerm) => {
    const { report, fractionLeft } = adjust({ ...RUNS[dish], flexiblePanels: true }, flexOnly);
    expect(fractionLeft).toBeLessThan(0.2);
    expect(named(report, "4-2").terms.at(-1)).toBe(lastTerm);
  });

  it("of three-screw panels, which cannot twist", () => {
    const { vla } = BUILT_IN_DISHES;
    const dish = { ...vla, panels: { ...vla.panels, screws: "two-outer" } };
    const { report, fractionLeft } = adjust({ ...RUNS.vla, dish, gridSize: 41 }, atRandom);
    expect(fractionLeft).toBeLessThan(0.2);
    expect(named(report, "4-2").terms).toEqual(["piston", "radial-tilt", "tangential-tilt"]);
    expect(named(report, "4-2").screws.map(({ screw }) => screw)).toEqual(["inner-middle", "outer-start", "outer-end"]);
  });
});

it("numbers VLA's panels clockwise from the top, and lowers a raised one along the normal", () => {
  const { maps, panels } = measure({ ...RUNS.vla, panelScrewsUm: { "5-2": [200, 200, 200, 200] } });
  // Ring 5 has 40 panels, so the second is centred 13.5° right of the top, 10 m out.
  expect(valueAt(maps.surfaceUm, 2.33, 9.73)).toBeGreaterThan(120);
  for (const screw of named(panels, "5-2").screws) {
    expectNear(screw, { moveUm: -200 }, 20);
    expect(screw.words).toMatch(/^Lower \d+ µm, away from the secondary$/);
  }
});

it("carries no tilt out to a screw in masked area, and says so", () => {
  // A bump at the inner edge of the data, in panel 1-10. A plane through it would be 250 µm high at the inner screws.
  const { panels } = measure({ ...RUNS.sma, bumps: [{ xM: 0.07, yM: -0.55, heightUm: 130, sizeM: 0.3 }] });
  const { screws, terms, meanErrorUm } = named(panels, "1-10");
  expect(terms).not.toContain("radial-tilt");
  expect(screws.map(({ beyondData }) => beyondData === true)).toEqual([true, true, false, false]);
  expectNear(screws[0], { moveUm: -meanErrorUm }, 5);
  expect(screws[0].words).toMatch(/masked area/);
  expect(finding(panels, "screws-beyond-data").numbers).toEqual({ screws: 24, panels: 12, rings: [1] });
});

it("names the panels that keep their flex, which are those beside the struts", () => {
  const run = { ...RUNS.vla, dish: "jvla", flexiblePanels: true };
  const twistUm = [60, -60, -60, 60];
  const outlines = panelOutlines(BUILT_IN_DISHES.jvla.panels);
  const { panels } = measure({
    ...run,
    panelScrewsUm: Object.fromEntries(outlines.map(({ name }) => [name, twistUm])),
  });
  const leftUm = ({ screws }) => Math.hypot(...screws.map(({ moveUm }, i) => twistUm[i] + moveUm)) / 2;
  const kept = panels.panels.filter((panel) => leftUm(panel) > 30).map(({ name }) => name);
  // A strut runs between the last panel of each ring and the first.
  expect(kept).toEqual(expect.arrayContaining(["4-1", "4-40"]));
  expect(finding(panels, "panels-keep-flex").numbers).toMatchObject({ rings: [], panels: kept });
});

it("gives a poorly resolved panel a mean only, and says so", () => {
  const { panels, warnings } = measure({ ...RUNS["alma-dv"], gridSize: 19 }).panels;
  const coarse = panels.filter(({ fit }) => fit === "mean");
  expect(coarse.length).toBeGreaterThan(100);
  for (const { screws } of coarse) expect(new Set(screws.map(({ moveUm }) => moveUm)).size).toBe(1);
  expect(warnings.join()).toMatch(/mean only/);
});

it("has about two thirds of a perfect dish's moves within their uncertainty", () => {
  const screws = measure({ ...RUNS.vla, thermalNoise: 0.001 }).panels.panels.flatMap((panel) => panel.screws);
  const within = screws.filter(({ moveUm, uncertaintyUm }) => Math.abs(moveUm) < uncertaintyUm).length / screws.length;
  expect(within).toBeGreaterThan(0.58);
  expect(within).toBeLessThan(0.8);
});

it("foresees that moves made on noise alone leave a perfect dish worse", () => {
  const run = { ...RUNS["alma-dv"], gridSize: 45, thermalNoise: 0.002 };
  const { report, fractionLeft } = adjust(run, (_, screws) => screws.map(() => 0), 0.2);
  expect(fractionLeft).toBeGreaterThan(1.1);
  expect(report.rmsAfterUm).toBeGreaterThan(1.1 * report.rmsBeforeUm);
});

it("leaves every screw alone if the result is not trusted, and gives the reasons", () => {
  const { result, panels } = measure({ ...RUNS.sma, thermalNoise: 0.03 });
  expect(result.quality.trusted).toBe(false);
  const words = new Set(panels.panels.flatMap(({ screws }) => screws.map((screw) => screw.words)));
  expect([...words]).toEqual(["Leave: the data are too poor to trust"]);
  expect(panels.warnings[0]).toMatch(/Turn no screw/);
  expect(panels.warnings).toEqual(expect.arrayContaining(result.quality.doubts));
});

it("gives a panel whose phase may have wrapped no move, and keeps it out of its neighbours' fits", () => {
  // At 43 GHz a panel 2600 µm high along the normal reads as about 1000 µm low.
  const { result, maps } = measure({
    ...RUNS.vla,
    frequenciesGHz: [43],
    panelScrewsUm: { "3-5": Array(4).fill(2600) },
  });
  const { xM: axisM, values } = maps.surfaceUm;
  const pixels = Int32Array.from(values.keys()).filter((pixel) => !Number.isNaN(values[pixel]));
  const xM = Float64Array.from(pixels, (pixel) => axisM[pixel % axisM.length]);
  const yM = Float64Array.from(pixels, (pixel) => axisM[Math.floor(pixel / axisM.length)]);
  const layout = result.dish.panels;
  const { outlineM } = panelOutlines(layout).find(({ name }) => name === "3-5");
  const report = fitPanels(layout, {
    ...result,
    region: { axisM, pixels, xM, yM },
    surfaceUm: Float64Array.from(pixels, (pixel) => values[pixel]),
    noiseUm: xM.map(() => 5),
    thermalShare: 1,
    removeFocus: () => {},
    ambiguous: Uint8Array.from(xM, (x, i) => Number(depthIn(outlineM, x, yM[i]) > 0)),
    findings: [],
  });
  expect(report.panels.filter(({ ambiguous }) => ambiguous)).toMatchObject([{ name: "3-5", fit: "none", screws: [] }]);
  expect(finding(report, "panel-phase-ambiguous").message).toMatch(
    /panel 3-5 may have wrapped.*ambiguous by about 3486 µm/,
  );
  const movesUm = report.panels.flatMap(({ screws }) => screws.map(({ moveUm }) => Math.abs(moveUm)));
  expect(Math.max(...movesUm)).toBeLessThan(100);
});

it("invents no panels for CARMA's dishes", () => expect(measure({ ...QUIET, gridSize: 21 }).panels).toBeNull());
