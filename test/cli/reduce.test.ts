import { existsSync, readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { LIMITS } from "../../core/formats/limits.ts";
import { focusRecommendationSchema } from "../../core/results/focus-recommendation.ts";
import { antennaSchema } from "../../functions/api/schemas/antenna.ts";
import { zipOf } from "../formats/archives.ts";
import { MAIN, run, workspace } from "./command.ts";

const { cwd, holofocus, json, writeRun } = workspace();
const RUN = "c3_2008aug11.holo";
const reduceJson = (...args: string[]) => json("reduce", ...args);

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
  antennaSchema.omit({ runId: true, revision: true, tracking: true }).parse(antenna);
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
  const unnamed = (result: object) =>
    JSON.parse(JSON.stringify(result, (key, value) => (key === "inputs" || key === "files" ? [] : value)));
  expect(unnamed(untidy)).toEqual(unnamed(antenna));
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

test("--set changes one key of run.json's transmitter, and --transmitter replaces all of it", async () => {
  writeRun("tower", { frequenciesGHz: [95], transmitter: { rangeM: 1e7, refocusMm: 0.3 } });
  const used = async (flags: string) =>
    (await reduceJson("tower", ...flags.split(" "))).antennas[0].options.transmitter;
  expect(await used("--set transmitter.rangeM=2e7")).toEqual({ rangeM: 2e7, refocusMm: 0.3 });
  expect(await used("--transmitter 2e7")).toEqual({ rangeM: 2e7 });
  expect(await used("--transmitter 2e7 --set transmitter.refocusMm=0.1")).toEqual({ rangeM: 2e7, refocusMm: 0.1 });
});

test("every key of run.json has a flag, and flags win over --set, --settings and run.json in turn", async () => {
  writeFileSync(join(cwd, "site.json"), JSON.stringify({ elevationDeg: 10, conjugate: true, notes: "From a file" }));
  const flags = [
    "--settings site.json --set elevationDeg=20 --set antennas.3.fitRegion.innerRadiusM=1 --set offsets=mount",
    "--offsets azel --no-conjugate --flip-azimuth --no-flip-elevation --no-self-calibrate --transmitter 1e7,0,5",
    "--secondary-position-mm 1,2,3 --source 180,20 --step-arcmin 1 --frequency 95 --columns ant,daz,del,mag,pha",
    "--label Mine --observed-at 2020-01-02T03:04Z --telescope Here --exclude-antennas DV1",
  ].flatMap((line) => line.split(" "));
  const report = await reduceJson(RUN, ...flags);
  expect(report).toMatchObject({ label: "Mine", notes: "From a file", observedTime: "2020-01-02T03:04:00Z" });
  expect(report.antennas[0].telescope).toBe("Here");
  expect(report.antennas[0].options).toEqual({
    ...{ elevationDeg: 20, offsets: "azel", fitRegion: { innerRadiusM: 1 }, selfCalibrate: false },
    ...{ conjugate: false, flipAzimuth: true, flipElevation: false, stepArcmin: 1, frequencyGHz: 95 },
    transmitter: { rangeM: 1e7, refocusMm: 0, rangeUncertaintyM: 5 },
    secondaryPositionMm: { x: 1, y: 2, z: 3 },
    source: { azimuthDeg: 180, elevationDeg: 20 },
    columns: ["ant", "daz", "del", "mag", "pha"],
  });
});

test("prints corrections and not offsets, the best position, and with --details the Zernike terms", async () => {
  const { stdout } = await holofocus("reduce", RUN, "--secondary-position-mm", "0,0,10", "--details");
  expect(stdout).toMatch(/^ +z +\+(1\.0|0\.9)\d+ ± \S+ +\+(11\.0|10\.9)\d .* adjust$/m);
  expect(stdout).not.toMatch(/Offset|Eq\. ?\d/);
  // A secondary that is too near the primary advances the centre, and Z4 is positive at the rim.
  expect(stdout).toMatch(/Zernike terms +−\d+.* Z4, defocus/i);
  expect(stdout).toMatch(/Self-calibration +(removed|not applied)/);
  expect(stdout).toContain("Noll");
});

test("--out writes every export, and leaves nothing of an earlier reduction to mislead", async () => {
  const read = (path: string) => readFileSync(join(cwd, "out", path), "latin1");
  writeRun("sma", { dish: "sma", frequenciesGHz: [230] });
  await holofocus("reduce", "sma", "--out", "out", "--set", 'flags=[{"lines":[30,30]}]');
  expect(read("ant3/window1/flags.png")).toMatch(/^.PNG/);
  expect((await holofocus("reduce", "sma", "--out", "out")).code).toBe(0);
  expect(existsSync(join(cwd, "out/ant3/window1/flags.png"))).toBe(false);
  for (const png of ["surface", "efficiency", "panels", "window1/beam-phase", "window1/central-pointings"]) {
    expect(read(`ant3/${png}.png`)).toMatch(/^.PNG/);
  }
  expect(read("ant3/work-sheet.html")).toContain("<html");
  expect(existsSync(join(cwd, "out/ant3/surface.svg"))).toBe(false);
  expect(read("ant3/noise.fits")).toMatch(/^SIMPLE {2}=/);
  expect(read("ant3/panels.csv")).toContain("moveUm");
  expect(read("summary.csv")).toContain("correctionZMm");
  expect(read("report.html")).toContain("data:image/png");
  expect(JSON.parse(read("result.json")).antennas[0].panels.panels).toHaveLength(72);

  writeFileSync(join(cwd, "out/ant3/my notes.csv"), "mine");
  await holofocus("reduce", RUN, "--out", "out", "--no-window-maps");
  expect(JSON.parse(read("ant3/surface.json")).xM.at(-1)).toBeGreaterThan(5);
  expect(
    ["panels.csv", "work-sheet.html", "window1/surface.png"].filter((path) => existsSync(join(cwd, "out/ant3", path))),
  ).toEqual([]);
  expect(read("ant3/my notes.csv")).toBe("mine");
});

test("--range-um changes the surface map, in the report too, and leaves the noise and path maps", async () => {
  await holofocus("reduce", RUN, "--out", "usual", "--no-window-maps");
  await holofocus("reduce", RUN, "--out", "narrow", "--no-window-maps", "--range-um", "7");
  const report = (folder: string) => readFileSync(join(cwd, folder, "report.html"), "utf8");
  const png = (folder: string, kind: string) => readFileSync(join(cwd, folder, `ant3/${kind}.png`), "base64");
  expect(["surface", "noise", "path"].filter((kind) => png("usual", kind) !== png("narrow", kind))).toEqual([
    "surface",
  ]);
  expect(report("narrow") === report("usual")).toBe(false);
});

test("--svg, --no-titles and --pitch-mm reach the figures and the work sheet", async () => {
  writeRun("panel", { dish: "sma", frequenciesGHz: [230], gridSize: 25, panelScrewsUm: { "2-3": [80, 80, 80, 80] } });
  const flags = ["panel", "--no-window-maps", "--svg", "--label", "Tuesday", "--out"];
  await holofocus("reduce", ...flags, "titled");
  await holofocus("reduce", ...flags, "bare", "--no-titles", "--pitch-mm", "0.5");
  const read = (path: string) => readFileSync(join(cwd, path), "utf8");
  for (const name of ["surface", "efficiency", "panels"]) {
    const [titled, bare] = ["titled", "bare"].map((out) =>
      /<svg[^>]* height="([\d.]+)/.exec(read(`${out}/ant3/${name}.svg`)),
    );
    expect(Number(bare?.[1])).toBeLessThan(Number(titled?.[1]));
  }
  expect(["titled", "bare"].map((out) => /turns/.test(read(`${out}/ant3/work-sheet.html`)))).toEqual([false, true]);
});

test("one failed antenna gives the others' results and exit code 3", async () => {
  writeRun("pair", {});
  symlinkSync(join(cwd, "pair/ant3.window1.csv"), join(cwd, "pair/ant4.window1.csv"));
  symlinkSync(join(cwd, "pair"), join(cwd, "pair/loop"));
  const { code, stdout, stderr } = await holofocus("reduce", "-q", "pair");
  expect(code).toBe(3);
  expect(stdout).toContain("Antenna 3");
  expect(stderr).toMatch(/^holofocus: antenna 4 failed: ant4\.txt is missing.*\n.* --frequency GHZ\n$/s);
});

test("bad input gives exit code 1 and its cause, and bad usage 2", async () => {
  writeRun("broken", {});
  writeFileSync(join(cwd, "broken/ant3.window1.csv"), "ant,daz,del,mag,pha\n1,0,0,one,0\n");
  writeFileSync(join(cwd, "huge.zip"), "");
  truncateSync(join(cwd, "huge.zip"), LIMITS.uploadBytes + 1);
  const cases: [string[], number, RegExp][] = [
    [["nowhere"], 1, /nowhere: there is no such folder/],
    [["broken"], 1, /ant3\.window1\.csv, line 2: mag is "one"/],
    [["huge.zip"], 1, /larger than the limit/],
    [[RUN, "--dish", "ovra"], 1, /not a built-in dish/],
    [[RUN, "--antenna", "4,5"], 1, /antenna 4 is not in this run, which has antenna 3/],
    [[RUN, "--set", "colour=red"], 1, /no key colour/],
    [[RUN, "--antenna", "../x"], 2, /not an antenna's number or name/],
    [[RUN, "--screw-unit", "turns"], 2, /needs --pitch-mm/],
    [[RUN, "--science-frequency", "high"], 2, /not a number/],
  ];
  for (const [args, code, cause] of cases) {
    const outcome = await holofocus("reduce", ...args);
    expect(outcome).toEqual({ code, stdout: "", stderr: expect.stringMatching(cause) });
    expect(outcome.stderr).not.toMatch(/^\s+at /m);
  }
});
