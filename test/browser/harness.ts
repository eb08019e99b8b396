import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { save } from "../../cli/save.ts";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import type { SimulationTruth } from "../../core/simulate/truth.ts";
import type { ServiceOptions } from "../../infra/local/start-service.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import { serve } from "../support/local-service.ts";
import { launchChromium } from "./chromium.ts";

export const BUMP = { xM: 2.4, yM: 1.2, heightUm: 200, sizeM: 1.6 };

/** The secondary sits 0.8 mm too near the primary. */
export const TRUTH = {
  gridSize: 21,
  references: [1, 2, 5],
  frequenciesGHz: [93, 97],
  secondaryOffsetMm: { z: -0.8 },
  thermalNoise: 0.001,
} satisfies SimulationTruth;

export function writeFolder(folder: string, files: { name: string; bytes: Uint8Array }[]) {
  mkdirSync(folder, { recursive: true });
  for (const { name, bytes } of files) save(join(folder, name), bytes);
  return folder;
}

/** What TRUTH calls for. */
export const ADVICE = /Move the secondary 0\.(7[5-9]|8[0-5])\d? ± 0\.\d+ mm away from the primary/;

export const archiveOf = async (truth: SimulationTruth) =>
  Buffer.from(await packFiles(simulateRun({ ...TRUTH, ...truth }), { gzip: true }));

export async function downloaded(page: Page, link: Locator) {
  const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
  return readFileSync(await download.path());
}

/** Starts Chromium for a file of tests, and gives the ways to get a page. */
export function useChromium() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  /**
   * A page for the first origin, which may contact only those given. `refusals` are the HTTP and network errors that the test
   * provokes, since Chromium logs each. Any other error in the console fails the test.
   */
  const browse = async (origins: string[], refusals: (number | string)[] = []) => {
    const context = await browser.newContext({ baseURL: origins[0], viewport: { width: 1400, height: 900 } });
    const page = await context.newPage();
    const faults: string[] = [];
    const requests: string[] = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("dialog", (dialog) => faults.push(`A script opened a dialog: ${dialog.message()}`));
    page.on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
    onTestFinished(async () => {
      await context.close();
      expect(faults.filter((fault) => !refusals.some((each) => fault.match(`(status of |net::)${each}`)))).toEqual([]);
      expect(requests.filter((request) => !origins.some((origin) => request.includes(`${origin}/`)))).toEqual([]);
    });
    return { page, requests };
  };

  /** A page with a service of its own. */
  const open = async ({ refusals, ...options }: Partial<ServiceOptions> & { refusals?: (number | string)[] } = {}) => {
    const { url, dataDir, json } = await serve({ logLevel: "SILENT", ...options });
    const headers: Record<string, string> = options.key ? { Authorization: `Bearer ${options.key}` } : {};
    const post = async (truth: SimulationTruth = {}): Promise<string> =>
      (await json("/v1/runs?wait=60", { method: "POST", headers, body: await archiveOf(truth) })).id;
    return { ...(await browse([url], refusals)), post, dataDir, url };
  };
  return { browse, open };
}

export async function chooseFiles(page: Page, files: Record<string, Uint8Array>) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Choose files" }).click(),
  ]);
  await chooser.setFiles(
    Object.entries(files).map(([name, bytes]) => ({ name, mimeType: "", buffer: Buffer.from(bytes) })),
  );
}

export const chooseArchive = (page: Page, bytes: Uint8Array) => chooseFiles(page, { "run.tar.gz": bytes });

export const click = (within: Page | Locator, role: "button" | "link", name: string | RegExp) =>
  within.getByRole(role, { name }).first().click();

/** A figure from its Download menu. */
export async function downloadedFigure(page: Page, title: string, format: string) {
  await page.getByLabel(`Download ${title}`).click();
  const bytes = await downloaded(page, page.getByRole("link", { name: `${title} as ${format}`, exact: true }));
  await page.keyboard.press("Escape");
  return bytes;
}

/** Opens a group of the settings form, and fills in its fields by their labels. */
export async function fillSettings(form: Locator, group: string, values: Record<string, string>) {
  const fold = form.getByRole("group", { name: group, exact: true }).first();
  if ((await fold.getAttribute("open")) === null) await fold.locator("summary").first().click();
  for (const [label, value] of Object.entries(values)) {
    const control = fold.locator("label", { hasText: label }).locator("input, select").first();
    const isMenu = await control.evaluate(({ tagName }) => tagName === "SELECT");
    await (isMenu ? control.selectOption(value) : control.fill(value));
  }
}

/** The numbers in a cell, row or sentence, once it is there. */
export async function numbersIn(locator: Locator) {
  const text = (await locator.innerText()).replaceAll("−", "-");
  return (text.match(/[+-]?\d+(\.\d+)?/g) ?? []).map(Number);
}

export async function enterKey(page: Page, key: string) {
  await page.getByLabel("Access key").fill(key);
  await page.keyboard.press("Enter");
}

/** Waits for the text, as a page fills in by itself. */
export async function expectText(locator: Locator, text: string | RegExp) {
  await expect.poll(async () => (await locator.allInnerTexts()).join("\n"), { timeout: 30_000 }).toMatch(text);
}
