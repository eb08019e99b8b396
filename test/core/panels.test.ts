import { describe, expect, it } from "vitest";
import { fitPanels } from "../../core/fitting/fit-panels.ts";
import { depthIn } from "../../core/numerics/polygon.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { opticsOf } from "../../core/telescope/optics.ts";
import { panelOutlines } from "../../core/telescope/panels.ts";
import { outcomeOf } from "./random-runs.ts";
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
    before.panels.panels.map(({ name, screws, onWorkSheet }) => [
      name,
      displaced[name].map((um, i) => um + (onWorkSheet ? screws[i].moveUm : 0)),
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
  const { panels } = measure({
    ...RUNS.sma,
    panelScrewsUm: { "1-10": [40, 40, 40, 40] },
    bumps: [{ xM: 0.07, yM: -0.55, heightUm: 130, sizeM: 0.3 }],
  });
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

const listed = ({ panels }) => panels.filter(({ onWorkSheet }) => onWorkSheet).map(({ name }) => name);
const level = (um, screws = 4) => Array(screws).fill(um);

it("seldom gives a perfect dish work in a noisy map, and with none promises no change", () => {
  const reports = [1, 2, 3, 4].map(
    (seed) => measure({ ...RUNS["alma-dv"], gridSize: 45, thermalNoise: 0.002, seed }).panels,
  );
  expect(reports.flatMap(listed).length).toBeLessThanOrEqual(1);
  for (const report of reports.filter((each) => !listed(each).length)) {
    expect(report.rmsAfterUm).toBe(report.rmsBeforeUm);
    const words = new Set(report.panels.flatMap(({ screws }) => screws.map((screw) => screw.words)));
    expect([...words]).toEqual(["Leave: no error stands out from the noise"]);
  }
});

it("lists only the panels that are out, about the focus of the rest", () => {
  const secondaryOffsetMm = { x: 1, y: -0.5, z: 0.4 };
  const panelScrewsUm = { "2-3": level(250), "5-8": level(250), "6-9": level(250), "6-30": level(-250) };
  const { result, panels } = measure({ ...RUNS.vla, secondaryOffsetMm, panelScrewsUm });
  expect(listed(panels)).toEqual(Object.keys(panelScrewsUm));
  expectNear(panels.secondaryOffsetMm, secondaryOffsetMm, 0.03);
  // Least squares is pulled by the panels.
  expect(Math.abs(result.secondaryOffsetMm.x - 1)).toBeGreaterThan(0.06);
});

it.each([
  ["level", level(300, 5)],
  ["twisted", [500, -500, -500, 500, 0]],
  ["tilted", [600, 600, 0, 0, 300]],
])("gives the worst panel its moves where it is %s, and well within a quarter wave", (_, screwsUm) => {
  const run = { ...RUNS["alma-dv"], dish: "alma-da", gridSize: 55, flexiblePanels: true };
  const { result, panels } = measure({ ...run, panelScrewsUm: { "3-5": screwsUm } });
  expect(listed(panels)).toEqual(["3-5"]);
  expect(result.warnings.join()).not.toMatch(/wrapped/);
  for (const [i, screw] of named(panels, "3-5").screws.entries()) expectNear(screw, { moveUm: -screwsUm[i] }, 80);
});

it("fits listed hexagons on an offset dish, with no bow that their six screws cannot make", () => {
  const around = ([x, y], radiusM) =>
    [0, 1, 2, 3, 4, 5].map((k) => [
      x + radiusM * Math.cos((k * Math.PI) / 3),
      y + radiusM * Math.sin((k * Math.PI) / 3),
    ]);
  const list = [-3, -2, -1, 0, 1, 2, 3].flatMap((q) =>
    [-3, -2, -1, 0, 1, 2, 3]
      .filter((r) => Math.abs(q + r) <= 3)
      .map((r) => {
        const centre = [1.5 * q, Math.sqrt(3) * (r + q / 2)];
        return { name: `H${q}/${r}`, outlineM: around(centre, 1), screwsM: around(centre, 0.9) };
      }),
  );
  const dish = {
    name: "Hexagons",
    diameterM: 10.4,
    optics: "prime-focus",
    focalLengthM: 6,
    apertureOffsetM: 7,
    secondaryDiameterM: 0,
    axisToApertureM: 0,
    panels: { list },
    rimM: Array.from({ length: 48 }, (_, k) => [Math.cos, Math.sin].map((part) => 5.2 * part((k * Math.PI) / 24))),
  };
  const tiltUm = [200, 150, 50, 0, 50, 150];
  const { panels } = measure({
    ...RUNS.vla,
    dish,
    gridSize: 41,
    panelScrewsUm: { "H1/1": tiltUm, "H0/-2": level(-150, 6) },
  });
  expect(listed(panels)).toEqual(["H0/-2", "H1/1"]);
  expect(named(panels, "H1/1").terms).not.toContain("curvature");
  for (const [i, screw] of named(panels, "H1/1").screws.entries()) expectNear(screw, { moveUm: -tiltUm[i] }, 12);
  for (const screw of named(panels, "H0/-2").screws) expectNear(screw, { moveUm: 150 }, 12);
});

it("leaves every screw alone if the result is not trusted, and gives the reasons", () => {
  const { result, panels } = measure({ ...RUNS.sma, thermalNoise: 0.03 });
  expect(result.quality.trusted).toBe(false);
  const words = new Set(panels.panels.flatMap(({ screws }) => screws.map((screw) => screw.words)));
  expect([...words]).toEqual(["Leave: the data are too poor to trust"]);
  expect(listed(panels)).toEqual([]);
  expect(panels.rmsAfterUm).toBe(panels.rmsBeforeUm);
  expect(panels.warnings[0]).toMatch(/Turn no screw/);
  expect(panels.warnings).toEqual(expect.arrayContaining(result.quality.doubts));
});

it("gives a panel whose phase may have wrapped no move, and keeps it out of its neighbours' fits", () => {
  // At 43 GHz a panel 2600 µm high along the normal reads as about 1000 µm low.
  const { panels: report } = measure({ ...RUNS.vla, frequenciesGHz: [43], panelScrewsUm: { "3-5": level(2600) } });
  expect(report.panels.filter(({ ambiguous }) => ambiguous)).toMatchObject([
    { name: "3-5", fit: "none", screws: [], onWorkSheet: false, leftBecause: "ambiguous" },
  ]);
  expect(finding(report, "panel-phase-ambiguous").message).toMatch(
    /panel 3-5 may have wrapped.*ambiguous by about 3486 µm/,
  );
  expect(listed(report)).toEqual([]);
});

it.each([57005, 57014, 57053, 57524, 57527])(
  "does not move a panel the wrong way where blur makes its wrapped step look small, as in run %i",
  (seed) => {
    expect(outcomeOf("Panel past a quarter wave", seed).outcome).toBe("right");
  },
);

describe("in a map that is made up", () => {
  const dish = BUILT_IN_DISHES.sma;
  const { outlineM } = panelOutlines(dish.panels).find(({ name }) => name === "2-3");
  const axisM = Array.from({ length: 81 }, (_, i) => (i - 40) * 0.075);
  const map = (on, off) => ({
    xM: axisM,
    yM: axisM,
    values: Float32Array.from(
      axisM.flatMap((y) =>
        axisM.map((x) =>
          Math.abs(Math.hypot(x, y) - 1.6) > 1.3 ? Number.NaN : depthIn(outlineM, x, y) > 0 ? on(x, y) : off,
        ),
      ),
    ),
  });
  const reportOf = (maps) =>
    fitPanels({
      optics: opticsOf(dish),
      maps: { noiseUm: map(() => 5, 5), ...maps },
      thermalShare: 1,
      resolutionM: 0.15,
      frequencyGHz: 230,
      secondaryOffsetMm: { x: 0, y: 0, z: 0 },
      findings: [],
    });

  it("a dark panel gets no move, and is named as the sheet names it", () => {
    const report = reportOf({ surfaceUm: map(() => 100, 0), amplitude: map(() => 0.2, 1) });
    expect(named(report, "2-3")).toMatchObject({ onWorkSheet: false, leftBecause: "dark", screws: [] });
    expect(finding(report, "panels-dark").message).toContain("dark at panel b_3 (ring-panel 2-3)");
  });

  it("a panel that is partly on another turn of phase gets no move", () => {
    // Half a wave is 652 µm.
    const report = reportOf({ surfaceUm: map((x, y) => (Math.hypot(x, y) > 1.35 ? 752 : 100), 0) });
    expect(named(report, "2-3")).toMatchObject({ onWorkSheet: false, leftBecause: "ambiguous" });
  });
});

it("invents no panels for CARMA's dishes", () => expect(measure({ ...QUIET, gridSize: 21 }).panels).toBeNull());
