import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import {
  ADVICE,
  archiveOf,
  BUMP,
  chooseArchive,
  click,
  downloaded,
  expectText,
  numbersIn,
  useChromium,
} from "./harness.ts";

const { open } = useChromium();

async function recordMove(page: Page, zMm?: string) {
  await click(page, "button", "Record a move");
  if (zMm) await page.getByLabel("z (mm)").fill(zMm);
  await page.getByRole("button", { name: "Record", exact: true }).click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

test("scan, move, scan again and confirm, and the move is never advised twice", async () => {
  const { page } = await open();
  const advice = page.getByRole("region", { name: "Recommendation" });
  const scan = async (truth: Parameters<typeof archiveOf>[0]) => {
    await page.goto("/");
    await chooseArchive(page, await archiveOf({ antenna: "DV12", references: ["DA41", "DA42"], ...truth }));
    await page.getByRole("img", { name: "Surface of antenna DV12" }).waitFor();
    await click(page, "link", "Antenna DV12");
  };

  await scan({ label: "Before", observedAt: "2026-03-14T02:00:00Z", bumps: [{ ...BUMP, sizeM: 1 }] });
  await expectText(advice, ADVICE);
  const firstScan = page.url();

  // A move that is recorded by mistake is taken back, and the advice returns.
  await recordMove(page, "0.3");
  await expectText(advice, /ove the secondary 0\.(4[5-9]|5[0-5])\d? ± .* away from the primary.*what is left to do/s);
  await click(page, "button", "Take back");
  await click(page, "button", "Take it back");
  await expectText(advice, ADVICE);

  await recordMove(page);
  await expectText(advice, "Leave the secondary where it is");
  await expectText(page.getByRole("table", { name: "Moves since this scan" }), /\+0\.(7[5-9]|8[0-5])/);
  await click(page, "link", "Before");
  await expectText(page.getByRole("region", { name: "Surface maps" }), "0 of 1 antenna to adjust");
  await click(page, "link", "Antennas");
  await expectText(page.getByRole("row", { name: "Antenna DV12" }), /Leave.*allows for the move/s);

  await scan({ label: "After", observedAt: "2026-03-14T04:00:00Z", secondaryOffsetMm: { z: 0 }, seed: 2 });
  await expectText(advice, "Leave the secondary where it is");
  await click(page, "link", "What changed since the last scan?");
  const z = page.getByRole("table", { name: "Move of the secondary" }).getByRole("row", { name: /^z/ });
  await expectText(z, "Confirmed");
  expect((await numbersIn(z))[0]).toBeCloseTo(0.8, 1);
  await expectText(page.getByRole("table", { name: "Raised and lowered regions" }), /1\.\sLowered\t−\d+\t\+2\.[34]\d/);
  await expectText(
    page.getByRole("region", { name: "Surface change" }),
    "After, 2026-03-14 04:00 UTC minus Before, 2026-03-14 02:00 UTC",
  );

  // Had the mirror been moved the other way, the same scans would show a wrong sign.
  await page.getByRole("form", { name: "State the move" }).getByLabel("z").fill("-0.8");
  await click(page, "button", "Check");
  await expectText(z, "Sign reversed");
  await expectText(page.getByRole("alert"), /set “Reverse the phase” to Yes/);

  await page.goto(firstScan);
  await expectText(advice, /Superseded.*scanned again/s);
  expect(await page.getByRole("button", { name: "Record a move" }).count()).toBe(0);
});

test("correcting a run's time puts a night's scans in order", async () => {
  const { page, post } = await open();
  await post({ label: "Confirming", observedAt: "2026-03-14T04:00:00Z", secondaryOffsetMm: { z: 0 } });
  const first = await post({ label: "Frist", observedAt: "2026-03-14T05:00:00Z", seed: 2 });
  await post({ telescope: "Elsewhere" });
  await page.goto("/antennas");
  const carma = page.getByRole("table", { name: "CARMA" });
  await expectText(carma, ADVICE);

  await page.goto(`/runs/${first}`);
  await click(page, "button", "Edit");
  await page.getByLabel("Label", { exact: true }).fill("First");
  await page.getByLabel("Observed").fill("2026-03-14 02:00");
  await page.getByRole("textbox", { name: "Notes" }).fill("Clear sky, <b>no</b> wind");
  await click(page, "button", "Save");
  await expectText(page.locator("main"), /First.*Observed 2026-03-14 02:00 UTC.*Clear sky, <b>no<\/b> wind/s);

  await click(page, "link", "Antennas");
  await expectText(carma, /Leave.*2026-03-14 04:00/s);
  await expectText(page.getByRole("table", { name: "Elsewhere" }), "Adjust");
  await click(carma, "link", "2 runs");
  await expectText(page.getByRole("table", { name: "Runs" }), /Confirming.*First.*\+0\.(7[5-9]|8[0-5])/s);
});

test("runs at three elevations give the best position at any other", async () => {
  const { page, post } = await open();
  const bestZMm = (elevationDeg: number) => 3 + 1.2 * Math.sin((elevationDeg * Math.PI) / 180);
  let id = "";
  for (const elevationDeg of [20, 45, 75]) {
    const secondaryOffsetMm = { z: 3.5 - bestZMm(elevationDeg) };
    id = await post({
      elevationDeg,
      secondaryPositionMm: { x: 0, y: 0, z: 3.5 },
      secondaryOffsetMm,
      seed: elevationDeg,
    });
  }
  await page.goto(`/runs/${id}/antennas/3`);
  expect((await numbersIn(page.locator(".position p").first()))[2]).toBeCloseTo(bestZMm(75), 1);

  await click(page, "link", "History");
  await click(page, "link", "Focus against elevation");
  await page.getByRole("textbox", { name: "Elevation" }).fill("60");
  await page.keyboard.press("Enter");
  const row = (table: string) => page.getByRole("table", { name: table }).getByRole("row", { name: /^z/ });
  expect((await numbersIn(row("Best position at 60°")))[0]).toBeCloseTo(bestZMm(60), 1);
  const [, , sine, sineSigma] = await numbersIn(row("Coefficients"));
  expect(Math.abs(sine - 1.2)).toBeLessThan(Math.max(3 * sineSigma, 0.1));
  await page.getByRole("img", { name: "Focus against elevation" }).waitFor();
  const csv = String(await downloaded(page, page.getByRole("link", { name: "Look-up table" })));
  expect(csv).toMatch(/^60(\.0+)?,.*,4\.0\d*,/m);

  await page.getByRole("textbox", { name: "Elevation" }).fill("5");
  await page.keyboard.press("Enter");
  await expectText(page.locator("main"), /5° is an extrapolation/);
});
