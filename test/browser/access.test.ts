import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { downloadedFigure, enterKey, expectText, useChromium } from "./harness.ts";

const { open } = useChromium();
const KEYS = { key: "full-key-0123456789abcdef", readKey: "read-key-0123456789abcdef" };

test("with a key, pictures and downloads work, and the key is in no address", async () => {
  const { page, post, requests } = await open({ ...KEYS, refusals: [401, 403, 409] });
  const id = await post();
  await page.goto(`/runs/${id}/antennas/3`);
  await enterKey(page, "a guess");
  await expectText(page.getByRole("alert"), "That key was not accepted");
  await enterKey(page, KEYS.readKey);

  const plot = page.getByRole("img", { name: "Efficiency against frequency" });
  const width = await plot.evaluate((image: HTMLImageElement) => image.decode().then(() => image.naturalWidth));
  expect(width).toBeGreaterThan(1000);
  const fits = await downloadedFigure(page, "Surface error", "FITS");
  expect(fits.toString("latin1", 0, 30)).toMatch(/^SIMPLE {2}= +T$/);

  await page.goto(`/runs/${id}/antennas/3/reduce`);
  await expectText(page.locator("main"), "Reducing again needs the full key");
  await page.getByRole("button", { name: "Change key" }).click();
  await enterKey(page, KEYS.key);
  await page.getByRole("radiogroup", { name: "Window 1" }).getByLabel("Leave out").check();
  await page.getByRole("button", { name: "Reduce antenna 3 again" }).click();
  await expectText(page.getByRole("table", { name: "Windows" }), "Left out");
  expect(requests.filter((request) => request.includes("0123456789abcdef"))).toEqual([]);
});

test("the API reference needs no key, and leads from a route to its answer's fields", async () => {
  const { page } = await open(KEYS);
  await page.goto("/api");
  await page.getByText("/v1/runs/{id}/antennas/{antenna}/focus").click();
  await expectText(page.locator("details[open]"), "scienceFrequencyGHz");
  await page.locator("details[open]").getByRole("link", { name: "FocusRecommendation" }).click();
  await expectText(page.locator("#schema-FocusRecommendation"), /correctionMm.*The move to make/);
});

test("the keyboard alone gets from the list of runs to a value on the map", async () => {
  const { page, post } = await open();
  await post({ label: "By keyboard" });
  const tabTo = async (target: ReturnType<Page["locator"]>) => {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(20);
      await page.keyboard.press("Tab");
    }
  };
  await page.goto("/");
  for (const name of ["By keyboard", "Antenna 3"]) {
    await tabTo(page.getByRole("link", { name }).first());
    await page.keyboard.press("Enter");
    await page.getByRole("heading", { name, level: 1 }).waitFor();
  }
  const map = page.getByRole("region", { name: "Surface error", exact: true });
  await tabTo(map.locator("canvas"));
  for (const key of ["Shift+ArrowLeft", "Shift+ArrowLeft", "ArrowUp"]) await page.keyboard.press(key);
  await expectText(map.getByRole("status"), /µm at \(−\d\.\d\d, \d\.\d\d\) m/);
  await page.goBack();
  await expectText(page.getByRole("heading", { level: 1 }), "By keyboard");
});

test("every view opens from its own address, and fits a phone even with a long label", async () => {
  const { page, post } = await open();
  const truth = { dish: "sma", label: "W".repeat(200), telescope: "T".repeat(100) };
  await post(truth);
  const run = `/runs/${await post({ ...truth, seed: 2 })}`;
  await page.setViewportSize({ width: 360, height: 740 });
  const tabs = ["", "/panels", "/compare", "/reduce"].map((tab) => `${run}/antennas/3${tab}`);
  for (const path of [
    "/",
    run,
    `${run}/reduce`,
    ...tabs,
    "/antennas",
    "/antennas/3/history",
    "/antennas/3/focus",
    "/api",
  ]) {
    await page.goto(path);
    await page.locator(".card").first().waitFor();
    await expect.poll(() => page.locator(".loading").count(), { timeout: 30_000 }).toBe(0);
    expect(await page.getByRole("alert").allInnerTexts(), path).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(360);
    if (path !== "/api") expect(await page.locator("main").innerText(), path).not.toMatch(/\bmemo\b|Eq\. \d/);
  }
});

test("a run that does not exist says so, and shows the way back", async () => {
  const { page } = await open({ refusals: [404] });
  await page.goto("/runs/nothing-here");
  await expectText(page.getByRole("heading", { level: 1 }), "This run cannot be shown");
  await page.getByRole("navigation", { name: "Breadcrumb" }).getByRole("link").click();
  await expectText(page.locator("main"), "No runs yet");
});

test("the read key is shown no control that it cannot use", async () => {
  const { page, post } = await open({ ...KEYS, refusals: [401] });
  const run = `/runs/${await post({ dish: "sma" })}`;
  await page.goto("/");
  await enterKey(page, KEYS.readKey);
  await expectText(page.getByRole("table"), "Done");
  const tabs = ["", "/panels", "/compare"].map((tab) => `${run}/antennas/3${tab}`);
  for (const path of ["/", run, ...tabs, "/antennas", "/antennas/3/history", "/telescopes"]) {
    await page.goto(path);
    await page.locator("main h1").waitFor();
    await expect.poll(() => page.locator(".loading").count(), { timeout: 30_000 }).toBe(0);
    expect(await page.locator("main button").allInnerTexts(), path).toEqual([]);
    expect(await page.getByRole("link", { name: /Reduce again|New |Edit/ }).count(), path).toBe(0);
  }
});

test("going back after Change key asks for the key", async () => {
  const { page, post } = await open({ ...KEYS, refusals: [401] });
  const id = await post({ label: "Private" });
  await page.goto("/");
  await enterKey(page, KEYS.key);
  await expectText(page.getByRole("table"), "Private");
  await page.goto(`/runs/${id}`);
  await page.getByRole("button", { name: "Change key" }).click();
  await page.goBack();
  await expectText(page.locator("main"), "This service needs a key");
  expect(await page.locator("main").innerText()).not.toMatch("Private");
});
