import { randomBytes } from "node:crypto";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { smallMeasurementSet } from "../datasets/read.ts";
import { temporaryFolder } from "../support/local-service.ts";
import {
  ADVICE,
  archiveOf,
  BUMP,
  chooseArchive,
  chooseFiles,
  click,
  downloaded,
  expectText,
  TRUTH,
  useChromium,
  writeFolder,
} from "./harness.ts";

const { open } = useChromium();

/** A drop from the desktop, which a page's own events cannot imitate for a folder. */
async function drop(page: Page, path: string) {
  await page.getByText("No runs yet").waitFor();
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", {
      type,
      x: 400,
      y: 200,
      data: { items: [], files: [path], dragOperationsMask: 1 },
    });
  }
}

test("from the empty page and an archive to a drawn map, with a label that is HTML", async () => {
  const label = '<img src=x onerror="alert(1)"><script>alert(2)</script> & <b>bold</b>';
  const { page, url } = await open();
  await page.goto("/");
  await expectText(page.locator("main"), `curl --data-binary @run.tar.gz "${url}/v1/runs`);

  await chooseArchive(page, await archiveOf({ label, bumps: [{ ...BUMP, sizeM: 1 }] }));
  await expectText(page.getByRole("row", { name: "Antenna 3" }), ADVICE);
  expect(await page.getByRole("heading", { level: 1 }).innerText()).toBe(label);
  expect(String(await downloaded(page, page.getByRole("link", { name: "Download CSV" })))).toMatch(
    /^3,OVRO,.*,adjust,/m,
  );

  await click(page, "link", "Antenna 3");
  await expectText(page.getByRole("region", { name: "Recommendation" }), ADVICE);
  expect(await page.locator("main img[src=x], main script, main a b").count()).toBe(0);

  // The rim is the one mark of scale that the page and the test share.
  const map = page.getByRole("region", { name: "Surface error", exact: true });
  await map.locator("canvas").scrollIntoViewIfNeeded();
  const rim = await map.locator(".rim").evaluate((circle) => circle.getBoundingClientRect().toJSON());
  const perM = rim.width / 10.4;
  const place = { x: rim.x + rim.width / 2 + BUMP.xM * perM, y: rim.y + rim.height / 2 - BUMP.yM * perM };
  await page.mouse.move(place.x, place.y);
  await expectText(map.getByRole("status"), /^\+1[4-9]\d\.\d µm at \(2\.[34]\d, 1\.[12]\d\) m$/);
  const [red, , blue] = await map.locator("canvas").evaluate((canvas: HTMLCanvasElement, { x, y }) => {
    const box = canvas.getBoundingClientRect();
    const ratio = canvas.width / box.width;
    return [...(canvas.getContext("2d")?.getImageData((x - box.x) * ratio, (y - box.y) * ratio, 1, 1).data ?? [])];
  }, place);
  expect(red).toBeGreaterThan(blue + 80);
  await expectText(
    page.getByRole("table", { name: "High and low regions" }),
    /1\.\sHigh\t\+\d+\t\+2\.[34]\d\t\+1\.[12]\d/,
  );

  await page.getByRole("link", { name: "Runs" }).first().click();
  await expectText(page.getByRole("table"), label);
});

test("a dropped folder goes to the API, and a large one to the presigned address", async () => {
  for (const notesBytes of [10, 4_000_000]) {
    const { page, requests, url } = await open();
    const files = [...simulateRun(TRUTH), { name: "photo.jpg", bytes: randomBytes(notesBytes) }];
    await page.goto("/");
    await drop(page, writeFolder(join(temporaryFolder(), "night.holo"), files));
    await expectText(page.getByRole("row", { name: "Antenna 3" }), ADVICE);
    expect(await page.getByRole("listitem", { name: /Window \d done/ }).count()).toBe(2);
    expect(requests.includes(`POST ${url}/v1/uploads?name=night.holo`)).toBe(notesBytes > 10);
    expect(requests.includes(`POST ${url}/v1/runs?name=night.holo`)).toBe(notesBytes === 10);
  }
});

test("a dropped MeasurementSet is one run, whose scanning antenna gets a map", async () => {
  const { page } = await open();
  await page.goto("/");
  await drop(page, join(writeFolder(temporaryFolder(), await smallMeasurementSet()), "small.ms"));
  await expectText(page.getByRole("row", { name: "Antenna ea02" }), /Move the secondary/);
  expect(await page.getByRole("heading", { level: 1 }).innerText()).toBe("small.ms");
  await click(page, "link", "Antenna ea02");
  await page.getByRole("region", { name: "Surface error", exact: true }).locator("canvas").waitFor();
});

test("two nights' archives make two runs, and one of them posted again is marked as a copy", async () => {
  const { page } = await open();
  const first = await archiveOf({ observedAt: "2026-03-14" });
  await page.goto("/");
  await chooseFiles(page, {
    "monday.tgz": first,
    "tuesday.tgz": await archiveOf({ observedAt: "2026-03-15", seed: 2 }),
  });
  await expectText(page.getByRole("row", { name: "monday.tgz" }), /Done\s+2026-03-14/);
  await expectText(page.getByRole("row", { name: "tuesday.tgz" }), /Done\s+2026-03-15/);

  await chooseFiles(page, { "again.tgz": first });
  await click(page, "link", "uploaded before");
  await expectText(page.getByRole("heading", { level: 1 }), "monday.tgz");
  await click(page, "link", "Runs");
  await expectText(page.getByRole("row", { name: "again.tgz" }), "Copy");
});

test("a file that is no run fails under its own name", async () => {
  const { page } = await open();
  await page.goto("/");
  await chooseFiles(page, { "letter.dat": Buffer.from("Dear all, the holography is postponed.") });
  await expectText(page.getByRole("alert"), /This run failed.*letter\.dat/s);
  await expectText(page.getByRole("heading", { level: 1 }), "letter.dat");
});

test("a run that waits for a window can be finished, and then deleted", async () => {
  const { page, dataDir } = await open();
  const files = simulateRun(TRUTH).filter(({ name }) => !name.includes("window2"));
  writeFolder(join(dataDir, "uploads", "night"), files);
  await page.goto("/");
  await page.getByRole("rowheader").getByRole("link").click();
  await expectText(page.locator("main"), /Waiting for files.*window2/s);
  await page.getByRole("button", { name: "Finish without them" }).click();
  await expectText(page.getByRole("row", { name: "Antenna 3" }), ADVICE);
  expect(await page.getByRole("listitem", { name: "Window 2 lost" }).count()).toBe(1);

  // A picture that is still on its way would be refused once the run is gone.
  for (const name of ["Surface of antenna 3", "The scan’s path"]) await page.getByRole("img", { name }).waitFor();
  await page.getByRole("button", { name: "Delete run" }).click();
  await page.getByRole("button", { name: "Delete for good" }).click();
  await expectText(page.locator("main"), "No runs yet");
});
