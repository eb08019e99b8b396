import { InputError, type InputPlace } from "../../input-error.ts";
import { quote } from "../text.ts";

interface Column {
  name: string;
  /** Used only if no column has the proper name. */
  otherNames: RegExp;
  unit: string;
  acceptsUnit(unit: string): boolean;
}

const ARCMIN = /^(?:arc ?min(?:ute)?s?|amin|['′])$/;
const DEGREES = /^(?:deg(?:ree)?s?|[°º])$/;
const NOT_LINEAR = /^(?:db|decibel|log|power)/;
const OTHER_UNIT = /^(?:arc ?sec(?:ond)?s?|asec|["″]|[mu]?rad(?:ian)?s?|turns?|cycles?|db[a-z]?|decibels?|jy|linear)$/;

const offset = { unit: "arcmin", acceptsUnit: (unit: string): boolean => ARCMIN.test(unit) };

export const COLUMNS: readonly Column[] = [
  { name: "ant", otherNames: /^(?:antenna|ref(?:erence)?(?:ant|antenna)?)$/, unit: "", acceptsUnit: () => true },
  { name: "daz", otherNames: /^az(?:imuth)?offset$/, ...offset },
  { name: "del", otherNames: /^el(?:evation)?offset$/, ...offset },
  {
    name: "mag",
    otherNames: /^(?:magnitude|amp|amplitude)$/,
    unit: "linear amplitude",
    acceptsUnit: (unit) => !NOT_LINEAR.test(unit),
  },
  { name: "pha", otherNames: /^phase$/, unit: "degrees", acceptsUnit: (unit) => DEGREES.test(unit) },
];

export interface Heading {
  name: string;
  unit: string;
}

export function isUnit(text: string): boolean {
  return [ARCMIN, DEGREES, OTHER_UNIT].some((pattern) => pattern.test(text));
}

/** A heading in lower case, apart from its unit: "Pha (deg)", "pha [deg]", "pha/deg" and "pha_deg" are one. */
export function readHeading(cell: string): Heading {
  const text = cell.slice(0, 100).normalize("NFKC").toLowerCase();
  const bracketed = /^([^([]*)[([](.*)[)\]]$/.exec(text);
  const suffixed = /^(.+?)(?: in |[ _/]+)([^ _/]+)$/.exec(text);
  const [, name, unit] = bracketed ?? (suffixed && isUnit(suffixed[2]) ? suffixed : ["", text, ""]);
  return { name: name.replace(/[\s_.#-]/g, ""), unit: unit.trim() };
}

/** For each of COLUMNS, the positions of the headings that name it. */
export function matchColumns(headings: Heading[]): number[][] {
  const positions = (test: (name: string) => boolean): number[] =>
    headings.flatMap(({ name }, position) => (test(name) ? [position] : []));
  return COLUMNS.map((column) => {
    const proper = positions((name) => name === column.name);
    return proper.length > 0 ? proper : positions((name) => column.otherNames.test(name));
  });
}

/** Refuses a stated unit that is not the column's own. `units` is in the order of COLUMNS. */
export function checkUnits(units: string[], place: InputPlace): void {
  for (const [index, column] of COLUMNS.entries()) {
    const unit = units[index];
    if (unit === "" || unit === "-" || column.acceptsUnit(unit)) continue;
    const spelledOut = /^rad/.test(unit) ? "radians" : /^db/.test(unit) ? "decibels" : quote(unit);
    throw new InputError(`${column.name} is headed as ${spelledOut}. Convert it to ${column.unit}.`, place);
  }
}
