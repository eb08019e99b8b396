// What the command tells whoever decides to send a crew up.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { editRows } from "../core/support.ts";
import { workspace } from "./command.ts";

const { cwd, holofocus, json, writeRun } = workspace();
const SMA = { dish: "sma", antenna: 4, references: [1], frequenciesGHz: [230], gridSize: 25, stepArcmin: 0.7 };
const printed = async (...args) => (await holofocus("reduce", ...args)).stdout.replace(/\s+/g, " ");

/** Adds a copy of the beam, 8 steps below it. */
function reflected(rows) {
  const placeOf = (row, up = 0) => [Math.round(row[1] / 0.7), Math.round(row[2] / 0.7) + up].join();
  const byPlace = new Map(rows.map((row) => [placeOf(row), row]));
  return rows.map((row) => {
    const copy = byPlace.get(placeOf(row, 8));
    if (!copy) return row;
    const [real, imaginary] = [Math.cos, Math.sin].map(
      (part) => row[3] * part((row[4] * Math.PI) / 180) + 0.15 * copy[3] * part((copy[4] * Math.PI) / 180),
    );
    return [...row.slice(0, 3), Math.hypot(real, imaginary), (Math.atan2(imaginary, real) * 180) / Math.PI];
  });
}

test("a doubt of the map alone stands beside the focus in every view, with its remedy and no word of moves", async () => {
  mkdirSync(join(cwd, "echo"));
  for (const { name, bytes } of editRows(simulateRun({ ...SMA, thermalNoise: 2e-4 }), reflected)) {
    writeFileSync(join(cwd, "echo", name), bytes);
  }
  const text = await printed("echo", "-o", "out", "--no-window-maps");
  expect(text).toMatch(/Leave the secondary.* Map not trusted The map has \d+ µm of systematic error.*Screen it off/);
  expect(text).not.toMatch(/The moves|Warning The map has/);
  const read = (name) => readFileSync(join(cwd, "out", name), "utf8");
  expect(read("summary.csv")).toMatch(/,surfaceTrusted\s+4,.*,true,.*,false\s*$/);
  expect(read("report.html")).toMatch(/Map not trusted.*MAP NOT TRUSTED.*The map and the screw moves are not trusted/s);
  expect(read("ant4/panels.csv")).not.toMatch(/The moves|Raise|Lower/);

  writeRun("echo", { ...SMA, antenna: 5, thermalNoise: 2e-4 });
  expect(await printed("echo")).toMatch(/ 4 Leave\. Map not trusted .* 5 Leave [^M]/);
}, 60_000);

test("the gain of a sheet that is cut is printed, and is that of the panels that are left on it", async () => {
  const panelScrewsUm = { "3-3": [120, 120, 120, 120], "3-15": [-60, -60, -60, -60] };
  writeRun("two", { ...SMA, gridSize: 33, thermalNoise: 1e-4, panelScrewsUm });
  const cut = /the sheet has 1 panel\. The work should take the RMS from (\S+) to (\S+) µm.* at 690 GHz/;
  const [, before, after] = cut.exec(
    await printed("two", "-o", "cut", "--no-window-maps", "--worst", "1", "--science-frequency", "690"),
  );
  // Of two equal panels, the one with half the error is left.
  expect(after / before).toBeCloseTo(1 / Math.sqrt(5), 1);
}, 60_000);

test("flags by hand that name no sample are pointed out", async () => {
  writeRun("plain", { references: [1] });
  const flags = [{ lines: [20, 21] }, { lines: [9000, 9100] }, { lines: [5, 6], windows: [7] }, { references: [8] }];
  const { findings } = (await json("reduce", "plain", "--set", `flags=${JSON.stringify(flags)}`)).antennas[0];
  const unmatched = findings.flatMap(({ code, numbers }) => (code === "flags-unmatched" ? numbers.entries : []));
  expect(unmatched.toSorted()).toEqual([2, 3, 4]);
});
