import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import sharp from "sharp";
import { expect, onTestFinished, test } from "vitest";
import { exportMap } from "../../render/export-map.ts";
import { madeUpReduction } from "./made-up.ts";
import { findFrame, pixelsOf } from "./pixels.ts";

function drawWithoutFonts() {
  const folder = mkdtempSync(join(tmpdir(), "holofocus-fonts-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "fonts.conf"), `<fontconfig><cachedir>${folder}</cachedir></fontconfig>`);
  return execFileSync(process.execPath, [fileURLToPath(new URL("./draw-in-worker.ts", import.meta.url))], {
    env: { ...process.env, FONTCONFIG_FILE: join(folder, "fonts.conf"), FONTCONFIG_PATH: folder },
  });
}

/** Ink as 0 to 255, cropped to the words and brought to one size. */
async function inkOf(image: ReturnType<typeof sharp>) {
  const cropped = await sharp(await image.png().toBuffer())
    .trim({ threshold: 60 })
    .toBuffer();
  return sharp(cropped).resize(200, 20, { fit: "fill" }).greyscale().normalise().blur(1).raw().toBuffer();
}

/** The words as Pango sets them, which shares no code with our outlines. */
function typeset(text: string) {
  const fontfile = createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf");
  return inkOf(sharp({ text: { text, font: "DejaVu Sans Bold", fontfile, dpi: 400 } }).negate());
}

const distance = (a: Buffer, b: Buffer) => a.reduce((sum, value, at) => sum + Math.abs(value - b[at]), 0) / a.length;

test("with the system's fonts hidden, a worker thread draws every label", async () => {
  const png = drawWithoutFonts();
  const withFonts = await exportMap({ reduction: madeUpReduction(), kind: "surface", format: "png" });
  expect(png.equals(withFonts.bytes)).toBe(true);

  const title = await inkOf(sharp(png).extract({ left: 0, top: 0, width: 600, height: 72 }));
  expect(distance(title, await typeset("Surface error"))).toBeLessThan(20);
  expect(distance(title, await typeset("Aperture amplitude"))).toBeGreaterThan(40);

  const pixels = await pixelsOf(png);
  const { left, top, side } = findFrame(pixels);
  const ink = (inPart: (x: number, y: number) => boolean) =>
    pixels.where(([r], x, y) => r < 110 && inPart(x, y)).length;
  expect(
    ink((x) => x < left - 10),
    "the y axis",
  ).toBeGreaterThan(200);
  expect(
    ink((x, y) => x > left + side + 65 && y > top),
    "the colour bar",
  ).toBeGreaterThan(1000);
  expect(
    ink((_, y) => y > top + side + 10),
    "the x axis and the key",
  ).toBeGreaterThan(3000);
});
