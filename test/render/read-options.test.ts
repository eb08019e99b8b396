import { expect, test } from "vitest";
import { readOptions } from "../../dashboard/reduce/read-options.ts";

function formWith(fields: Record<string, string>) {
  const form = new FormData();
  const untouched = { dish: "", diffraction: "", innerRadiusM: "", outerRadiusM: "", strutWidthM: "" };
  for (const [name, value] of Object.entries({ ...untouched, ...fields })) form.set(name, value);
  return form;
}

const sent = (...args: Parameters<typeof readOptions>) => JSON.parse(JSON.stringify(readOptions(...args)));

test("what the user did not touch is left to run.json", () => {
  const form = formWith({ dish: "sma", "reference-2": "exclude", "reference-10": "exclude", "window-1": "use" });
  expect(sent(form, { dish: "sma", excludeReferences: [10, 2] }, {})).toEqual({});
});

test("restoring what run.json leaves out is said outright", () => {
  const inForce = { excludeWindows: [1], fitRegion: { outerRadiusM: 4 } };
  expect(sent(formWith({ "window-1": "use" }), inForce, {})).toEqual({ excludeWindows: [], fitRegion: {} });
});

test("earlier overrides stay, unless they are set back to the uploaded value", () => {
  const overrides = { dish: "bima", transmitter: { rangeM: 200 } };
  const form = formWith({ diffraction: "false", strutWidthM: "0", "reference-0": "keep" });
  expect(sent(form, overrides, overrides)).toEqual({
    transmitter: { rangeM: 200 },
    removeDiffraction: false,
    fitRegion: { strutWidthM: 0 },
    keepReferences: [0],
  });
});

test("a dish's description that is not JSON is refused", () => {
  expect(() => readOptions(formWith({ dish: "described", description: "{name" }), {}, {})).toThrow("is not JSON");
});
