import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { serve } from "../support/local-service.ts";
import { tarOf, tinyRun } from "../support/tiny-run.ts";
import { breakDisk, disk, mendDisk, useFaultyDisk } from "./faulty-disk.ts";

useFaultyDisk();
const PATIENCE = { timeout: 120_000, interval: 50 };

test.each([
  ["posted", ["inputs", "tasks", "windows", "history"]],
  ["copied", ["runs", "inputs", "tasks", "history"]],
])("a %s run finishes, at whichever step the disk filled", async (way, steps) => {
  const { json, dataDir } = await serve();
  for (const [seed, step] of steps.entries()) {
    const files = tinyRun({ seed, thermalNoise: 0.001, label: step });
    breakDisk("ENOSPC", new RegExp(`/${step}/`));
    if (way === "posted") await json("/v1/runs", { method: "POST", body: await tarOf(files) });
    else {
      mkdirSync(join(dataDir, "uploads", step));
      for (const { name, bytes } of files) writeFileSync(join(dataDir, "uploads", step, name), bytes);
    }
    await expect.poll(() => disk.refusals, PATIENCE).toBeGreaterThan(0);
    mendDisk();
    await expect.poll(async () => (await json("/v1/antennas/3/history")).total, PATIENCE).toBe(seed + 1);
  }
  const statuses = async () => (await json("/v1/runs")).runs.map(({ status }) => status);
  await expect.poll(statuses, PATIENCE).toEqual(steps.map(() => "done"));
});
