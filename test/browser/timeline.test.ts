import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { click, expectText, useChromium } from "./harness.ts";

const { open } = useChromium();
const on = (day: number) => ({ observedAt: `2026-03-0${day}T02:00:00Z`, seed: day, frequenciesGHz: [95] });
const HISTORY = "/antennas/3/history?telescope=CARMA";
const adviceOn = (page: Page) => page.getByRole("region", { name: "Recommendation" });
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const record = (url: string, move: object) =>
  fetch(`${url}/v1/antennas/3/moves`, { method: "POST", body: JSON.stringify(move) });

test("a move is recorded between two scans, and corrected when it proves to have gone the wrong way", async () => {
  const { page, post } = await open();
  const first = await post({ label: "First", ...on(1) });
  await post({ label: "Second", secondaryOffsetMm: { z: -1.6 }, ...on(2) });
  await page.goto(HISTORY);
  await click(page, "button", "Record a move");
  await page.getByRole("textbox", { name: "z (mm)" }).fill("0.8");
  await page.getByLabel("After the scan").selectOption(first);
  await press(page, "Record");
  await expectText(page.getByRole("table"), /Second.*Mirror moved.*\+0\.80.*First/s);
  await expectText(adviceOn(page), /Sign reversed.*Do not move/s);

  await click(page, "button", "Correct");
  await page.getByRole("textbox", { name: "z (mm)" }).fill("-0.8");
  await press(page, "Save");
  await expectText(page.getByRole("table"), /Second.*Mirror moved.*−0\.80.*First/s);
  await expectText(adviceOn(page), /Adjust.*Move the secondary 1\.(5[5-9]|6[0-5])/s);
});

test("a duplicate, a move of 700 mm and a date in the future are each asked about", async () => {
  const { page, post, url } = await open({ refusals: [409] });
  const id = await post(on(1));
  await page.goto(`/runs/${id}/antennas/3`);
  const dialog = page.getByRole("dialog");
  await click(page, "button", "Record a move");
  await record(url, { moveMm: { z: 0.8 } });
  await press(page, "Record");
  await expectText(dialog, /really moved twice\?.*Yes, record it/s);
  await page.getByRole("textbox", { name: "z (mm)" }).fill("700");
  await press(page, "Record");
  await expectText(dialog, /700 mm, which is very large/);
  await press(page, "Yes, record it");
  await expectText(page.getByRole("table", { name: "Moves since this scan" }), /\+700\.00.*\+0\.80/s);

  await page.goto(`/runs/${id}`);
  await click(page, "button", "Edit");
  await page.getByLabel("Observed").fill("2099-01-02");
  await press(page, "Save");
  await expectText(dialog, /2099-01-02 is in the future.*Yes, save it/s);
});

test("past a poor scan, the last trusted one is the baseline", async () => {
  const { page, post, url } = await open();
  await post({ label: "Good", ...on(1) });
  await record(url, { moveMm: { z: 0.8 } });
  await post({ label: "Poor", secondaryOffsetMm: { z: 0 }, thermalNoise: 0.3, ...on(2) });
  const last = await post({ label: "Last", secondaryOffsetMm: { z: 0 }, ...on(3) });
  await page.goto(`/runs/${last}/antennas/3/compare`);
  await expectText(page.getByRole("table", { name: "Move of the secondary" }), "Confirmed");
  expect(await page.getByLabel("Baseline").locator("option").allInnerTexts()).toEqual([
    expect.stringMatching(/Good$/),
    expect.stringMatching(/Poor · not trusted$/),
  ]);
  expect(await page.locator("main").innerText()).not.toContain("No move is known");
});

test("a note of one very long word leaves its buttons in view", async () => {
  const { page, post, url } = await open();
  const id = await post(on(1));
  await record(url, { moveMm: { z: 0.8 }, notes: "W".repeat(600) });
  for (const path of [HISTORY, `/runs/${id}/antennas/3`]) {
    await page.goto(path);
    for (const width of [1400, 390]) {
      await page.setViewportSize({ width, height: 900 });
      const box = await page.getByRole("button", { name: "Take back" }).boundingBox();
      const card = await page.locator("section", { has: page.locator(".typed") }).boundingBox();
      expect(box.x + box.width).toBeLessThan(Math.min(width, card.x + card.width));
    }
  }
});

test("under a reversed sign the first scan's pages give no move, for the mirror or a screw", async () => {
  const { page, post, url } = await open();
  const sma = { dish: "sma", gridSize: 25, frequenciesGHz: [230], panelScrewsUm: { "2-3": [60, 60, 60, 60] } };
  const first = await post({ ...sma, secondaryOffsetMm: { z: -0.2 } });
  await record(url, { moveMm: { z: 0.2 } });
  await post({ ...sma, secondaryOffsetMm: { z: -0.4 }, seed: 2 });
  for (const path of [
    "/",
    "/antennas",
    `/runs/${first}`,
    `/runs/${first}/antennas/3`,
    `/runs/${first}/antennas/3/panels`,
  ]) {
    await page.goto(path);
    await expectText(page.locator("main"), /Sign reversed|sign of z is reversed/);
    expect(await page.locator("main").innerText(), path).not.toMatch(/Move the secondary|Adjust\b|(Lower|Raise) \d/);
  }
});
