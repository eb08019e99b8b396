import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "./command.ts";

const { cwd, holofocus } = workspace();
const SMALL = ["--grid-size", "17", "--references", "1,2"];
const read = (path: string) => readFileSync(join(cwd, path), "utf8");

test("the truth that flags choose comes back from a reduction", async () => {
  await holofocus("simulate", "a.tar.gz", ...SMALL, "--frequencies", "95", "--secondary-offset-mm", "-1,0.5,0.8");
  const { warnings, antennas } = JSON.parse((await holofocus("reduce", "a.tar.gz", "--json")).stdout);
  expect(warnings).toEqual([]);
  const offset = { x: expect.closeTo(-1, 1), y: expect.closeTo(0.5, 1), z: expect.closeTo(0.8, 1) };
  expect(antennas).toMatchObject([{ telescope: "Simulated", options: { dish: "ovro" }, secondaryOffsetMm: offset }]);
});

test("truth.json gives the same run again, and a run is replaced only by --force", async () => {
  await holofocus("simulate", "b", "--example", ...SMALL, "--frequencies", "95,96", "--bump", "1,2,100,1.5");
  expect(JSON.parse(read("b/truth.json")).bumps).toEqual([{ xM: 1, yM: 2, heightUm: 100, sizeM: 1.5 }]);
  const window = read("b/ant3.window2.csv");
  await holofocus("simulate", "c", "--truth", "b/truth.json");
  expect(read("c/ant3.window2.csv")).toBe(window);

  const another = ["simulate", "b", ...SMALL, "--frequencies", "95", "--antenna", "4"];
  expect(await holofocus(...another)).toMatchObject({ code: 1, stderr: expect.stringContaining("--force") });
  expect(read("b/ant3.window2.csv")).toBe(window);
  writeFileSync(join(cwd, "b/notes.txt"), "mine");
  await holofocus(...another, "--force");
  expect(readdirSync(join(cwd, "b")).sort()).toEqual([
    "ant4.txt",
    "ant4.window1.csv",
    "notes.txt",
    "run.json",
    "truth.json",
  ]);
});

test("a fault in a truth file is named by key and line", async () => {
  writeFileSync(join(cwd, "bad.json"), '{\n"roughness": 30\n}');
  const { code, stderr } = await holofocus("simulate", "d", "--truth", "bad.json");
  expect(code).toBe(1);
  expect(stderr).toContain('bad.json, line 2: unknown key "roughness"');
});

test("the example gives each antenna of an array its own offset, on any kind of scan", async () => {
  const flags = ["--example", ...SMALL, "--frequencies", "95", "--antennas", "3,DV12", "--scan", "spiral"];
  const { stdout } = await holofocus("simulate", "array", ...flags);
  const [first, second] = JSON.parse(read("array/truth.json")).antennas;
  expect(first.secondaryOffsetMm).not.toEqual(second.secondaryOffsetMm);
  expect(stdout).toContain("antennas 3, DV12");
  expect(read("array/antDV12.window1.csv")).toMatch(/^time,/);
  const { antennas } = JSON.parse((await holofocus("reduce", "array", "--json")).stdout);
  expect(antennas[1].secondaryOffsetMm.z).toBeCloseTo(second.secondaryOffsetMm.z, 0.5);
});
