import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { ReductionOptions } from "../../core/settings.ts";
import {
  codesOf,
  damaged,
  expectResultOrInputError,
  file,
  observe,
  PIECES,
  RAD,
  readTable,
  round,
  SEEDED,
  VALUES,
  valuesOf,
  WINDOW,
} from "./samples.ts";

const table = (header: string, rows: unknown[][], delimiter = ",") =>
  `${header}\n${rows.map((row) => `${row.join(delimiter)}\n`).join("")}`;
const rewritten = (header: string, change: (...row: number[]) => unknown[]) =>
  table(
    header,
    (VALUES as number[][]).map((row) => change(...row)),
  );
const sine = (arcmin: number) => Math.sin((arcmin / 60) * RAD);

test.each<[string, string, ReductionOptions?]>([
  [
    "arcseconds and radians",
    rewritten("ant,daz [arcsec],del_arcsec,mag,pha (rad)", (a, x, y, m, p) => [a, 60 * x, 60 * y, m, p * RAD]),
  ],
  [
    "a row of units",
    rewritten("ant,daz,del,mag,pha\n,deg,mrad,,turns", (a, x, y, m, p) => [a, x / 60, (y / 0.06) * RAD, m, p / 360]),
  ],
  ["decibels", rewritten("ant,daz,del,mag (dB),pha", (a, x, y, m, p) => [a, x, y, m ? 20 * Math.log10(m) : -9999, p])],
  ["direction cosines", rewritten("ant,l,m,mag,pha", (a, x, y, m, p) => [a, sine(x), -sine(y), m, p])],
  [
    "real and imaginary parts",
    rewritten("ant,daz,del,real,imag", (a, x, y, m, p) => [a, x, y, m * Math.cos(p * RAD), m * Math.sin(p * RAD)]),
  ],
  ["phases of many turns", rewritten("ant,daz,del,mag,pha", (a, x, y, m, p) => [a, x, y, m, p - 720])],
  ["the other phase sign", rewritten("ant,daz,del,mag,pha", (a, x, y, m, p) => [a, x, y, m, -p]), { conjugate: true }],
  [
    "the other sign of im",
    rewritten("ant,daz,del,re,im", (a, x, y, m, p) => [a, x, y, m * Math.cos(p * RAD), -m * Math.sin(p * RAD)]),
    { conjugate: true },
  ],
  ["a flipped azimuth", rewritten("ant,daz,del,mag,pha", (a, x, y, m, p) => [a, -x, y, m, p]), { flipAzimuth: true }],
  [
    "a flipped elevation",
    rewritten("ant,daz,del,mag,pha", (a, x, y, m, p) => [a, x, -y, m, p]),
    { flipElevation: true },
  ],
  [
    "flipped cosines",
    rewritten("ant,l,m,mag,pha", (a, x, y, m, p) => [a, -sine(x), sine(y), m, p]),
    { flipAzimuth: true, flipElevation: true },
  ],
  [
    "no header",
    rewritten("# made up", (a, x, y, m, p) => [p * RAD, 7, a, x, y, m]),
    { columns: ["pha (rad)", "-", "ant", "daz", "del", "mag"] },
  ],
  [
    "a header of other words",
    rewritten("Ref,X,Y,A,P", (...row) => row),
    { columns: ["ant", "daz", "del", "mag", "pha"] },
  ],
  ["a header, and columns in another order", WINDOW, { columns: ["pha (rad)", "mag", "del", "daz", "ant"] }],
  [
    "a header whose unit columns gives",
    rewritten("ant,daz,del,mag,pha", (a, x, y, m, p) => [a, x, y, m, p * RAD]),
    { columns: ["ant", "daz", "del", "mag", "pha (rad)"] },
  ],
])("a table with %s gives the same samples", (_name, content, options = {}) => {
  const observation = readTable(content, options);
  expect(valuesOf(observation)).toEqual(VALUES);
  expect(observation.findings).toEqual([]);
});

test("columns can say that az and el are offsets", () => {
  const files = [file("scan.csv", WINDOW.replace("daz,del", "Az,El"))];
  const settings = { antenna: 3, frequencyGHz: 95 };
  expect(() => observe(files, settings)).toThrow(/needs source/);
  expect(valuesOf(observe(files, { ...settings, columns: ["ant", "daz", "del", "mag", "pha"] })[0])).toEqual(VALUES);
});

test("the quick sines agree with Math's to rounding", () => {
  const row = fc.tuple(
    fc.double({ min: -5000, max: 5000, noNaN: true }),
    fc.double({ min: 10, max: 720, noNaN: true }),
  );
  const property = fc.property(row, fc.constantFrom(1, -0.03), ([offset, phase], scale) => {
    const { l, visibility } = readTable(table("daz,del,mag,pha", [[offset * scale, 0, 1, phase]]));
    expect(l[0]).toBeCloseTo(sine(offset * scale), 15);
    expect(Math.hypot(visibility[0] - Math.cos(phase * RAD), visibility[1] - Math.sin(phase * RAD))).toBeLessThan(
      5e-15,
    );
  });
  fc.assert(property, SEEDED);
});

describe("mount angles give the source's direction in the dish's frame", () => {
  const [E, AZ] = [70, 0.4];
  const MOVES = [
    [0, 0],
    [4, 0],
    [-4, 1.5],
    [-0.9, -1.5],
  ];
  const unit = (az: number, el: number) => [
    Math.cos(el * RAD) * Math.sin(az * RAD),
    Math.cos(el * RAD) * Math.cos(az * RAD),
    Math.sin(el * RAD),
  ];
  const dot = (a: number[], b: number[]) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  // The dish's x is level and points toward less azimuth, and its y is a right angle above its axis.
  const expected = MOVES.flatMap(([A, e]) =>
    [unit(AZ + A - 90, 0), unit(AZ + A, E + e + 90)].map((axis) => round(dot(axis, unit(AZ, E)))),
  );
  const rows = (change: (A: number, e: number) => number[]) => MOVES.map(([A, e]) => [...change(A, e), 1, 10]);
  const wrapped = (A: number, e: number) => [(AZ + A + 360) % 360, E + e];

  test.each<[string, string, ReductionOptions]>([
    [
      "with no cosine",
      table(
        "daz (deg),del (deg),mag,pha",
        rows((A, e) => [A, e]),
      ),
      { offsets: "mount", elevationDeg: E },
    ],
    [
      "with the cosine",
      table(
        "daz,del,mag,pha",
        rows((A, e) => [60 * A * Math.cos(E * RAD), 60 * e]),
      ),
      { offsets: "azel", elevationDeg: E },
    ],
    [
      "flipped",
      table(
        "daz,del,mag,pha",
        rows((A, e) => [-60 * A, -60 * e]),
      ),
      { offsets: "mount", elevationDeg: E, flipAzimuth: true, flipElevation: true },
    ],
    ["absolute, through north", table("az,el,mag,pha", rows(wrapped)), { source: { azimuthDeg: AZ, elevationDeg: E } }],
    [
      "absolute, of a moving source",
      table(
        "az,el,source_az,source_el,mag,pha",
        rows((A, e) => [100 * e + A, E + e, 100 * e, E]),
      ),
      {},
    ],
  ])("%s", (_name, content, options) => {
    const { l, m, elevationDeg } = readTable(content, options);
    expect([...l].flatMap((value, row) => [round(value), round(m[row])])).toEqual(expected);
    expect(elevationDeg).toBeCloseTo(E, 9);
  });
});

describe("times", () => {
  const ELAPSED_S = [0, 0.5, 60.5, 601, 4200];
  const START = Date.UTC(2026, 4, 31, 23, 50) / 1000;
  const iso = (unix: number) => new Date(1000 * unix).toISOString();
  const clock = (unix: number) => iso(unix).slice(11, 21);
  const dayOfYear = (unix: number) => Math.floor((unix - Date.UTC(2026, 0, 0) / 1000) / 86400);

  test.each<[string, string, (unix: number) => unknown, boolean, string?]>([
    ["seconds", "time", (unix) => unix - START + 100, false],
    ["milliseconds", "time_ms", (unix) => 1000 * (unix - START), false],
    ["seconds of the day", "time (s)", (unix) => unix % 86400, false],
    ["hours of the day", "UT (h)", (unix) => (unix % 86400) / 3600, false],
    ["h:m:s", "time", clock, false],
    ["h:m:s with decimal commas", "time", (unix) => clock(unix).replace(".", ","), false, ";"],
    [
      "twelve hours",
      "time",
      (unix) => `${clock(unix).replace(/^23/, "11").replace(/^00/, "12")} ${unix < START + 600 ? "PM" : "AM"}`,
      false,
    ],
    ["ISO 8601", "time", iso, true],
    ["ISO 8601 in a zone", "time", (unix) => iso(unix + 19800).replace("Z", "+05:30"), true],
    ["a date, a space and a time, between spaces", "time", (unix) => iso(unix).replace("T", " "), true, " "],
    ["a date in its own column", "date,time", (unix) => iso(unix).replace("T", ","), true],
    [
      "day and month that the first date tells apart",
      "time",
      (unix) => `${iso(unix).slice(0, 10).split("-").reverse().join("/")} ${clock(unix)}`,
      true,
    ],
    ["days of the year", "Epoch", (unix) => `2026/${dayOfYear(unix)} ${clock(unix)}`, true],
    ["MJD", "MJD", (unix) => unix / 86400 + 40587, true],
    ["MJD in seconds", "time (MJD)", (unix) => unix + 40587 * 86400, true],
    ["Unix time", "time (unix)", (unix) => unix, true],
  ])("in %s pass midnight", (_name, heading, write, isDated, delimiter = ",") => {
    const rows = ELAPSED_S.map((seconds) => [write(START + seconds), 0, 0, 1, 10]);
    const observation = readTable(table([heading, "daz", "del", "mag", "pha"].join(delimiter), rows, delimiter));
    expect(Array.from(observation.timeS ?? [], (seconds) => Number(seconds.toFixed(4)))).toEqual(ELAPSED_S);
    expect(observation).toMatchObject({ startedAt: isDated ? "2026-05-31T23:50:00Z" : null, findings: [] });
  });

  test("count from the earliest where each reference's rows come in turn", () => {
    const rows = ["23:59:59", "00:00:01", "23:59:58", "00:00:02"].map((time) => [time, 0, 0, 1, 10]);
    expect([...(readTable(table("time,daz,del,mag,pha", rows)).timeS ?? [])]).toEqual([1, 3, 0, 4]);
  });

  test("that are all alike leave the order of the rows", () => {
    expect(readTable(table("time,daz,del,mag,pha", Array(3).fill([6.1e4, 0, 0, 1, 10]))).timeS).toBeNull();
  });
});

test("flags and weights become weights, whatever a flagged row holds", () => {
  const rows = [
    [0, 4, 1],
    ["False", 1, 1],
    ["", 2, 1],
    [1, 4, -999],
    ["RFI", 4, "NaN"],
    [0, 0, 1],
    [0, -1, 1],
  ];
  const observation = readTable(
    table(
      "flag,weight,mag,pha,daz,del",
      rows.map((row) => [...row, 10, 0, 0]),
    ),
  );
  expect([...(observation.weight ?? [])]).toEqual([1, 0.25, 0.5, 0, 0, 0, 0]);
  expect([...observation.visibility.subarray(6)].map(Math.abs)).toEqual(Array(8).fill(0));
  expect(observation.findings).toEqual([]);
  expect(() => readTable("flag,daz,del,re,im\n1,0,0,1,0\n")).toThrow(/every sample is flagged/);
});

test("references may have names, and a table may name none", () => {
  const observation = readTable(
    table(
      "ant,daz,del,re,im",
      ["ea10", "07", "ea9", "ea10", 7].map((ant) => [ant, 0, 0, 1, 0]),
    ),
  );
  expect([observation.references, [...observation.reference]]).toEqual([
    [7, "ea9", "ea10"],
    [2, 0, 1, 2, 0],
  ]);
  expect(readTable("daz,del,re,im\n0,0,1,0\n").references).toEqual([0]);
});

test("each stream gets its own rows, down to a last line with no line end", () => {
  const content =
    "freq,daz,del,re,im,pol\n43.1,0,0,1,0,RR\n43.1,0,0,2,0,ll\n43.2,0,0,3,0,RR\n43.1,1,0,4,0,RL\n43.1,1,0,5,0,RR";
  const streams = observe([file("scan.csv", content)], { antenna: 1 });
  expect(streams.map((one) => [one.frequencyGHz, one.polarisation, valuesOf(one).map((row) => row[3])])).toEqual([
    [43.1, "LL", [2]],
    [43.1, "RR", [1, 5]],
    [43.2, "RR", [3]],
  ]);
});

test("a row with no polarisation is missing, and one with a garbled one is refused", () => {
  const read = (pol: string) =>
    observe([file("a", `pol,daz,del,re,im\nRR,0,0,1,0\n${pol},1,0,1,0\n`)], { antenna: 1, frequencyGHz: 95 });
  expect(read("").map(codesOf)).toEqual([["values-missing"]]);
  expect(() => read("RR?")).toThrow(/line 3: pol is "RR\?"/);
});

test("a frequency in an unstated unit is refused only where it tells streams apart", () => {
  const read = (other: number) =>
    observe([file("a", `freq,daz,del,re,im\n93250,0,0,1,0\n${other},1,0,1,0\n`)], { antenna: 1, frequencyGHz: 93.25 });
  expect(read(93250)).toMatchObject([{ frequencyGHz: 93.25, l: { length: 2 } }]);
  expect(() => read(92750)).toThrow(/line 2: freq is 93250 GHz.*freq \(MHz\)/);
});

test("the reading tells what each column was taken for, and an ignored one is named", () => {
  const observation = readTable("UTC,Az offset (arcsec),El offset,Amp,Phase,wind\n10:00:00,0,0,1,10,5\n");
  expect(observation.reading.columns.map(({ meaning, unit }) => `${meaning} ${unit}`)).toEqual([
    ...["time h:m:s", "daz arcsec", "del arcmin", "mag linear", "pha deg", "null null"],
  ]);
  expect(codesOf(observation)).toEqual(["columns-ignored"]);
  expect(observation.findings[0].message).toContain('"wind"');
});

test("columns that do not fit the rows are refused", () => {
  const read =
    (...columns: string[]) =>
    () =>
      readTable("1 2 3 4 5\n", { columns });
  expect(read("daz", "del", "mag", "pha")).toThrow(
    /line 1: the row has 5 cells, and the columns are taken to be daz, del, mag, pha/,
  );
  expect(read("-", "daz", "del", "mag", "phi")).toThrow(/the setting columns has no pha/);
});

test("any damage to a table of every kind of column gives finite samples, or an InputError", () => {
  const rows = [0, 1, 2, 3].map((n) => [
    `2026-05-17T23:59:5${n}.5`,
    `R${n % 2}`,
    "RR",
    43.1,
    10 + n / 8,
    45.5,
    10,
    45,
    -3 * n,
    0.5,
    0,
    1.5,
  ]);
  const content = table("time,ant,pol,freq,az,el,source_az,source_el,mag (dB),pha (rad),flag,weight", rows);
  return expectResultOrInputError(damaged(content, PIECES), (bytes) =>
    observe([file("scan.csv", bytes)], { antenna: 1 }),
  );
});
