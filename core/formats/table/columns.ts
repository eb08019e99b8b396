import { InputError, type InputPlace } from "../../input-error.ts";
import { RAD_PER_ARCMIN, RAD_PER_DEG } from "../../numerics/units.ts";
import { quote } from "../text.ts";

export interface Unit {
  name: string;
  /** Takes a value to radians, seconds or GHz. */
  scale: number;
}

type Units = [spellings: RegExp, name: string, scale: number][];

const ANGLES: Units = [
  [/^(?:deg(?:ree)?s?|[°ºo])$/, "deg", RAD_PER_DEG],
  [/^(?:arc ?min(?:ute)?s?|amin|['′])$/, "arcmin", RAD_PER_ARCMIN],
  [/^(?:arc ?sec(?:ond)?s?|asec|["″]|''|′′)$/, "arcsec", RAD_PER_ARCMIN / 60],
  [/^rad(?:ian)?s?$/, "rad", 1],
  [/^mrad$/, "mrad", 1e-3],
  [/^[uμ]rad$/, "µrad", 1e-6],
  [/^mdeg$/, "mdeg", RAD_PER_DEG / 1000],
  [/^(?:turns?|cycles?)$/, "turns", 2 * Math.PI],
];
const TIMES: Units = [
  [/^(?:s|sec(?:ond)?s?|utc?|iso(?: ?8601)?|h+:m+:s+)$/, "s", 1],
  [/^ms(?:ec)?$/, "ms", 1e-3],
  [/^min(?:ute)?s?$/, "min", 60],
  [/^(?:h|hrs?|hours?)$/, "h", 3600],
  [/^(?:d|days?)$/, "d", 86400],
  [/^mjd$/, "MJD", 86400],
  [/^jd$/, "JD", 86400],
  [/^(?:unix|posix)(?: ?time| s)?$/, "Unix", 1],
];
export const UNITS_PER_GHZ: Record<string, number> = { ghz: 1, mhz: 1e3, khz: 1e6, hz: 1e9 };
const FREQUENCIES: Units = ["GHz", "MHz", "kHz", "Hz"].map((name) => {
  const spelling = name.toLowerCase();
  return [new RegExp(`^${spelling}$`), name, 1 / UNITS_PER_GHZ[spelling]];
});
const AMPLITUDES: Units = [
  [/^(?:db|decibel)/, "dB", 1],
  [/^(?!log|power)/, "linear", 1],
];
const ANY: Units = [[/^/, "", 1]];

/** What a table's columns may hold, each with its other headings, its units, and the unit if none is stated. */
const QUANTITIES = {
  time: [/^(?:t|timestamp|epoch|datetime|utc?|m?jd|unix(?:time)?)$/, TIMES, "s"],
  date: [/^dateobs$/, ANY, ""],
  ant: [/^(?:antenna|ref(?:erence)?(?:ant|antenna)?)$/, ANY, ""],
  daz: [/^az(?:imuth)?offset$/, ANGLES, "arcmin"],
  del: [/^el(?:evation)?offset$/, ANGLES, "arcmin"],
  l: [/^$./, [[/^(?:rad(?:ian)?s?|dir|cos|sin|1$)/, "", 1]], "1"],
  m: [/^$./, [[/^(?:rad(?:ian)?s?|dir|cos|sin|1$)/, "", 1]], "1"],
  az: [/^azimuth$/, ANGLES, "deg"],
  el: [/^elevation$/, ANGLES, "deg"],
  source_az: [/^(?:source|src|target)az(?:imuth)?$/, ANGLES, "deg"],
  source_el: [/^(?:source|src|target)el(?:evation)?$/, ANGLES, "deg"],
  mag: [/^(?:magnitude|amp|amplitude)$/, AMPLITUDES, "linear"],
  pha: [/^phase$/, ANGLES, "deg"],
  re: [/^real$/, AMPLITUDES.slice(1), "linear"],
  im: [/^imag(?:inary)?$/, AMPLITUDES.slice(1), "linear"],
  flag: [/^(?:flags|flagged)$/, ANY, ""],
  weight: [/^(?:weights|wt|wgt)$/, ANY, ""],
  pol: [/^(?:polari[sz]ation|stokes)$/, ANY, ""],
  freq: [/^frequency$/, FREQUENCIES, "ghz"],
} satisfies Record<string, [otherNames: RegExp, units: Units, usualUnit: string]>;

export type Quantity = keyof typeof QUANTITIES;
const ALL = Object.keys(QUANTITIES) as Quantity[];

/** Of each kind a table needs one pair. The first that is complete is read. */
const PAIRS: Quantity[][][] = [
  [
    ["daz", "del"],
    ["l", "m"],
    ["az", "el"],
  ],
  [
    ["mag", "pha"],
    ["re", "im"],
  ],
];

export interface Heading {
  /** As it was written. */
  text: string;
  name: string;
  unit: string;
}

export interface Column {
  position: number;
  unit: Unit;
  /** False where the unit is only the usual one. */
  unitStated: boolean;
}

export type ColumnMap = Partial<Record<Quantity, Column>>;

export function isUnit(text: string): boolean {
  const isOther = /^(?:db[a-z]?|decibels?|jy|linear)$/.test(text);
  return isOther || [ANGLES, TIMES, FREQUENCIES].some((units) => units.some(([spellings]) => spellings.test(text)));
}

/** A heading in lower case, apart from its unit: "Pha (deg)", "pha [deg]", "pha/deg" and "pha_deg" are one. */
export function readHeading(cell: string): Heading {
  const text = cell.slice(0, 100);
  const tidy = text.normalize("NFKC").toLowerCase();
  const bracketed = /^([^([]*)[([](.*)[)\]]$/.exec(tidy);
  const suffixed = /^(.+?)(?: in |[ _/]+)([^ _/]+)$/.exec(tidy);
  // In "amp_min" or "phase_h" the ending is no unit of that quantity.
  const isSuffixUnit = suffixed && isUnit(suffixed[2]) && !/^(?:min|[sdho])$/.test(suffixed[2]);
  const isTime = suffixed && /^t(?:ime)?$/.test(suffixed[1]) && isUnit(suffixed[2]);
  const [, name, unit] = bracketed ?? (isSuffixUnit || isTime ? suffixed : ["", tidy, ""]);
  return { text, name: name.replace(/[\s_.#-]/g, ""), unit: unit.trim() };
}

/** The positions of the headings that name each quantity. Other names count only if none has the proper one. */
export function matchHeadings(headings: Heading[]): Map<Quantity, number[]> {
  const matches = new Map<Quantity, number[]>();
  for (const [position, { name }] of headings.entries()) {
    const quantity = Object.hasOwn(QUANTITIES, name)
      ? (name as Quantity)
      : ALL.find((each) => QUANTITIES[each][0].test(name));
    if (!quantity || (quantity !== name && headings.some((other) => other.name === quantity))) continue;
    matches.set(quantity, [...(matches.get(quantity) ?? []), position]);
  }
  return new Map([...matches].sort(([a], [b]) => ALL.indexOf(a) - ALL.indexOf(b)));
}

/** The columns that are still needed, of the pairs that are most nearly there. */
export function absentColumns(matches: Map<Quantity, number[]>): Quantity[] {
  const absent = (pair: Quantity[]): Quantity[] => pair.filter((quantity) => !matches.has(quantity));
  return PAIRS.flatMap((pairs) => pairs.map(absent).reduce((a, b) => (b.length < a.length ? b : a)));
}

function findUnit(quantity: Quantity, stated: string): Unit | undefined {
  const [, units, usual] = QUANTITIES[quantity];
  const found = (units as Units).find(([spellings]) => spellings.test(stated || usual));
  return found && { name: found[1], scale: found[2] };
}

/** Decides which columns are read, and in which units. The headings must have both pairs. */
export function mapColumns(headings: Heading[], place: InputPlace): ColumnMap {
  const matches = matchHeadings(headings);
  const used = PAIRS.flatMap((pairs) => pairs.find((pair) => pair.every((each) => matches.has(each))) ?? []);
  const columns: ColumnMap = {};
  for (const [quantity, [position, other]] of matches) {
    const isSpare = PAIRS.flat(2).includes(quantity) && !used.includes(quantity);
    if (isSpare || (quantity === "source_az" && !used.includes("az"))) continue;
    if (other !== undefined && quantity !== "time") {
      throw new InputError(`two columns are headed as ${quantity}. Keep one.`, place);
    }
    const { name, unit: written } = headings[position];
    const stated = /^(?:m?jd|unix)/.test(name) ? name : written === "-" ? "" : written;
    const unit = findUnit(quantity, stated);
    if (unit) columns[quantity] = { position, unit, unitStated: stated !== "" };
    else if (quantity !== "time") {
      const known = (QUANTITIES[quantity][1] as Units).map(([, name]) => name || "none").join(", ");
      throw new InputError(`${quantity} is headed as ${quote(written)}. The units that are read: ${known}.`, place);
    }
  }
  return columns;
}
