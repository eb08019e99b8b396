import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { serve } from "../support/local-service.ts";
import { squarePanelRows } from "../support/panel-rows.ts";
import { workspace } from "./command.ts";

const { cwd, holofocus, json, writeRun } = workspace();
const write = (name: string, content: unknown) =>
  writeFileSync(join(cwd, name), typeof content === "string" ? content : JSON.stringify(content));

const dish = { name: "<Mine>", diameterM: 9, focalLengthM: 3.6, secondaryDiameterM: 0.6, axisToApertureM: 0 };
write("mine.json", dish);
writeRun("run", { dish, antennas: [31], secondaryOffsetMm: { z: 0.8 }, thermalNoise: 0.0002 });
rmSync(join(cwd, "run/run.json"));

test("a telescope is made, used, edited, copied from a run, and deleted", { timeout: 120_000 }, async () => {
  const { url } = await serve({ logLevel: "SILENT" });
  const telescopes = (...args: string[]) => json("telescopes", ...args, "--url", url);
  await telescopes("set", "Hill", "--dish", "mine.json", "--science-frequency", "43");
  const run = await json("upload", "run", "--telescope", "hill", "--antenna", "31", "--url", url);
  expect(run.antennas[0].focus).toMatchObject({
    scienceFrequencyGHz: 43,
    correctionMm: { z: expect.closeTo(-0.8, 1) },
  });

  const edits = ["--conjugate", "--set", "antennas.4.dish=vla", "--set", "scienceFrequencyGHz=null"];
  expect(await telescopes("set", "Hill", ...edits)).toEqual({
    telescope: "Hill",
    dish,
    conjugate: true,
    antennas: { 4: { dish: "vla" } },
  });
  expect((await holofocus("telescopes", "show", "Hill", "--url", url)).stdout).toMatch(/Reverse the phase +Yes/);
  expect(await telescopes("set", "Hill", "--set", "antennas.4.dish=null")).not.toHaveProperty("antennas");

  const [{ id }] = (await (await fetch(`${url}/v1/runs`)).json()).runs;
  expect(await telescopes("set", "Dale", "--from-run", id)).toEqual({
    telescope: "Dale",
    dish,
    scienceFrequencyGHz: 43,
  });
  await telescopes("delete", "Hill");
  expect((await holofocus("telescopes", "--url", url)).stdout).toMatch(/^ +Telescope.*\n +Dale +<Mine>\n$/);
  expect(await holofocus("telescopes", "show", "Hill", "--url", url)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("No telescope"),
  });
});

test("with no service, a telescope's file stands in for it, and run.json still wins", async () => {
  write("hill.json", { telescope: "Hill", dish, conjugate: true, scienceFrequencyGHz: 43 });
  write("run/run.json", { conjugate: false });
  const [{ focus, telescope }] = (await json("reduce", "run", "--telescope-file", "hill.json")).antennas;
  rmSync(join(cwd, "run/run.json"));
  expect(telescope).toBe("Hill");
  expect(focus).toMatchObject({ scienceFrequencyGHz: 43, correctionMm: { z: expect.closeTo(-0.8, 1) } });
});

test("dishes draws a file's dish with the panels of a CSV file, and refuses a bad panel by name", async () => {
  write("panels.csv", ["panel,point,x,y", ...squarePanelRows("west", -4), ...squarePanelRows("east", 1)].join("\n"));
  expect((await holofocus("dishes", "mine.json", "--panels", "panels.csv", "--svg")).code).toBe(0);
  expect(readFileSync(join(cwd, "mine.png")).subarray(1, 4).toString()).toBe("PNG");
  const svg = readFileSync(join(cwd, "mine.svg"), "utf8");
  for (const words of [">west<", ">east<", "2 panels", "6 screws"]) expect(svg).toContain(words);
  expect(svg).not.toContain("<Mine>");
  expect((await json("dishes", "mine.json", "--panels", "panels.csv")).panels.list).toHaveLength(2);
  expect((await holofocus("dishes", "vla", "--panels", "panels.csv", "--json")).stderr).toContain("no usable rim");

  write("panels.csv", ["panel,point,x,y", ...squarePanelRows("west", -1), ...squarePanelRows("east", 1)].join("\n"));
  expect((await holofocus("dishes", "mine.json", "--panels", "panels.csv")).stderr).toMatch(
    /panels\.csv.*east.*west|west.*east/,
  );
});

test("an offset dish whose telescope is misspelt is not trusted as one of CARMA's", async () => {
  const secondary = { eccentricity: 0.3, interfocalDistanceM: 1.3, axisTiltDeg: 40 };
  const offset = {
    ...dish,
    diameterM: 10.4,
    optics: "gregorian",
    secondaryDiameterM: 0,
    apertureOffsetM: 6,
    secondary,
  };
  writeRun("offset", { dish: offset, gridSize: 41, antennas: [1], secondaryOffsetMm: { z: 0.8 } });
  writeRun("ovro", { gridSize: 41, antennas: [1], secondaryOffsetMm: { z: 0.8 } });
  const doubtsOf = async (run: string) => {
    write(`${run}/run.json`, { telescope: "Hil" });
    return (await json("reduce", run)).antennas[0].quality.doubts;
  };
  expect(await doubtsOf("offset")).toContainEqual(expect.stringMatching(/OVRO.*Hil, for which none is stored/));
  expect(await doubtsOf("ovro")).toEqual([]);
});

test("slips in a dish's file are told: a smaller dish's fit region, and a pivot in mm", async () => {
  const reduce = (changes: object, ...flags: string[]) => {
    write("slip.json", { ...dish, ...changes });
    return holofocus("reduce", "run", "--dish", "slip.json", ...flags);
  };
  const { fitRegion } = await json("dishes", "sma");
  expect((await reduce({ fitRegion })).stdout).toContain("Only the inner 5.75 m of this 9 m dish");
  expect((await reduce({ fitRegion: { outerRadiusM: 4.3 } }, "--science-frequency", "0.8")).stdout).toMatch(
    /^(?!.*Only the inner).*Gain at 0\.8/s,
  );
  const { stdout, stderr } = await reduce({ actuators: { pivotM: { z: 600 } } });
  expect(stdout + stderr).toMatch(/Give\s+the\s+pivot\s+in\s+metres/);
});

test("an offset dish is not told to remove a ripple that cannot be removed", async () => {
  writeRun("meerkat", { dish: "meerkat", antennas: [1], frequenciesGHz: [14] });
  const [{ warnings }] = (await json("reduce", "meerkat")).antennas;
  expect(warnings).toContainEqual(expect.stringContaining("Set removeDiffraction to false"));
});
