import Papa from "papaparse";
import { InputError } from "../input-error.ts";
import type { ListedPanel } from "../telescope/panel-faults.ts";

export const PANEL_LIST_HELP =
  "Its columns are panel, point, x and y. Each row is a corner or a screw of a panel, with the corners in order around it. Lengths are in metres, or in mm under a heading such as “x (mm)”.";

const HEADINGS = {
  panel: /^(panel|name)$/i,
  point: /^(point|kind|type)$/i,
  x: /^x[ _([]*(m|mm)?[)\]]?$/i,
  y: /^y[ _([]*(m|mm)?[)\]]?$/i,
};
const LISTS: Record<string, "outlineM" | "screwsM"> = { corner: "outlineM", outline: "outlineM", screw: "screwsM" };
const MIN_POINTS = 3;
const MAX_PLACE_M = 300;

/** Reads a CSV file of panels. Their shapes are checked with the rest of the dish. */
export function readPanelList(text: string, file: string): ListedPanel[] {
  const rows = Papa.parse<string[]>(text, { delimiter: /[;\t]/.exec(/^[^#\s].*/m.exec(text)?.[0] ?? "")?.[0] ?? "," })
    .data.map((cells, index) => ({ cells: cells.map((cell) => cell.trim()), line: index + 1 }))
    .filter(({ cells }) => cells.some(Boolean) && !cells[0].startsWith("#"));
  const [heading, ...body] = rows;
  if (body.length === 0) throw new InputError(`it lists no panels. ${PANEL_LIST_HELP}`, { file });
  const [panel, point, x, y] = Object.entries(HEADINGS).map(([name, pattern]) => {
    const column = heading.cells.findIndex((cell) => pattern.test(cell));
    if (column >= 0) return column;
    throw new InputError(`no column is headed “${name}”. ${PANEL_LIST_HELP}`, { file, line: heading.line });
  });

  const panels = new Map<string, ListedPanel & { line: number }>();
  for (const { cells, line } of body) {
    const refuse = (cause: string): never => {
      throw new InputError(cause, { file, line });
    };
    const metres = (column: number): number => {
      // Only a cell in quotes, or between semicolons, can still hold a comma.
      const value = Number(cells[column]?.replace(",", ".").replace("−", "-") || Number.NaN);
      if (!Number.isFinite(value)) refuse(`${heading.cells[column]} is “${cells[column] ?? ""}”, which is no number.`);
      const valueM = /mm/i.test(heading.cells[column]) ? value / 1000 : value;
      if (Math.abs(valueM) <= MAX_PLACE_M) return valueM;
      return refuse(`${valueM} m lies beyond any dish. For millimetres, head the columns “x (mm)” and “y (mm)”.`);
    };
    if (cells.slice(heading.cells.length).some(Boolean)) refuse("it has more cells than the heading.");
    const name = cells[panel] || refuse("the panel has no name.");
    const kind = cells[point]?.toLowerCase() ?? "";
    if (!Object.hasOwn(LISTS, kind)) refuse(`the point is “${kind}”, but must be a corner or a screw.`);
    const own = panels.get(name) ?? { name, outlineM: [], screwsM: [], line };
    own[LISTS[kind]].push([metres(x), metres(y)]);
    panels.set(name, own);
  }
  return [...panels.values()].map(({ line, ...own }) => {
    if (Math.min(own.outlineM.length, own.screwsM.length) >= MIN_POINTS) return own;
    const counts = `${own.outlineM.length} corners and ${own.screwsM.length} screws`;
    throw new InputError(`panel ${own.name} has ${counts}, but needs at least ${MIN_POINTS} of each.`, { file, line });
  });
}

/** The keys of a dish's panels that mean nothing once they are listed. */
export const RING_KEYS = [
  "ringEdgesM",
  "panelsPerRing",
  "firstEdgeDeg",
  "clockwise",
  "screwInsetM",
  "screws",
  "siteNames",
];
