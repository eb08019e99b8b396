import { existsSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { runSettingsSchema } from "../../core/settings.ts";
import { run } from "../cli/command.ts";
import { temporaryFolder } from "../support/local-service.ts";
import { codeBlocks, PAGES, PROJECT } from "./pages.ts";
import { numbersIn, runPage } from "./run-page.ts";

/** The numbers on the first printed line that begins with these words. */
const numbersAfter = (words: string, printed: string) =>
  numbersIn(new RegExp(`^\\s*${words} (.*)$`, "m").exec(printed)?.[1] ?? "");

/** Values and their uncertainties alternate. */
function expectWithin3Sigma(measured: number[], truths: number[]) {
  truths.forEach((truth, index) => {
    // Both are printed to 0.01 mm.
    expect(Math.abs(measured[2 * index] - truth)).toBeLessThan(3 * measured[2 * index + 1] + 0.015);
  });
}

const corrections = (printed: string) => ["x", "y", "z"].flatMap((axis) => numbersAfter(axis, printed).slice(0, 2));

test("the README's first reduction finds the simulated offset", async () => {
  const { printed, cwd } = await runPage("README.md");
  expectWithin3Sigma(corrections(printed[0]), [0.5, -0.3, 0.7]);
  expect(existsSync(join(cwd, "results/report.html"))).toBe(true);
});

test("a MeasurementSet gives the same focus as the tables extracted from it", async () => {
  const cwd = temporaryFolder();
  await run("tar", ["xzf", join(PROJECT, "test/fixtures/small.ms.tar.gz")], { cwd });
  renameSync(join(cwd, "small.ms"), join(cwd, "night.ms"));
  const [whole, chosen, extracted] = (await runPage("docs/measurement-sets.md", cwd)).printed;
  expect(chosen).toMatch(/Windows +1 of 1 used\n +References +1 of 1 used/);
  expect(corrections(whole)).toHaveLength(6);
  expect(corrections(extracted)).toEqual(corrections(whole));
});

test("a dish of one's own is drawn and reduced, and takes a list of panels", async () => {
  const { printed, cwd } = await runPage("docs/dishes.md");
  expect(existsSync(join(cwd, "dish.png"))).toBe(true);
  expectWithin3Sigma(corrections(printed[1]), [0, 0, -1]);
  expect(printed.join("")).not.toContain("no usable rim");
  expect(JSON.parse(readFileSync(join(cwd, "panelled.json"), "utf8")).panels.list).toMatchObject([{ name: "A" }]);
});

test("a known move shows a reversed phase, and the setting mends it", async () => {
  const { printed } = await runPage("docs/signs.md");
  expectWithin3Sigma(numbersAfter("Secondary moved", printed[2]), [0.5, 0.5, -0.5]);
  expectWithin3Sigma(numbersAfter("Secondary moved", printed[3]), [0.5, 0.5, 0.5]);
});

test("one round of setting undoes the simulated screws' errors, and leaves no work", async () => {
  const { cwd } = await runPage("docs/panels.md");
  const read = (path: string) => JSON.parse(readFileSync(join(cwd, path), "utf8"));
  const errors = Object.entries<number[]>(read("rough.json").panelScrewsUm);
  const undone = errors.map(([panel, screwsUm]) => [panel, screwsUm.map((um) => expect.closeTo(-um, -1))]);
  expect(read("round1/work-sheet.json").screwMovesUm).toEqual(Object.fromEntries(undone));
  expect(read("round2/work-sheet.json").screwMovesUm).toEqual({});
});

test("the nightly job moves the mirror once, although it is run twice", async () => {
  const { printed, json } = await runPage("docs/observatory.md");
  expect(printed.join("").match(/^Move antenna/gm)).toHaveLength(1);
  expect((await json("/v1/antennas/3/moves")).moves).toMatchObject([{ moveMm: { x: 0, y: 0, z: 0.6 } }]);
});

test("the API's examples post a run, read its verdict, record a move and reduce it again", async () => {
  const { printed, json } = await runPage("docs/api.md");
  expect(printed[0]).toMatch(/Move the secondary 0\.[67]\d ± 0\.0\d mm away from the primary/);
  expect((await json("/v1/antennas/3/moves")).moves).toMatchObject([{ moveMm: { x: 0, y: 0, z: 0.7 } }]);
  expect(JSON.parse(printed[1])).toMatchObject({ status: "done", revision: 2 });
});

test("the library's example finds the simulated offset", async () => {
  const [{ code }] = codeBlocks("docs/library.md");
  const source = code.replace('"holofocus"', JSON.stringify(pathToFileURL(join(PROJECT, "core/index.ts"))));
  const { stdout } = await run(process.execPath, ["--input-type=module", "-e", source], { cwd: PROJECT });
  expect(stdout).toMatch(/^Move the secondary 0\.(70|69)\d? ± \S+ mm away from the primary/);
});

test("every example of settings is valid", () => {
  const examples = PAGES.flatMap(codeBlocks).filter(({ language }) => language === "json");
  expect(examples).not.toEqual([]);
  for (const { code } of examples) runSettingsSchema.parse(JSON.parse(code));
});
