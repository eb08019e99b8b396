import { expect, test } from "vitest";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import { BUMP, downloaded, expectText, TRUTH, useChromium } from "./harness.ts";

const { open } = useChromium();

test("reducing again leaves data out and restores it, and the first result stays in reach", async () => {
  const { page, post } = await open();
  await page.goto(`/runs/${await post()}/antennas/3`);
  const reduceWith = async (choices: Record<string, string>) => {
    await page.getByRole("link", { name: "Reduce again" }).click();
    for (const [name, choice] of Object.entries(choices))
      await page.getByRole("radiogroup", { name }).getByLabel(choice).check();
    await page.getByLabel("Outer radius").fill("4.5");
    await page.getByRole("button", { name: "Reduce antenna 3 again" }).click();
    await page.getByRole("region", { name: "Recommendation" }).waitFor();
  };
  const [references, windows] = ["References", "Windows"].map((name) => page.getByRole("table", { name }));

  await reduceWith({ "Reference 2": "Leave out", "Window 1": "Leave out" });
  await expectText(references, /^2\t.*Left out/m);
  await expectText(windows, /^1\t.*Left out/m);
  await expectText(page.locator("main"), /to 4\.50 m from the centre/);

  await reduceWith({ "Reference 2": "Auto" });
  await expectText(references, /^2\t.*Used/m);
  await expectText(windows, /^1\t.*Left out/m);

  await page.getByRole("link", { name: "Revision 1" }).click();
  await expectText(page.locator("main"), "This is an earlier result, revision 1 of 3");
  await expectText(windows, /^1\t.*Used/m);
});

test("the science frequency changes the action, and survives a reload", async () => {
  const { page, post } = await open();
  await page.goto(`/runs/${await post()}`);
  const row = page.getByRole("row", { name: "Antenna 3" });
  await expectText(row, "Adjust");
  // At 30 GHz, 0.8 mm costs under 1 % of the efficiency.
  await page.getByLabel("Science frequency").fill("30");
  await page.keyboard.press("Enter");
  await expectText(row, /Leave|Optional/);
  await row.getByRole("link").click();
  await page.reload();
  await expectText(
    page.getByRole("region", { name: "Recommendation" }),
    /Recommendation\s+(Leave|Optional).*at 30 GHz/s,
  );
});

test("the latest advice leads to an antenna's history, and to what changed since the run before", async () => {
  const { page, post } = await open();
  await post({ observedAt: "2008-09-20", label: "After", secondaryOffsetMm: { z: 0 } });
  await post({ observedAt: "2008-08-11", label: "Before", bumps: [{ ...BUMP, sizeM: 1 }], seed: 2 });
  await post({ telescope: "Elsewhere" });
  await page.goto("/antennas");
  const carma = page.getByRole("table", { name: "CARMA" });
  await expectText(carma, /Leave.*2008-09-20/s);
  await expectText(page.getByRole("table", { name: "Elsewhere" }), "Adjust");

  await carma.getByRole("link", { name: "2 runs" }).click();
  await expectText(page.getByRole("table"), /After.*Before/s);
  await page.getByRole("link", { name: "After" }).click();
  await page.getByRole("link", { name: "Compare" }).click();
  await expectText(page.getByRole("row", { name: "Secondary offset z" }), /\+0\.(7[5-9]|8[0-5])\d? ±/);
  await expectText(page.getByRole("table", { name: "Raised and lowered regions" }), /1\.\sLowered\t−\d+\t\+2\.[34]\d/);
  await page.getByRole("region", { name: "Surface change" }).locator("canvas").waitFor();
});

test("a raised panel's screws are to be lowered", async () => {
  const { page, post } = await open();
  const id = await post({
    dish: "sma",
    gridSize: 41,
    frequenciesGHz: [230],
    panelScrewsUm: { "2-4": [80, 80, 80, 80] },
  });
  await page.goto(`/runs/${id}/antennas/3/panels`);
  await page.getByLabel("Order").selectOption("Largest move first");
  await expectText(page.locator("tbody tr").first(), /^2-4\t[^\t]+\t\+\d+(\tlower \d+ ± \d+){4}$/);
  await page.getByRole("img", { name: "Panel map" }).waitFor();
  expect(String(await downloaded(page, page.getByRole("link", { name: "Download CSV" })))).toMatch(/^2,4,.*,-\d+/m);
});

test("a window whose worker crashed comes back with a retry", async () => {
  const faults = {
    workerUrl: new URL("../support/faulty-worker.ts", import.meta.url),
    timeoutSeconds: 60,
    heapMb: 512,
  };
  const { page, post } = await open({ faults });
  await page.goto(`/runs/${await post()}`);
  await page.getByRole("listitem", { name: "Window 2 lost" }).waitFor();
  await page.getByRole("button", { name: "Retry what was lost" }).click();
  await page.getByRole("listitem", { name: "Window 2 done" }).waitFor();
  await expectText(page.getByRole("table", { name: "Revisions" }), /Revision 2 \(shown\).*Retry/s);
});

test("an antenna whose dish is unknown is mended by naming one", async () => {
  const { page, url } = await open();
  const files = simulateRun({ ...TRUTH, antenna: 40, dish: "ovro" }).filter(({ name }) => name !== "run.json");
  const body = Buffer.from(await packFiles(files, { gzip: true }));
  const { id } = await (await fetch(`${url}/v1/runs?wait=60`, { method: "POST", body })).json();
  await page.goto(`/runs/${id}/antennas/40`);
  await expectText(page.getByRole("alert"), "its dish is unknown");
  await page.getByRole("combobox", { name: "Dish" }).selectOption("ovro");
  await page.getByRole("button", { name: "Reduce antenna 40 again" }).click();
  await expectText(page.getByRole("region", { name: "Recommendation" }), /0\.(7[5-9]|8[0-5]).* away from the primary/);
});

test("a warning about the whole run stands on its antenna's page", async () => {
  const { page, url } = await open();
  const files = [...simulateRun(TRUTH), { name: "run (1).json", bytes: Buffer.from('{"dish": "bima"}') }];
  const body = Buffer.from(await packFiles(files, { gzip: true }));
  const { id } = await (await fetch(`${url}/v1/runs?wait=60`, { method: "POST", body })).json();
  await page.goto(`/runs/${id}/antennas/3`);
  await expectText(page.locator("main"), /Recommendation.*run \(1\)\.json was ignored/s);
});
