import { describe, expect, test } from "vitest";
import { LimitError } from "../../core/formats/limits.ts";
import { dateInPath } from "../../core/formats/settings/dates.ts";
import { parseSettingsFile } from "../../core/formats/settings-file.ts";
import { file, SAVED_AS } from "./samples.ts";

const DISH = { name: "Test", diameterM: 6, secondaryDiameterM: 0.35, focalLengthM: 2.52, axisToApertureM: 0 };
const SETTINGS = { label: "Böe 風", observedAt: "2008-08-21", dish: DISH };
const json = (value: unknown) => JSON.stringify(value, null, 2);
const parse = (content: string | Uint8Array) => parseSettingsFile(file("run.json", content));
const dateOf = (observedAt: unknown) => parse(json({ observedAt })).settings.observedAt;

test.each<[string, string | Uint8Array]>([
  ...Object.entries(SAVED_AS).map(([name, save]): [string, string | Uint8Array] => [name, save(json(SETTINGS))]),
  ["comments and a trailing comma", `// by hand\n${json(SETTINGS).replace(/\n}$/, ", /* end */\n}")}`],
  ["null for what is not known", json({ ...SETTINGS, transmitter: null, dish: { ...DISH, struts: null } })],
])("run.json is read with %s", (_name, content) => {
  expect(parse(content)).toEqual({ settings: SETTINGS, findings: [] });
});

test("numbers, true and false may stand in quotes, and names stay names", () => {
  const quoted = {
    dish: { ...DISH, diameterM: "6" },
    conjugate: "true",
    antenna: "05",
    excludeReferences: ["2", "ea05"],
  };
  expect(parse(json({ ...quoted, notes: "12", antennas: { 2: { frequencyGHz: " 94.5" } } })).settings).toEqual({
    dish: DISH,
    conjugate: true,
    antenna: 5,
    excludeReferences: [2, "ea05"],
    notes: "12",
    antennas: { 2: { frequencyGHz: 94.5 } },
  });
});

test("a code page is guessed, and the guess is owned up to", () => {
  const { settings, findings } = parse(Buffer.from('{"label": "Böe"}', "latin1"));
  expect(settings.label).toBe("Böe");
  expect(findings).toMatchObject([{ code: "not-utf8" }]);
});

test.each<[string, RegExp]>([
  [json({ label: "a", Dish: "ovro" }), /^run\.json, line 3: unknown key "Dish"\. The keys are .*dish/],
  [
    json({ dish: { ...DISH, diameterM: undefined, diameter: 6 } }),
    /line 7: unknown key "dish\.diameter".*dish\.diameterM is missing/,
  ],
  [json({ dish: { ...DISH, focalLengthM: undefined } }), /line 2: dish\.focalLengthM is missing/],
  [json({ dish: { ...DISH, diameterM: "6,5" } }), /line 4: dish\.diameterM must be a number, not the text "6,5"/],
  [json({ dish: { ...DISH, diameterM: -6 } }), /line 4: dish\.diameterM is -6: too small/],
  [json({ dish: { ...DISH, secondaryDiameterM: 350 } }), /secondaryDiameterM must be less than half/],
  [
    json({ dish: { ...DISH, struts: { anglesDeg: [0, "x"], widthM: 0 } } }),
    /line 11: dish\.struts\.anglesDeg\.1 must be/,
  ],
  [json({ dish: "ovra" }), /line 2: dish is "ovra": not a built-in dish \(ovro/],
  [json({ antenna: "DV 12" }), /antenna is "DV 12": a name has only letters/],
  [json({ antennas: { "a b": {} } }), /line 3: the key "antennas.a b" is not an antenna's number or name/],
  [json({ antennas: { 2: { label: "x" } } }), /line 4: unknown key "antennas.2.label"/],
  [json({ offsets: "radec" }), /offsets is "radec".*"sky"/],
  [json({ dish: 3 }), /dish must be text in quotes or an object/],
  [json({ transmitter: { range: 200 } }), /line 3: unknown key "transmitter\.range"/],
  ['{"transmitter": {"rangeM": 1e999}}', /transmitter\.rangeM must be a number, not Infinity/],
  ['{"dish": "ovro",\n"dish": "bima"}', /line 2: "dish" is given twice/],
  ['{"__proto__": {"dish": "sza"}}', /unknown key "__proto__"/],
  ['{\n"label": "a"\n"dish": "ovro"}', /line 3: this is not valid JSON/],
  ["{“label”: “a”}", /straight double quotes/],
  ["[]", /must be an object/],
  ["", /empty/],
])("%s is refused by key and line", (content, message) => {
  expect(() => parse(content)).toThrow(message);
});

test.each([100, 30_000])("JSON nested %d deep is past a limit", (depth) => {
  expect(() => parse("[".repeat(depth) + "]".repeat(depth))).toThrow(LimitError);
});

describe("observedAt", () => {
  test.each([
    ..."2008/08/21 2008-8-21 2008.08.21 20080821 2008aug21 21-AUG-2008 21/08/2008 8/21/2008 21.08.2008".split(" "),
    ...["21 Aug 2008", "August 21st, 2008", 20080821],
  ])("%s is 21 August", (text) => {
    expect(dateOf(text)).toBe("2008-08-21");
  });

  test.each([
    ["Thu, 21 Aug 2008 10:00:00 GMT", "10:00:00"],
    [" 2008-08-21 23:59 ", "23:59:00"],
    ["2008-08-21T23:59:59.5Z", "23:59:59"],
    ["20080821T101500Z", "10:15:00"],
    ["2008-08-22T03:00:00+05:30", "21:30:00"],
    ["2008-08-20T20:00-0700", "03:00:00"],
  ])("%s is 21 August at %s UTC", (text, time) => {
    expect(dateOf(text)).toBe(`2008-08-21T${time}Z`);
  });

  test("is refused where day and month could be swapped, unless that changes nothing", () => {
    for (const text of ["11/08/2008", "8/11/2008", "11.08.2008", "11-08-2008 10:00"]) {
      expect(() => dateOf(text)).toThrow(/line 2: .*day and month could be swapped/);
    }
    expect(dateOf("08/08/2008")).toBe("2008-08-08");
  });

  test.each(["2008-02-30", "2008-13-01", "08-08-21", "08AUG21", "2008", "yesterday", 39681, true])(
    "%s is none",
    (text) => {
      expect(() => dateOf(text)).toThrow(/is not a date/);
    },
  );

  test.each([
    ["holo_2008aug11.1.holo/", "2008-08-11"],
    ["ct012.20080811.holo/", "2008-08-11"],
    ["2007-01-01/c3_2008_08_11/data/", "2008-08-11"],
    ["21.08.2008.holo/", "2008-08-21"],
    ["11-08-2008.holo/", null],
    ["2008-08-11_to_2008-08-12/", null],
    ["run120080811.holo/", null],
    ["ovro.holo/", null],
  ])("in the folder %s is %s", (path, date) => {
    expect(dateInPath(path)).toBe(date);
  });
});
