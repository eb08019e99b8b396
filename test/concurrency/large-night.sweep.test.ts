import "./remember-reductions.ts";
import { expect, test } from "vitest";
import { measure, simulateNight, synced } from "./nights.ts";

/** How much more each file takes in the large night than in the small one. Growth with the square would give about 10. */
async function growthPerFile(...shapes: [antennas: number, windows: number][]) {
  const perFile = [];
  for (const [antennas, windows] of shapes) {
    const files = simulateNight(antennas, windows);
    const counts = await measure(synced, files);
    expect(counts).toMatchObject({ errors: [], revisions: 1, reductions: antennas * windows, combines: antennas });
    perFile.push((name: string) => counts[name] / files.length);
  }
  const [small, large] = perFile;
  return (name: string) => large(name) / small(name);
}

test("1,561 files take no more requests or compute, file for file, than 169", async () => {
  const growth = await growthPerFile([24, 6], [24, 64]);
  for (const name of ["invocations", "putsAndLists", "gets", "gbSeconds"]) expect(growth(name), name).toBeLessThan(1.2);
});

// Their compute does grow: antennas that finish together wait their turn to write the run's record.
test("120 antennas take no more requests, file for file, than 12", async () => {
  const growth = await growthPerFile([12, 4], [120, 4]);
  for (const name of ["invocations", "putsAndLists", "gets"]) expect(growth(name), name).toBeLessThan(1.2);
  expect(growth("dollars")).toBeLessThan(1.5);
});
