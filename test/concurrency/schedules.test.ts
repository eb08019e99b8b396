import "./remember-reductions.ts";
import { expect, test } from "vitest";
import { expectOffset } from "../support/expect-offset.ts";
import { textFile } from "../support/tiny-run.ts";
import { measure, posted, simulateNight, synced } from "./nights.ts";
import { EXPECTED, runRandomSchedule } from "./scenarios.ts";

test("the result that every schedule must give is the injected truth", () => {
  for (const { secondaryOffsetMm } of EXPECTED) expectOffset(secondaryOffsetMm);
});

test("a small night, posted or synced, is planned once, and each antenna is combined once", async () => {
  const files = simulateNight(3, 4);
  for (const deliver of [posted, synced]) {
    expect(await measure(deliver, files)).toMatchObject({ errors: [], revisions: 1, reductions: 12, combines: 3 });
  }
});

test("a file is taken at whatever moment of the lease it comes", async () => {
  const files = simulateNight(1, 2);
  for (let delayMs = 0; delayMs <= 2500; delayMs += 100) {
    const { run } = await measure(async (aws) => {
      await synced(aws, files);
      await aws.sleep(delayMs);
      await synced(aws, [textFile("run.json", '{"dish": "ovro", "label": "late"}')]);
    }, files);
    expect(run, `after ${delayMs} ms`).toMatchObject({ status: "done", label: "late" });
  }
});

test("runs end the same under random quotas, delays, duplicates, losses, faults and deaths", async () => {
  let faultCount = 0;
  for (let seed = 1; seed <= 60; seed++) faultCount += (await runRandomSchedule(seed)).faults.length;
  expect(faultCount).toBeGreaterThan(100);
});
