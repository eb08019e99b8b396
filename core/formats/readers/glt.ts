import { warning } from "../../findings/finding.ts";
import { median } from "../../numerics/statistics.ts";
import { baseName } from "../file-role.ts";
import { readNumber, splitCells } from "../table/cells.ts";
import { firstRows } from "../table/lines.ts";
import { describeColumns, readTable } from "../table/read-table.ts";
import { readClock } from "../table/times.ts";
import { toSamples } from "../table/to-samples.ts";
import { hornDelay, isGreenland } from "./greenland.ts";
import type { Reader, TextFile } from "./reader.ts";
import { tableLayout } from "./sample-table.ts";

const COLUMNS = ["time", "az", "el", "mag", "pha"];
const STAY = { rows: 20, widthDeg: 0.005 };

const isNamedRaw = ({ name }: TextFile): boolean => /^holoADC-AzEl/i.test(baseName(name));

/** The median position of the first rows, if the dish stays there while the clock runs. */
function openingStay(file: TextFile): { azimuthDeg: number; elevationDeg: number } | undefined {
  const { numbers } = file.start;
  if (numbers?.cells.length !== COLUMNS.length) return undefined;
  const rows = firstRows(file, STAY.rows, numbers.line).map(({ text }) => splitCells(text, numbers.delimiter));
  const [time, az, el] = [0, 1, 2].map((position) =>
    rows.map(({ [position]: cell = "" }) => readNumber(cell)?.value ?? readClock(cell)?.seconds ?? Number.NaN),
  );
  const stays = [az, el].every((angles) => angles.every((angle) => Math.abs(angle - angles[0]) < STAY.widthDeg));
  // Reference numbers also rise while the dish stays, but they are small whole numbers.
  const runs = time.every((value, row) => row === 0 || value >= time[row - 1]) && time[time.length - 1] > time[0];
  const isTime = time.some((value) => value > 1000 || !Number.isInteger(value));
  const isAbsolute = el[0] > 0.5 && el[0] < 90;
  return stays && runs && isTime && isAbsolute ? { azimuthDeg: median(az), elevationDeg: median(el) } : undefined;
}

/** The Greenland Telescope's raw holoADC-AzEl-*.txt, which begins with a stay on the beacon. */
export const glt: Reader = {
  title: "GLT raw table",
  signs: () => ({ phaseAdvice: "The phases were taken as they stand, though GLT's regridded files need conjugate." }),
  recognises: (file) =>
    file.start.numbers !== undefined && !file.start.fault && (isNamedRaw(file) || openingStay(file) !== undefined),
  survey: (file) => ({ placed: true, ...(!openingStay(file) && { needs: ["source"] }) }),
  columns: (file) => describeColumns(tableLayout(file, COLUMNS)),
  read(file, { options, site }) {
    const assumed = options.source ? undefined : openingStay(file);
    const samples = toSamples(readTable(file, tableLayout(file, COLUMNS)), {
      ...options,
      source: options.source ?? assumed,
    });
    if (assumed) samples.findings.push(warning("source-assumed", "window", assumed));
    // Another site's table may begin with a stay too.
    return isNamedRaw(file) || isGreenland(site) ? { ...samples, ...hornDelay(options) } : samples;
  },
};
