import type { AntennaId } from "../core/antenna-id.ts";
import { InputError } from "../core/input-error.ts";
import { antennaKey } from "../core/settings.ts";

export function findAntenna<Entry extends { antenna: AntennaId }>(entries: Entry[], id: AntennaId): Entry | undefined {
  return entries.find(({ antenna }) => antennaKey(antenna) === antennaKey(id));
}

export function listAntennas(entries: { antenna: AntennaId }[]): string {
  return `${entries.length === 1 ? "antenna" : "antennas"} ${[...new Set(entries.map(({ antenna }) => antenna))].join(", ")}`;
}

/** Those that --antenna asks for, or all. */
export function chooseAntennas<Entry extends { antenna: AntennaId }>(
  entries: Entry[],
  wanted: AntennaId[] | undefined,
  runName: string,
): Entry[] {
  if (!wanted?.length) return entries;
  const chosen = wanted.flatMap((id) => {
    const own = entries.filter((entry) => findAntenna([entry], id));
    if (own.length > 0) return own;
    throw new InputError(`antenna ${id} is not in this run, which has ${listAntennas(entries)}.`, { file: runName });
  });
  return [...new Set(chosen)];
}
