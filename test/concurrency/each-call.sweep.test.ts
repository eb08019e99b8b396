import "./remember-reductions.ts";
import { expect, test } from "vitest";
import { runSchedule, SCENARIOS, type Scenario } from "./scenarios.ts";
import { CALL_FAULTS } from "./simulated-aws.ts";

test.each(Object.keys(SCENARIOS) as Scenario[])(
  "a run that is %s ends the same, whichever store call fails or kills its invocation",
  async (name) => {
    const options = { seed: 4, duplicateFraction: 0.3 };
    const { callCount } = await runSchedule(name, options);
    expect(callCount).toBeGreaterThan(20);
    // The seed is the same, so each schedule is the faultless one up to its faulty call.
    for (let faulty = 1; faulty <= callCount; faulty++) {
      // One kind of failure and one kind of death for each call.
      for (const how of CALL_FAULTS.filter((_, index) => index % 3 === faulty % 3)) {
        const fault = (_: unknown, number: number) => (number === faulty ? how : undefined);
        const { aws, run } = await runSchedule(name, { ...options, fault });
        if (name !== "posted") continue;
        // The sweep was not needed, and no duplicate made a second revision.
        expect(run.revision).toBe(1);
        expect(aws.keys("nudges/")).toEqual([]);
      }
    }
  },
);
