import { type AntennaId, parseAntennaId } from "../../../core/antenna-id.ts";
import { PREFIXES } from "../../wiring.ts";

/** Whose derived objects a key holds. */
export interface RunSpace {
  id: string;
  generation: number;
}

export interface JobPlace extends RunSpace {
  antenna: AntennaId;
  revision: number;
}

export interface WindowPlace extends JobPlace {
  window: number;
}

const LAST_MILLISECOND = 10 ** 14 - 1;

const inSpace = (prefix: string, { id, generation }: RunSpace): string => `${prefix}${id}.${generation}/`;

export const keys = {
  record: (id: string): string => `${PREFIXES.runs}${id}`,
  nudge: (id: string): string => `${PREFIXES.nudges}${id}`,
  posted: (id: string): string => `${PREFIXES.posted}${id}.upload`,
  pending: ({ id, generation, epoch }: RunSpace & { epoch: number }): string =>
    `${PREFIXES.pending}${id}.${generation}.${epoch}`,
  /** Listings ascend, so time is counted backwards. */
  index: ({ id, createdAt }: { id: string; createdAt: string }): string =>
    `${PREFIXES.index}${LAST_MILLISECOND - Date.parse(createdAt)}.${id}`,
  input: (run: RunSpace, sha256: string): string => `${inSpace(PREFIXES.inputs, run)}${sha256}`,
  extraction: (place: JobPlace): string => `${inSpace(PREFIXES.extractions, place)}${place.antenna}.${place.revision}`,
  samples: (run: RunSpace, antenna?: AntennaId): string =>
    `${inSpace(PREFIXES.samples, run)}${antenna === undefined ? "" : `${antenna}.`}`,
  dataSet: (run: RunSpace, name: string): string => `${inSpace(PREFIXES.samples, run)}${name}.files`,
  survey: (run: RunSpace, name: string): string => `${inSpace(PREFIXES.samples, run)}${name}.survey`,
  task: (place: WindowPlace): string =>
    `${inSpace(PREFIXES.tasks, place)}${place.antenna}.${place.revision}.${place.window}`,
  windows: (run: RunSpace, antenna?: AntennaId): string =>
    `${inSpace(PREFIXES.windows, run)}${antenna === undefined ? "" : `${antenna}.`}`,
  ready: (place: RunSpace & { antenna: AntennaId }): string =>
    `${inSpace(PREFIXES.windows, place)}${place.antenna}.ready`,
  claim: (place: JobPlace): string => `${inSpace(PREFIXES.results, place)}${place.antenna}.claim-${place.revision}`,
  result: (run: RunSpace, antenna: AntennaId, name: string): string =>
    `${inSpace(PREFIXES.results, run)}${antenna}.${name}.`,
  derived: (run: RunSpace): string[] =>
    (["extractions", "tasks", "inputs", "samples", "windows", "results"] as const).map((name) =>
      inSpace(PREFIXES[name], run),
    ),
};

/** The run and antenna of a task's or a window's key. */
export function parseAntennaKey(key: string): (RunSpace & { antenna: AntennaId }) | undefined {
  const match = /^\w+\/([a-z0-9-]+)\.(\d+)\/([^./]+)\./.exec(key);
  const antenna = parseAntennaId(match?.[3] ?? "");
  return match && antenna !== undefined ? { id: match[1], generation: Number(match[2]), antenna } : undefined;
}

export function parsePendingKey(key: string): (RunSpace & { epoch: number }) | undefined {
  const match = /^\w+\/([a-z0-9-]+)\.(\d+)\.(\d+)$/.exec(key);
  return match ? { id: match[1], generation: Number(match[2]), epoch: Number(match[3]) } : undefined;
}

export function parseIndexKey(key: string): { id: string; createdAt: string } | undefined {
  const match = /^\w+\/(\d{14})\.([a-z0-9-]+)$/.exec(key);
  return match ? { id: match[2], createdAt: new Date(LAST_MILLISECOND - Number(match[1])).toISOString() } : undefined;
}
