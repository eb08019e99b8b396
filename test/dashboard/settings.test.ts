import { expect, test } from "vitest";
import * as z from "zod";
import { runSettingsSchema } from "../../core/settings.ts";
import { listDishes } from "../../core/telescope/built-in.ts";
import { formatField, overridesFor, parseField, valueAt } from "../../dashboard/settings/draft.ts";
import * as form from "../../dashboard/settings/fields.ts";

const groups = [...form.OPTION_GROUPS, form.DATA_GROUP, form.ANTENNAS_GROUP, form.DETAILS_GROUP];
const fields = [...form.DISH_FIELDS, ...groups.flatMap((group) => group.fields)];

function keysOf(schema: z.core.$ZodType, key = ""): string[] {
  if (schema instanceof z.ZodOptional) return keysOf(schema.unwrap(), key);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysOf(option, key));
  if (!(schema instanceof z.ZodObject)) return [key];
  return Object.entries(schema.shape).flatMap(([name, inner]) => keysOf(inner, key ? `${key}.${name}` : name));
}

test("the form has a field for every key of run.json, and for no other", () => {
  // A dish's own fit region says what the run's does.
  const keys = keysOf(runSettingsSchema).filter((key) => !key.startsWith("dish.fitRegion"));
  expect(new Set(["dish", "antennas", ...fields.map(({ key }) => key)])).toEqual(new Set(keys));
});

test("every built-in dish passes through the fields unchanged", () => {
  for (const { dish } of listDishes()) {
    for (const field of form.DISH_FIELDS) {
      const value = valueAt({ dish }, field.key);
      expect(parseField(field, formatField(value)), `${dish.name} ${field.key}`).toEqual(value);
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
    excludeWindows: [],
    antennas: { 4: { flipAzimuth: true } },
  });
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
  expect(overridesFor(edited, inForce, earlier)).toEqual({ ...edited, merge: {} });
});
