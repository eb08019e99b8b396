import { randomBytes } from "node:crypto";
import type { Locator, Page } from "playwright-core";
import { expect, test } from "vitest";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import { archiveOf, chooseFiles, click, expectText, TRUTH, useChromium } from "./harness.ts";

const { open } = useChromium();
const listed = async (url: string) => (await (await fetch(`${url}/v1/runs`)).json()).runs;
const send = async (url: string, files, path = "/v1/runs?wait=60") =>
  (await fetch(url + path, { method: "POST", body: Buffer.from(await packFiles(files, { gzip: true })) })).json();

test("an archive that is dropped while another uploads is queued, and goes on when the page is left", async () => {
  const { page, url } = await open();
  const { promise: released, resolve: release } = Promise.withResolvers<void>();
  await page.route("**/v1/runs?name=first.tgz", (route) => released.then(() => route.continue()));
  await page.goto("/");
  await chooseFiles(page, { "first.tgz": await archiveOf({}) });
  await chooseFiles(page, { "second.tgz": await archiveOf({ seed: 2 }) });
  await click(page, "link", "Antennas");
  await expectText(page.getByRole("region", { name: "Uploads" }), /Uploading first\.tgz.*second\.tgz is queued/s);
  release();
  await expect
    .poll(async () => (await listed(url)).map(({ fileName }) => fileName).sort(), { timeout: 30_000 })
    .toEqual(["first.tgz", "second.tgz"]);
});

test("a large upload whose connection is cut leaves no run, and can be tried again", async () => {
  const { page, url } = await open({ refusals: ["ERR_INTERNET_DISCONNECTED"] });
  let isCut = false;
  await page.route("**/*", (route) => {
    const request = route.request();
    isCut ||= request.method() === "POST" && !request.url().includes("/v1/uploads?");
    return isCut ? route.abort("internetdisconnected") : route.continue();
  });
  const files = [...simulateRun(TRUTH), { name: "photo.jpg", bytes: randomBytes(4_000_000) }];
  await page.goto("/");
  await chooseFiles(page, { "large.tar": await packFiles(files, { gzip: false }) });
  const failure = page.getByRole("region", { name: "Uploads" });
  await expectText(failure, /large\.tar: .*connection.*Try again/s);
  expect(await failure.innerText()).not.toMatch(/CORS/);

  await page.unrouteAll();
  await expect.poll(() => listed(url), { timeout: 30_000 }).toEqual([]);
  await click(failure, "button", "Try again");
  await expectText(page.getByRole("row", { name: "Antenna 3" }), "Move the secondary");
  expect(await listed(url)).toHaveLength(1);
});

test("a copy of the tab leaves a large upload alone, and loading its own page anew deletes the run", async () => {
  const { page, url } = await open();
  const { promise: begun, resolve: begin } = Promise.withResolvers<void>();
  await page.route("**/*", (route) => {
    const request = route.request();
    return request.method() === "POST" && !request.url().includes("/v1/uploads?") ? begin() : route.continue();
  });
  await page.goto("/");
  await chooseFiles(page, { "large.tar": randomBytes(4_000_000) });
  await begun;

  // As with "Duplicate tab", a window that a page opens starts with a copy of that tab's storage.
  const [copy] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void window.open("/"))]);
  await copy.waitForLoadState("networkidle");
  expect(await listed(url)).toHaveLength(1);

  // The page asks before it is left, which here is no fault.
  page.removeAllListeners("dialog").on("dialog", (dialog) => dialog.accept());
  await page.reload();
  await expect.poll(() => listed(url), { timeout: 30_000 }).toEqual([]);
});

test("a bare table waits for answers, in words, on its page and in the list", async () => {
  const { page } = await open();
  const table = simulateRun(TRUTH).find(({ name }) => name.endsWith(".csv"));
  await page.goto("/");
  await chooseFiles(page, { "scan.csv": table.bytes });
  await expectText(page.locator("main"), "This run needs more settings");
  expect(await page.locator("main").innerText()).not.toMatch(/frequencyGHz|MISSING/);
  await click(page, "link", "Runs");
  const row = page.getByRole("row", { name: "scan.csv" });
  await expectText(row, /waits for these settings: .*frequency.*Needs settings/is);
  expect(await row.innerText()).not.toMatch(/Failed|frequencyGHz|[{}]/);
});

const ARRAY = { ...TRUTH, frequenciesGHz: [95], secondaryOffsetMm: {}, roughnessUm: 25 };
const spoiled = (files, antenna: number) =>
  files.map((file) =>
    file.name.startsWith(`ant${antenna}.window`) ? { ...file, bytes: Buffer.from("ant,daz\n1\n") } : file,
  );

test("a folder that comes again with some antennas spoiled is a new run, and a copy only of its like", async () => {
  const { page, url } = await open();
  const files = simulateRun({ ...ARRAY, antennas: [3, 4, 6] });
  await send(url, files);
  const second = await send(url, spoiled(files, 4));
  expect(second.copyOf).toBeNull();
  await page.goto(`/runs/${second.id}`);
  await expectText(page.getByRole("listitem", { name: "Antenna 4" }), "Failed");
  expect(await page.locator("main").innerText()).not.toMatch(/same files were/);
});

test("a failed and a rough dish stand out in the array, and sort first", async () => {
  const { page, url } = await open();
  const files = simulateRun({ ...ARRAY, antennas: [2, 3, { antenna: 4, roughnessUm: 138 }, 5, 6], references: [1, 7] });
  const { id } = await send(url, spoiled(files, 6));
  for (const order of ["", "?sort=action", "?sort=rms"]) {
    await page.goto(`/runs/${id}${order}`);
    await expectText(page.locator(".tile > header"), /^Antenna 6\s+Failed\nAntenna 4\s+Rough surface\n/);
  }
  const background = (name: string) =>
    page.getByRole("listitem", { name, exact: true }).evaluate((tile) => getComputedStyle(tile).backgroundColor);
  expect(await background("Antenna 4")).not.toBe(await background("Antenna 3"));
});

async function savedAs(page: Page, link: Locator) {
  const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
  return download.suggestedFilename();
}

test("files of two revisions, and a picture with and without its title, are saved under different names", async () => {
  const { page, post, url } = await open();
  const id = await post({ dish: "sma" });
  await fetch(`${url}/v1/runs/${id}/revisions?wait=60`, { method: "POST", body: '{"selfCalibrate":false}' });
  const names: string[] = [];
  for (const revision of [1, 2]) {
    await page.goto(`/runs/${id}/antennas/3?revision=${revision}`);
    await page.getByLabel("Download Surface error").click();
    for (const format of ["PNG", "PNG without a title"]) {
      names.push(await savedAs(page, page.getByRole("link", { name: `Surface error as ${format}`, exact: true })));
    }
    await page.goto(`/runs/${id}/antennas/3/panels?revision=${revision}`);
    names.push(await savedAs(page, page.locator('a[href*="/panels.csv"]').first()));
  }
  expect(new Set(names).size).toBe(6);
  expect(names).toContain(`${id}-ant3-r2-panels.csv`);
});

test("a transmitter's refocus stands beside the move, and a scan with no visits has no plot of them", async () => {
  const { page, post } = await open();
  const id = await post({
    dish: "sma",
    gridSize: 41,
    transmitter: { rangeM: 202, refocusMm: 34.6 },
    centralPointings: false,
  });
  await page.goto(`/runs/${id}/antennas/3`);
  await expectText(page.getByRole("region", { name: "Recommendation" }), /refocused on the transmitter by \+34\.6/);
  await page.getByRole("img", { name: "The scan’s path" }).waitFor();
  expect(await page.getByText("Visits to the source", { exact: true }).count()).toBe(0);
});
