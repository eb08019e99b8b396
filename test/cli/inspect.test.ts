import { mkdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { LIMITS } from "../../core/formats/limits.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { workspace } from "./command.ts";

const { cwd, holofocus, json, writeRun } = workspace();
const read = (path: string) => readFileSync(join(cwd, path), "latin1");
const STATED = ["--dish", "ovro", "--frequency", "95", "--antenna", "G2", "--columns", "ant,daz,del,mag,pha"];

beforeAll(() => {
  writeRun("run", { secondaryOffsetMm: { z: -1 } });
  mkdirSync(join(cwd, "site"));
  writeFileSync(join(cwd, "site/scan.dat"), read("run/ant3.window1.csv").replace(/.*\n/, "").replaceAll(",", " "));
  writeFileSync(join(cwd, "site/photo.png"), "");
  // Too large to be read, and no data: a run beside it must not suffer for it.
  writeFileSync(join(cwd, "site/correlator.raw"), "");
  truncateSync(join(cwd, "site/correlator.raw"), LIMITS.uploadBytes + 1);
});

test("inspect tells what was understood, and draws the scan's path", async () => {
  const { code, stdout } = await holofocus("inspect", "run", "--out", "out");
  expect(code).toBe(0);
  expect(stdout).toMatch(/read as pha, unit deg/);
  // Two references, at 17 × 17 points and 18 visits before, between and after the rows.
  expect(stdout).toMatch(new RegExp(`95\\.000 .* grid +${2 * (17 * 17 + 18)} +0 +\\d+ `));
  await holofocus("reduce", "run", "--out", "out", "--no-window-maps");
  expect(read("out/ant3/window1/scan-path.png")).toMatch(/^.PNG/);
  expect((await json("inspect", "run")).antennas[0].windows[0]).not.toHaveProperty("scanPath");
});

test("a bare table is refused with the settings that it lacks, and flags supply them", async () => {
  for (const command of ["inspect", "reduce"]) {
    const { code, stderr } = await holofocus(command, "site/scan.dat");
    expect(code).toBe(1);
    expect(stderr).toMatch(/MISSING.*--columns/s);
    expect(stderr).toMatch(/^ {2}.*scan\.dat: .* needs antenna, .*dish\.$/m);
    expect(stderr).toMatch(/^ {2}dish is the name/m);
  }
  for (const path of ["site/scan.dat", "site"]) {
    const [antenna] = (await json("reduce", path, ...STATED)).antennas;
    expect(antenna).toMatchObject({ antenna: "G2", focus: { correctionMm: { z: expect.closeTo(1, 1) } } });
  }
});

test("a folder with no data is refused with the files that were passed over", async () => {
  mkdirSync(join(cwd, "none"));
  writeFileSync(join(cwd, "none/photo.png"), "");
  expect(await holofocus("reduce", "none")).toMatchObject({ code: 1, stderr: expect.stringContaining("photo.png") });
});

test("dishes lists them all, and one dish's JSON is a description that --dish takes", async () => {
  const { stdout } = await holofocus("dishes");
  for (const id of Object.keys(BUILT_IN_DISHES)) expect(stdout).toMatch(new RegExp(`^ +${id} `, "m"));
  expect((await holofocus("dishes", "OVRO")).stdout).toMatch(/Source +CARMA Memo 50/);
  writeFileSync(join(cwd, "dish.json"), JSON.stringify(await json("dishes", "ovro")));
  expect((await json("reduce", "run", "--dish", "dish.json")).antennas[0].dish).toEqual(BUILT_IN_DISHES.ovro);
  expect(await holofocus("dishes", "ovra")).toMatchObject({ code: 1, stderr: expect.stringContaining("They are") });
});
