import { existsSync, readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { LIMITS } from "../../core/formats/limits.ts";
import { focusRecommendationSchema } from "../../core/results/focus-recommendation.ts";
import { antennaSchema } from "../../functions/api/schemas/antenna.ts";
import { zipOf } from "../formats/archives.ts";
import { MAIN, run, workspace } from "./command.ts";

const { cwd, holofocus, writeRun } = workspace();
const RUN = "c3_2008aug11.holo";
const reduceJson = async (...args: string[]) => JSON.parse((await holofocus("reduce", "--json", ...args)).stdout);

beforeAll(() => writeRun(RUN, { secondaryOffsetMm: { z: -1 }, frequenciesGHz: [95, 96], label: "A\x1b[2J run" }));

test("prints the correction in words on stdout, and progress on stderr, loading nothing to draw or serve", async () => {
  const hook = `import { registerHooks } from "node:module";
    registerHooks({ load: (url, context, next) => (console.error("loaded", url), next(url, context)) });`;
  const args = ["--import", `data:text/javascript,${encodeURIComponent(hook)}`, MAIN, "reduce", RUN];
  const { code, stdout, stderr } = await run(process.execPath, args, { cwd });
  expect(code).toBe(0);
  expect(stdout).toMatch(/Move the secondary (1\.0|0\.9)\d+ ± 0\.\d+ mm away from the primary/);
  expect(stdout).toMatch(/^A \[2J run, observed 2008-08-11$/m);
  expect(stderr).toContain("window 2 (2 of 2)");
  expect(stderr).toContain("node_modules/commander/");
  expect(stderr).not.toMatch(/node_modules\/(sharp|fontkit|hono|@hono|@aws|piscina|tar-stream|yauzl)/);
});

test("--json has the API's fields and the focus, and an untidy zip gives the same numbers as the folder", async () => {
  const [antenna] = (await reduceJson(RUN)).antennas;
  antennaSchema.omit({ runId: true, revision: true }).parse(antenna);
  expect(focusRecommendationSchema.parse(antenna.focus).action.z).toBe("adjust");
  expect(antenna.focus.correctionMm.z).toBeCloseTo(1, 1);

  const saved = readdirSync(join(cwd, RUN)).map((name) => {
    const text = readFileSync(join(cwd, RUN, name), "utf8");
    const spreadsheet = name.endsWith(".csv") ? text.replaceAll(",", ";").replaceAll(".", ",") : text;
    const bytes = Buffer.from(`\ufeff${spreadsheet.replaceAll("\n", "\r\n")}`, "utf16le");
    return { name: `night/${RUN}/${name.toUpperCase()}`, bytes };
  });
  writeFileSync(join(cwd, "untidy.zip"), zipOf(saved));
  const [untidy] = (await reduceJson("untidy.zip")).antennas;
  expect({ ...untidy, inputs: [] }).toEqual({ ...antenna, inputs: [] });
});

test("flags reach the reduction", async () => {
  const dish = { name: "Mine", diameterM: 10.4, secondaryDiameterM: 0.61, focalLengthM: 4.1, axisToApertureM: 4 };
  writeFileSync(join(cwd, "dish.json"), JSON.stringify(dish));
  const flags = "--dish dish.json --exclude-windows 2 --exclude-references 1 --keep-references 2 --fit-region 1,4.5";
  const [antenna] = (await reduceJson(RUN, ...flags.split(" "), "--no-remove-diffraction", "--science-frequency=345"))
    .antennas;
  expect(antenna.options).toEqual({
    dish,
    excludeWindows: [2],
    excludeReferences: [1],
    keepReferences: [2],
    fitRegion: { innerRadiusM: 1, outerRadiusM: 4.5 },
    removeDiffraction: false,
  });
  expect(antenna).toMatchObject({ excludedReferences: [1], focus: { scienceFrequencyGHz: 345 } });
});

test("--out writes every export, and leaves nothing of an earlier reduction to mislead", async () => {
  const read = (path: string) => readFileSync(join(cwd, "out", path), "latin1");
  writeRun("sma", { dish: "sma", frequenciesGHz: [230] });
  expect((await holofocus("reduce", "sma", "--out", "out")).code).toBe(0);
  for (const png of ["surface", "efficiency", "panels", "window1/beam-phase", "window1/central-pointings"]) {
    expect(read(`ant3/${png}.png`)).toMatch(/^.PNG/);
  }
  expect(read("ant3/noise.fits")).toMatch(/^SIMPLE {2}=/);
  expect(read("ant3/panels.csv")).toContain("moveUm");
  expect(read("summary.csv")).toContain("correctionZMm");
  expect(read("report.html")).toContain("data:image/png");
  expect(JSON.parse(read("result.json")).antennas[0].panels.panels).toHaveLength(72);

  writeFileSync(join(cwd, "out/ant3/my notes.csv"), "mine");
  await holofocus("reduce", RUN, "--out", "out", "--no-window-maps");
  expect(JSON.parse(read("ant3/surface.json")).xM.at(-1)).toBeGreaterThan(5);
  expect(["panels.csv", "window1/surface.png"].filter((path) => existsSync(join(cwd, "out/ant3", path)))).toEqual([]);
  expect(read("ant3/my notes.csv")).toBe("mine");
});

test("--range-um changes the surface map, in the report too, and leaves the noise and path maps", async () => {
  await holofocus("reduce", RUN, "--out", "usual", "--no-window-maps");
  await holofocus("reduce", RUN, "--out", "narrow", "--no-window-maps", "--range-um", "7");
  const png = (folder: string, kind: string) => readFileSync(join(cwd, folder, `ant3/${kind}.png`), "base64");
  expect(["surface", "noise", "path"].filter((kind) => png("usual", kind) !== png("narrow", kind))).toEqual([
    "surface",
  ]);
  expect(readFileSync(join(cwd, "narrow/report.html"), "utf8").includes(png("narrow", "surface"))).toBe(true);
});

test("one failed antenna gives the others' results and exit code 3", async () => {
  writeRun("pair", {});
  symlinkSync(join(cwd, "pair/ant3.window1.csv"), join(cwd, "pair/ant4.window1.csv"));
  symlinkSync(join(cwd, "pair"), join(cwd, "pair/loop"));
  const { code, stdout, stderr } = await holofocus("reduce", "-q", "pair");
  expect(code).toBe(3);
  expect(stdout).toContain("Antenna 3");
  expect(stderr).toMatch(/^holofocus: antenna 4 failed: ant4\.txt is missing.*\n$/);
});

test("bad input gives exit code 1 and its cause, and bad usage 2", async () => {
  writeRun("broken", {});
  writeFileSync(join(cwd, "broken/ant3.window1.csv"), "ant,daz,del,mag,pha\n1,0,0,one,0\n");
  writeFileSync(join(cwd, "huge.tar"), "");
  truncateSync(join(cwd, "huge.tar"), LIMITS.uploadBytes + 1);
  const cases: [string[], number, RegExp][] = [
    [["nowhere"], 1, /nowhere: there is no such folder/],
    [["broken"], 1, /ant3\.window1\.csv, line 2: mag is "one"/],
    [["huge.tar"], 1, /larger than the limit/],
    [[RUN, "--dish", "ovra"], 1, /not a built-in dish/],
    [[RUN, "--science-frequency", "high"], 2, /not a number/],
  ];
  for (const [args, code, cause] of cases) {
    const outcome = await holofocus("reduce", ...args);
    expect(outcome).toEqual({ code, stdout: "", stderr: expect.stringMatching(cause) });
    expect(outcome.stderr).not.toMatch(/^\s+at /m);
  }
});
