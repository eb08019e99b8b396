import { expect, test } from "vitest";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import { click, downloaded, downloadedFigure, expectText, numbersIn, TRUTH, useChromium } from "./harness.ts";

const { open } = useChromium();

test("a night's antennas stand in a grid on one scale, in any order, and lead to each other", async () => {
  const { page, post } = await open();
  const antennas = [
    { antenna: 3, secondaryOffsetMm: { z: 0 }, roughnessUm: 22 },
    { antenna: 4, secondaryOffsetMm: { z: 0.6 }, roughnessUm: 45 },
    { antenna: 6, secondaryOffsetMm: { z: -0.9 }, roughnessUm: 10 },
  ];
  await page.goto(`/runs/${await post({ antennas })}`);
  const grid = page.getByRole("region", { name: "Surface maps" });
  await expectText(grid, "2 of 3 antennas to adjust");
  await expectText(grid.getByRole("listitem", { name: "Antenna 4" }), /Adjust.*Gain.*Move z\s+−0\.[56]\d mm/s);
  await expectText(page.getByRole("row", { name: "Antenna 4" }), /toward the primary.*\t−0\.[56]\d\t/s);

  // On one scale, the rougher dish has the stronger colours.
  const colourOf = (antenna: number) =>
    grid
      .getByRole("img", { name: `Surface of antenna ${antenna}` })
      .locator("canvas")
      .evaluate((canvas: HTMLCanvasElement) => {
        const pixels = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
        let sum = 0;
        for (let at = 0; at < pixels.length; at += 4) sum += Math.abs(pixels[at] - pixels[at + 2]);
        return sum;
      });
  expect(await colourOf(4)).toBeGreaterThan(2.5 * (await colourOf(6)));

  await page.getByLabel("Sort by").selectOption("Roughest surface");
  await expectText(grid.getByRole("link"), /^Antenna 4\nAntenna 3\nAntenna 6$/);
  await page.getByLabel("Sort by").selectOption("Largest gain");
  await expectText(grid.getByRole("link"), /^Antenna 6\nAntenna 4\nAntenna 3$/);
  await click(grid, "link", "Antenna 6");
  await click(page, "link", "Next: antenna 4");
  await expectText(
    page.getByRole("region", { name: "Recommendation" }),
    /−z\s+Move the secondary.*toward the primary/s,
  );
  await click(page, "link", "Previous: antenna 6");
  await page.goBack();
  await page.goBack();
  await page.goBack();

  const [report] = await Promise.all([page.waitForEvent("popup"), click(page, "link", "Report")]);
  await expectText(report.locator("body"), /Antenna 3.*Antenna 4.*Antenna 6/s);
});

test("the surface map needs no other answer first, and shows a 22 µm dish above the fold", async () => {
  const { page, post, requests } = await open();
  const id = await post({ roughnessUm: 22, atmosphereUm: 100, gridSize: 31 });
  // The run is held back until the result and the map have been asked for.
  const asked = Promise.all([
    page.waitForRequest(/antennas\/3\/maps\/surface\.json/),
    page.waitForRequest(/v1.*antennas\/3$/),
  ]);
  await page.route(`**/v1/runs/${id}`, (route) => asked.then(() => route.continue()));
  await page.goto(`/runs/${id}/antennas/3`);

  const map = page.getByRole("region", { name: "Surface error", exact: true });
  const scale = map.getByRole("img", { name: "Scale" });
  const box = await scale.boundingBox();
  expect((box?.y ?? 900) + (box?.height ?? 0)).toBeLessThan(900);
  expect((await numbersIn(scale))[2]).toBeLessThanOrEqual(120);
  expect(requests.filter((request) => request.includes("surface.json"))).toHaveLength(1);

  const main = await page.locator("main").innerText();
  const [size] = /[\d.]+ ± [\d.]+(?= mm away from the primary)/.exec(main) ?? [];
  expect(main.split(`${size}`)).toHaveLength(2);
  expect(main).toMatch(/Self-calibration removed \d+\.\d µm/);
  await expectText(page.getByRole("table", { name: "Zernike terms" }), /^Defocus\t4\t2\t0\t.* ± /m);

  expect(String(await downloadedFigure(page, "Surface error", "SVG"))).toMatch(/<svg.*Antenna 3/s);
  expect(String(await downloadedFigure(page, "Surface error", "SVG without a title"))).not.toMatch("Antenna 3");
});

test("the colours follow the system, but paper is always white", async () => {
  const { page } = await open();
  await page.goto("/");
  const inkLevel = async () =>
    Number((await page.locator("h1").evaluate((heading) => getComputedStyle(heading).color)).match(/\d+/)?.[0]);
  expect(await inkLevel()).toBeLessThan(60);
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await inkLevel()).toBeGreaterThan(200);
  await page.emulateMedia({ media: "print" });
  expect(await inkLevel()).toBeLessThan(60);
  expect(await page.getByRole("navigation").count()).toBe(0);
});

test("the science frequency changes the action, and survives a reload", async () => {
  const { page, post } = await open();
  await page.goto(`/runs/${await post()}`);
  const row = page.getByRole("row", { name: "Antenna 3" });
  await expectText(row, "Adjust");
  // At 30 GHz, 0.8 mm costs under 1 % of the efficiency.
  await page.getByLabel("Science frequency").fill("30");
  await page.keyboard.press("Enter");
  await expectText(row, /Leave|Optional/);
  await row.getByRole("link").click();
  await page.reload();
  await expectText(
    page.getByRole("region", { name: "Recommendation" }),
    /Recommendation\s+(Leave|Optional).*at 30 GHz/s,
  );
});

test("a raised panel's screws are to be lowered, on the page and on the work sheet", async () => {
  const { page, post } = await open();
  const id = await post({
    dish: "sma",
    gridSize: 41,
    frequenciesGHz: [230],
    panelScrewsUm: { "2-4": [80, 80, 80, 80] },
  });
  await page.goto(`/runs/${id}/antennas/3`);
  await page.getByLabel("Panel outlines").check();
  const [outlines, rim] = await Promise.all(
    [".outlines", ".rim"].map((part) =>
      page
        .locator(part)
        .first()
        .evaluate((mark) => mark.getBoundingClientRect().width),
    ),
  );
  expect(outlines / rim).toBeCloseTo(1, 1);

  await click(page, "link", "Panels");
  await page.getByLabel("Order").selectOption("Largest move first");
  await expectText(page.locator("tbody tr").first(), /^2-4\t.*\t\+\d+(\tlower \d+\s±\s\d+){4}$/);
  await page.getByRole("img", { name: "Panel map" }).waitFor();
  expect(String(await downloaded(page, page.getByRole("link", { name: "Download CSV" })))).toMatch(/^2,4,.*,-\d+/m);

  // 80 µm is 0.16 turns of a 0.5 mm thread.
  await page.getByLabel("Unit").selectOption("turns");
  await page.getByLabel("Pitch").fill("0.5");
  await page.keyboard.press("Enter");
  const [sheet] = await Promise.all([page.waitForEvent("popup"), click(page, "link", "Open the work sheet")]);
  await expectText(sheet.getByRole("row", { name: "2-4" }), /(lower\s2\/12.*){4}/s);
});

test("a doubted result gives no move, and its panels say why", async () => {
  const { page, url } = await open();
  const files = simulateRun({ ...TRUTH, dish: "sma", gridSize: 41, frequenciesGHz: [230] });
  const body = Buffer.from(await packFiles(files, { gzip: true }));
  // The SMA's struts are not symmetric about the vertical, so a mirrored map gives itself away.
  const { id } = await (await fetch(`${url}/v1/runs?wait=60&flipAzimuth=true`, { method: "POST", body })).json();
  await page.goto(`/runs/${id}/antennas/3`);
  await expectText(page.getByRole("region", { name: "Recommendation" }), /Not trusted.*Do not move.*Reverse azimuth/s);
  await click(page, "link", "Panels");
  await expectText(page.getByRole("alert"), /Move no screw.*Reverse azimuth/s);
});

test("a window whose worker crashed comes back with a retry", async () => {
  const faults = {
    workerUrl: new URL("../support/faulty-worker.ts", import.meta.url),
    timeoutSeconds: () => 60,
    heapMb: 512,
  };
  const { page, post } = await open({ faults });
  await page.goto(`/runs/${await post()}`);
  await page.getByRole("listitem", { name: "Window 2 lost" }).waitFor();
  await page.getByRole("button", { name: "Retry what was lost" }).click();
  await page.getByRole("table").getByRole("listitem", { name: "Window 2 done" }).waitFor();
  await expectText(page.getByRole("table", { name: "Revisions" }), /Revision 2 \(shown\).*Retry/s);
});

test("a warning about the whole run stands on its antenna's page", async () => {
  const { page, url } = await open();
  const files = [...simulateRun(TRUTH), { name: "run (1).json", bytes: Buffer.from('{"dish": "bima"}') }];
  const body = Buffer.from(await packFiles(files, { gzip: true }));
  const { id } = await (await fetch(`${url}/v1/runs?wait=60`, { method: "POST", body })).json();
  await page.goto(`/runs/${id}/antennas/3`);
  await expectText(page.locator("main"), /Recommendation.*run \(1\)\.json was ignored/s);
});
