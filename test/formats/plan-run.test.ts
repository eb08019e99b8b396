import { expect, test } from "vitest";
import { fileRole, mayBeRunFile } from "../../core/formats/file-role.ts";
import { LIMITS, LimitError } from "../../core/formats/limits.ts";
import { needsBytes } from "../../core/formats/listed-file.ts";
import type { NeededSettings, NeedsSettingsError } from "../../core/formats/needed-settings.ts";
import { planRun } from "../../core/formats/plan-run.ts";
import { surveyFile } from "../../core/formats/survey.ts";
import { orInputError } from "../../core/input-error.ts";
import { codesOf, file, METADATA, WINDOW, warningsOf } from "./samples.ts";

const listed = (name: string, content = WINDOW) => ({ ...file(name, content), digest: content });
const antenna = (n: number, folder = "") => [
  listed(`${folder}ant${n}.txt`, METADATA.replace("\t3", `\t${n}`)),
  listed(`${folder}ant${n}.window1.csv`),
];
const settings = (value: object, folder = "") => listed(`${folder}run.json`, JSON.stringify(value));

test.each([
  ["a/b.holo/ANT03.Window12.CSV.GZ", { kind: "window", antenna: 3, window: 12 }],
  ["b.holo\\ant3.window1.txt", { kind: "window", antenna: 3, window: 1 }],
  ["antDV12.window1.csv", { kind: "window", antenna: "DV12", window: 1 }],
  ["ea05.window2.csv", { kind: "window", antenna: "ea05", window: 2 }],
  ["Ant17.TXT", { kind: "metadata", antenna: 17 }],
  ["Run.json.txt", { kind: "settings" }],
  ...["__MACOSX/a/ant3.txt", "a/._ant3.txt", "notes.txt", "ant3.txt~", "ant3.txt/", "truth.json"].map((name) => [name]),
] as [string, unknown][])("the role of %s", (name, role = undefined) => {
  expect(fileRole(name)).toEqual(role);
});

test("a plan names each window's file, whatever order the files come in", () => {
  const files = [...antenna(3, "c3_2008aug11.holo/"), listed("notes.txt", "Cloudy")];
  const windows = [
    { window: 1, frequencyGHz: 93.25, polarisation: null, file: "c3_2008aug11.holo/ant3.window1.csv", excluded: false },
    { window: 2, frequencyGHz: 92.75, polarisation: null, file: null, excluded: false },
  ];
  const antennas = [{ antenna: 3, telescope: "CARMA", findings: [], windows }];
  const plan = { label: "c3_2008aug11", observedAt: "2008-08-11", options: {}, findings: [], antennas };
  expect(planRun(files)).toMatchObject(plan);
  expect(planRun(files.toReversed())).toEqual(planRun(files));
});

test("run.json wins over the folder's name, and overrides replace its options key by key", () => {
  const saved = { label: "A", observedAt: "2009-01-02", dish: "bima", excludeWindows: [1], excludeReferences: [2] };
  const files = [...antenna(3, "2008-08-11.holo/"), settings(saved)];
  const plan = planRun(files, { excludeWindows: [2], dish: undefined });
  expect(plan).toMatchObject({ label: "A", observedAt: "2009-01-02", findings: [] });
  expect(plan.options).toEqual({ dish: "bima", excludeWindows: [2], excludeReferences: [2] });
  expect(plan.antennas).toMatchObject([{ windows: [{ excluded: false }, { excluded: true }] }]);
});

test.each([
  [{}, "CARMA"],
  [{ dish: "sza" }, "CARMA"],
  [{ dish: "alma-dv" }, "ALMA DV"],
  [{ dish: "alma-vertex" }, "ALMA DV"],
  [{ dish: "jvla" }, "VLA"],
  [{ dish: "ovro", telescope: "COMAP" }, "COMAP"],
])("with %j the telescope is %s", (saved, telescope) => {
  expect(planRun([...antenna(3), settings(saved)]).antennas).toMatchObject([{ telescope }]);
});

test("a fault of one antenna stops no other", () => {
  const conflict = listed("copy/ant5.window1.csv", "other rows");
  const { antennas } = planRun([...antenna(3), listed("ant4.window1.csv"), ...antenna(5), conflict, ...antenna(24)]);
  expect(antennas).toMatchObject([
    { antenna: 3, telescope: "CARMA" },
    { antenna: 4, error: expect.stringContaining("ant4.txt is missing") },
    { antenna: 5, error: expect.stringMatching(/ant5.window1.csv and copy\/ant5.window1.csv are two different files/) },
    { antenna: 24, error: expect.stringContaining("dish is unknown") },
  ]);
});

test("identical copies are harmless", () => {
  const [{ files, ...plan }] = planRun(antenna(3)).antennas;
  expect(planRun([...antenna(3), ...antenna(3, "backup/")]).antennas).toMatchObject([plan]);
});

test("files that are passed over, or that may not belong together, are warned of", () => {
  const files = [...antenna(3, "a/"), listed("b/ant3.window2.csv"), listed("a/ant3.window7.csv")];
  const plan = planRun([...files, listed("a/ant3.window2 (1).csv"), settings({ excludeWindows: [9] }, "a/")]);
  const matching = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));
  expect(warningsOf(plan)).toEqual(matching(/also applied .* b\//, /\(1\).csv was ignored/, /excludeWindows lists 9/));
  expect(plan.antennas.map(warningsOf)).toEqual([matching(/no frequency for window 7/, /different folders/)]);
});

test("a fault of the whole run throws", () => {
  expect(() => planRun([listed("notes.txt", "Cloudy"), settings({})])).toThrow(/No run files/);
  expect(() => planRun([...antenna(3), settings({ colour: 1 })])).toThrow(/unknown key "colour"/);
  expect(() => planRun([...antenna(3), settings({}), settings({ dish: "sza" }, "b/")])).toThrow(/two different files/);
  expect(() => planRun(antenna(3), { dish: "none" })).toThrow(/not a built-in dish/);
  const many = Array.from({ length: LIMITS.antennas + 1 }, (_, n) => antenna(n));
  expect(planRun(many.slice(1).flat()).antennas).toHaveLength(LIMITS.antennas);
  expect(() => planRun(many.flat())).toThrow(LimitError);
});

const planned = (...args: Parameters<typeof planRun>) =>
  planRun(...args).antennas.map((plan) => ({ findings: [], windows: [], ...plan }));
const STREAMS = `pol,freq (MHz),daz,del,re,im\n${["RR,43200", "RL,43200", "LL,43200", "RR,43100"].map((row) => `${row},0,0,1,0\n`).join("")}`;
const BARE = "0.5 0 0 1.0 10\n1.0 1 0 0.5 20\n";

test("pictures, notes and half-copied files are never data", () => {
  expect(["a/HOLO05-00RR01", "scan.csv.gz", "x.amp", "run.json", "run.yaml"].filter(mayBeRunFile)).toHaveLength(5);
  expect(
    ["README", "a/LICENSE.md", "map.PNG", "x.truth.json", ".scan.csv.Xk3", "scan.csv~", "a/"].filter(mayBeRunFile),
  ).toEqual([]);
});

test("antennas may have names, in any case, and come after those with numbers", () => {
  const named = ["antDV12", "ea05"].flatMap((stem) => [
    listed(`${stem.toUpperCase()}.txt`, "Win 1 freq: 43"),
    listed(`${stem}.window1.csv`),
  ]);
  const plans = planned([...named, ...antenna(3)], { dish: "vla" });
  expect(plans.map(({ antenna, windows }) => [antenna, windows[0].frequencyGHz])).toEqual([
    [3, 93.25],
    ["DV12", 43],
    ["ea05", 43],
  ]);
});

test("each frequency and polarisation is a window, and the windows that antN.txt names keep their numbers", () => {
  const streams = (files: ReturnType<typeof listed>[], given = {}) =>
    planned(files, given)[0].windows.map(({ window, frequencyGHz, polarisation }) => [
      window,
      frequencyGHz,
      polarisation,
    ]);
  const lone = [listed("scan.csv", STREAMS)];
  expect(streams(lone, { antenna: 3 })).toEqual([
    [1, 43.1, "RR"],
    [2, 43.2, "LL"],
    [3, 43.2, "RR"],
  ]);
  expect(planned(lone, { antenna: 3, dish: "vla" })[0].findings).toMatchObject([
    { numbers: { polarisations: ["RL"] } },
  ]);
  const hands = listed("ant3.window1.csv", "pol,daz,del,re,im\nV,0,0,1,0\nH,0,0,1,0\n");
  expect(streams([antenna(3)[0], hands, listed("ant3.window2.csv")])).toEqual([
    [1, 93.25, "H"],
    [2, 92.75, null],
    [3, 93.25, "V"],
  ]);
});

test("a survey is all that planning needs of a file of samples, unless `columns` names its streams", () => {
  const files = [listed("a.csv", STREAMS), listed("b.dat", BARE)];
  const surveyed = files.map(({ bytes, ...rest }) => ({
    ...rest,
    survey: JSON.parse(JSON.stringify(surveyFile({ ...rest, bytes }))),
  }));
  const columns = ["time", "daz", "del", "mag", "pha"];
  const given = { antenna: 3, frequencyGHz: 43.1, columns };
  expect(planRun(surveyed, given)).toEqual(planRun(files, given));
  expect(surveyed.map((each) => needsBytes(each, columns))).toEqual([false, false]);
  expect(surveyed.map((each) => needsBytes(each, columns.with(0, "freq")))).toEqual([false, true]);
  expect(surveyFile(file("ant3.window1.csv", WINDOW))).toEqual({ format: "table" });
});

test("an antenna's own settings win, key by key, and antennas can be left out", () => {
  const saved = {
    dish: "vla",
    conjugate: true,
    antennas: { "04": { dish: "sma", flipAzimuth: true } },
    excludeAntennas: [5, 9],
  };
  const plan = planRun([...antenna(3), ...antenna(4), ...antenna(5), settings(saved)], {
    antennas: { 4: { conjugate: false } },
  });
  expect(plan.antennas.map(({ options }) => options)).toEqual([
    { dish: "vla", conjugate: true },
    { dish: "sma", conjugate: false, flipAzimuth: true },
  ]);
  expect(plan.findings).toMatchObject([{ code: "setting-unmatched", numbers: { values: [9] } }]);
  expect(() => planRun(antenna(3), { excludeAntennas: [3] })).toThrow(/every antenna/);
});

test("a refusal lists the files that were passed over, and the run.json that it gives makes them usable", () => {
  const files = [listed("scan.dat", BARE), listed("log", "Cloudy"), settings({ label: "Night 1" })];
  const refusal = orInputError(() => planRun(files)) as NeedsSettingsError;
  expect(refusal.message).toMatch(
    /scan\.dat: this table with no header needs.*log: not in a format.*"antenna":"MISSING"/s,
  );
  expect(refusal.needs.runJson).toEqual({
    label: "Night 1",
    antenna: null,
    frequencyGHz: null,
    columns: null,
    dish: null,
  });
  expect(refusal.needs.passedOver.map(({ file }) => file)).toEqual(["scan.dat", "log"]);

  const some = { antenna: "Main", columns: ["time", "az", "el", "mag", "pha"] };
  const [{ needs }] = planRun(files, some).antennas as { needs?: NeededSettings }[];
  expect(needs?.missing.map(({ key }) => key)).toEqual(["frequencyGHz", "source", "dish"]);
  const all = { ...some, frequencyGHz: 12, dish: "vla", source: { azimuthDeg: 0, elevationDeg: 0 } };
  expect(planRun(files, all)).toMatchObject({
    findings: [],
    antennas: [{ findings: [], windows: [{ file: "scan.dat" }] }],
  });
});

test("offsets of the mount need the elevation", () => {
  expect(planRun(antenna(3), { offsets: "mount" }).antennas).toMatchObject([
    { needs: { missing: [{ key: "elevationDeg" }] } },
  ]);
});

test("a table beside CARMA's files is not taken for one of their windows", () => {
  const plan = planRun([...antenna(3), listed("summary.csv", `${WINDOW}\n`), listed("ant3_old.txt", METADATA)]);
  expect(plan.antennas).toEqual(planRun(antenna(3)).antennas);
  expect(plan.findings.map(({ numbers }) => numbers.file)).toEqual(["ant3_old.txt", "summary.csv"]);
});

test("a dish that comes only from the antenna's number is warned of, unless the files are CARMA's", () => {
  const codes = (...args: Parameters<typeof planRun>) => codesOf(planned(...args)[0]);
  expect(codes(antenna(3), { telescope: "Elsewhere" })).toEqual(["dish-assumed"]);
  expect(codes([listed("scan.csv")], { antenna: 3, frequencyGHz: 95 })).toEqual(["dish-assumed"]);
  expect(codes(antenna(3), { telescope: "Elsewhere", dish: "ovro" })).toEqual([]);
  expect(codes(antenna(3), { telescope: "CARMA" })).toEqual([]);
});

test("a setting for files that do not say is warned of where they say otherwise", () => {
  const plan = planRun(antenna(3), { antenna: 4, frequencyGHz: 100 });
  expect(
    [...plan.findings, ...planned(antenna(3), plan.settings)[0].findings].map(({ numbers }) => numbers.key),
  ).toEqual(["antenna", "frequencyGHz"]);
});

test.each([
  [undefined, "2026-05-17", "2026-05-17T23:50:00Z"],
  ["2026-05-17", "2026-05-17", "2026-05-17T23:50:00Z"],
  ["2026-05-16", "2026-05-16", null],
  ["2026-05-18 01:30 +02:00", "2026-05-17", "2026-05-17T23:30:00Z"],
])("with observedAt %s, dated samples are of %s at %s", (given, observedAt, observedTime) => {
  const files = [listed("2020-01-01/scan.csv", "time,daz,del,re,im\n2026-05-17T23:50:00.5,0,0,1,0\n")];
  expect(planRun(files, { antenna: 3, frequencyGHz: 95, observedAt: given })).toMatchObject({
    observedAt,
    observedTime,
  });
});
