import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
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
  for (const { name, bytes } of files) writeFileSync(join(folder, name), bytes);
  return folder;
}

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
   * A page for the first origin, which may contact only those given. `refusals` are the HTTP errors that the test
   * provokes, since Chromium logs each. Any other error in the console fails the test.
   */
  const browse = async (origins: string[], refusals: number[] = []) => {
    const context = await browser.newContext({ baseURL: origins[0], viewport: { width: 1280, height: 900 } });
    const page = await context.newPage();
    const faults: string[] = [];
    const requests: string[] = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("dialog", (dialog) => faults.push(`A script opened a dialog: ${dialog.message()}`));
    page.on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
    onTestFinished(async () => {
      await context.close();
      expect(faults.filter((fault) => !refusals.some((status) => fault.includes(`status of ${status}`)))).toEqual([]);
      expect(requests.filter((request) => !origins.some((origin) => request.includes(`${origin}/`)))).toEqual([]);
    });
    return { page, requests };
  };

  /** A page with a service of its own. */
  const open = async ({ refusals, ...options }: Partial<ServiceOptions> & { refusals?: number[] } = {}) => {
    const { url, dataDir, json } = await serve({ logLevel: "SILENT", ...options });
    const headers: Record<string, string> = options.key ? { Authorization: `Bearer ${options.key}` } : {};
    const post = async (truth: SimulationTruth = {}): Promise<string> =>
      (await json("/v1/runs?wait=60", { method: "POST", headers, body: await archiveOf(truth) })).id;
    return { ...(await browse([url], refusals)), post, dataDir, url };
  };
  return { browse, open };
}

export async function chooseArchive(page: Page, buffer: Buffer) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Choose an archive" }).click(),
  ]);
  await chooser.setFiles({ name: "run.tar.gz", mimeType: "application/gzip", buffer });
}

export async function enterKey(page: Page, key: string) {
  await page.getByLabel("Access key").fill(key);
  await page.keyboard.press("Enter");
}

/** Waits for the text, as a page fills in by itself. */
export async function expectText(locator: Locator, text: string | RegExp) {
  await expect.poll(async () => (await locator.allInnerTexts()).join("\n"), { timeout: 30_000 }).toMatch(text);
}
