import { expect, test } from "vitest";
import { serve } from "../support/local-service.ts";
import { numbersIn, runPage, type Step } from "./run-page.ts";

const codes = (steps: Step[]) => steps.map(({ code }) => code);

/** The numbers on the first printed line that begins with these words. */
const numbersAfter = (words: string, { printed }: Step) =>
  numbersIn(new RegExp(`^\\s*${words} (.*)$`, "m").exec(printed)?.[1] ?? "");

/** Values and their uncertainties alternate. */
function expectWithin3Sigma(measured: number[], truths: number[]) {
  truths.forEach((truth, index) => {
    // Both are printed to 0.01 mm.
    expect(Math.abs(measured[2 * index] - truth)).toBeLessThan(3 * measured[2 * index + 1] + 0.015);
  });
}

test("the first scan finds the simulated offset, and confirms the move", async () => {
  const { url, json } = await serve();
  const steps = await runPage("docs/first-scan.md", url);
  expect(codes(steps)).toEqual([0, 0, 0]);
  const [scan, , confirm] = steps;
  expectWithin3Sigma(
    ["x", "y", "z"].flatMap((axis) => numbersAfter(axis, scan).slice(0, 2)),
    [0.5, -0.3, 0.7],
  );
  expectWithin3Sigma(numbersAfter("Secondary moved", confirm), [0, 0, 0.7]);

  const address = scan.printed.trim().split(" ").at(-1);
  expect(address).toContain(`${url}/runs/`);
  const { regions } = await json(`/v1${address?.slice(url.length)}/antennas/3`);
  expect(regions[0].heightUm).toBeGreaterThan(100);
  expect(regions[0].xM).toBeGreaterThan(2);
});

test("a known move shows a new telescope's reversed phase, and the setting mends it", async () => {
  const steps = await runPage("docs/your-telescope.md", (await serve()).url);
  // inspect fails until it has the settings that it asks for.
  expect(codes(steps)).toEqual([0, 1, 0, 0, 0]);
  expect(steps[2].printed).toContain("report.html");
  expectWithin3Sigma(numbersAfter("Secondary moved", steps[3]), [0.5, 0.5, -0.5]);
  expectWithin3Sigma(numbersAfter("Secondary moved", steps[4]), [0.5, 0.5, 0.5]);
});

test("the API's examples post a run, read its advice, record a move and reduce it again", async () => {
  const { url, json } = await serve();
  const steps = await runPage("docs/api.md", url);
  expect(codes(steps)).toEqual([0, 0]);
  expect(steps[0].printed).toMatch(/Move the secondary 0\.[67]\d ± 0\.0\d mm away from the primary/);
  expect((await json("/v1/antennas/3/moves")).moves).toMatchObject([{ moveMm: { x: 0, y: 0, z: 0.7 } }]);
  expect(JSON.parse(steps[1].printed)).toMatchObject({ status: "done", revision: 2 });
});
