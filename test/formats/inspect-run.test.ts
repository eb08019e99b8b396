import { expect, test } from "vitest";
import { inspectRun } from "../../core/inspect-run.ts";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { file, textOf } from "./samples.ts";

const RUN = simulateRun({ gridSize: 15, frequenciesGHz: [95, 96], references: [1, 2] });
const named = (name: string) => RUN.find((each) => each.name === name) ?? file(name, "");

test("each window tells its samples and path, and a damaged one its fault", () => {
  const rows = textOf(named("ant3.window1.csv")).trim().split("\n").length - 1;
  const damaged = file("ant3.window2.csv", "ant,daz,del,mag,pha\n1,0,0,one,0\n");
  const { error, antennas } = inspectRun([named("ant3.txt"), named("ant3.window1.csv"), damaged]);
  const [good, bad] = antennas[0].windows;
  expect(error).toBeNull();
  expect(good).toMatchObject({ frequencyGHz: 95, samples: rows, scan: { pattern: "grid", samplesUsed: rows } });
  expect(good.scanPath?.xArcmin.length).toBeGreaterThanOrEqual(15 * 15);
  expect(bad).toMatchObject({ scan: null, error: expect.stringContaining('line 2: mag is "one"') });
});

test("with settings missing or wrong, the files are still described", () => {
  const table = file("scan.csv", "pol,freq,l,m,re,im\nRR,43.1,0,0,1,0\nLL,43.2,0,0,1,0\n");
  const described = { format: "sample table", frequenciesGHz: [43.1, 43.2], polarisations: ["RR", "LL"] };
  expect(inspectRun([table, file("wind", "strong")])).toMatchObject({
    needs: { runJson: { antenna: null, dish: null } },
    files: [described, { format: null }],
  });
  expect(inspectRun([table, file("run.json", "{")])).toMatchObject({
    error: expect.stringContaining("not valid JSON"),
    files: [{ format: "settings" }, described],
  });
});
