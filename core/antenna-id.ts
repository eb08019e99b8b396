import * as z from "zod";

/** An antenna's number or name. A name is never all digits, so "05" and 5 are one antenna. */
export type AntennaId = number | string;

/** Letters, digits, "-" and "_". With no dot or slash, a name is safe in a key, a route and a file's name. */
export const ANTENNA_NAME = /^(?!\d+$)[A-Za-z0-9][\w-]{0,31}$/;

export const antennaIdSchema = z
  .union([z.int().min(0).max(99_999), z.string().regex(ANTENNA_NAME)])
  .meta({ id: "AntennaId", description: "An antenna's number, or its name in letters, digits, - and _" });

/** Undefined for text that is neither a number nor a name. */
export function parseAntennaId(text: string): AntennaId | undefined {
  if (/^\d{1,5}$/.test(text)) return Number(text);
  return ANTENNA_NAME.test(text) ? text : undefined;
}

/** Numbers first, then names with their digits in numerical order: 3, 12, DV2, DV12. */
export function compareAntennaIds(a: AntennaId, b: AntennaId): number {
  const key = (id: AntennaId): string => `${id}`.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(32, "0"));
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  const [first, second] = [`${key(a)} ${a}`, `${key(b)} ${b}`];
  return Number(first > second) - Number(first < second);
}
