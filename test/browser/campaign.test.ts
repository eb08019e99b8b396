import { expect, test } from "vitest";
import { PANELLED_SCAN } from "../support/panelled-dish.ts";
import { click, downloaded, expectText, useChromium } from "./harness.ts";

const { open } = useChromium();

async function enter(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.keyboard.press("Tab");
}

test("a scan is planned, with its warnings and its pointings", async () => {
  const { page } = await open({ refusals: [422] });
  await page.goto("/");
  await click(page, "link", "Plan");
  await page.getByLabel("Dish").selectOption("ovro");
  await enter(page, "Highest frequency", "97.75");
  await expectText(page.getByRole("alert"), "give a grid size or a resolution");
  await enter(page, "Grid size", "41");
  await expectText(page.getByRole("table"), /Step\s+0\.98\d+′.*Visits\s+42.*5 h 31 min/s);
  await enter(page, "Transmitter’s range", "300");
  await expectText(page.locator(".notice"), "too near for this grid");
  const table = await downloaded(page, page.getByRole("link", { name: "Pointings" }));
  expect(`${table}`.trim().split("\n")).toHaveLength(1 + 41 * 41 + 42);
});

test("maps are averaged and left out, and work is recorded in two parts and then checked", async () => {
  const { page, post, url } = await open();
  const dish = { ...PANELLED_SCAN, panelScrewsUm: { "2-1": [120, 120, 120, 120], "3-7": [-90, -90, -90, -90] } };
  await post({ ...dish, seed: 1, label: "Night" });
  await post({ ...dish, seed: 2, label: "Another night" });
  await post({ ...dish, seed: 3, label: "Noon", bumps: [{ xM: -1.5, yM: -1, heightUm: 100, sizeM: 1.5 }] });
  await page.goto("/antennas/3/history");
  await page.getByRole("link", { name: "Surface", exact: true }).click();
  const [summary, main] = [page.getByRole("region", { name: "Summary" }), page.locator("main")];
  await expectText(summary, /At 45.0° .* mean of 3 maps/);
  await expectText(main, "times what noise explains");
  await page.getByLabel("Use Noon").uncheck();
  await expectText(summary, "mean of 2 maps");
  await expectText(main, "2 of 36 panels are on the work sheet");
  await enter(page, "rigging angle", "70");
  await expectText(main, "and not at 70°");
  await enter(page, "rigging angle", "");
  await expect.poll(() => main.innerText()).not.toContain("and not at 70°");

  const dialog = page.getByRole("dialog");
  const record = async () => {
    await dialog.getByRole("button", { name: "Record", exact: true }).click();
    await dialog.waitFor({ state: "detached" });
  };
  await click(page, "button", "Record the work");
  await dialog.getByLabel("3-7").uncheck();
  await record();
  await expectText(main, /Scan the dish to check the work.*Do not make its screw moves again/s);
  await click(page, "button", "Record the work");
  expect([await dialog.getByLabel("2-1").isChecked(), await dialog.getByLabel("3-7").isChecked()]).toEqual([
    false,
    true,
  ]);
  await record();
  const { adjustments } = await (await fetch(`${url}/v1/antennas/3/adjustments`)).json();
  expect(adjustments.map(({ screwMovesUm }) => Object.keys(screwMovesUm))).toEqual([["2-1"], ["3-7"]]);

  await post({ ...dish, seed: 4, screwMovesUm: { "2-1": [-120, -120, -120, -120], "3-7": [-90, -90, -90, -90] } });
  await page.reload();
  await expectText(main, /1 moved as planned.*3-7\s+The wrong way/s);
  await expectText(summary, "from one map");
  await page.getByRole("img", { name: "Surface error by round" }).waitFor();
  await page.setViewportSize({ width: 390, height: 800 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
