import "./remember-reductions.ts";
import { expect, test } from "vitest";
import { measure, simulateNight, synced } from "./nights.ts";

test("ten times the files take ten times the requests and compute, and nothing times out", async () => {
  const small = await measure(synced, simulateNight(12, 16));
  const large = await measure(synced, simulateNight(120, 16));
  expect(large).toMatchObject({ errors: [], revisions: 1, reductions: 120 * 16, combines: 120 });
  for (const count of ["invocations", "putsAndLists", "gets", "gbSeconds"]) {
    expect(large[count] / small[count], count).toBeLessThan(13);
  }
});
