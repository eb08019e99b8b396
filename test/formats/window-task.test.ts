import { expect, test } from "vitest";
import type { ReductionOptions } from "../../core/settings.ts";
import type { AntennaJob, PlannedWindow } from "../../functions/shared/runs/run-record.ts";
import { outcomeKeys, windowTasks } from "../../functions/shared/windows/window-task.ts";

const DISH = { name: "Test", diameterM: 6, secondaryDiameterM: 0.35, focalLengthM: 2.52, axisToApertureM: 0 };
const BASE = { dish: DISH, transmitter: { rangeM: 200 } };

function nameOf(options: ReductionOptions, window: Partial<PlannedWindow> = {}, phaseDigest = "b") {
  const inputs = [
    { name: "a", sha256: "a", sizeBytes: 1 },
    { name: "b", sha256: phaseDigest, sizeBytes: 1 },
  ];
  const windows = [{ window: 1, frequencyGHz: 95, status: "processing", file: "a", ...window }];
  const job = { antenna: 3, options: { ...BASE, ...options }, inputs, windows } as AntennaJob;
  return outcomeKeys(windowTasks({ id: "run", generation: 1 }, 1, job)[0]).done;
}

test.each<ReductionOptions>([
  { fitRegion: { outerRadiusM: 2.5 } },
  { dish: { ...DISH, fitRegion: { outerRadiusM: 2.5 } } },
  { secondaryPositionMm: { x: 1, y: 2, z: 3 } },
  { transmitter: { rangeM: 200, rangeUncertaintyM: 1 } },
  { excludeWindows: [2] },
])("%j does not reduce a window again", (options) => {
  expect(nameOf(options)).toBe(nameOf({}));
});

test("whatever changes a window's samples or their reduction gives it another name", () => {
  const changes: ReductionOptions[] = [
    {},
    { conjugate: true },
    { excludeReferences: [2] },
    { transmitter: { rangeM: 201 } },
  ];
  const names = [
    ...changes.map((options) => nameOf(options)),
    nameOf({}, { part: { polarisation: "RR" } }),
    nameOf({}, { part: { polarisation: "LL" } }),
    nameOf({}, { otherFiles: ["b"] }),
    nameOf({}, { otherFiles: ["b"] }, "changed"),
  ];
  expect(new Set(names).size).toBe(names.length);
});

test("listed panels count by the rim that they define, and not by their screws", () => {
  const square = (halfM: number) => [
    [-halfM, -halfM],
    [halfM, -halfM],
    [halfM, halfM],
    [-halfM, halfM],
  ];
  const named = (halfM: number, screwM: number) =>
    nameOf({
      dish: { ...DISH, panels: { list: [{ name: "A", outlineM: square(halfM), screwsM: square(screwM) }] } },
    } as ReductionOptions);
  expect(named(3, 2)).toBe(named(3, 1));
  expect(named(3, 2)).not.toBe(named(2.9, 2));
});
