import { expect, test } from "vitest";
import { faultyWindow } from "../support/faulty-worker.ts";
import { serve } from "../support/local-service.ts";
import { tarOf, tinyRun } from "../support/tiny-run.ts";

test("threads that exit, hang or fill their heap lose only their own windows, which a retry brings back", async () => {
  const workerUrl = new URL("../support/faulty-worker.ts", import.meta.url);
  const faults = { workerUrl, heapMb: 128, timeoutSeconds: (job) => (faultyWindow(job) === "3" ? 1 : 60) };
  const { json } = await serve({ workers: 2, faults });
  const body = await tarOf(tinyRun({ frequenciesGHz: [93, 94, 95, 96] }));
  const run = await json("/v1/runs?wait=300", { method: "POST", body });
  expect(run.antennas[0].windows.map(({ reason }) => reason)).toEqual([
    null,
    expect.stringMatching(/crashed .*code: 3/),
    "its reduction timed out",
    "its reduction ran out of memory",
  ]);
  const retried = await json(`/v1/runs/${run.id}/retry?wait=60`, { method: "POST" });
  expect(retried.antennas[0].windows.map(({ status }) => status)).toEqual(["done", "done", "done", "done"]);
});
