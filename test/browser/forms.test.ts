import type { Locator, Page } from "playwright-core";
import { expect, test } from "vitest";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { ADVICE, chooseFiles, click, enterKey, expectText, fillSettings, TRUTH, useChromium } from "./harness.ts";

const { open, browse } = useChromium();

const REVERSED = /0\.(7[5-9]|8[0-5])\d? ± 0\.\d+ mm toward the primary/;
const QUICK = { gridSize: 15, frequenciesGHz: [95], references: [1, 2], thermalNoise: 0.0002 };
const ROUTE_KEY_OR_JSON = /\/v1\/|\b[a-z]+[A-Z][a-z]+[A-Za-z]*\b|\{"|\bconjugate\b/;

const faultBeside = (within: Page | Locator, label: string) =>
  within.locator(".field, label.inline", { hasText: label }).locator(".fault").first();
const advised = (page: Page, antenna: number) =>
  page.getByRole("row", { name: `Antenna ${antenna}` }).filter({ hasText: "±" });

test.each([
  ["the run", ""],
  ["an antenna, at a named revision", "/antennas/3"],
])("two people change one setting each, of %s: the second is told, and then both hold", async (_, part) => {
  const { page: first, post, url } = await open({ refusals: [409] });
  const { page: second } = await browse([url], [409, 412]);
  const id = await post(QUICK);
  for (const page of [first, second]) await page.goto(`/runs/${id}${part}/reduce${part && "?revision=1"}`);
  await fillSettings(first.locator("form"), "Signs", { "Reverse the phase": "Yes" });
  await fillSettings(second.locator("form"), "Method", { "Outer radius": "4.5" });
  await click(first, "button", /Reduce .* again/);
  await expectText(first.locator("main"), REVERSED);

  await click(second, "button", /Reduce .* again/);
  await expectText(second.locator(".submit"), /Someone else reduced this run first.*Changed since.*Reverse the phase/s);
  expect(await second.getByLabel("Reverse the phase").isVisible()).toBe(true);
  await click(second, "button", /Reduce .* again/);
  await second.waitForURL(/revision=3/);
  const { antennas } = await (await fetch(`${url}/v1/runs/${id}`)).json();
  expect(antennas[0].options).toMatchObject({ conjugate: true, fitRegion: { outerRadiusM: 4.5 } });
});

test("one antenna's settings are removed for good, from a form that is short with 15 of them", async () => {
  const { page, url } = await open({ refusals: [409] });
  const singles = Array.from({ length: 15 }, (_, i) => [i + 1, { conjugate: true, excludeWindows: [7] }]);
  const runJson = Buffer.from(JSON.stringify({ antennas: Object.fromEntries(singles) }));
  const files = simulateRun({ ...TRUTH, ...QUICK, antennas: [3, 4] }).map(({ name, bytes }) => [name, bytes]);
  await page.goto("/");
  await chooseFiles(page, { ...Object.fromEntries(files), "run.json": runJson });
  await expectText(advised(page, 3), REVERSED);
  const sections = page.getByRole("region", { name: /Settings of antenna/ });
  for (const [antenna, left] of [
    [3, 15],
    [4, 14],
  ]) {
    await click(page, "link", "Reduce again");
    await expect.poll(() => sections.count()).toBe(left);
    expect((await page.locator("form").boundingBox()).height).toBeLessThan(1800);
    await click(page.getByRole("region", { name: `Settings of antenna ${antenna}`, exact: true }), "button", "Remove");
    await click(page, "button", "Reduce the run again");
    await expectText(advised(page, antenna), ADVICE);
  }
  await expectText(advised(page, 3), ADVICE);
  const { settings } = await (await fetch(`${url}/v1${new URL(page.url()).pathname}`)).json();
  expect(Object.keys(settings.antennas)).toHaveLength(13);
  expect(await page.getByRole("table", { name: "Revisions" }).innerText()).not.toMatch(ROUTE_KEY_OR_JSON);
});

test("what was typed outlasts a lost connection, another tab, a reload and a change of key", async () => {
  const key = "a-key-of-sixteen-letters";
  const { page, post } = await open({ key, refusals: [401, 409, 503] });
  await page.goto(`/runs/${await post(QUICK)}/reduce`);
  await enterKey(page, key);
  await fillSettings(page.locator("form"), "Dish", { Dish: "Describe a dish…", "Dish’s name": "Half", Diameter: "9." });
  const expectKept = async () => {
    expect(await page.getByLabel("Dish’s name").inputValue()).toBe("Half");
    expect(await page.getByLabel("Diameter").inputValue()).toBe("9.");
  };

  await page.route("**/v1/**", (route) => route.fulfill({ status: 503 }));
  await page.evaluate(() => dispatchEvent(new Event("visibilitychange")));
  await expectText(page.getByRole("alert"), /status 503/);
  await expectKept();
  await page.unrouteAll();

  await click(page, "link", "Results");
  await click(page, "link", "Reduce again");
  await expectKept();
  await page.reload();
  await expectKept();

  await click(page, "button", "Change key");
  await enterKey(page, key);
  await expectKept();

  await click(page, "button", "Edit…");
  await page.getByRole("dialog").getByLabel("Label").fill("Typed, not saved");
  await page.reload();
  expect(await page.getByRole("dialog").getByLabel("Label").inputValue()).toBe("Typed, not saved");
  await click(page, "button", "Cancel");
  await click(page, "button", "Discard changes");
  expect(await page.getByLabel("Diameter").count()).toBe(0);
});

test("a field of a view that is out of range says so, and the page lives, even from an address", async () => {
  const { page, post } = await open();
  const id = await post({ ...QUICK, gridSize: 21, dish: "sma", frequenciesGHz: [230] });
  const cases = [
    ["", "Science frequency", "scienceFrequencyGHz", "230000", "10000"],
    ["/panels?unit=turns", "Pitch", "pitchMm", "500", "100"],
    ["/panels", "Scale", "rangeUm", "2000000", "1000000"],
  ];
  for (const [view, label, name, typed, most] of cases) {
    const path = `/runs/${id}/antennas/3${view}`;
    await page.goto(path);
    await page.getByLabel(label).first().fill(typed);
    await page.keyboard.press("Enter");
    await expectText(faultBeside(page, label), `Enter at most ${most}.`);
    await page.goto(`${path}${view.includes("?") ? "&" : "?"}${name}=${typed}`);
    await expectText(faultBeside(page, label), `Enter at most ${most}.`);
  }
});

test("each fault of a form stands beside its field, in the fields' words", async () => {
  const { page, post } = await open({ refusals: [400, 404] });
  await page.goto(`/runs/${await post(QUICK)}/reduce`);
  const form = page.locator("form");
  const send = () => click(page, "button", "Reduce the run again");
  await fillSettings(form, "Dish", { Dish: "Describe a dish…", Diameter: "9" });
  await expectText(form.locator("label", { hasText: "Central blockage" }), /required/);
  await fillSettings(form, "Transmitter", { Refocus: "1,5" });
  await send();
  for (const label of ["Dish’s name", "Central blockage", "Range (m)"])
    await expectText(faultBeside(form, label), "This is required.");
  await expectText(faultBeside(form, "Refocus"), /Enter a number/);

  await fillSettings(form, "Transmitter", { Refocus: "" });
  await fillSettings(form, "Dish", {
    "Dish’s name": "A",
    "focal length": "3.6",
    "Central blockage": "600",
    "Elevation axis": "0",
  });
  await fillSettings(form, "Science", { science: "230000" });
  await form.locator("summary", { hasText: "Science" }).click();
  await send();
  await expectText(faultBeside(form, "Science frequency"), "Enter at most 10000.");
  await expectText(faultBeside(form, "Central blockage"), /less than half of “Diameter/);
  expect(await page.locator("main").innerText()).not.toMatch(ROUTE_KEY_OR_JSON);

  await page.goto("/runs/nothing");
  await expectText(page.getByRole("alert"), /^There is no run nothing\.\s+Try again$/);
});

test("samples are flagged by hand for one antenna", async () => {
  const { page, post, url } = await open({ refusals: [400, 409] });
  const path = `/runs/${await post(QUICK)}/antennas/3`;
  await page.goto(`${path}/reduce`);
  await fillSettings(page.locator("form"), "Flags by hand", {});
  await page.getByLabel("Samples to leave out").fill("lines 44 to 40");
  await click(page, "button", "Reduce antenna 3 again");
  await expectText(faultBeside(page, "Samples to leave out"), /first number must not be above/);
  await page.getByLabel("Samples to leave out").fill("lines 40 to 44; references 2");
  await click(page, "button", "Reduce antenna 3 again");
  await expectText(page.getByRole("region", { name: "Recommendation" }), ADVICE);
  expect((await (await fetch(`${url}/v1${path}`)).json()).options.flags).toEqual([
    { lines: [40, 44], references: [2] },
  ]);
});
