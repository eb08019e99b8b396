import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { click, downloaded, expectText, useChromium } from "./harness.ts";

const { open } = useChromium();

const ALMA = {
  dish: "alma-da",
  gridSize: 41,
  frequenciesGHz: [104],
  references: [1],
  thermalNoise: 0.0002,
  diffraction: false,
  panelScrewsUm: {
    "3-5": [171, 171, 171, 171, 171],
    "2-2": [-110, -110, -110, -110, -110],
    "3-20": [80, 80, 80, 80, 80],
  },
};

/** The text of each cell that spills out of its box or off the page. */
const spilled = (page: Page) =>
  page
    .locator("th, td")
    .evaluateAll((cells) =>
      cells
        .filter(
          (cell) => cell.scrollWidth > cell.clientWidth + 1 || cell.getBoundingClientRect().right > innerWidth + 1,
        )
        .map((cell) => cell.textContent),
    );

test("the sheet and the report read on a phone in the dark, and fit A4 and Letter", async () => {
  const { page, post } = await open();
  const run = `/v1/runs/${await post(ALMA)}`;
  await page.setViewportSize({ width: 390, height: 800 });
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(`${run}/antennas/3/worksheet.html`);
  await expectText(page.locator("tbody tr", { hasText: "3-5" }), /(▼ lower 1[5-9]\d\s*){5}/);
  expect(await spilled(page)).toEqual([]);
  const greys = () =>
    page.locator("body").evaluate((body) => {
      const { color, backgroundColor } = getComputedStyle(body);
      return [color, backgroundColor].map((rgb) => Number(/\d+/.exec(rgb)?.[0]));
    });
  const [ink, paper] = await greys();
  expect([ink > 200, paper < 40]).toEqual([true, true]);
  expect(await page.locator("body").innerText()).not.toMatch(/[a-z][A-Z][a-z]+/);
  await page.goto(`${run}/report.html`);
  expect(await greys()).toEqual([ink, paper]);
  for (const sentence of await page.locator("td", { hasText: /the secondary|a move of/ }).all())
    expect((await sentence.boundingBox()).width).toBeGreaterThan(200);

  await page.emulateMedia({ media: "print" });
  for (const path of ["antennas/3/worksheet.html?pitchMm=0.1", "report.html"]) {
    await page.goto(`${run}/${path}`);
    const [ink, paper] = await greys();
    expect([ink < 40, paper]).toEqual([true, 255]);
    const pageRule = await page.evaluate(() => document.styleSheets[0].cssRules[0].cssText);
    expect(pageRule).toMatch(/^@page \{ margin: 14mm.*counter\(page\)/s);
    await expectText(page.locator("thead").filter({ hasText: "Inner start" }), /Outer end\s+Centre/);
    for (const paperMm of [210, 215.9]) {
      await page.setViewportSize({ width: Math.floor(((paperMm - 28) / 25.4) * 96), height: 1000 });
      expect(await spilled(page)).toEqual([]);
    }
  }
});

test("the dashboard says what the work should gain, and cuts the sheet", async () => {
  const { page, post } = await open();
  await page.goto(`/runs/${await post(ALMA)}/antennas/3/panels`);
  await expectText(page.locator("main"), /3 of 120 panels are on the work sheet.*efficiency from/);
  await page.getByLabel("Only the work sheet’s").check();
  await expect.poll(() => page.locator("tbody tr").count()).toBe(3);

  await page.getByLabel("Only ring").selectOption("3");
  await page.getByLabel("Worst").fill("1");
  await page.keyboard.press("Enter");
  const rows = String(await downloaded(page, page.getByRole("link", { name: "Sheet as CSV" })));
  expect(rows.match(/^\d+,\d+/gm)).toEqual(Array(5).fill("3,5"));
  await expectText(page.getByRole("region", { name: "Work sheet" }), /the sheet has 1 panel\. The work should take/);
  const [sheet] = await Promise.all([page.waitForEvent("popup"), click(page, "link", "Open the work sheet")]);
  await expectText(sheet.locator("body"), /Adjust 1 of 120.*keeps to ring 3, and the worst 1/s);
});
