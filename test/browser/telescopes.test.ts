import { expect, test } from "vitest";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { squarePanelRows } from "../support/panel-rows.ts";
import { ADVICE, chooseFiles, click, expectText, fillSettings, TRUTH, useChromium } from "./harness.ts";

const { open, browse } = useChromium();

const dish = { name: "Nine", diameterM: 9, focalLengthM: 3.6, secondaryDiameterM: 0.6, axisToApertureM: 0 };
const typedDish = {
  "Dish’s name": "Nine",
  Diameter: "9",
  "focal length": "3.6",
  "Central blockage": "0.6",
  "Elevation axis": "0",
};
const stored = async (url: string, name: string) => (await fetch(`${url}/v1/telescopes/${name}`)).json();
const store = (url: string, name: string, settings: object) =>
  fetch(`${url}/v1/telescopes/${name}`, { method: "PUT", body: JSON.stringify(settings) });

test("a 9 m dish typed over the SMA's keeps nothing unseen, and a run that names it needs nothing else", async () => {
  const { page, url } = await open();
  await page.goto("/");
  await click(page, "link", "Telescopes");
  await click(page, "link", "Describe a telescope");
  const form = page.getByRole("form", { name: "Telescope" });
  await page.getByLabel("Telescope’s name").fill("Hill");
  await fillSettings(form, "Dish", { Dish: "sma" });
  await fillSettings(form, "Dish", { Dish: "Describe a dish…" });
  await expectText(form.locator("figcaption"), /Rim.*Shadows.*72 panels.*screws.*Fit region/s);
  expect(await form.getByRole("group", { name: "Dish’s fit region" }).getByLabel("Outer radius").isVisible()).toBe(
    true,
  );

  await fillSettings(form, "Dish", typedDish);
  await expectText(form, /Still as on the SMA.*: panels, struts/);
  await click(form, "button", "Empty them");
  await fillSettings(form, "Science", { science: "345" });
  await click(form, "button", "Save the telescope");
  await expectText(page.getByRole("row", { name: "Hill" }), "Nine");
  expect(await stored(url, "Hill")).toEqual({ dish: expect.objectContaining(dish), scienceFrequencyGHz: 345 });
  for (const part of ["fitRegion", "panels", "struts"])
    expect((await stored(url, "Hill")).dish).not.toHaveProperty(part);

  await click(page, "link", "Runs");
  await click(page, "button", "Add settings");
  await fillSettings(page.locator("form"), "Telescope and antennas", { Telescope: "hill" });
  await expectText(page.locator("form"), /stored telescope Hill.*Dish: Nine/s);
  const files = simulateRun({ ...TRUTH, dish }).filter(({ name }) => name !== "run.json");
  await chooseFiles(page, Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])));
  await expectText(page.getByRole("row", { name: "Antenna 3" }), ADVICE);
  await expectText(page.locator("main"), "at 345 GHz");

  await store(url, "Hill", { ...(await stored(url, "Hill")), conjugate: true });
  await click(page, "link", "Reduce again");
  await expectText(
    page.locator("form .notice"),
    /differs from what this result took.*otherwise\. Reverse the phase: Yes$/s,
  );
});

test("panels are drawn as they are typed, or taken from a CSV file, whose faults are named", async () => {
  const { page, url } = await open({ refusals: [400] });
  await store(url, "Hill", { dish });
  await page.goto("/telescopes/Hill");
  const form = page.getByRole("form", { name: "Telescope" });
  await fillSettings(form, "Panels", { "rings’ edges": "0.3, 2, 4.5", "in each ring": "6, 99999999" });
  await expectText(form.locator("figcaption"), /\b6 panels/);
  await fillSettings(form, "Panels", { "in each ring": "6, 12" });
  await expectText(form.locator("figcaption"), /18 panels.*72 screws/s);

  const take = (rows: string[]) =>
    form
      .locator("input[type=file]")
      .setInputFiles({ name: "p.csv", mimeType: "", buffer: Buffer.from(["panel,point,x,y", ...rows].join("\n")) });
  await take(["a,corner,1,one"]);
  await expectText(form.locator(".fault"), /p\.csv, line 2: y is “one”/);
  await take([...squarePanelRows("<b>west", -1), ...squarePanelRows("east", 1)]);
  await expectText(form.locator("figcaption"), /2 panels.*6 screws/s);
  expect(await form.locator("figure text").allTextContents()).toContain("<b>west");
  await click(form, "button", "Save the telescope");
  await expectText(form.locator(".fault"), /east.*west|west.*east/);
  await take([...squarePanelRows("west", -4), ...squarePanelRows("east", 1)]);
  await click(form, "button", "Save the telescope");
  await page.waitForURL("**/telescopes");
  expect((await stored(url, "Hill")).dish.panels.list.map(({ name }) => name)).toEqual(["west", "east"]);
});

test("a telescope is made from a run, edited by two people with nothing lost, and deleted", async () => {
  const { page, post, url } = await open({ refusals: [412] });
  await store(url, "Taken", {});
  await page.goto(`/runs/${await post({ dish, label: "Tuesday" })}`);
  await click(page, "link", "Store as a telescope");
  await page.getByLabel("Telescope’s name").fill("taken");
  await click(page, "button", "Save the telescope");
  await expectText(page.locator(".fault"), "already stored as Taken");
  await page.getByLabel("Telescope’s name").fill("Hill");
  await click(page, "button", "Save the telescope");
  await click(page, "link", "Hill");
  await fillSettings(page.locator("form"), "Signs", { "Reverse azimuth": "Yes" });

  const { page: other } = await browse([url]);
  await other.goto("/telescopes/Hill");
  await fillSettings(other.locator("form"), "Signs", { "Reverse the phase": "Yes" });
  await click(other, "button", "Save the telescope");
  await other.waitForURL("**/telescopes");

  await click(page, "button", "Save the telescope");
  await expectText(page.locator(".submit"), /Changed since.*Reverse the phase.*Someone else/s);
  await click(page, "button", "Save the telescope");
  await page.waitForURL("**/telescopes");
  expect(await stored(url, "Hill")).toEqual({ dish, conjugate: true, flipAzimuth: true });

  await click(page, "link", "Hill");
  await click(page, "button", "Delete…");
  await click(page.getByRole("dialog"), "button", "Delete");
  await expectText(page.locator("tbody"), /^Taken[^\n]*$/);
});
