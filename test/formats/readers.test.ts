import { describe, expect, test } from "vitest";
import type { Observation } from "../../core/formats/observation.ts";
import type { RunFile } from "../../core/formats/types.ts";
import { inspectRun } from "../../core/inspect-run.ts";
import { planFiles } from "../../core/reduce-run.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import { unpackFiles } from "../../unpack/unpack-files.ts";
import { graspText, POINTS, SIZE, UPLOADS, uvholPartsText, uvholText } from "./observatory-files.ts";
import { codesOf, damaged, expectResultOrInputError, file, observe, PIECES, SAVED_AS, textOf } from "./samples.ts";

/** The largest difference of the last samples from the made-up points: of positions in steps, or of values. */
function errorOf({ l, m, visibility }: Observation, points = POINTS, [signL, signM, signIm] = [1, 1, 1]) {
  const differences = points.flatMap((point, index) => {
    const row = l.length - points.length + index;
    const position = [l[row] - signL * point.l, m[row] - signM * point.m].map((value) => value / POINTS[5].l);
    return [...position, visibility[2 * row] - point.re, visibility[2 * row + 1] - signIm * point.im];
  });
  return Math.max(...differences.map(Math.abs));
}

const TOLERANCE = 1e-5;
const planOf = (files: RunFile[], settings = {}) => ({ findings: [], ...planFiles(files, settings).antennas[0] });

describe.each(Object.entries(UPLOADS))("%s", (_name, { files, settings, format }) => {
  const isNegated = format === "AIPS UVHOL";

  test("is known by its content in an archive, and gives the beam that was written", async () => {
    const unpacked = await unpackFiles([file("upload", await packFiles(files, { gzip: true }))]);
    const [observation, other] = observe(unpacked.files, settings);
    expect(observation).toMatchObject({ antenna: 5, frequencyGHz: 143.1, reading: { format } });
    expect(errorOf(observation)).toBeLessThan(TOLERANCE);
    expect(other).toBeUndefined();
  });

  test("takes conjugate and the flips", () => {
    const [observation] = observe(files, {
      ...settings,
      conjugate: !isNegated,
      flipAzimuth: true,
      flipElevation: true,
    });
    // Offsets of the mount are flipped before Eq. 8, whose second-order term then keeps its sign.
    expect(errorOf(observation, POINTS, [-1, -1, -1])).toBeLessThan(format === "Ghana table" ? 0.01 : TOLERANCE);
  });

  test("gives the same samples however it is saved", () => {
    const [expected] = observe(files, settings);
    for (const [how, save] of Object.entries(SAVED_AS)) {
      const [{ l, m, visibility }] = observe(
        files.map((each) => file(each.name, save(textOf(each)))),
        settings,
      );
      expect({ l, m, visibility }, how).toEqual({ l: expected.l, m: expected.m, visibility: expected.visibility });
    }
  });

  test("with no settings is still named, with just the keys that it lacks", () => {
    const { files: inspected, needs } = inspectRun(files, { dish: "vla", excludeWindows: [1] });
    expect(inspected.map((each) => each.format)).toEqual(files.map(() => format));
    expect(needs?.missing.map(({ key }) => key) ?? []).toEqual(Object.keys(settings));
  });

  test("warns of its sign until conjugate is set, unless that was checked on a real file", () => {
    const isChecked = ["GRASP grid", "HOLIS gridded pair"].includes(format);
    expect(codesOf(planOf(files, { ...settings, dish: "sma" }))).toEqual(isChecked ? [] : ["sign-unchecked"]);
    expect(codesOf(planOf(files, { ...settings, dish: "sma", conjugate: false }))).toEqual([]);
  });

  test("damaged in any way gives finite samples, or an InputError", () =>
    expectResultOrInputError(damaged(files[0].bytes, PIECES), (bytes) =>
      observe(files.with(0, file(files[0].name, bytes)), settings),
    ));
});

const first = (name: string) => observe(UPLOADS[name].files, UPLOADS[name].settings)[0];

test("each format says whether it is calibrated, free of the axis delay, and when and where it was observed", () => {
  const finished = { calibrated: true, timeS: null };
  expect(first("UVHOL")).toMatchObject({ ...finished, axisDelayRemoved: false, polarisation: "RR", elevationDeg: 40 });
  expect(first("GRASP")).toMatchObject({ ...finished, axisDelayRemoved: true });
  expect(first("HOLIS's pair")).toMatchObject({ ...finished, axisDelayRemoved: true });
  expect(first("HOLIS's rgin.dat")).toMatchObject({ ...finished, axisDelayRemoved: false });
  expect(first("GLT")).toMatchObject({ calibrated: false, elevationDeg: 40, findings: [{ code: "source-assumed" }] });
  expect(first("Yamaguchi")).toMatchObject({ calibrated: false, startedAt: "2026-05-17T23:50:00Z", findings: [] });
  expect(first("Ghana")).toMatchObject({ elevationDeg: 40, startedAt: "2026-05-17T23:50:00Z", findings: [] });
});

describe("UVHOL files", () => {
  test("fan out by antenna and hand, without the cross hands", () => {
    const files = ["RR", "RL", "LL"].map((stokes) => file(stokes, uvholText(stokes)));
    const { antennas } = planFiles([...files, file("six", uvholText().replace("= 05", "= 06"))], { dish: "vla" });
    expect(antennas).toMatchObject([
      { antenna: 5, options: { conjugate: true }, windows: [{ file: "LL" }, { file: "RR" }] },
      { antenna: 6, windows: [{ file: "six" }] },
    ]);
  });

  test("give their date, but not the day of astrohack's export", () => {
    expect(planFiles(UPLOADS.UVHOL.files).observedAt).toBe("2026-05-17");
    expect(planFiles([file("a", uvholPartsText)]).observedAt).toBeNull();
  });

  test("that were joined are refused at the second header", () => {
    expect(() => planFiles([file("a", uvholText() + uvholText("'LL'"))])).toThrow(
      /a: line 68: Stokes is "LL" here, and "RR" above/,
    );
  });
});

describe("a GRASP grid", () => {
  const read = (text: string) => observe([file("a.grd", text)], { antenna: 5 });

  test("has a window for each frequency", () => {
    const sets = read(graspText({ header: "FREQUENCIES [GHz]:\n 0.2600000000E+02  0.2200000000E+02", sets: 2 }));
    expect(
      sets.map(({ frequencyGHz, visibility }) => [frequencyGHz, Math.round(visibility[0] / POINTS[0].re)]),
    ).toEqual([
      [22, 2],
      [26, 1],
    ]);
  });

  test("may give its frequencies as a range", () => {
    const header = "FREQUENCY: start_frequency:  26.0 GHz, end_frequency:  26200.0 MHz, number_of_frequencies:  3";
    expect(read(graspText({ header, sets: 3 })).map(({ frequencyGHz }) => frequencyGHz)).toEqual([26, 26.1, 26.2]);
  });

  test("may have rows of their own lengths", () => {
    const [observation] = read(graspText({ isRagged: true }));
    expect(observation.l).toHaveLength(SIZE * (SIZE - 1));
    expect(
      errorOf(
        observation,
        POINTS.filter(({ column }) => column > 0),
      ),
    ).toBeLessThan(TOLERANCE);
  });

  test("may have its centre moved by whole steps", () => {
    const [{ l, m }] = read(graspText().replace("\n0 0\n", "\n2 -1\n"));
    expect([l[0] / POINTS[2].l, m[SIZE] / POINTS[0].m]).toEqual([expect.closeTo(1, 5), expect.closeTo(1, 5)]);
  });

  test.each([
    [graspText({ types: "1 2 1" }), /line 5: the component type is 1 \(Eθ and Eφ\)/],
    [graspText({ types: "3 2 7" }), /line 5: the grid type is 7 \(θ and φ\)/],
    [graspText({ sets: 2 }), /line 5: there are 2 sets, and the header gives 1 frequencies/],
    [graspText().replace("\n8 8 0", "\n8 9 0"), /line 72: the file ends after 64 of 72 points/],
    [graspText().replace("\n8 8 0", "\n8 8"), /line 8: "8 8" should be the size of the grid/],
    [graspText().replace("\n8 8 0", "\n9000 9000 0"), /more rows than the limit/],
  ])("is refused with line and cause: %#", (text, cause) => {
    expect(() => read(text)).toThrow(cause);
  });
});

test("Ghana's rows are left out unless they are labelled scan or track", () => {
  const [{ name, bytes }] = UPLOADS.Ghana.files;
  let row = 0;
  const text = textOf({ name, bytes }).replaceAll("scan 1 of 2", () =>
    ++row < 4 ? "slew" : ["scan", "track"][row % 2],
  );
  const [observation] = observe([file(name, text)], UPLOADS.Ghana.settings);
  expect(observation.l.length).toBe(POINTS.length - 3);
  expect(errorOf(observation, POINTS.slice(3))).toBeLessThan(TOLERANCE);
  expect([observation.timeS[0], codesOf(observation)]).toEqual([0, ["rows-not-scanning"]]);
});

describe("HOLIS", () => {
  test("of a site that is not known warns of which way is up, until that is set", () => {
    const { files, settings } = UPLOADS["HOLIS's pair"];
    expect(codesOf(planOf(files, { ...settings, dish: "jcmt" }))).toEqual(["elevation-sign-unchecked"]);
    expect(codesOf(planOf(files, { ...settings, dish: "jcmt", flipElevation: false }))).toEqual([]);
  });

  const {
    files: [amplitudes, phases],
    settings,
  } = UPLOADS["HOLIS's pair"];
  const [regridded] = UPLOADS["HOLIS's rgin.dat"].files;

  test("pairs files by their names, and passes over the other stages of its work", () => {
    const named = ["a", "b"].flatMap((stem, index) => [
      file(`${stem}.amp`, textOf(amplitudes) + "\n".repeat(index)),
      file(`${stem}.pha`, phases.bytes),
    ]);
    const plan = planFiles([...named, file("Ep.dat", phases.bytes), file("rgin.dat", regridded.bytes)], settings);
    expect(plan.antennas).toMatchObject([
      { windows: ["a", "b"].map((stem) => ({ file: `${stem}.amp`, otherFiles: [`${stem}.pha`] })) },
    ]);
    expect(plan.findings.map(({ numbers }) => numbers.file)).toEqual(["Ep.dat", "rgin.dat"]);
  });

  test("refuses half a pair, a cut file, and grids of two sizes", () => {
    const head = (count: number) =>
      file(
        phases.name,
        textOf(phases)
          .split(/(?<=\n)/, count)
          .join(""),
      );
    expect(() => observe([amplitudes], settings)).toThrow(/ampout.dat: .*no file of phases/);
    expect(() => observe([amplitudes, head(60)], settings)).toThrow(/phaseout.dat: line 60: there are 60 numbers/);
    expect(() => observe([amplitudes, head(49)], settings)).toThrow(/8 x 8, and phaseout.dat is 7 x 7/);
  });

  test("keeps the source at N/2 where rgin.dat has no cells along its edges", () => {
    const inner = Array.from({ length: 12 }, (_, index) => index + 2);
    const rows = inner.flatMap((row) => inner.map((column) => `${row} ${column} 1 0\n`));
    const [{ l, m }] = observe([file("rgin.dat", rows.join(""))], settings);
    const centre = rows.indexOf("8 8 1 0\n");
    expect([l[centre], m[centre]]).toEqual([0, 0]);
  });

  test("leaves the missing cells of rgin.dat out", () => {
    const [observation] = observe([file("rgin.dat", textOf(regridded).replace(/^0 [0-2] .*\n/gm, ""))], settings);
    expect(observation.l).toHaveLength(SIZE * SIZE - 3);
    expect(errorOf(observation, POINTS.slice(3))).toBeLessThan(TOLERANCE);
  });
});

test("bare numbers are taken for GLT's or HOLIS's only where columns does not say what they are", () => {
  const { files, settings } = UPLOADS.GLT;
  const [observation] = observe(files, { ...settings, columns: ["time", "daz", "del", "re", "im"] });
  expect(observation.reading.format).toBe("sample table");
  const offsets = Array.from({ length: 30 }, (_, row) => `${row / 2} 0 0 1 10\n`).join("");
  expect(() => observe([file("a", offsets)], settings)).toThrow(/needs columns/);
});
