import type { AntennaId } from "../../antenna-id.ts";
import { InputError, type InputPlace } from "../../input-error.ts";
import type { Reading } from "../../results/scan-summary.ts";
import { FREQUENCY_GHZ, type ReductionOptions, withoutUndefined } from "../../settings.ts";
import type { NeededKey } from "../needed-settings.ts";
import type { TableStart } from "../table/layout.ts";
import type { Samples } from "../table/to-samples.ts";
import type { RunFile, Stream } from "../types.ts";

/** A file that openText gave, with what its first lines hold. */
export interface TextFile extends RunFile {
  start: TableStart;
}

/** What planning has to know of a file. It depends on no setting but `columns`, and is small enough to store. */
export interface Contents {
  /** Absent for one stream of unstated frequency and polarisation. */
  streams?: Stream[];
  antenna?: AntennaId;
  /** A date, with its time if that is known. */
  observedAt?: string;
  /** In its place, both readings of a date whose day and month could be swapped. */
  ambiguousDates?: string[];
  needs?: NeededKey[];
  /** The positions need no elevation from the settings, whatever `offsets` says. */
  placed?: true;
  /** Of a table with no header. With `columns` it tells all that is not in `pol` and `freq`. */
  firstRow?: string;
  /** Of one of HOLIS's pair. */
  holds?: "amplitude" | "phase";
}

export interface ReadRequest {
  stream: Stream;
  options: ReductionOptions;
  /** The names of the telescope and the dish. */
  site: string;
  /** Those that go with the file, as HOLIS's phases go with its amplitudes. */
  otherFiles: TextFile[];
}

/** What a format needs to reach the project's signs. A setting of the same name takes its place. */
export interface Signs extends Pick<ReductionOptions, "conjugate" | "flipAzimuth" | "flipElevation"> {
  /** Where the sign of phase was never checked on a real file: what is taken until `conjugate` is set. */
  phaseAdvice?: string;
  /** Where sites differ in which way is up: what is taken until `flipElevation` is set. */
  elevationAdvice?: string;
}

export interface Reader {
  title: string;
  /** See Observation. */
  calibrated?: true;
  axisDelayRemoved?: true;
  /** `site` holds the names of the telescope and the dish. */
  signs?(stream: Stream, site: string): Signs;
  recognises(file: TextFile): boolean;
  survey(file: TextFile, columns?: string[]): Contents;
  columns(file: TextFile, columns?: string[]): Reading["columns"];
  read(file: TextFile, request: ReadRequest): Samples;
}

export const NOT_CONJUGATED: Signs = { phaseAdvice: "The phases were taken as they stand." };

export function siteOf({ dish = "" }: ReductionOptions, telescope = ""): string {
  return `${telescope} ${typeof dish === "string" ? dish : dish.name}`;
}

/** The options, with the format's signs where they set none. */
export function withSigns(options: ReductionOptions, signs: Signs = {}): ReductionOptions {
  const { phaseAdvice: _, elevationAdvice: __, ...usual } = signs;
  return { ...usual, ...withoutUndefined(options) };
}

/** From every reading of a file's date. */
export function dated(dates: string[]): Pick<Contents, "observedAt" | "ambiguousDates"> {
  return dates.length > 1 ? { ambiguousDates: dates } : dates.length > 0 ? { observedAt: dates[0] } : {};
}

export function checkFrequencyGHz(frequencyGHz: number, place: InputPlace): number {
  const { min, max } = FREQUENCY_GHZ;
  if (frequencyGHz >= min && frequencyGHz <= max) return Number(frequencyGHz.toPrecision(12));
  const what = Number.isNaN(frequencyGHz) ? "not a number" : `${frequencyGHz} GHz, outside ${min} to ${max} GHz`;
  throw new InputError(`the frequency is ${what}.`, place);
}
