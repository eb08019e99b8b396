import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { workspace } from "./command.ts";

const { cwd, holofocus, json, writeRun } = workspace();

beforeAll(() => {
  const bumps = [{ xM: 2, yM: -1.5, heightUm: 200, sizeM: 1.6 }];
  writeRun("before", { secondaryOffsetMm: { z: -0.8 }, observedAt: "2008-08-11", thermalNoise: 0.001 });
  writeRun("after", { bumps, gridSize: 21, observedAt: "2008-09-01", thermalNoise: 0.001, seed: 2 });
});

test("changes are from the first run to the second, on different grids too", async () => {
  const { code, stdout } = await holofocus("compare", "before", "after", "--json", "--out", "out");
  expect(code).toBe(0);
  const [change] = JSON.parse(stdout).antennas;
  expect(Math.abs(change.focusChangeMm.z - 0.8)).toBeLessThan(0.15);
  expect(change.regions[0]).toMatchObject({ direction: "high", xM: expect.closeTo(2, 0), yM: expect.closeTo(-1.5, 0) });
  expect(readdirSync(join(cwd, "out/ant3")).sort()).toEqual(
    ["csv", "fits", "json", "png"].map((end) => `difference.${end}`),
  );
});

test("the other way round the signs turn, with a warning that time runs backward", async () => {
  const { stdout } = await holofocus("compare", "after", "before");
  expect(stdout).toMatch(/z −0\.[6-9]\d ±/);
  expect(stdout).toMatch(/Regions +\d+ µm lower at \(\+/);
  expect(stdout).toContain("backward in time");
});

test("runs of different antennas or telescopes are refused", async () => {
  writeRun("other antenna", { antenna: 4 });
  writeRun("other telescope", { telescope: "COMAP" });
  for (const [other, cause] of [
    ["other antenna", "No antenna is in both"],
    ["other telescope", "different telescopes"],
  ]) {
    expect(await holofocus("compare", "before", other)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(cause),
    });
  }
});

test("an antenna that a run lacks fails by itself", async () => {
  const { code, stdout } = await holofocus("compare", "before", "after", "--antenna", "3,4", "--json");
  expect(code).toBe(3);
  expect(JSON.parse(stdout).antennas[1]).toEqual({
    antenna: 4,
    status: "failed",
    error: "before: it is not in this run.",
  });
});

test("scan, move and scan again: the move is confirmed, and a reversed sign is named", async () => {
  const small = ["--grid-size", "21", "--frequencies", "95", "--references", "1,2", "--thermal-noise", "0.001"];
  const dish = ["--secondary-offset-mm", "0,2,-1", "--secondary-position-mm", "5,5,5", "--roughness-um", "20"];
  expect((await holofocus("simulate", "first", ...small, ...dish)).stdout).toContain("x 0.00, y −2.00, z +1.00 mm");
  await holofocus("simulate", "second", "--truth", "first/truth.json", "--move", "0,-2,1");
  const truth = JSON.parse(readFileSync(join(cwd, "second/truth.json"), "utf8"));
  expect(truth).toMatchObject({
    secondaryOffsetMm: { y: 0, z: 0 },
    secondaryPositionMm: { x: 5, y: 3, z: 6 },
    seed: 2,
  });

  const [change] = (await json("compare", "first", "second")).antennas;
  expect(change.moveCheck).toMatchObject({ source: "positions", verdict: { y: "confirmed", z: "confirmed" } });
  // The same roughness cancels; another would leave 28 µm.
  expect(change.differenceRmsUm).toBeLessThan(8);
  const { stdout } = await holofocus("compare", "first", "second", "--move", "0,2,1");
  expect(stdout).toMatch(/Known move +x 0\.00, y \+2\.00, z \+1\.00 mm/);
  expect(stdout).toContain("flipElevation");
});

test("elevation fits the best position of several runs, and leaves out one that fails", async () => {
  const bestMm = (deg: number) => 2 + 1.5 * Math.sin((deg * Math.PI) / 180);
  const runs = [15, 35, 55, 80].map((elevationDeg) => {
    const mirror = { secondaryPositionMm: { x: 0, y: 0, z: 3 }, secondaryOffsetMm: { z: 3 - bestMm(elevationDeg) } };
    writeRun(`el${elevationDeg}`, { elevationDeg, ...mirror });
    return `el${elevationDeg}`;
  });
  writeRun("empty", {});
  writeFileSync(join(cwd, "empty/ant3.window1.csv"), "ant,daz,del,mag,pha\n");
  const [fit] = (await json("elevation", ...runs, "empty", "--at", "45", "--out", "fit")).antennas;
  expect(fit.bestPositionMm.z).toBeCloseTo(bestMm(45), 1);
  expect(fit.coefficients.z.sin.valueMm).toBeCloseTo(1.5, 0.5);
  expect(fit.warnings).toEqual([expect.stringContaining("empty is left out")]);
  expect(readdirSync(join(cwd, "fit/ant3")).sort()).toEqual(["elevation.csv", "elevation.png"]);
  expect((await holofocus("elevation", ...runs, "--at", "2")).stdout).toMatch(/at 2\.0° elevation.*extrapolat/s);
});

test.each(["elevation", "surface"])(
  "%s writes nothing from runs whose positions show a reversed sign",
  async (command) => {
    for (const z of [0, 1]) {
      writeRun(`at${z}`, { elevationDeg: 40, secondaryPositionMm: { x: 0, y: 0, z }, secondaryOffsetMm: { z } });
    }
    const { code, stderr } = await holofocus(command, "at0", "at1", "--conjugate", "--out", "reversed");
    expect([code, existsSync(join(cwd, "reversed"))]).toEqual([1, false]);
    expect(stderr).toContain("The sign of z is reversed");
  },
);
