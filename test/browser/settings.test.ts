import { expect, test } from "vitest";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { ADVICE, chooseFiles, click, expectText, fillSettings, numbersIn, TRUTH, useChromium } from "./harness.ts";

const { open } = useChromium();

const withoutRunJson = (truth: Parameters<typeof simulateRun>[0]) =>
  Object.fromEntries(
    simulateRun({ ...TRUTH, ...truth }).flatMap(({ name, bytes }) => (name === "run.json" ? [] : [[name, bytes]])),
  );

test("reducing again leaves data out and restores it, and the first result stays in reach", async () => {
  const { page, post } = await open({ refusals: [409] });
  await page.goto(`/runs/${await post({ references: ["ea01", "ea02", 5] })}/antennas/3`);
  const reduceWith = async (choices: Record<string, string>) => {
    await click(page, "link", "Reduce again");
    for (const [name, choice] of Object.entries(choices))
      await page.getByRole("radiogroup", { name }).getByLabel(choice).check();
    await fillSettings(page.locator("form"), "Method", { "Outer radius": "4.5", "Self-calibrate": "No" });
    await click(page, "button", "Reduce antenna 3 again");
    await page.getByRole("region", { name: "Recommendation" }).waitFor();
  };
  const [references, windows] = ["References", "Windows"].map((name) => page.getByRole("table", { name }));

  await reduceWith({ "Reference ea02": "Leave out", "Window 1": "Leave out" });
  await expectText(references, /^ea02\t.*Left out/m);
  await expectText(windows, /^1\t.*Left out/m);
  await expectText(page.locator("main"), /Self-calibration was not applied.*to 4\.50 m from the centre/s);

  await reduceWith({ "Reference ea02": "Auto" });
  await expectText(references, /^ea02\t.*Used/m);
  await expectText(windows, /^1\t.*Left out/m);

  await click(page, "link", "Revision 1");
  await expectText(page.locator("main"), "This is an earlier result, revision 1 of 3");
  await expectText(windows, /^1\t.*Used/m);
});

test("a bare table asks for what it lacks, and the run's page then says how it was read", async () => {
  const { page, requests } = await open();
  const files = withoutRunJson({ scan: "rows", frequenciesGHz: [95], references: [1] });
  const table = Object.entries(files).find(([name]) => name.endsWith(".csv"))?.[1] ?? Buffer.of();
  await page.goto("/");
  await chooseFiles(page, { "beacon.csv": table });
  await expectText(page.locator("main"), /beacon\.csv.*This run needs more settings/s);
  await expectText(page.locator("label.needed"), /Frequency \(GHz\)\s+Needed/);

  const form = page.locator("form");
  await fillSettings(form, "Files", { Frequency: "95" });
  await fillSettings(form, "Telescope and antennas", { "Antenna under test": "Main" });
  await fillSettings(form, "Dish", { Dish: "ovro" });
  await click(page, "button", "Reduce the run again");
  await expectText(page.getByRole("row", { name: "Antenna Main" }), ADVICE);
  expect(requests.filter((request) => /^POST .*\/v1\/(runs|uploads)\?/.test(request))).toHaveLength(1);

  const scan = page.getByRole("table", { name: "The scan, as it was understood" }).locator("tbody tr");
  await expectText(scan, /Off a grid\t95\.00/);
  const [, , used, dropped] = await numbersIn(scan);
  expect(used + dropped).toBe(String(Buffer.from(table)).match(/^[\d-].*,/gm)?.length);
  await expectText(page.getByRole("table", { name: "Columns" }), /^daz\t.*arcmin/m);
  await page.getByRole("img", { name: "The scan’s path" }).waitFor();
});

test("a prime-focus dish and its transmitter are described at the upload", async () => {
  const { page } = await open();
  const dish = { name: "Mine", diameterM: 6, focalLengthM: 2.5, secondaryDiameterM: 0.4, axisToApertureM: 0 };
  const transmitter = { rangeM: 400, refocusMm: 18 };
  await page.goto("/");
  await click(page, "button", "Add settings");
  const form = page.getByRole("form", { name: "Settings" });
  await fillSettings(form, "Label and date", { Label: "On the tower" });
  await fillSettings(form, "Dish", {
    Dish: "Describe a dish…",
    "Dish’s name": dish.name,
    Diameter: "6",
    "focal length": "2.5",
    "Central blockage": "0.4",
    "Elevation axis": "0",
    Optics: "Prime focus",
  });
  await fillSettings(form, "Transmitter", { "Range (m)": "400", Refocus: "18" });
  await chooseFiles(page, withoutRunJson({ dish: { ...dish, optics: "prime-focus" }, transmitter }));
  await expectText(page.getByRole("row", { name: "Antenna 3" }), /Move the feed 0\.(7[5-9]|8[0-5])\d? .* away from/);
  await expectText(page.getByRole("heading", { level: 1 }), "On the tower");
});

test("one antenna gets a sign of its own and another is left out, and later changes keep both", async () => {
  const { page, post } = await open({ refusals: [409] });
  const id = await post({ antennas: [3, 4, 6] });
  const row = (antenna: number) => page.getByRole("row", { name: `Antenna ${antenna}` }).filter({ hasText: "±" });
  const REVERSED = /0\.(7[5-9]|8[0-5])\d? ± 0\.\d+ mm toward the primary/;
  const form = page.locator("form");
  await page.goto(`/runs/${id}/reduce`);
  await fillSettings(form, "Telescope and antennas", { "Antennas to leave out": "6" });
  await fillSettings(form, "Single antennas", { "number or name": "4" });
  await click(page, "button", "Add its settings");
  await fillSettings(page.getByRole("region", { name: "antenna 4" }), "Signs", { "Reverse the phase": "Yes" });
  await click(page, "button", "Reduce the run again");
  await expectText(row(4), REVERSED);
  await expectText(row(3), ADVICE);
  expect(await page.locator(".tile").count()).toBe(2);

  // What is set on an antenna's own page wins over that, and outlasts a change to the whole run.
  await page.goto(`/runs/${id}/antennas/4/reduce`);
  await fillSettings(form, "Signs", { "Reverse the phase": "No" });
  await click(page, "button", "Reduce antenna 4 again");
  await expectText(page.getByRole("region", { name: "Recommendation" }), ADVICE);
  await page.goto(`/runs/${id}/reduce`);
  await fillSettings(form, "Signs", { "Reverse the phase": "Yes" });
  await click(page, "button", "Reduce the run again");
  await expectText(row(3), REVERSED);
  await expectText(row(4), ADVICE);
  expect(await page.locator(".tile").count()).toBe(2);
});

test("an antenna whose dish is unknown is mended by naming one", async () => {
  const { page } = await open({ refusals: [409, 422] });
  await page.goto("/");
  await chooseFiles(page, withoutRunJson({ antennas: [3, { antenna: 40, dish: "ovro" }] }));
  await expectText(page.getByRole("region", { name: "Surface maps" }), "1 waiting for settings");
  await click(page, "link", "Antenna 40");
  await expectText(page.locator("label.needed"), /^Dish\s+Needed/);
  await fillSettings(page.locator("form"), "Dish", { Dish: "ovro" });
  await click(page, "button", "Reduce antenna 40 again");
  await expectText(page.getByRole("region", { name: "Recommendation" }), ADVICE);
});

test("a transmitter that run.json states wrongly is taken out by emptying its field", async () => {
  const { page } = await open({ refusals: [409] });
  await page.goto("/");
  const runJson = Buffer.from(JSON.stringify({ transmitter: { rangeM: 20_000 } }));
  await chooseFiles(page, { ...withoutRunJson({}), "run.json": runJson });
  await page.getByRole("row", { name: "Antenna 3" }).filter({ hasText: "±" }).waitFor();
  await page.goto(`${new URL(page.url()).pathname}/reduce`);
  await fillSettings(page.locator("form"), "Transmitter", { "Range (m)": "" });
  await click(page, "button", "Reduce the run again");
  await expectText(page.getByRole("row", { name: "Antenna 3" }), ADVICE);
});

test("a centimetre dish is told which science frequency was assumed, until one is given", async () => {
  const { page, post } = await open();
  const id = await post({ dish: "vla", frequenciesGHz: [26] });
  for (const path of [`/runs/${id}`, "/antennas", `/runs/${id}/antennas/3`]) {
    await page.goto(path);
    await expectText(page.locator("main"), /judged at 230 GHz, the default.* made at 26 GHz/);
  }
  await page.getByLabel("Science frequency").fill("43");
  await page.keyboard.press("Enter");
  await expectText(page.locator("main"), /efficiency at 43 GHz/);
  expect(await page.locator("main").innerText()).not.toContain("the default,");
});
