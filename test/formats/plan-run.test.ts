import { expect, test } from "vitest";
import { fileRole } from "../../core/formats/file-role.ts";
import { LIMITS, LimitError } from "../../core/formats/limits.ts";
import { planRun } from "../../core/formats/plan-run.ts";
import { file, METADATA } from "./samples.ts";

const listed = (name: string, content = "rows") => ({ ...file(name, content), digest: content });
const antenna = (n: number, folder = "") => [
  listed(`${folder}ant${n}.txt`, METADATA.replace("\t3", `\t${n}`)),
  listed(`${folder}ant${n}.window1.csv`),
];
const settings = (value: object, folder = "") => listed(`${folder}run.json`, JSON.stringify(value));

test.each([
  ["a/b.holo/ANT03.Window12.CSV.GZ", { kind: "window", antenna: 3, window: 12 }],
  ["b.holo\\ant3.window1.txt", { kind: "window", antenna: 3, window: 1 }],
  ["Ant17.TXT", { kind: "metadata", antenna: 17 }],
  ["Run.json.txt", { kind: "settings" }],
  ...["__MACOSX/a/ant3.txt", "a/._ant3.txt", "notes.txt", "ant3.txt~", "ant3.txt/", "truth.json"].map((name) => [name]),
] as [string, unknown][])("the role of %s", (name, role = undefined) => {
  expect(fileRole(name)).toEqual(role);
});

test("a plan names each window's file, whatever order the files come in", () => {
  const files = [...antenna(3, "c3_2008aug11.holo/"), listed("notes.txt")];
  const windows = [
    { window: 1, frequencyGHz: 93.25, file: "c3_2008aug11.holo/ant3.window1.csv", excluded: false },
    { window: 2, frequencyGHz: 92.75, file: null, excluded: false },
  ];
  const antennas = [{ antenna: 3, telescope: "CARMA", warnings: [], windows }];
  const plan = { label: "c3_2008aug11", observedAt: "2008-08-11", options: {}, warnings: [], antennas };
  expect(planRun(files)).toEqual(plan);
  expect(planRun(files.toReversed())).toEqual(plan);
});

test("run.json wins over the folder's name, and overrides replace its options key by key", () => {
  const saved = { label: "A", observedAt: "2009-01-02", dish: "bima", excludeWindows: [1], excludeReferences: [2] };
  const files = [...antenna(3, "2008-08-11.holo/"), settings(saved)];
  const plan = planRun(files, { excludeWindows: [2], dish: undefined });
  expect(plan).toMatchObject({ label: "A", observedAt: "2009-01-02", warnings: [] });
  expect(plan.options).toEqual({ dish: "bima", excludeWindows: [2], excludeReferences: [2] });
  expect(plan.antennas).toMatchObject([{ windows: [{ excluded: false }, { excluded: true }] }]);
});

test.each([
  [{}, "CARMA"],
  [{ dish: "sza" }, "CARMA"],
  [{ dish: "alma-dv" }, "ALMA DV"],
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
  expect(planRun([...antenna(3), ...antenna(3, "backup/")]).antennas).toEqual(planRun(antenna(3)).antennas);
});

test("files that are passed over, or that may not belong together, are warned of", () => {
  const files = [...antenna(3, "a/"), listed("b/ant3.window2.csv"), listed("a/ant3.window7.csv")];
  const plan = planRun([...files, listed("a/ant3.window2 (1).csv"), settings({ excludeWindows: [9] }, "a/")]);
  const matching = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));
  expect(plan.warnings).toEqual(matching(/also applied .* b\//, /\(1\).csv was ignored/, /excludeWindows lists 9/));
  expect(plan.antennas).toMatchObject([{ warnings: matching(/no frequency for window 7/, /different folders/) }]);
});

test("a fault of the whole run throws", () => {
  expect(() => planRun([listed("notes.txt"), settings({})])).toThrow(/No run files/);
  expect(() => planRun([...antenna(3), settings({ colour: 1 })])).toThrow(/unknown key "colour"/);
  expect(() => planRun([...antenna(3), settings({}), settings({ dish: "sza" }, "b/")])).toThrow(/two different files/);
  expect(() => planRun(antenna(3), { dish: "none" })).toThrow(/not a built-in dish/);
  const many = Array.from({ length: LIMITS.antennas + 1 }, (_, n) => antenna(n));
  expect(planRun(many.slice(1).flat()).antennas).toHaveLength(LIMITS.antennas);
  expect(() => planRun(many.flat())).toThrow(LimitError);
});
