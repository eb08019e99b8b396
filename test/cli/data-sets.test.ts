import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { save } from "../../cli/save.ts";
import { reduceRun } from "../../core/index.ts";
import { raster, writeMiriad } from "../datasets/miriad.ts";
import { smallMeasurementSet } from "../datasets/read.ts";
import { expectDefocus, twoMaps } from "../support/data-sets.ts";
import { PROJECT, workspace } from "./command.ts";

const { cwd, holofocus, json } = workspace();
const ms = await smallMeasurementSet();
for (const { name, bytes } of [...ms, ...twoMaps()]) save(join(cwd, name), bytes);

test("a MeasurementSet gives the same as a folder, as an archive and through the library", async () => {
  const [folder] = (await json("reduce", "small.ms")).antennas;
  expect(folder).toMatchObject({ antenna: "ea02", telescope: "EVLA", observedAt: "2000-01-01" });
  expectDefocus(folder.secondaryOffsetMm, "vla");
  const [archive] = (await json("reduce", join(PROJECT, "test/fixtures/small.ms.tar.gz"))).antennas;
  expect(archive).toEqual(folder);
  expect(reduceRun(ms).antennas[0].result.secondaryOffsetMm).toEqual(folder.secondaryOffsetMm);
});

test("the settings' signs apply to a data set", async () => {
  const result = async (...flags: string[]) => (await json("reduce", "small.ms", ...flags)).antennas[0];
  expectDefocus((await result("--conjugate")).secondaryOffsetMm, "vla", -1);
  const { x, y } = (await result()).pointingArcmin;
  expect((await result("--flip-azimuth")).pointingArcmin).toEqual({
    x: expect.closeTo(-x, 2),
    y: expect.closeTo(y, 2),
  });
  expect((await result("--flip-elevation")).pointingArcmin).toEqual({
    x: expect.closeTo(x, 2),
    y: expect.closeTo(-y, 2),
  });
});

test("extract writes tables that reduce to the same answer, and replaces a run only when forced", async () => {
  const flags = ["--conjugate", "--spectral-windows", "1", "--only-references", "ea01"];
  expect((await holofocus("extract", "small.ms", "--out", "tables", ...flags)).stdout).toMatch(/1 table of 1 antenna/);
  const [[direct], [tables]] = [
    (await json("reduce", "small.ms", ...flags)).antennas,
    (await json("reduce", "tables")).antennas,
  ];
  const { antenna, telescope, observedAt, observedTime, elevationDeg, warnings } = direct;
  expect(tables).toMatchObject({ antenna, telescope, observedAt, observedTime, elevationDeg, warnings });
  for (const axis of "xyz") expect(tables.secondaryOffsetMm[axis]).toBeCloseTo(direct.secondaryOffsetMm[axis], 3);
  expect(tables.surfaceRmsUm.final).toBeCloseTo(direct.surfaceRmsUm.final, 1);

  expect(await holofocus("extract", "scan.mir", "--out", "tables")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("--force"),
  });
  expect((await holofocus("extract", "scan.mir", "--out", "tables", "--force")).code).toBe(0);
  expect(["antea02.txt", "map2/ant3.window1.csv"].map((name) => existsSync(join(cwd, "tables", name)))).toEqual([
    false,
    true,
  ]);
});

test("channels and spectral windows take a range, as scans do", async () => {
  for (const channels of ["1,2", "1-2", "1~2"]) {
    const { dataSets } = await json("inspect", "small.ms", "--channels", channels, "--spectral-windows", "0-1");
    const { windows } = dataSets[0].maps[0];
    expect(new Set(windows.map((each) => `${each.spectralWindow}: ${each.channels}`))).toEqual(
      new Set(["0: 1,2", "1: 1,2"]),
    );
  }
});

test("two maps in one file are two scans", async () => {
  const scans = async (...flags: string[]) =>
    (await json("reduce", "scan.mir", ...flags)).antennas.map(({ antenna, map }) => `${antenna}.${map}`);
  expect(await scans()).toEqual(["3.1", "4.1", "3.2"]);
  expect(await scans("--antenna", "3")).toEqual(["3.1", "3.2"]);
  expect(await scans("--map", "2")).toEqual(["3.2"]);
  expect((await holofocus("reduce", "scan.mir")).stdout).toMatch(
    /Map 1, observed .* 00:00 UTC[\s\S]*Map 2, observed .* 02:08 UTC/,
  );
  expect((await holofocus("reduce", "scan.mir", "--map", "3")).stderr).toMatch(/no antenna has so many maps/);
  expect((await holofocus("compare", "scan.mir", "scan.mir")).stderr).toMatch(/2 maps of one antenna.*--map/);
});

test("inspect says who scanned and what was left out", async () => {
  const { code, stdout } = await holofocus("inspect", "small.ms");
  expect(code).toBe(0);
  expect(stdout).toMatch(/MeasurementSet of EVLA[\s\S]*Left out.*RL, LR[\s\S]*ea02 +1 +vla .* ea01 ea03/);
  expect((await json("inspect", "small.ms")).dataSets[0].maps).toMatchObject([{ antenna: "ea02" }]);
});

test("an unknown telescope's antenna is asked for its dish, and not taken for CARMA's of that number", () => {
  const files = writeMiriad(raster([3]), { channels: 2, telescope: "ELSEWHERE" });
  expect(reduceRun(files).antennas).toMatchObject([{ status: "failed", needs: { missing: [{ key: "dish" }] } }]);
  expect(reduceRun(files, { dish: "ovro" }).antennas).toMatchObject([{ status: "done", telescope: "ELSEWHERE" }]);
});
