// One made-up beam, written in each observatory's format as docs/formats.md describes it.
import type { RunFile } from "../../core/formats/types.ts";
import type { RunSettings } from "../../core/settings.ts";
import { file, RAD } from "./samples.ts";

export const SIZE = 8;
const STEP_ARCMIN = 1.5;
const ELEVATION_DEG = 40;

/** Row by row from the top. No two points are alike, and the phases fill the circle. */
export const POINTS = Array.from({ length: SIZE * SIZE }, (_, index) => {
  const [row, column] = [Math.floor(index / SIZE), index % SIZE];
  const [daz, del] = [(column - SIZE / 2) * STEP_ARCMIN, (SIZE / 2 - row) * STEP_ARCMIN];
  const [l, m] = [Math.sin((daz / 60) * RAD), -Math.sin((del / 60) * RAD)];
  const [mag, pha] = [(index + 1) / 65, ((index * 47.5) % 350) - 175];
  return { index, row, column, daz, del, l, m, mag, pha, re: mag * Math.cos(pha * RAD), im: mag * Math.sin(pha * RAD) };
});

type Point = (typeof POINTS)[number];
const lines = (write: (point: Point) => unknown[], delimiter = " ") =>
  POINTS.map(
    (point) =>
      `${write(point)
        .map((cell) => (typeof cell === "number" && !Number.isInteger(cell) ? cell.toFixed(9) : cell))
        .join(delimiter)}\n`,
  ).join("");

/** The move of the mount, in degrees, that puts the source at a point's (l, m): Eq. 8 solved by iteration. */
function mountMove({ l, m }: Point) {
  const E = ELEVATION_DEG * RAD;
  const A = Math.asin(l / Math.cos(E));
  let e = 0;
  for (let i = 0; i < 5; i++) e += Math.sin(E) * Math.cos(E + e) - Math.cos(A) * Math.cos(E) * Math.sin(E + e) - m;
  return [A / RAD, e / RAD];
}

export const uvholText = (stokes = "'RR'", heading = "#! LL MM AMPLITUDE PHASE SIGMA(AMP) SIGMA(PHASE)\n") =>
  `#! RefAnt = ** Antenna = 05 Stokes = ${stokes} Freq =143.100000000 DATE-OBS = '20260517'\n${heading}${lines((p) => [p.l, p.m, p.mag, -p.pha, 0.01, 0.5])}#! El_beg = 39.5 El_end = 40.5\n`;

export const uvholPartsText = `# no heading\n${lines((p) => [p.l, p.m, p.re, -p.im, 0.01, 0.01])}#! RefAnt = 12 Antenna = 05 Stokes = I Freq = 143.1 DATE-OBS = 260517\n`;

export function graspText({ header = "FREQUENCY: 143.1 GHz,", types = "3 2 1", sets = 1, isRagged = false } = {}) {
  const [first, last] = [POINTS[0], POINTS[POINTS.length - 1]];
  const set = (scale: number) => {
    const points = lines((p) => [p.im / 100, 0.5e-3, scale * p.re, scale * p.im]).split(/(?<=\n)/);
    const rows = points.map((text, index) => (!isRagged ? text : index % SIZE === 0 ? `2 ${SIZE - 1}\n` : text));
    return `${first.l} ${first.m} ${last.l} ${last.m}\n${SIZE} ${SIZE} ${Number(isRagged)}\n${rows.join("")}`;
  };
  const all = Array.from({ length: sets }, (_, index) => set(index + 1));
  return `Field data in grid\n${header}\n++++\n1\n${sets} ${types}\n${"0 0\n".repeat(sets)}${all.join("")}`;
}

export const GLT_STAY_ROWS = 25;
const gltStay = Array.from(
  { length: GLT_STAY_ROWS },
  (_, row) => `${(64000 + row / 10).toFixed(1)} 359.99 ${ELEVATION_DEG} 1.0 10.0\n`,
);
const gltRow = (p: Point) => [
  64100.5 + p.index,
  (359.99 + mountMove(p)[0]) % 360,
  ELEVATION_DEG + mountMove(p)[1],
  p.mag,
  p.pha,
];
const yamaguchiRow = (p: Point) => [
  `2026/137 23:5${Math.floor(p.index / 60)}:${`${p.index % 60}`.padStart(2, "0")}.0`,
  1,
  p.mag,
  p.pha,
  100,
  p.daz,
  p.del,
];

const NAMED = { antenna: 5, frequencyGHz: 143.1 };

/** Each is of antenna 5 at 143.1 GHz, given `settings`. */
export const UPLOADS: Record<string, { files: RunFile[]; settings: RunSettings; format: string }> = {
  UVHOL: { files: [file("HOLO05-00RR01", uvholText())], settings: {}, format: "AIPS UVHOL" },
  "UVHOL with no heading": { files: [file("a", uvholText("RR", ""))], settings: {}, format: "AIPS UVHOL" },
  "UVHOL of real and imaginary parts": { files: [file("a.txt", uvholPartsText)], settings: {}, format: "AIPS UVHOL" },
  GRASP: { files: [file("beam", graspText())], settings: { antenna: 5 }, format: "GRASP grid" },
  "HOLIS's pair": {
    files: [
      file(
        "ampout.dat",
        lines((p) => [p.mag]),
      ),
      file(
        "phaseout.dat",
        lines((p) => [p.pha * RAD + 4 * Math.PI]),
      ),
    ],
    settings: { ...NAMED, stepArcmin: STEP_ARCMIN },
    format: "HOLIS gridded pair",
  },
  "HOLIS's pair under other names": {
    files: [
      file(
        "b",
        lines((p) => [p.mag]),
      ),
      file(
        "a",
        lines((p) => [p.pha * RAD]),
      ),
    ],
    settings: { ...NAMED, stepArcmin: STEP_ARCMIN },
    format: "HOLIS gridded pair",
  },
  "HOLIS's rgin.dat": {
    files: [
      file(
        "upload",
        lines((p) => [p.row, p.column, p.mag, p.pha * RAD]),
      ),
    ],
    settings: { ...NAMED, stepArcmin: STEP_ARCMIN },
    format: "HOLIS regridded table",
  },
  GLT: {
    files: [file("upload", `# raw\n${gltStay.join("")}${lines(gltRow)}`)],
    settings: NAMED,
    format: "GLT raw table",
  },
  Yamaguchi: {
    files: [file("a.csv", `Epoch,Length,Amp,Phase,SNR,Az_Offset,El_Offset\n${lines(yamaguchiRow, ", ")}`)],
    settings: NAMED,
    format: "Yamaguchi table",
  },
  Ghana: {
    files: [
      file(
        "a.asc",
        `#freq_MHz=143100.0000\n#targetaz_deg=95.0000\n#targetel_deg=${ELEVATION_DEG}.0000\n${lines((p) => [...mountMove(p), p.mag, p.pha, 1779061800.25 + p.index, "scan 1 of 2"], "\t")}`,
      ),
    ],
    settings: { antenna: 5 },
    format: "Ghana table",
  },
};
