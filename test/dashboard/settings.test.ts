import { expect, test } from "vitest";
import * as z from "zod";
import { runSettingsSchema } from "../../core/settings.ts";
import { listDishes } from "../../core/telescope/built-in.ts";
import { NOTHING, overridesFor } from "../../dashboard/settings/overrides.ts";
import { faultOf, formatField, parseField } from "../../render/settings/field.ts";
import * as form from "../../render/settings/fields.ts";
import { describeSettings, inPlainWords } from "../../render/settings/plain-words.ts";
import { valueAt } from "../../render/settings/values.ts";

const fields = form.SETTING_FIELDS;

function keysOf(schema: z.core.$ZodType, key = ""): string[] {
  if (schema instanceof z.ZodOptional) return keysOf(schema.unwrap(), key);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysOf(option, key));
  if (!(schema instanceof z.ZodObject)) return [key];
  return Object.entries(schema.shape).flatMap(([name, inner]) => keysOf(inner, key ? `${key}.${name}` : name));
}

test("the form has a field for every key of run.json, and for no other", () => {
  const keys = keysOf(runSettingsSchema);
  expect(new Set(["dish", "antennas", "dish.panels.list", ...fields.map(({ key }) => key)])).toEqual(new Set(keys));
});

test("every built-in dish passes through the fields unchanged", () => {
  for (const { dish } of listDishes()) {
    for (const field of fields) {
      const value = valueAt({ dish }, field.key);
      expect(parseField(field, formatField(field, value)), `${dish.name} ${field.key}`).toEqual(value);
    }
  }
});

test("a list keeps names that look like numbers", () => {
  expect(parseField({ key: "", label: "", kind: "list" }, "5, ea05 1e3,0x1")).toEqual([5, "ea05", "1e3", "0x1"]);
});

test("only changes and earlier overrides are sent, for single antennas too", () => {
  const inForce = { dish: "ovro", conjugate: true, excludeWindows: [1], antennas: { 4: { dish: "bima" } } };
  const draft = { dish: "ovro", conjugate: true, antennas: { 4: { dish: "bima", flipAzimuth: true } } };
  expect(overridesFor(draft, inForce, { conjugate: true })).toEqual({
    conjugate: true,
    excludeWindows: null,
    antennas: { 4: { flipAzimuth: true } },
  });
  expect(overridesFor({}, { excludeWindows: [1] }, {}, NOTHING)).toEqual({ excludeWindows: [] });
});

test("emptying a setting removes it, wherever it came from, and later revisions keep it removed", () => {
  const transmitter = { rangeM: 200 };
  expect(overridesFor({}, { transmitter }, { transmitter })).toEqual({ transmitter: null });
  expect(overridesFor({}, { antennas: { 4: { transmitter } } }, {})).toEqual({
    antennas: { 4: { transmitter: null } },
  });
  expect(overridesFor({ conjugate: true }, {}, { transmitter: null })).toEqual({ conjugate: true, transmitter: null });
});

test("an earlier part of an object is sent again, until that object is edited", () => {
  const inForce = { transmitter: { rangeM: 202, refocusMm: 34.6 } };
  const earlier = { merge: { transmitter: { rangeM: 202 } } };
  expect(overridesFor(inForce, inForce, earlier)).toEqual(earlier);
  const edited = { transmitter: { rangeM: 210, refocusMm: 34.6 } };
  expect(overridesFor(edited, inForce, earlier)).toEqual(edited);
});

test("an antenna whose settings were removed stays removed when another's are edited", () => {
  const earlier = { antennas: { 4: { conjugate: null } } };
  expect(overridesFor({ antennas: { 5: { dish: "bima" } } }, {}, earlier)).toEqual({
    antennas: { 4: { conjugate: null }, 5: { dish: "bima" } },
  });
});

test("a change for all antennas restates what the form shows for a single one", () => {
  const antennas = { 4: { conjugate: false, dish: "bima" } };
  expect(overridesFor({ conjugate: true, antennas }, { antennas }, {})).toEqual({
    conjugate: true,
    antennas: { 4: { conjugate: false } },
  });
});

test.each([
  ["There is no run abc. GET /v1/runs lists the runs.", "There is no run abc."],
  ["Run a is busy. GET /v1/runs/a?wait=20 answers when it has finished. Wait.", "Run a is busy. Wait."],
  [
    'It is under diameterM, unless "optics" is "prime-focus".',
    "It is under “Diameter (m)”, unless “Optics” is “Prime focus”.",
  ],
  ["Check it, then set conjugate.", "Check it, then set “Reverse the phase”."],
  ["If so, set removeDiffraction to false.", "If so, set “Remove the secondary’s ripple” to No."],
  ["The body is wrong: dish.secondaryDiameterM is 3.", "“Central blockage (m)” is 3."],
  [
    "myScan.csv and fitRegion.csv: set apart, the dish has 4 columns.",
    "myScan.csv and fitRegion.csv: set apart, the dish has 4 columns.",
  ],
])("on a page, %j names no route or key", (message, plain) => {
  expect(inPlainWords(message)).toBe(plain);
});

test("settings are described by their labels, and not as JSON", () => {
  expect(describeSettings({ antennas: { 4: { conjugate: true, transmitter: null } }, columns: ["az", "el"] })).toEqual([
    ["Antenna 4, Reverse the phase", "Yes"],
    ["Antenna 4, Transmitter", "removed"],
    ["Columns, in order", "az, el"],
  ]);
});

test("flags are typed one to a line, and a line that is unclear is a fault", () => {
  const field = { key: "flags", label: "", kind: "flags" } as const;
  const flags = [
    { lines: [120, 140], windows: [1, 2] },
    { timeS: [3.5, 3.5], references: ["ea05", 7] },
  ];
  expect(parseField(field, "Lines 120-140; window 1,2\n\nreferences: ea05 7; seconds 3.5;")).toEqual(flags);
  expect(parseField(field, formatField(field, flags))).toEqual(flags);
  for (const text of ["120 to 140", "lines 1, 5, 9", "lines 1; lines 5", "rows 3"]) {
    expect(faultOf(field, parseField(field, text)), text).toMatch(/Write each line/);
  }
});
