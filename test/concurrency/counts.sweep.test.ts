import "./remember-reductions.ts";
import { describe, expect, test } from "vitest";
import { FUNCTIONS, PREFIXES } from "../../functions/wiring.ts";
import { measure, posted, simulateNight, synced, trickled } from "./nights.ts";

const NIGHTS = { long: simulateNight(15, 16), short: simulateNight(15, 6) };
const POSTED = { long: await measure(posted, NIGHTS.long), short: await measure(posted, NIGHTS.short) };

function expectDoneOnce(counts: Awaited<ReturnType<typeof measure>>, windows: number) {
  expect(counts).toMatchObject({ errors: [], revisions: 1, reductions: 15 * windows, combines: 15 });
  expect(counts.run.antennas.map(({ status }) => status)).toEqual(Array(15).fill("done"));
  expect(counts.aws.denials).toEqual([]);
}

describe("a night of 15 antennas", () => {
  test("posted with 16 windows, combines each antenna once", () => {
    expectDoneOnce(POSTED.long, 16);
    // A window's input, task, reduction, view and claim, and two listings. Then each antenna's latest advice.
    expect(POSTED.long.putsAndLists).toBeLessThan(8 * 15 * 16 + 15);
  });

  test.each([1000, 10])("synced with 16 windows under a quota of %i, costs little more", async (quota) => {
    const copied = await measure(synced, NIGHTS.long, { quota });
    expectDoneOnce(copied, 16);
    expect(copied.dollars).toBeLessThan(1.5 * POSTED.long.dollars);
    const fetched = copied.aws.calls.filter(({ access, key }) => access === "read" && key.startsWith(PREFIXES.uploads));
    expect(fetched).toHaveLength(NIGHTS.long.length);
  });

  test.each([0.2, 1, 60])("copied with 6 windows, a file every %f s, costs under twice as much", async (seconds) => {
    const copied = await measure(trickled(1 / seconds), NIGHTS.short);
    expectDoneOnce(copied, 6);
    expect(copied.dollars).toBeLessThan(2 * POSTED.short.dollars);
    expect(copied.secondsToResult).toBeLessThan(seconds < 1 ? 15 : 135);
  });
});

test.each([3, 30, 100, 280])(
  "antennas that are each whole, and come %i s apart, give few revisions",
  async (seconds) => {
    const files = simulateNight(15, 1);
    const byAntenna = (aws, all) =>
      Promise.all(
        all.map(async ({ name, bytes }) => {
          await aws.sleep(1000 * seconds * Number(/^ant(\d+)/.exec(name)?.[1] ?? 0));
          await aws.bucket.put(`uploads/night/${name}`, bytes);
        }),
      );
    const { revisions, reductions, combines, errors, run } = await measure(byAntenna, files);
    expect(revisions).toBeLessThanOrEqual(seconds < 60 ? 3 : 6);
    expect({ reductions, combines, errors }).toEqual({ reductions: 15, combines: 15, errors: [] });
    expect(run.antennas).toHaveLength(15);
  },
);

test("the simulation keeps to its quota, and kills an invocation at its timeout", async () => {
  const files = simulateNight(1, 6);
  const [free, throttled] = [await measure(posted, files), await measure(posted, files, { quota: 1 })];
  expect(throttled.secondsToResult).toBeGreaterThan(2 * free.secondsToResult);

  const { aws, run } = await measure(posted, files, {
    fault: ({ key }) => (key.endsWith(".maps") ? "hangs" : undefined),
  });
  const { timeoutSeconds } = FUNCTIONS.find(({ name }) => name === "combine");
  const killed = aws.invocations.filter(({ error }) => error === "Task timed out");
  expect(killed[0].durationMs).toBeCloseTo(timeoutSeconds * 1000, 0);
  expect(run).toMatchObject({ status: "failed", retryable: true, error: expect.stringContaining("timed out") });
});
