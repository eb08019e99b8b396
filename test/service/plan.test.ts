import { expect, test } from "vitest";
import { scanPlanSchema } from "../../core/results/scan-plan.ts";
import { createCloud } from "../support/cloud.ts";

const cloud = createCloud();
const MEMO = "frequencyGHz=97.75&gridSize=41";

test("a plan has the memo's step, for a built-in dish or a stored telescope's", async () => {
  expect(scanPlanSchema.parse(await cloud.get(`/v1/plan?dish=ovro&${MEMO}`)).stepArcmin).toBeCloseTo(0.99, 3);
  await cloud.request("/v1/telescopes/Ours", { method: "PUT", body: JSON.stringify({ dish: "bima" }) });
  expect((await cloud.get(`/v1/plan?telescope=Ours&${MEMO}`)).stepArcmin).toBeCloseTo(1.687, 3);
});

test("its pointings come as a table that begins and ends on the source", async () => {
  const lines = (await (await cloud.request(`/v1/plan.csv?dish=ovro&${MEMO}`)).text()).trim().split("\n");
  expect(lines).toHaveLength(1 + 41 * 41 + 42);
  expect(lines.slice(0, 3)).toEqual([
    "timeS,dazArcmin,delArcmin,purpose",
    "0,0,0,visit",
    expect.stringMatching(/^11.5,-19.79\d+,-19.79\d+,map$/),
  ]);
  expect(lines.at(-1)).toMatch(/,0,0,visit$/);
});

test.each([
  [MEMO, 400, "Name a built-in dish"],
  [`dish=nowhere&${MEMO}`, 422, "not a built-in dish"],
  ["dish=ovro&gridSize=41", 400, "frequencyGHz"],
  ["dish=ovro&frequencyGHz=95", 422, "no panel layout"],
])("%s is refused", async (query, status, words) => {
  expect(await cloud.get(`/v1/plan?${query}`)).toMatchObject({ status, detail: expect.stringContaining(words) });
});
