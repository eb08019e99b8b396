import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { workspace } from "./command.ts";

const { cwd, holofocus, json, writeRun } = workspace();

beforeAll(() => {
  const antennas = [
    { antenna: 3, secondaryOffsetMm: { z: -1 } },
    4,
    { antenna: "DV12", secondaryOffsetMm: { z: 0.8 } },
  ];
  writeRun("night", { antennas, dish: "ovro" });
});

test("many antennas are one table of corrections, with a count of those to adjust", async () => {
  const { stdout } = await holofocus("reduce", "night");
  expect(stdout).toContain("3 antennas, 2 to adjust");
  expect(stdout).toMatch(/^ +3 +Adjust z .* \+(1\.0|0\.9)\d+ ±/m);
  expect(stdout).toMatch(/^ +4 +Leave /m);
  expect(stdout).toMatch(/^ +DV12 +Adjust z .* −0\.[78]\d+ ±/m);
  expect(stdout).not.toContain("Illumination");
  expect((await holofocus("reduce", "night", "--details")).stdout.match(/Illumination/g)).toHaveLength(3);
});

test("a warning that antennas share is given once", async () => {
  writeRun("adrift", { antennas: [3, 4], centralPointings: false });
  const { stdout } = await holofocus("reduce", "adrift");
  expect(stdout.match(/^.*not calibrated.*$/gm)).toEqual([expect.stringContaining("for antennas 3, 4:")]);
});

test("--antenna reduces one, by its name in any case, and prints it in full", async () => {
  const { stdout, stderr } = await holofocus("reduce", "night", "--antenna", "dv12");
  expect(stdout).toMatch(/Antenna DV12 .*toward the primary/s);
  expect(stderr).toBe("Reducing antenna DV12, window 1 (1 of 1)\n");
});

test("threads give the same numbers and files, and tell of a file that cannot be written", async () => {
  const flags = ["reduce", "night", "--antenna", "3,DV12", "--no-window-maps", "--out"];
  const threaded = await holofocus(...flags, "two", "--workers", "2", "--json");
  expect(threaded.stderr).toMatch(/Reducing \(2 of 2 antennas\).*Drawing \(2 of 2 antennas\)/s);
  expect(JSON.parse(threaded.stdout)).toEqual(await json(...flags, "one", "--workers", "1"));
  const [one, two] = ["one", "two"].map((out) => readdirSync(join(cwd, out), { recursive: true }).sort());
  expect(two).toEqual(one);

  mkdirSync(join(cwd, "blocked"));
  writeFileSync(join(cwd, "blocked/ant3"), "");
  const blocked = await holofocus(...flags, "blocked", "--workers", "2", "--quiet");
  expect(blocked).toMatchObject({ code: 1, stderr: expect.stringMatching(/^holofocus: .*blocked\/ant3.*\n$/) });
  expect(readdirSync(join(cwd, "blocked"))).toContain("report.html");
  // The other thread is left to finish.
  expect(readdirSync(join(cwd, "blocked/antDV12")).sort()).toEqual(readdirSync(join(cwd, "two/antDV12")).sort());
});

test("a scan far below the default science frequency says so, and how to change it", async () => {
  writeRun("centimetre", { dish: "vla", frequenciesGHz: [26] });
  const text = async (...words: string[]) => (await holofocus("reduce", ...words)).stdout.replace(/\s+/g, " ");
  expect(await text("centimetre")).toMatch(/judged at 230 GHz, the default.* made at 26 GHz.* --science-frequency/);
  expect(await text("centimetre", "--science-frequency", "43")).not.toContain("the default");
  expect(await text("night", "--antenna", "4")).not.toContain("the default");
});
