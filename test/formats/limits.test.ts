import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { formatBytes, LIMITS } from "../../core/formats/limits.ts";

test("the limits leave room for real use", () => {
  expect(LIMITS.resolutionElements).toBeGreaterThanOrEqual(257);
  expect(Math.min(LIMITS.antennas, LIMITS.windowsPerAntenna, LIMITS.referencesPerWindow)).toBeGreaterThanOrEqual(64);
  expect(LIMITS.samplesPerFile).toBeGreaterThan(1e7);
  expect(Math.min(LIMITS.windowFileBytes, LIMITS.uploadBytes)).toBeGreaterThan(1e7 * 70);
  expect(LIMITS.unpackedBytes).toBeGreaterThan(64 * 4.5e6);
});

test("the manual states every limit", () => {
  const rows = readFileSync(join(import.meta.dirname, "../../docs/input.md"), "utf8").split("\n");
  for (const [name, value] of Object.entries(LIMITS)) {
    const stated = name.endsWith("Bytes") && value >= 1024 ? formatBytes(value) : value.toLocaleString("en");
    expect(rows.findLast((row) => row.includes(`\`${name}\``))).toContain(`| ${stated} |`);
  }
});
