import { expect, test } from "vitest";
import { bundleDashboard } from "../../dashboard/bundle.ts";

// One run-time import of a module with a schema would treble what the browser must load before the first map.
test("the bundle credits its libraries, and zod is not among them", () => {
  const credited = bundleDashboard()["licences.txt"].split("\n");
  expect(credited).toContain("preact");
  expect(credited).not.toContain("zod");
});
