import type { ListedPanel } from "../../core/telescope/panel-faults.ts";
import type { Exported } from "../exported.ts";
import { LAYER_STYLES, type Layer, stepOf } from "../layer/layer.ts";
import type { Subject } from "../layer/subject.ts";
import { type Card, fitsHeader, printable } from "./fits-header.ts";

const BLOCK_BYTES = 2880;
const padded = (bytes: number): number => Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;

function axisCards(index: number, name: string, axis: number[], unit: string): Card[] {
  return [
    [`CTYPE${index}`, name, "linear"],
    [`CUNIT${index}`, unit],
    [`CRPIX${index}`, { real: 1 }],
    [`CRVAL${index}`, { real: axis[0] }],
    [`CDELT${index}`, { real: stepOf(axis) }],
  ];
}

function cards({ kind, x, y }: Layer, { result, window, label, observedAt, baseline }: Subject): Card[] {
  const { farField, unit } = LAYER_STYLES[kind];
  const axisUnit = farField ? "arcmin" : "m";
  const optional = (keyword: string, value?: Card[1] | null): Card[] =>
    value === undefined || value === null ? [] : [[keyword, value]];
  return [
    ["SIMPLE", true],
    ["BITPIX", -32],
    ["NAXIS", 2],
    ["NAXIS1", x.length],
    ["NAXIS2", y.length],
    ...optional("EXTEND", !farField && result.dish.panels?.list ? true : null),
    ...axisCards(1, "X", x, axisUnit),
    ...axisCards(2, "Y", y, axisUnit),
    ["BUNIT", unit],
    ["BTYPE", kind],
    ["TRUSTED", result.quality.surfaceTrusted, "F if this map is in doubt"],
    ["ANTENNA", result.antenna],
    ["DISH", result.dish.name],
    ["DIAMETER", { real: result.dish.diameterM }, "[m]"],
    ["FREQ", { real: (window ?? result).frequencyGHz * 1e9 }, "[Hz]"],
    ["RESOLUTN", { real: result.resolutionM }, "[m] of the combined aperture map"],
    ...optional("ELEVATIO", result.elevationDeg === null ? null : { real: result.elevationDeg }),
    ...optional("WINDOW", window?.window),
    ...optional("OBJECT", label),
    ...optional("DATE-OBS", observedAt?.replace(/Z$/, "")),
    ...optional("BASELINE", baseline?.label),
    ...optional("BASEDATE", baseline?.observedAt?.replace(/Z$/, "")),
    ["ORIGIN", `holofocus ${result.softwareVersion}`],
  ];
}

/** An ASCII table with the columns of a panel list: each panel's corners in order, and then its screws. */
function panelTable(list: ListedPanel[]): string {
  const fields = [
    { name: "PANEL", form: "A40", start: 1 },
    { name: "POINT", form: "A6", start: 42 },
    { name: "X", form: "F11.5", start: 49, unit: "m" },
    { name: "Y", form: "F11.5", start: 61, unit: "m" },
  ];
  const rows = list.flatMap(({ name, outlineM, screwsM }) => {
    const row = (point: string, at: number[]): string =>
      [printable(name).padEnd(40).slice(0, 40), point, ...at.map((m) => m.toFixed(5).padStart(11))].join(" ");
    return [...outlineM.map((at) => row("corner", at)), ...screwsM.map((at) => row("screw ", at))];
  });
  const shape = { BITPIX: 8, NAXIS: 2, NAXIS1: rows[0].length, NAXIS2: rows.length, PCOUNT: 0, GCOUNT: 1 };
  const columns = fields.flatMap(({ name, form, start, unit = "" }, i) =>
    Object.entries({ TTYPE: name, TFORM: form, TBCOL: start, TUNIT: unit }).map(
      ([key, value]): Card => [key + (i + 1), value],
    ),
  );
  const table = Object.entries({ XTENSION: "TABLE", ...shape, TFIELDS: fields.length, EXTNAME: "PANELS" });
  return [fitsHeader([...table, ...columns], []), rows.join("")]
    .map((part) => part.padEnd(padded(part.length)))
    .join("");
}

/** One image of 32-bit floats, and any listed panels. FITS also runs along x first and up from the lowest y, so the order is kept. */
export function layerFits(layer: Layer, subject: Subject): Exported {
  const comments = ["Seen from the front: +x is right, +y is up. NaN is masked."];
  const isSigned = LAYER_STYLES[layer.kind].unit === "um" && !["noise", "scatter"].includes(layer.kind);
  if (isSigned) comments.push("Positive is high: toward the focus, a shorter path.");
  const header = fitsHeader(cards(layer, subject), comments);
  const dataStart = padded(header.length);
  const dataEnd = dataStart + padded(layer.values.length * 4);
  const list = !LAYER_STYLES[layer.kind].farField && subject.result.dish.panels?.list;
  const table = new TextEncoder().encode(list ? panelTable(list) : "");
  const bytes = new Uint8Array(dataEnd + table.length);
  bytes.set(table, dataEnd);
  new TextEncoder().encodeInto(header.padEnd(dataStart), bytes);
  // FITS is big-endian.
  bytes.set(Buffer.copyBytesFrom(layer.values).swap32(), dataStart);
  return { bytes, contentType: "application/fits" };
}
