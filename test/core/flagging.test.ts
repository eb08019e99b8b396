import { describe, expect, it } from "vitest";
import { simulateRun } from "../../core/index.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { rms } from "../../core/numerics/statistics.ts";
import { SAMPLE_STATES } from "../../core/results/reduction.ts";
import { falseAlarms, outcomeOf, plus, times } from "./random-runs.ts";
import { codesOf, editRows, expectNear, measure, reduce, trueSurface } from "./support.ts";

const STEP = 0.9;
const TRUTH = {
  gridSize: 31,
  stepArcmin: STEP,
  frequenciesGHz: [95],
  references: [1],
  secondaryOffsetMm: { x: 0.5, y: -0.4, z: 0.8 },
  roughnessUm: 25,
  thermalNoise: 0.001,
  driftDeg: 20,
};
const sound = simulateRun(TRUTH);
const mapErrorUm = ({ maps }, truth = TRUTH) => {
  const { trueUm, measuredUm } = trueSurface(truth, maps.surfaceUm);
  return rms(trueUm.map((um, i) => um - measuredUm[i]));
};
const soundErrorUm = mapErrorUm(reduce(sound));
const placeOf = (row) => [Math.round(row[1] / STEP), Math.round(row[2] / STEP)];
const isVisit = (row) => row[1] === 0 && row[2] === 0;
const numbersOf = ({ result }, code) => result.findings.find((finding) => finding.code === code).numbers;
const countOf = ({ windows }, state) => windows[0].scanPath.state.filter((own) => SAMPLE_STATES[own] === state).length;

/** The reduction of an edited run, which must be trusted and nearly as good as the sound one's. */
function mended(edit, options) {
  const reduction = reduce(editRows(sound, edit), options);
  expect(reduction.result.quality).toMatchObject({ trusted: true, surfaceTrusted: true });
  expectNear(reduction.result.secondaryOffsetMm, { z: 0.8 }, 0.06);
  expect(mapErrorUm(reduction)).toBeLessThan(1.5 * soundErrorUm);
  return reduction;
}

describe("outliers", () => {
  it.each([
    [15, 3],
    [-15, 15],
    [4, -14],
  ])("one at (%i, %i) is flagged, and not its neighbours", (column, line) => {
    const isSpike = (row) => placeOf(row).join() === [column, line].join();
    const numbers = numbersOf(
      mended((rows) => rows.map((row) => (isSpike(row) ? plus(row, 0.1, 70) : row))),
      "wild-samples",
    );
    expect(numbers.count).toBe(1);
    expectNear([numbers.dazArcmin[0], numbers.delArcmin[0]], [column * STEP, line * STEP], 0.01);
  });

  it.each([1, 0.03])("thirty of up to %f of the peak are flagged", (level) => {
    const { uniform } = seededRandom(7);
    const spikes = new Set(Array.from({ length: 30 }, () => Math.floor(990 * uniform())));
    const reduction = mended((rows) =>
      rows.map((row, i) =>
        spikes.has(i) && row[3] < 0.02 ? plus(row, level * (0.6 + 0.4 * uniform()), 360 * uniform()) : row,
      ),
    );
    expect(countOf(reduction, "outlier")).toBeGreaterThan(22);
    expect(countOf(reduction, "outlier")).toBeLessThan(34);
  });

  it("a visit that is spoilt does not spoil the rows beside it", () => {
    const reduction = mended((rows) => {
      const spoilt = rows.filter(isVisit)[14];
      return rows.map((row) => (row === spoilt ? times(row, 1.6, 80) : row));
    });
    expect(countOf(reduction, "outlier")).toBe(1);
  });

  it("are not blamed for a dish of another size", () => {
    const { result } = reduce(sound, { dish: "bima" });
    expect(codesOf(result)).toContain("field-beyond-rim");
    expect(codesOf(result)).not.toContain("wild-samples");
  });
});

it("a clean scan of a dish with one high panel has no flag", () => {
  const panelScrewsUm = { "3-5": [300, 300, 300, 300, 300] };
  const { result } = measure({ dish: "alma-da", frequenciesGHz: [104], gridSize: 55, panelScrewsUm });
  expect(result.findings.filter(({ scope }) => scope === "window")).toEqual([]);
});

it.each([
  ["one reference's weather for an outlier", 70560],
  ["jitter for compression", 70557],
])("a sound run does not take %s", (_, seed) => expect(falseAlarms(outcomeOf(null, seed).result)).toEqual([]));

it("a resolved source whose null grazes the rim is doubted", () => {
  expect(codesOf(outcomeOf("Resolved source", 53615).result)).toContain("source-resolved");
});

it("integrations taken before the dish arrived are flagged", () => {
  const truth = { ...TRUTH, gridSize: 21, integrationsPerPoint: 4 };
  const late = editRows(simulateRun(truth), (rows) =>
    rows.map((row, i) => [...row.slice(0, 3), ...(rows[i - 1] ?? row).slice(3)]),
  );
  const reduction = reduce(late);
  expect(numbersOf(reduction, "unsettled-samples").count).toBe(21 * 21 - 1);
  expectNear(reduction.result.secondaryOffsetMm, { z: 0.8 }, 0.06);
});

describe("what is fitted and removed", () => {
  it.each([[[3]], [[-9, 6, 7]]])("rows %j, turned by half a turn", (lines) => {
    const isTurned = (row) => lines.includes(placeOf(row)[1]);
    const numbers = numbersOf(
      mended((rows) => rows.map((row) => times(row, 1, isTurned(row) ? 180 : 0))),
      "row-gains",
    );
    expect(numbers.lines).toHaveLength(lines.length);
    expect(Math.abs(numbers.phaseDeg)).toBeGreaterThan(170);
  });

  it("cross-talk at -40 dB", () => {
    const reduction = mended((rows) => rows.map((row) => plus(row, 0.01, 50)));
    expectNear(numbersOf(reduction, "cross-talk"), { levelDb: -40 }, 1.5);
  });

  it("a second gain range", () => {
    const reduction = mended((rows) => rows.map((row) => (row[3] > 0.15 ? times(row, 1.035, -15) : row)));
    expectNear(numbersOf(reduction, "gain-range"), { phaseDeg: -15 }, 2);
  });

  it("a second gain range that a moving dish crosses between two integrations", () => {
    const files = simulateRun({ ...TRUTH, scan: "spiral", timeColumn: "none" });
    const reduction = reduce(editRows(files, (rows) => rows.map((row) => (row[3] > 0.45 ? times(row, 1, -18) : row))));
    expectNear(numbersOf(reduction, "gain-range"), { phaseDeg: -18 }, 6);
    expectNear(reduction.result.secondaryOffsetMm, { z: 0.8 }, 0.06);
    expectNear(numbersOf(reduction, "gain-range"), { amplitude: 0.45 }, 0.03);
  });

  it("but no gain range where a small factor would only shrink the errors of turned rows", () => {
    expect(codesOf(outcomeOf("Rows turned in phase", 62528).result)).not.toContain("gain-range");
  });

  it("attenuator steps with a visit on each side, and set-up scans", () => {
    const reduction = mended((rows) => {
      const steps = [8, 15, 17].map((k) => rows.indexOf(rows.filter(isVisit)[k]));
      const gains = [
        [1, 0],
        [0.6, 40],
        [1.3, -70],
        [0.9, 10],
      ];
      const stepped = rows.flatMap((row, i) => {
        const block = steps.filter((step) => i > step).length;
        return (steps.includes(i) ? [block, block + 1] : [block]).map((own) => times(row, ...gains[own]));
      });
      return [...Array(12).fill(times(rows[0], 3, 110)), ...stepped];
    });
    expect(numbersOf(reduction, "gain-jump").count).toBe(4);
  });
});

describe("flags by hand", () => {
  it("leave out the lines that they name, in the windows that they name", () => {
    const spoil = (rows) => rows.map((row, i) => (i >= 100 && i < 106 ? plus(row, 0.3, 0) : row));
    const flags = [{ lines: [102, 107] }, { windows: [2], lines: [1, 900] }];
    const reduction = mended(spoil, { flags });
    expect(countOf(reduction, "hand")).toBe(6);
    expect(codesOf(reduction.result)).toEqual(["points-missing", "flags-unmatched"]);
  });

  it("leave out one reference for a time", () => {
    const files = simulateRun({ ...TRUTH, references: [1, 2], timeColumn: "seconds", integrationS: 2 });
    const reduction = reduce(files, { flags: [{ references: [2], timeS: [99, 119] }] });
    expect(countOf(reduction, "partly-flagged")).toBe(10);
    const [used, all] = [reduction, reduce(files)].map(({ result }) => result.windows[0].scan.samplesUsed);
    expect(all - used).toBe(10);
  });

  it("are refused if they ask for a time that the file lacks", () => {
    expect(() => reduce(sound, { flags: [{ timeS: [0, 5] }] })).toThrow(
      /window1.csv: flags names timeS, but .* no times/,
    );
  });
});

describe("the test of fit", () => {
  it("a reflection of the source doubts the surface and not the focus, and its error is in the map's noise", () => {
    const reduction = reduce(
      editRows(sound, (rows) => {
        const byPlace = new Map(rows.map((row) => [placeOf(row).join(), row]));
        return rows.map((row) => {
          const source = byPlace.get([placeOf(row)[0], placeOf(row)[1] + 8].join());
          return source ? plus(row, 0.15 * source[3], source[4]) : row;
        });
      }),
    );
    const { quality } = reduction.result;
    expect(quality).toMatchObject({ trusted: true, doubts: [], surfaceTrusted: false });
    expectNear(numbersOf(reduction, "second-source").offsetArcmin, [0, 8 * STEP], 0.5);
    expectNear({ ratio: quality.mapNoiseUm / mapErrorUm(reduction) }, { ratio: 1 }, 0.25);
  });

  it("a window that was cut short does not blur the other's map", () => {
    const truth = { ...TRUTH, frequenciesGHz: [95, 96], roughnessUm: 80 };
    const files = simulateRun(truth);
    const cut = reduce(editRows(files, (rows, window) => (window === 2 ? rows.slice(0, 0.65 * rows.length) : rows)));
    expect(codesOf(cut.result)).toEqual(["scan-lopsided"]);
    expect(mapErrorUm(cut, truth)).toBeLessThan(1.5 * mapErrorUm(reduce(files), truth));
  });

  it("windows that mirror the others are a doubt, however few", () => {
    const files = simulateRun({ ...TRUTH, frequenciesGHz: [93, 94, 95, 96] });
    const reduction = reduce(
      editRows(files, (rows, window) => rows.map((row) => (window > 1 ? row.with(4, -row[4]) : row))),
    );
    expect(reduction.result.quality.trusted).toBe(false);
    expect(numbersOf(reduction, "windows-opposite-sign").windows).toEqual([1]);
  });
});
