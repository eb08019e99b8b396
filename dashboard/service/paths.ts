import type { AntennaId } from "../../core/antenna-id.ts";

export type Query = Record<string, string | number | boolean | null | undefined>;

export function withQuery(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== null && value !== "");
  return given.length === 0
    ? path
    : `${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

// A view's address is its resource's in the API, less the /v1.

export function runPath(id: string): string {
  return `/runs/${encodeURIComponent(id)}`;
}

export function antennaPath(id: string, antenna: AntennaId): string {
  return `${runPath(id)}/antennas/${antenna}`;
}

/** One antenna of one telescope, whatever the run. */
export interface Tracked {
  telescope: string;
  antenna: AntennaId;
}

export function trackedPath({ telescope, antenna }: Tracked, part: string, query: Query = {}): string {
  return withQuery(`/antennas/${antenna}${part}`, { telescope, ...query });
}

/** A resource of one result. The revision is always named, so that a page never mixes two. */
export function resultApi(
  { runId, antenna, revision }: { runId: string; antenna: AntennaId; revision: number },
  part: string,
  query: Query = {},
): string {
  return withQuery(`/v1${antennaPath(runId, antenna)}${part}`, { revision, ...query });
}
