// `npm run schedules`. SCHEDULES sets how many there are, and FIRST_SEED where they start.
import "./remember-reductions.ts";
import { test } from "vitest";
import { runRandomSchedule } from "./scenarios.ts";

const count = Number(process.env.SCHEDULES ?? 10_000);
const firstSeed = Number(process.env.FIRST_SEED ?? 1);
const BATCH = 500;

for (let start = firstSeed; start < firstSeed + count; start += BATCH) {
  const last = Math.min(start + BATCH, firstSeed + count) - 1;
  test(`schedules ${start} to ${last} each end with the same result`, async () => {
    for (let seed = start; seed <= last; seed++) await runRandomSchedule(seed);
  });
}
